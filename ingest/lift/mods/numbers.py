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

_PPN = re.compile(r"[0-9]{8,9}[0-9X]")
# By words in the folded source or type of a number: the catalogue, and the shape of its numbers. Goobi's template
# calls any number "gbv-ppn", so a PPN must pass its check, and three networks' numbers are known by shape alone.
_CATALOGUES = [
    (re.compile(words), isil, re.compile(shape))
    for words, isil, shape in (
        (r"kxp|k10plus|gbv|gvk|de627|de601", "DE-627", _PPN),
        (r"swb|bsz|de576", "DE-576", _PPN),
        (r"hebis|de603", "DE-603", _PPN),
        (r"zdb|de600", "DE-600", r"\d{1,7}-?[\dX]"),
        (r"dnb|de101", "DE-101", _PPN),
        (r"oclc|ocolc", "OCoLC", r"(OC[MN]|ON)?\d+"),
        (r"lccn|^dlc$", "DLC", r"[A-Z]{0,3}[\d-]+"),
        (r"", "DE-604", r"BV\d{9}"),
        (r"", "DE-605", r"[CHT]T\d{9}"),
        (r"", "AT-OBV", r"AC\d{8}"),
    )
]
_ISIL = re.compile(r"[A-Z]{2}-[\w-]{1,11}")
# Where a source does not say whose PPN it is, the namespace of the scan's URN does. The SWB's has two kinds of PPN.
_NETWORKS_OF_URNS = {"urn:nbn:de:gbv:": "DE-627", "urn:nbn:de:hebis:": "DE-603"}
_OF_THE_ORIGINAL = re.compile(r"analog|source|original|print|druck|vorlage|ppna$")
_SCHEMES = {"handle": "hdl", "vda": "vd17"} | {
    name: name for name in (*PERSISTENT, "isbn", "issn", "ismn", "fingerprint")
}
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
    is_from_pica: bool
    record_identifier: str = ""
    own: list[str] = field(default_factory=list)
    original: list[str] = field(default_factory=list)
    borrowed: bool = False

    def cited_in(self, item: Element) -> list[str]:
        """The ids of a related item. A number of no known catalogue is one of the record's own."""
        ids = [self.catalogued(number) or self.local(number) for number in _record_identifiers(item)]
        ids += [self.catalogued(number) for number in _valid(item)]
        ids += [self.local(it) for it in of_type(item, "identifier", "local", "ppn") if not self.catalogued(it)]
        return unique([*ids, parse_id(item.get("href", ""))])

    def in_own_catalogue(self, item: Element) -> list[str]:
        return unique([self.local(number) for number in _record_identifiers(item) if "zdb" not in _source(number)])

    def local(self, number: Element) -> str:
        return record_id(self.catalogue, _bare(written(number)))

    def catalogued(self, number: Element) -> str:
        """The id in a library's or union catalogue, or "" for a number that is not certainly one."""
        source, value = _source(number), written(number)
        if found := parse_id(value):
            return found
        bare = _bare(value).upper().replace(" ", "")
        named = [(isil, shape) for words, isil, shape in _CATALOGUES if words.search(source)]
        for isil, shape in named:
            if shape.fullmatch(bare) and (shape is not _PPN or is_valid_ppn(bare)):
                bare = f"{bare[:-1].rstrip('-')}-{bare[-1]}" if isil == "DE-600" else bare
                return record_id(isil, bare.lower() if isil in ("OCoLC", "DLC") else bare)
        if _ISIL.fullmatch(isil := number.get("source", "")):
            return "" if isil in dict(named) else record_id(isil, value)
        is_ppn = "ppn" in source or value.startswith("PPN") or number.tag == "id"
        is_ppn |= self.is_from_pica and number.tag == "recordIdentifier" and source != "local"
        return record_id(self.network, bare) if self.network and is_ppn and is_valid_ppn(bare) else ""


def numbers_of(mods: Element, isil: str, scan_year: int | None, *, is_scan: bool, is_serial: bool) -> Numbers:
    is_from_pica = any(map(_PICA_DATE.fullmatch, map(written, mods.iter("recordCreationDate"))))
    numbers = Numbers(_catalogue(mods) if isil == LOCAL else isil, _network(mods, isil), is_from_pica)
    numbers.is_from_pica |= bool(pica_type(mods))
    # An issue or a volume repeats the number of its serial.
    stated, others = (
        [number for number in found if is_serial or "zdb" not in _source(number)]
        for found in (_record_identifiers(mods), _valid(mods))
    )
    # Dresden tells the two numbers apart in an extension, and Rostock has the print's in a note.
    others += of_type(mods, "extension/*/id", "source", "digital") + of_type(mods, "note", "ppna")
    unmarked: list[str] = []
    for number in (*stated, *others):
        source, id = _source(number), numbers.catalogued(number)
        if _OF_THE_ORIGINAL.search(source) and (id or "ppn" in source):
            numbers.original.append(id or numbers.local(number))
        else:
            (numbers.own if "digital" in source else unmarked).append(id)
    own = next((number for number in stated if not _OF_THE_ORIGINAL.search(_source(number))), None)
    first = "" if own is None else numbers.catalogued(own)
    numbers.record_identifier = "" if own is None else _bare(written(own))
    said = {*numbers.original, *(id for it in of_type(mods, "relatedItem", "original") for id in numbers.cited_in(it))}
    if is_scan and first not in numbers.own and (first in said or (not said and _is_originals(mods, scan_year))):
        numbers.borrowed = bool(first or numbers.is_from_pica)
        numbers.original += unmarked
    else:
        numbers.own += unmarked
    numbers.original = unique(numbers.original)
    numbers.own = [id for id in unique(numbers.own) if id not in said]
    return numbers


def _record_identifiers(parent: Element) -> list[Element]:
    found = (*parent.iterfind("recordInfo/recordIdentifier"), *parent.iterfind("recordIdentifier"))
    return [number for number in found if written(number)]


def _source(number: Element) -> str:
    return attribute(number, "source") + attribute(number)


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
    sources = " ".join(map(_source, _record_identifiers(mods) + _valid(mods)))
    with_ppns = [(words, isil) for words, isil, shape in _CATALOGUES if shape is _PPN and isil != "DE-101"]
    named = [found for words, found in with_ppns if words.search(sources)]
    named = named if len(named) == 1 else [found for _, found in with_ppns if found == isil]
    urns = " ".join(map(written, mods.iter("identifier")))
    return next(iter(named + [found for start, found in _NETWORKS_OF_URNS.items() if start in urns]), "")


def pica_type(mods: Element) -> str:
    """PICA3 0500 of the record from which the MODS was made, as Visual Library and Halle's Kitodo note it."""
    return next((found.get("code") or written(found) for found in mods.iterfind("extension/externalType")), "")


def _is_originals(mods: Element, scan_year: int | None) -> bool:
    """Whether the MODS was made from the original's record: by its type, else as it was entered before the scan."""
    if stated := pica_type(mods):
        return not stated.startswith("O")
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
        # PICA's "|fei|" names the kind of fingerprint.
        number = declared(scheme, value.removeprefix("|fei|"), "identifier")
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
