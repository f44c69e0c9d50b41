"""The leader, 007 and 008: level, years, language, and the types that the old codes imply."""

from ....ontology.types import CARRIERS
from ...formats.record import Field
from ..dates import coded_year
from ..description import Level, OriginalNote
from .draft import MAPPING, MarcDraft

MAPPING.notes("008", "years, the original's year (06 = r), form of item, language")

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


@MAPPING.reads("007", "carrier type of an old record; material codes")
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
    elif first and date_type != "b":
        if first != body.year:
            body.last_year = None
        body.year = first
        if date_type in _RANGES and second and second > first:
            body.last_year = second


def _read_form(draft: MarcDraft, record_type: str, form: str) -> None:
    hints = draft.description.carrier_hints
    carrier = _CARRIER_OF_FORM.get(form)
    if carrier and not any(hint[0] == carrier[0] for hint in hints):
        hints.append(carrier)
    # LC's practice: the record of the print has a 007 for the online copy that its 856 41 leads to.
    relations = {address.relation for address in draft.body.addresses}
    for_a_copy = form == " " and hints == ["cr"] and "version" in relations and "resource" not in relations
    if (not hints or for_a_copy) and (carrier := _CARRIER_OF_TYPE.get(record_type)):
        hints.insert(0, carrier)
