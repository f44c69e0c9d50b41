"""Holdings in MARC 21: in a title record, in Alma's enrichment of one, and as records of their own."""

from collections.abc import Iterator
from functools import lru_cache

from msgspec.msgpack import encode

from ....ontology.iris import digest
from ...formats.record import Field, Record
from ..description import Holdings, Item
from ..record_ids import parse_id, record_id, unique
from .items import item, joined
from .libraries import as_code, as_isil, known_isil

TAGS = {
    "852": "a copy: holder $a, location $b $c, shelfmark $k $h $i $j $m, or in German records $c",
    "049 850": "holders without a shelfmark (049 only where it gives an ISIL)",
    "924": "a copy in a German union catalogue: ISIL $b, location $f, shelfmark $g",
    "HOL H52 ITM AVA": "Alma's holdings and items: institution, library, location and shelfmark",
}
_TAGS = frozenset(" ".join(TAGS).split())
_DNB = ("DE-101", "DE-600")


def items_of(record: Record, catalogue: str, own: str) -> Iterator[Item]:
    """`own` is the holder of the copies that name none."""
    fields = [field for field in record.fields if field.tag in _TAGS]
    if not fields:
        return
    locations = [field for field in fields if field.tag == "852"]
    if catalogue.startswith("DE-") and record.leader[6:7] in ("u", "v", "x", "y"):
        yield _german_copy(locations, own)
    else:
        yield from (_location(field, own, is_german=catalogue.startswith("DE-")) for field in locations)
    for field in fields:
        if field.tag in ("049", "850"):
            yield from (item((as_isil if field.tag == "049" else as_code)(code)) for code in field.all("a"))
        elif field.tag == "924" and (isil := as_isil(field.first("b"))):
            yield from (item(isil, shelfmark, field.first("f")) for shelfmark in field.all("g") or [""])
        elif field.tag == "AVA":
            yield _in_alma(field.first("a") or own, field.first("b"), field.first("c"), field.first("d"))
    yield from _enrichment(fields, own)


def _call_number(field: Field) -> str:
    return joined(field.all("k") + field.all("hij") + field.all("m"))


def _location(field: Field, own: str, is_german: bool) -> Item:
    # swissbib has the library in $F, and a summary of the volumes in $a.
    library = as_code(field.first("F") or field.first("a")) or own
    if not (shelfmark := _call_number(field)) and (is_german or library.startswith("DE-")):
        return item(library, field.first("c"), field.first("b"))
    return item(library, shelfmark, joined(field.all("bc"), ", "))


def _german_copy(locations: list[Field], own: str) -> Item:
    """The German networks spread one copy over several 852: holder, shelfmark and location each have their own."""
    copies = [_location(field, "", is_german=True) for field in locations]
    library = next((copy.library for copy in copies if as_isil(copy.library)), own)
    shelfmark = next((copy.shelfmark for copy in copies if copy.shelfmark), "")
    return item(library, shelfmark, next((copy.location for copy in copies if copy.location), ""))


def _enrichment(fields: list[Field], own: str) -> Iterator[Item]:
    """HOL and H52 are a holdings record, tied by its id in $8. It counts as a copy if no ITM cites it in $H."""
    holdings = {field.first("8"): field for field in fields if field.tag == "HOL"}
    suppressed = {number for number, field in holdings.items() if field.first("g") == "true"}
    copies = [field for field in fields if field.tag == "ITM"]
    for copy in copies:
        if copy.first("H") not in suppressed:
            shelfmark = copy.first("n") or copy.first("c")
            yield _in_alma(copy.first("M") or own, copy.first("w"), copy.first("x"), shelfmark)
    told = suppressed | {copy.first("H") for copy in copies}
    for field in fields:
        if field.tag == "H52" and (number := "".join(field.all("8")[-1:])) not in told:
            institution = holdings[number].first("M") if number in holdings else as_isil(field.first("a"))
            yield _in_alma(institution or own, field.first("b"), field.first("c"), _call_number(field))


@lru_cache(maxsize=4096)
def _in_alma(institution: str, library: str, location: str, shelfmark: str) -> Item:
    # During their move to Alma, hbz's members were 49HBZ_BRIDGE_X before they became 49HBZ_X.
    institution = institution.strip().replace("_BRIDGE_", "_")
    isil, within = known_isil("alma", f"{institution} {library}"), known_isil("alma", institution)
    place = joined((library, location.removeprefix("UNASSIGNED")), ", ")
    return item(isil, shelfmark, place, within=within or isil or institution)


def tie_to_title(holdings: Holdings, record: Record) -> None:
    """Finds the ids of the record's title: 004, Aleph's LKR, the envelope, 014, a ZDB number, or its own 001."""
    identity = holdings.identity
    cited = [field.text for field in record.tagged("004")] + [field.first("b") for field in record.tagged("LKR")]
    ids = [parse_id(number, identity.catalogue) for number in (*cited, record.envelope.title_id)]
    ids += [parse_id(f.first("a"), f.first("b")) for f in record.tagged("014") if f.indicators[:1] == "1"]
    ids += [record_id("DE-600", f.first("a")) for f in record.tagged("016") if f.first("2") == "DE-600"]
    # Symphony repeats the title's number in each holdings record. The DNB counts copies in a run of their own.
    is_symphony = identity.catalogue.upper() == "SIRSI"
    if is_symphony or not (any(ids) or identity.catalogue in _DNB):
        ids.insert(0, record_id(identity.catalogue, identity.id))
    if is_symphony:
        identity.id += f"-{digest(encode(record.fields).hex())}"
        identity.ids = [record_id(identity.catalogue, identity.id)]
    holdings.title_ids = unique(ids)
