"""The leader, 007 and 008: level, years, language, and the types that the old codes imply."""

import re

from ....ontology.types import CARRIERS, form_of
from ...formats.record import Field
from ..addresses import is_full_text
from ..dates import coded_year
from ..description import Level, OriginalNote
from ..physical import carrier_in, carrier_of_extent, note_carrier, stated_codes
from ..wordings import means
from .draft import MAPPING, MarcDraft

_LEVELS: dict[str, Level] = {
    "a": "component",
    "b": "component",
    "c": "collection",
    "d": "collection",
    "i": "integrating",
    "s": "serial",
}
_CARRIER_OF_007 = {code: found.code for found in CARRIERS.values() for code in found.marc_007} | {
    "ta": "nc",
    "tu": "nc",
}
_CARRIER_OF_CATEGORY = {"t": "nc", "q": "nc", "f": "nc", "a": "nb", "k": "nb", "d": "nr"} | {
    category: f"{category}z" for category in "chsvm"
}
_CARRIER_OF_FORM = {"a": "hd", "b": "he", "c": "hg", "o": "cr", "q": "cd", "s": "cz"}
_CARRIER_OF_TYPE = dict.fromkeys("acdt", "nc") | dict.fromkeys("efk", "nb") | {"i": "sz", "j": "sz"}
_CARRIER_OF_TYPE |= {"m": "cz", "r": "nr", "g": "vz"}
_CONTENT_OF_TYPE = {
    "a": "txt",
    "t": "txt",
    "c": "ntm",
    "d": "ntm",
    "e": "cri",
    "f": "cri",
    "g": "tdi",
    "i": "spw",
    "j": "prm",
    "k": "sti",
    "r": "tdf",
}
_RANGES = "cdikm"
_FULL_008 = 38
_MODE_OF_ACCESS = re.compile("mode of access|zugangsart|mode d.accès", re.IGNORECASE)


@MAPPING.reader
def _physical_description(draft: MarcDraft, field: Field) -> None:
    codes = field.text.rstrip()
    carrier = _CARRIER_OF_007.get(codes[:2]) or _CARRIER_OF_CATEGORY.get(codes[:1])
    if carrier:
        draft.description.carrier_hints.append(carrier)
    if codes[:1] in ("c", "h") and codes[2:].strip("| "):
        draft.description.codes.append(("electronicCodes" if codes[0] == "c" else "microformCodes", codes))


def read_codes(draft: MarcDraft) -> None:
    """Runs after the fields, since their imprint and links decide between the codes' meanings."""
    leader, description = draft.record.leader.ljust(24), draft.description
    fixed = next((field.text for field in draft.record.fields if field.tag == "008"), "")
    _read_dates(draft, fixed)
    # An 008 whose blanks were collapsed on the way has nothing in its place after the dates.
    fixed = fixed if len(fixed) >= _FULL_008 and "\n" not in fixed[:_FULL_008] else " " * 23 + "|" * 17
    description.codes += [("recordType", leader[6])] if leader[6] in "mop" else []
    description.level = _level(draft, leader, fixed)
    description.unpublished = leader[6] in "dft" or leader[8] == "a"
    if content := _CONTENT_OF_TYPE.get(leader[6]):
        description.content_hints.append(content)
    if not description.languages and fixed[35:38].isalpha() and fixed[35:38].islower():
        description.languages.append(fixed[35:38])
    _read_form(draft, leader[6], fixed[29 if leader[6] in "efgkor" else 23])


def _level(draft: MarcDraft, leader: str, fixed: str) -> Level:
    if level := _LEVELS.get(leader[7]):
        return "series" if level == "serial" and fixed[21] == "m" else level
    if leader[19] == "a":
        return "multipart"
    if leader[19] == "c":
        return "dependent-part"
    in_multipart = any(whole.kind == "multipart" for whole in draft.body.wholes)
    return "independent-part" if leader[19] == "b" and in_multipart else "monograph"


