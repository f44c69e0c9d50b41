"""The coded values of a reproduction's URLs, identifiers and archiving: from the record, or from the constants."""

from collections.abc import Iterator

from msgspec.structs import replace

from ...ingest.formats.record import Field
from ...ingest.lift.addresses import LICENCES, ORIGINS, is_full_text, licence_code, origin_code, web_iri
from ...ingest.lift.description import Address, Preservation
from ...ingest.lift.resolvers import number_in
from ...ingest.lift.table.conversions import PRESERVATION_ACTIONS
from ...ingest.lift.table.slots import FULL_TEXT
from ...ingest.lift.text import fold
from ...ontology.words import Phrase
from ..serialisers.editor import Left, RecordEditor, with_value
from ..userfiles.constants import Constants

_URL_TAGS = {"pica": ("017C", "009Q"), "marc": ("856",), "mab": ("655",)}
_IDENTIFIER_TAGS = {"004U": "urn", "004V": "doi", "004R": "hdl"}


def correct_codes(editor: RecordEditor) -> None:
    """K10plus wants the code for a word in 4950 (§3.2.29), and the bare identifier in 2050-2052 (§3.2.11-13)."""
    if editor.description.dialect != "k10plus" or not editor.follows("Option2"):
        return
    for found in editor.record.tagged("017C"):
        new = with_value(found, "4", lambda word: word if ";" in word else licence_code(word) or word)
        new = with_value(new, "x", lambda word: word if ";" in word else origin_code(word))
        if new.first("3") == "Volltext" and not new.first("5"):
            new = _with_subfields(new, [("5", FULL_TEXT)], before="ABC")
        editor.edit(found, new)
    for found in editor.record.tagged(*_IDENTIFIER_TAGS):
        if web_iri(found.first("0")) and (number := number_in(found.first("0")).get(_IDENTIFIER_TAGS[found.tag])):
            editor.edit(found, replace(found, subfields=[(c, number if c == "0" else v) for c, v in found.subfields]))


def add_licences(editor: RecordEditor) -> None:
    """The institution's licence, and "digitisation" as the origin, on each URL of its scan that lacks them."""
    lacking = [(found, address) for found, address in _urls(editor) if not (address.licence and address.origins)]
    if not editor.constants or not lacking or not editor.follows("Option2") or editor.own.form != "online":
        return
    # Only the library that made a record may convert it (§5.2.3), so a converted one is the institution's.
    if editor.entry.practice != "Option1":
        _require_own(editor, editor.constants)
    licence = editor.constants.licence
    if others := {address.licence for _, address in _urls(editor)} - {"", licence}:
        raise Left(Phrase("left_other_licence", min(others), licence))
    for found, address in lacking:
        editor.edit(found, _completed(found, address, licence))


def _completed(found: Field, address: Address, licence: str) -> Field:
    origins = [] if address.origins else ["D", "R"] if number_in(address.url) else ["D"]
    if found.tag not in _URL_TAGS["pica"]:
        origins, licence = [ORIGINS[origin] for origin in origins], LICENCES[licence]
    code = "4" if found.tag == "017C" else "z"
    found = _with_subfields(found, [("x", origin) for origin in origins], before="yz345ABC")
    # A licence that is there but no known one is for the cataloguer to correct.
    return found if address.licence or found.first("4") else _with_subfields(found, [(code, licence)], before="5ABC")


def add_preservation(editor: RecordEditor) -> None:
    """4233 $aaa with the institution's ISIL (§3.2.25), unless its constants say that it does not archive."""
    constants, description = editor.constants, editor.description
    is_due = editor.follows("Option2") and not description.preservation and editor.record.family != "mab"
    if constants and constants.archived and is_due:
        _require_own(editor, constants)
        archived = Preservation(PRESERVATION_ACTIONS["aa"], isil=constants.isil)
        editor.revise(replace(description, preservation=[archived]))


def _require_own(editor: RecordEditor, constants: Constants) -> None:
    """An institution's constants say nothing of another's reproduction."""
    publishers = editor.own.facts.publishers
    ours = {fold(name) for name in (constants.publisher, constants.library, constants.isil) if name}
    if ours.isdisjoint(map(fold, publishers)):
        theirs = "; ".join(publishers) or "?"
        raise Left(Phrase("left_other_publisher", theirs, constants.publisher or constants.library))


def _urls(editor: RecordEditor) -> Iterator[tuple[Field, Address]]:
    addresses = {address.url: address for address in editor.description.body.addresses if is_full_text(address)}
    for found in editor.record.tagged(*_URL_TAGS[editor.record.family]):
        if address := addresses.get(web_iri(found.first("u"))):
            yield found, address


def _with_subfields(found: Field, added: list[tuple[str, str]], before: str) -> Field:
    at = next((at for at, (code, _) in enumerate(found.subfields) if at and code in before), len(found.subfields))
    return replace(found, subfields=[*found.subfields[:at], *added, *found.subfields[at:]])
