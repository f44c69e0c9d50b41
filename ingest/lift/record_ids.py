"""Record ids in the one form in which links and records are compared: "(ISIL)id"."""

import re

from ..formats.pica.ppn import is_valid_ppn

GND_ISIL = "DE-588"
LOCAL = "local"

_QUALIFIED = re.compile(r"\(([^()]+)\)\s*(.*)", re.DOTALL)
_SAME_CATALOGUE = {"DE-101b": "DE-101", "DNB": "DE-101", "OCOLC": "OCoLC", "HBZ": "DE-605"}
# DE-599 ids are another network's id behind its initials.
NETWORKS = {
    "KXP": "DE-627",
    "BSZ": "DE-576",
    "GBV": "DE-601",
    "BVB": "DE-604",
    "HEB": "DE-603",
    "HBZ": "DE-605",
    "ZDB": "DE-600",
    "DNB": "DE-101",
    "OBV": "AT-OBV",
}
_URIS = {
    "DE-101": re.compile(r"https?://d-nb\.info/(\d+X?)/?$"),
    "DE-600": re.compile(r"https?://ld\.zdb-services\.de/resource/(\d+-[\dxX])$"),
    "DE-604": re.compile(r"https?://lod\.b3kat\.de/title/(\w+)$"),
    "DE-605": re.compile(r"https?://lobid\.org/resources/(\w+)(?:#!)?$"),
    "DE-627": re.compile(r"https?://uri\.gbv\.de/document/opac-de-627:ppn:(\w+)$"),
    "OCoLC": re.compile(r"https?://(?:www\.)?worldcat\.org/oclc/(\d+)$"),
}
_SHORT_PPN = re.compile(r"(\(DE-(?:627|101|600|601|576|603)\))?(\d{5,8})")
_ZDB_NUMBER = re.compile(r"\d+-[\dX]")


def record_id(catalogue: str, identifier: str) -> str:
    """The normal form, or "" for an empty id."""
    identifier = "".join(identifier.split()).rstrip(".")
    catalogue = _SAME_CATALOGUE.get(catalogue, catalogue)
    if catalogue == "DE-599" and identifier[:3] in NETWORKS:
        catalogue, identifier = NETWORKS[identifier[:3]], identifier[3:]
    if catalogue == "OCoLC":
        identifier = identifier.lstrip("ocmn").lstrip("0")
    elif catalogue == "DLC" and "-" in identifier:
        year, _, serial = identifier.partition("-")
        identifier = year + serial.zfill(6)
    elif catalogue.startswith("DE-") and identifier.endswith("x") and identifier[:1].isdigit():
        identifier = identifier.upper()
    if catalogue == "DE-600" and not _ZDB_NUMBER.fullmatch(identifier):
        # Without the hyphen it is the IDN that the ZDB shares with the DNB.
        catalogue = "DE-101"
    return f"({catalogue}){identifier}" if identifier else ""


def parse_id(written: str, catalogue: str = "") -> str:
    """The normal form of "(ISIL)id", of a catalogue's URI, or of a bare id in the given catalogue; else ""."""
    written = written.strip()
    if qualified := _QUALIFIED.match(written):
        isil, written = qualified[1].strip(), qualified[2]
        if isil != "uri":
            return record_id(isil, written)
    if "://" in written:
        return next((record_id(isil, found[1]) for isil, uri in _URIS.items() if (found := uri.match(written))), "")
    return record_id(catalogue, written) if catalogue else ""


def with_lost_zeros(written: str) -> str:
    """The PPN whose leading zeros a spreadsheet has dropped, if its check digit fits; else the id as written."""
    short = _SHORT_PPN.fullmatch(written)
    return f"{short[1] or ''}{ppn}" if short and is_valid_ppn(ppn := short[2].zfill(9)) else written


def split_id(normal: str) -> tuple[str, str]:
    """Catalogue and id of a normal form."""
    catalogue, _, identifier = normal[1:].partition(")")
    return catalogue, identifier


def unique(ids: list[str]) -> list[str]:
    return [found for found in dict.fromkeys(ids) if found]
