"""Record numbers and identifiers: which catalogue they are of, and whether they name the scan or its original."""

import re
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from ...formats.pica.ppn import is_valid_ppn
from ..addresses import web_iri
from ..description import Identifier
from ..identifiers import PERSISTENT, declared, identifier, recognised
from ..record_ids import LOCAL, parse_id, record_id, unique
from .elements import Element, attribute, folded, of_type, text, written

_PPN = r"\d{8,9}[\dX]"
# By words in the folded source or type of a number: the catalogue, and the shape of its numbers.
_CATALOGUES = [
    (re.compile(words), isil, re.compile(shape))
    for words, isil, shape in (
        (r"kxp|k10plus|gbv|gvk|de627|de601", "DE-627", _PPN),
        (r"swb|bsz|de576", "DE-576", _PPN),
        (r"hebis|de603", "DE-603", _PPN),
        (r"zdb|de600", "DE-600", r"\d{1,8}-[\dX]"),
        (r"dnb|de101", "DE-101", _PPN),
        (r"oclc|ocolc", "OCoLC", r"(OC[MN]|ON)?\d+"),
        (r"lccn|^dlc$", "DLC", r"[A-Z]{0,3}[\d-]+"),
        (r"", "DE-604", r"BV\d{9}"),
        (r"hbz|de605", "DE-605", r"[CHT]T\d{9}"),
        (r"obv|acnum|^ac$", "AT-OBV", r"AC\d{8}"),
    )
]
# Where a source does not say whose PPN it is, the namespace of the scan's URN does. The SWB's has two kinds of PPN.
_NETWORKS_OF_URNS = {"urn:nbn:de:gbv:": "DE-627", "urn:nbn:de:hebis:": "DE-603"}
_OF_THE_ORIGINAL = re.compile(r"analog|source|original|print|druck|vorlage")
_SCHEMES = {"handle": "hdl", "vda": "vd17"} | {name: name for name in (*PERSISTENT, "isbn", "issn", "ismn")}
_VD_TYPE = re.compile(r"vd1[678]")
_VD_CITATION = re.compile(r"VD ?(16 [A-Z]{1,2} \d+|17 \d+:\d+[A-Z]|18 \d{7}[\dX](-\d{3})?)\.?")
_PICA_DATE = re.compile(r"[0-3]\d-[01]\d-(\d\d)")
_YEARS_BEFORE_THE_SCAN = 2


@dataclass
class Numbers:
    """`own` are the ids of the scan's records and `original` those of the original's.

    `borrowed`: the record identifier is that of the original, from whose record the MODS was made.
    """

    catalogue: str
    network: str
    record_identifier: str = ""
    own: list[str] = field(default_factory=list)
    original: list[str] = field(default_factory=list)
    borrowed: bool = False

    def cited_in(self, item: Element) -> list[str]:
        """The ids of a related item. A number of no known catalogue is one of the record's own."""
        numbers = [*item.iterfind("recordInfo/recordIdentifier"), *item.iterfind("recordIdentifier")]
        local = numbers + of_type(item, "identifier", "local", "ppn")
        ids = [self.catalogued(number) for number in (*numbers, *_valid(item))]
        ids += [parse_id(item.get("href", ""))]
        return unique(ids + [self.local(number) for number in local if not self.catalogued(number)])

    def in_own_catalogue(self, item: Element) -> list[str]:
        return unique([self.local(number) for number in item.iterfind("recordInfo/recordIdentifier")])

    def local(self, number: Element) -> str:
        return record_id(self.catalogue, _bare(written(number)))

    def catalogued(self, number: Element) -> str:
        """The id in a union catalogue, or "" for a number that is not certainly one."""
        source, value = attribute(number, "source") + attribute(number), written(number)
        if found := parse_id(value):
            return found
        bare = _bare(value).upper().replace(" ", "")
        named = [(isil, shape) for words, isil, shape in _CATALOGUES if words.search(source)]
        if isil := next((isil for isil, shape in named if shape.fullmatch(bare)), ""):
            return record_id(isil, bare.lower() if isil in ("OCoLC", "DLC") else bare)
        is_ppn = "ppn" in source or value.startswith("PPN") or _is_made_from_pica(number)
        return record_id(self.network, bare) if self.network and is_ppn and is_valid_ppn(bare) else ""


