"""0500 and the other codes: level, physical form, and the types that they imply for old records."""

from ....ontology.types import CARRIERS, form_of
from ..description import Level
from ..physical import carrier_of_extent
from ..text import plain
from .draft import PicaDraft
from .identity import stamp

_LEVELS: dict[str, Level] = {
    "b": "serial",
    "c": "multipart",
    "d": "series",
    "E": "multipart",
    "e": "dependent-part",
    "F": "independent-part",
    "f": "dependent-part",
    "o": "component",
    "s": "component",
    "v": "serial-volume",
}
# G, K and M are the DNB's sound recordings, maps and scores; D, H and Q its archival material.
_CARRIER_OF_FORM = dict.fromkeys("ACHM", "nc") | {
    "D": "nb",
    "E": "hz",
    "G": "sz",
    "K": "nb",
    "O": "cr",
    "S": "cd",
}
_CONTENT_OF_FORM = dict.fromkeys("ADEHOS", "txt") | {"C": "tct", "K": "cri", "M": "ntm"}
_UNPUBLISHED = ("D", "H", "Q")
_CARRIER_OF_007 = {code: found.code for found in CARRIERS.values() for code in found.marc_007}
# The codes of 1130 and 1140 before RDA, model-labelled.
_CARRIER_OF_CODE = {
    **dict.fromkeys(("cdda", "dvda", "sacd", "scha"), "sd"),
    **dict.fromkeys(("crom", "disk", "dvdr"), "cd"),
    **dict.fromkeys(("bray", "dvdv"), "vd"),
    **dict.fromkeys(("muto", "soto"), "sz"),
    "toka": "ss",
    "vide": "vz",
    "vika": "vf",
}
_CONTENT_OF_CODE = {"bild": "sti", "kart": "cri", "muno": "ntm", "muto": "prm", "vide": "tdi"}


def describes_nothing(draft: PicaDraft) -> bool:
    """True for mailbox and administrative records, and for local data that came without its title."""
    record_type = draft.record_type
    if record_type[:1] == "a" or record_type[1:2] == "m" or (record_type[2:3] == "t" and not draft.is_dnb):
        return True
    has_local_data = any(field.tag[0] in "12" and not field.text for field in draft.record.fields[-1:])
    return has_local_data and all(field.tag < "002" or field.tag == "003@" for field in draft.fields)


def carrier_of_record_type(record_type: str, extent: str) -> str:
    """The carrier of a link's target, from its 0500 made precise by its extent."""
    coded, named = _CARRIER_OF_FORM.get(record_type[:1], ""), carrier_of_extent(extent)
    if not coded or not named:
        return coded or named
    # The DNB codes an audio book's CD as S.
    fits = form_of(named) == form_of(coded) or (coded == "cd" and named in ("sd", "vd"))
    return named if fits and named[1] != "z" else coded


def read_codes(draft: PicaDraft) -> None:
    description, record_type = draft.description, draft.record_type
    form = record_type[:1]
    if record_type:
        description.codes.insert(0, ("formCode", record_type))
    description.level = "collection" if form == "Q" else _LEVELS.get(record_type[1:2], "monograph")
    description.unpublished = form in _UNPUBLISHED
    kinds = [plain(code) for field in draft.tagged("013H") for code in field.all("a0")]
    description.codes += [("publicationKind", kind) for kind in kinds if kind]
    description.content_hints += [_CONTENT_OF_CODE[kind] for kind in kinds if kind in _CONTENT_OF_CODE]
    description.content_hints += [_CONTENT_OF_FORM[form]] if form in _CONTENT_OF_FORM else []
    description.carrier_hints = _carrier_hints(draft, form, kinds)
    dates = draft.field("011@")
    is_open = dates.first("n").rstrip(" ]").endswith("-") or (record_type[1:2] in ("b", "d") and dates.first("a"))
    description.codes += [("endDate", plain(dates.first("b")) or ("9999" if is_open else ""))]
    description.codes += [("entered", stamp(draft.field("001A"))[2:8])]
    description.vendor_record = form == "O" and _is_from_a_vendor(draft)


def _carrier_hints(draft: PicaDraft, form: str, kinds: list[str]) -> list[str]:
    """0500 decides the form; the other codes make it precise. A microform's may also stand on its print."""
    codes = draft.description.codes
    coded = _CARRIER_OF_FORM.get(form, "nr" if form == "V" and not draft.is_dnb else "")
    hints = []
    for value in (value.rstrip() for field in draft.tagged("016A") for value in field.all("0a")):
        codes.append(("electronicCodes", value))
        hints.append(_CARRIER_OF_007.get(value[:2], ""))
    for value in (value.strip() for field in draft.tagged("016E") for value in field.all("0a")):
        codes.append(("microformCodes", value))
        hints.append(_CARRIER_OF_007.get(f"h{value[:1]}", "hz"))
    old_codes = [plain(field.first("a")) for field in draft.tagged("013G") + draft.tagged("013C")]
    hints += [_CARRIER_OF_CODE.get(code, "") for code in old_codes + kinds]
    hints = [hint for hint in dict.fromkeys(hints) if hint]
    if not coded:
        return hints[:1]
    if form == "A":
        return ["nb" if "kart" in kinds else coded, *(hint for hint in hints if hint[0] == "h")]
    if form == "H" and draft.is_dnb:
        # Its manuscripts are mostly letters and other loose leaves.
        return ["nb"]
    if form == "S":
        return [carrier_of_record_type(form, draft.body.extent)]
    return [next((hint for hint in hints if form_of(hint) == form_of(coded)), coded)]


def _is_from_a_vendor(draft: PicaDraft) -> bool:
    packages = (field.first("a") for tag in ("008E", "017B", "017K", "017L") for field in draft.tagged(tag))
    if any("ZDB-" in package for package in packages) or draft.field("007G").first("i") == "KEP":
        return True
    is_loaded = draft.record_type[2:] in ("x", "X") and draft.description.level not in ("serial", "series")
    origins = {origin for address in draft.body.addresses for origin in address.origins}
    return is_loaded and not draft.description.copies and ("D" not in origins or "H" in origins)