def _read_dates(draft: MarcDraft, fixed: str) -> None:
    body, date_type = draft.body, fixed[6:7]
    if len(fixed) < 11:
        return
    first, second = coded_year(fixed[7:11]), coded_year(fixed[11:15])
    draft.description.codes += [
        ("dateType", date_type),
        ("firstDate", fixed[7:11]),
        ("secondDate", fixed[11:15]),
        ("entered", fixed[:6] if fixed[:6].isdecimal() else ""),
        ("endDate", fixed[11:15] if date_type in _RANGES else ""),
    ]
    if date_type == "r" and first and second:
        # Cataloguers swap the two; and beside a 533 the imprint is the original's, so it keeps its year.
        original = OriginalNote("008")
        original.facts.year = min(first, second)
        draft.description.original_notes.append(original)
        later = max(first, second)
        # Older rules give a reprint both imprints, the original's first: "London, 1851. [New York, 1968]".
        dates = (date for field in draft.record.tagged("260") for date in field.all("cg"))
        is_stated = not draft.description.reproduction_notes and any(str(later) in date for date in dates)
        if is_stated and body.imprints and body.year == original.facts.year:
            body.year, body.imprints[0].date = later, str(later)
        body.year = body.year or later
    elif date_type == "b":
        body.year = body.last_year = None
    elif first:
        if first != body.year:
            body.last_year = None
        body.year = first
        if date_type in _RANGES and second and second > first:
            body.last_year = second


def _read_form(draft: MarcDraft, record_type: str, form: str) -> None:
    """Weighs each 007 against the form of item and the extent, since it may describe a supplement or a link."""
    description = draft.description
    hints = description.carrier_hints
    if coded := _CARRIER_OF_FORM.get(form):
        # Beside a microform a 007 c is for its scan, and beside a scan a 007 h for the film behind it.
        rival, own = "c" if coded[0] == "h" else "h", carrier_of_extent(draft.body.extent)
        if own[:1] != rival or not any(hint[0] == rival for hint in hints):
            hints[:] = [hint for hint in hints if hint[0] != rival]
            hints += [] if any(hint[0] == coded[0] for hint in hints) else [coded]
    elif form_of(usual := _CARRIER_OF_TYPE.get(record_type, "nc" if record_type == "p" else "cz")) == "print":
        relations = {address.relation for address in draft.body.addresses if is_full_text(address)}
        is_copied = form == " " and hints == ["cr"] and "version" in relations and "resource" not in relations
        if is_copied and description.reproduction_notes:
            # The record of a print that also notes and codes its scan.
            hints.insert(0, usual)
            return
        others = [hint for hint in hints if _describes_something_else(draft, hint, is_coded_as_print=form in " rd")]
        hints[:] = [hint for hint in hints if hint not in others] or ([usual] if others else [])
    if not hints and (carrier := _CARRIER_OF_TYPE.get(record_type)):
        hints.append(carrier)


def _describes_something_else(draft: MarcDraft, hint: str, *, is_coded_as_print: bool) -> bool:
    """Whether nothing but its 007 says that a book, map or manuscript is on this carrier."""
    description, body, extent = draft.description, draft.body, carrier_of_extent(draft.body.extent)
    if form_of(hint) == "print" or description.enrichment:
        return False
    named = [extent, *map(carrier_in, (description.material_designation, *body.editions))]
    named += [*map(note_carrier, description.reproduction_notes), *stated_codes(description, "carrier")]
    if any(carrier[:1] == hint[0] for carrier in named):
        return False
    relations = {address.relation for address in body.addresses if is_full_text(address)}
    if hint == "cr" and "version" in relations and "resource" not in relations:
        # LC's practice: the record of the print has a 007 for the online copy that its 856 41 leads to.
        return is_coded_as_print
    notes = [text for _, text in description.source_notes]
    if hint[0] == "c" and (relations or (hint == "cr" and any(map(_MODE_OF_ACCESS.match, notes)))):
        return False
    if any(carrier_in(text)[:1] == hint[0] for field in draft.record.tagged("300") for text in field.all("e")):
        return True
    mentions = [text for text in body.notes if carrier_in(text)[:1] == hint[0]]
    if mentions and not any(means(text, "elsewhere", "partial") for text in mentions):
        return False
    # Vendors code a scan by nothing but its 007, so that needs a link or a note which accounts for it.
    is_accounted_for = hint != "cr" or bool(body.addresses or mentions)
    if hint[0] == "h":
        # So do libraries a microform.
        has_print_code = any(form_of(other) == "print" for other in description.carrier_hints)
        is_accounted_for = bool(mentions) or has_print_code or draft.record.leader[6:7] == "p"
    return is_coded_as_print and is_accounted_for and bool(body.extent) and extent[:1] in ("", "n")