def numbers_of(mods: Element, isil: str, scan_year: int | None, *, is_scan: bool, is_serial: bool) -> Numbers:
    numbers = Numbers(_catalogue(mods) if isil == LOCAL else isil, _network(mods, isil))
    stated = [found for found in mods.iterfind("recordInfo/recordIdentifier") if written(found)]
    others = []
    for number in (*stated, *_valid(mods)):
        kind, id = attribute(number, "source") + attribute(number), numbers.catalogued(number)
        if id.startswith("(DE-600)") and not is_serial:
            # An issue or a volume repeats the number of its serial.
            continue
        if _OF_THE_ORIGINAL.search(kind) and (id or "ppn" in kind):
            numbers.original.append(id or numbers.local(number))
            stated = [other for other in stated if other is not number]
        else:
            (numbers.own if "digital" in kind else others).append(id)
    cited = [id for item in of_type(mods, "relatedItem", "original") for id in numbers.cited_in(item)]
    numbers.record_identifier = _bare(written(stated[0])) if stated else ""
    first = numbers.catalogued(stated[0]) if stated else ""
    if is_scan and first not in numbers.own:
        said = numbers.original + cited
        numbers.borrowed = first in said or (not said and _is_made_from_original(mods, scan_year))
    (numbers.original if numbers.borrowed else numbers.own).extend(others)
    numbers.borrowed &= bool(first)
    numbers.original = unique(numbers.original)
    numbers.own = [id for id in unique(numbers.own) if id not in (*numbers.original, *cited)]
    return numbers


def _valid(parent: Element) -> list[Element]:
    return [found for found in parent.iterfind("identifier") if not found.get("invalid")]


def _bare(number: str) -> str:
    return re.sub(r"^PPN:? ?(?=\d)", "", number)


def _catalogue(mods: Element) -> str:
    """Digital libraries count their records each for itself, so the owner's web site keeps them apart."""
    site = web_iri(text(mods, "mets/rights/ownerSiteURL"))
    return (site and (urlsplit(site).hostname or "").removeprefix("www.")) or LOCAL


def _network(mods: Element, isil: str) -> str:
    """The catalogue of a PPN whose source does not name one."""
    sources = " ".join(attribute(found, "source") for found in mods.iterfind("recordInfo/recordIdentifier"))
    with_ppns = [(words, isil) for words, isil, shape in _CATALOGUES if shape.pattern == _PPN]
    named = [found for words, found in with_ppns if words.search(sources) or found == isil]
    urns = [found.value for found in identifiers_in(mods) if found.scheme == "urn"]
    named += [found for start, found in _NETWORKS_OF_URNS.items() if any(urn.startswith(start) for urn in urns)]
    return next(iter(named), "")


def _pica_type(mods: Element) -> str:
    """PICA3 0500 of the record from which the MODS was made, as Visual Library and Halle's Kitodo note it."""
    return next((found.get("code") or written(found) for found in mods.iterfind("extension/externalType")), "")


def _is_made_from_pica(number: Element) -> bool:
    info = number.getparent()
    mods = None if info is None or info.tag != "recordInfo" else info.getparent()
    if mods is None or attribute(number, "source") == "local":
        return False
    return bool(_pica_type(mods) or _PICA_DATE.fullmatch(text(mods, "recordInfo/recordCreationDate")))


def _is_made_from_original(mods: Element, scan_year: int | None) -> bool:
    """By the record's type, else because the record was entered years before there was a scan."""
    if pica_type := _pica_type(mods):
        return not pica_type.startswith("O")
    entered = _PICA_DATE.fullmatch(text(mods, "recordInfo/recordCreationDate"))
    if not entered or not scan_year:
        return False
    year = int(entered[1]) + (1900 if int(entered[1]) >= 69 else 2000)
    return year < scan_year - _YEARS_BEFORE_THE_SCAN


def identifiers_in(parent: Element) -> list[Identifier]:
    """Standard numbers, persistent identifiers and VD numbers, of a record or a related item."""
    found = []
    for element in parent.iterfind("identifier"):
        kind, value = attribute(element), written(element)
        scheme = vd[0] if (vd := _VD_TYPE.match(kind)) and "://" not in value else _SCHEMES.get(kind, "")
        number = declared(scheme, value, "identifier")
        number.cancelled = bool(element.get("invalid"))
        found += [number] if value and number.scheme != "other" and (scheme or _shows_its_scheme(number)) else []
    for division in parent.iterfind("mets/div"):
        urns = (value for value in division.get("CONTENTIDS", "").split() if value.startswith("urn:nbn:"))
        found += [identifier("urn", value, "mets:div") for value in urns]
    citations = [*of_type(parent, "note", "bibliography"), *of_type(parent, "relatedItem", "isreferencedby")]
    found += [recognised(written(it).rstrip("."), it.tag) for it in citations if _VD_CITATION.fullmatch(written(it))]
    first: dict[str, Identifier] = {}
    return [number for number in found if first.setdefault(number.value, number) is number]


def _shows_its_scheme(number: Identifier) -> bool:
    """A local number such as "1234/56" has the shape of a handle."""
    return number.scheme != "hdl" or "hdl" in folded(number.written)
