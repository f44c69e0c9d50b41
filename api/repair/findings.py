"""Findings that have one right answer."""

from urllib.parse import unquote

from msgspec.structs import replace

from ...ingest.lift.addresses import is_full_text
from ...ingest.lift.description import Address, Identifier, Whole
from ...ingest.lift.identifiers import PERSISTENT
from ...ingest.lift.physical import stated_codes
from ...ingest.lift.practice.years import is_continuing
from ...ingest.lift.resolvers import resolving_url
from ...ontology.types import Kind, type_by_code
from ...ontology.words import Phrase, joined
from ...shapes.notation import ENGLISH, in_notation, notation_of
from ..graph.resources import records_known_as
from ..serialisers.areas import field
from ..serialisers.conventions.types import carrier_statements, statements
from ..serialisers.conventions.wording import edition_for
from ..serialisers.editor import Left, RecordEditor, with_value
from ..serialisers.from_graph.entries import BODY_OF_ORIGINAL

_SORT_CODES = {"036F": "Xx", "773": "q", "800": "9", "810": "9", "811": "9", "830": "9"}


def _is_english(editor: RecordEditor) -> bool:
    """What a repair adds is worded as the remedy says."""
    return ENGLISH in notation_of(
        editor.record.family.upper(), editor.description.cataloguing_language, editor.catalogue
    )


def add_edition(editor: RecordEditor) -> None:
    """4022, in MARC 533 $a (handbook §3.2.15). The DNB's PICA and MAB have no such rule."""
    description, own = editor.description, editor.own
    is_covered = editor.record.family != "mab" and description.dialect != "dnb" and own.form != "print"
    if not editor.follows(*BODY_OF_ORIGINAL) or not is_covered:
        return
    notes, fields = description.reproduction_notes, editor.record.tagged("533")
    if len(notes) > 1 or (notes and notes[0].facts.editions):
        return
    hints = [own.facts.extent, *(term.label for term in description.terms if term.kind == "carrier")]
    if not (edition := edition_for("".join(own.facts.carriers[:1]), *hints)):
        raise Left(Phrase("left_vague_carrier"))
    edition = in_notation(edition, ENGLISH, "en") if _is_english(editor) else edition
    if editor.record.family == "pica":
        editor.exchange([], field("032C", "", ("a", edition)))
    elif not fields:
        editor.exchange([], field("533", "  ", ("a", edition)))
    elif not fields[0].first("a"):
        at = sum(code in "368" for code, _ in fields[0].subfields[:1])
        subfields = [*fields[0].subfields[:at], ("a", edition), *fields[0].subfields[at:]]
        editor.edit(fields[0], replace(fields[0], subfields=subfields))


def add_resolving_urls(editor: RecordEditor) -> None:
    """Handbook §3.2.11-13. The licence is that of the record's other URLs, if they agree."""
    if not editor.follows(*BODY_OF_ORIGINAL, "Option1") or editor.own.form != "online":
        return
    for number in editor.description.body.identifiers:
        addresses = editor.description.body.addresses
        if number.scheme not in PERSISTENT or any(_resolves(address, number) for address in addresses):
            continue
        if not number.well_formed or not (url := resolving_url(number.scheme, number.value)):
            editor.left.append(Phrase("left_no_resolver", number.written))
            continue
        licences = {address.licence for address in addresses if is_full_text(address)} - {""}
        licence = licences.pop() if len(licences) == 1 else ""
        editor.revise_body(addresses=[*addresses, Address(url, "resource", ["R"], licence)])
        if not licence and not editor.constants:
            editor.left.append(Phrase("left_url_without_licence", url))


def _resolves(address: Address, number: Identifier) -> bool:
    return is_full_text(address) and unquote(address.url).casefold().rstrip("/").endswith(number.value.casefold())


def add_types(editor: RecordEditor) -> None:
    """Content, media and carrier type from the older codes, for each kind that the record does not state."""
    description = editor.description
    stated = {found.kind for found in description.types}
    if len(stated) == 3 or editor.follows("Hybrid"):
        return
    carriers = stated_codes(description, "carrier") or editor.own.facts.carriers
    derived = statements("content", editor.reading.physical.contents) + carrier_statements(carriers)
    added = [found for found in derived if found.kind not in stated]
    kinds: tuple[Kind, ...] = ("content", "media", "carrier")
    if missing := [kind for kind in kinds if kind not in stated | {found.kind for found in added}]:
        raise Left(Phrase("left_types_unknown", joined(Phrase(f"fact_{kind}_type") for kind in missing)))
    if _is_english(editor):
        added = [replace(found, term=imd.term_en) for found in added if (imd := type_by_code(found.kind, found.code))]
    before = editor.reading.practice, editor.own.form
    editor.revise(replace(description, types=description.types + added))
    if before != (editor.reading.practice, editor.own.form):
        raise Left(Phrase("left_carrier_disputed"))


def extend_sort_numbers(editor: RecordEditor) -> None:
    """Handbook §3.3.3: a link to the original's serial sorts by "5.2019", with the reproduction's year."""
    year = editor.own.facts.year
    if not editor.follows("Option2") or not year or is_continuing(editor.description):
        return
    for whole in editor.description.body.wholes:
        is_due = whole.kind == "series" and not whole.sort_number.endswith(f".{year}")
        if is_due and _is_in_print(editor, whole) and not _extend(editor, whole, year):
            editor.left.append(Phrase("left_no_sort_number", whole.ids[0]))


def _is_in_print(editor: RecordEditor, whole: Whole) -> bool:
    records = (record for cited in whole.ids for record in records_known_as(editor.entry.record.graph, cited))
    return any("rk:Print" in own.terms("rk:physicalForm") for r in records for own in r.linked("rk:describes"))


def _extend(editor: RecordEditor, whole: Whole, year: int) -> bool:
    before = editor.record
    for found in editor.fields_of(whole, " ".join(_SORT_CODES), lambda description: description.body.wholes):
        new = found
        for code in _SORT_CODES[found.tag]:
            new = with_value(new, code, lambda v: f"{v.strip()}.{year}" if v.strip() == whole.sort_number != "" else v)
        editor.edit(found, new)
    return editor.record.fields != before.fields
