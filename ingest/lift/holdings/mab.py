"""Holdings in MAB2: in a title record, and as local or copy records."""

from collections.abc import Iterator

from ...formats.record import Field, Record
from ..description import Holdings, Item
from ..record_ids import LOCAL, parse_id, unique
from .items import item
from .libraries import as_code, isil_of_sigel

TAGS = {
    "088": "a copy in an Aleph union catalogue: Sigel $a, location $b, shelfmark $c",
    "544": "the shelfmark in the library's own catalogue",
}


def items_of(record: Record, catalogue: str, own: str) -> Iterator[Item]:
    """`own` is the holder of the copies that name none."""
    if record.leader[23:24] in ("l", "e"):
        yield from _local(record, catalogue, own)
        return
    for field in record.fields:
        # Under the second indicator 2, Aleph repeats the fields of the record's parent.
        if field.tag in TAGS and field.indicators[1:] != "2":
            if field.tag == "544":
                yield item(own, _content(field))
            elif field.subfields and (library := _library(field.first("a"), catalogue)):
                yield item(library, field.first("c"), field.first("b"))


def _local(record: Record, catalogue: str, own: str) -> Iterator[Item]:
    """071 is the holder and 100 the shelfmark. A serial has its shelfmark and location in 200 $f and $g."""
    sigels = (_content(field) for field in record.tagged("071") if not field.indicators[:1].strip())
    library = _library(next(sigels, ""), catalogue) or own
    shelves = [(_content(field), "") for field in record.tagged("100")[:1]]
    shelves = shelves or [(field.first("f"), field.first("g")) for field in record.tagged("200") if field.first("f")]
    yield from (item(library, *shelf) for shelf in shelves or [("", "")])


def _content(field: Field) -> str:
    return field.text or field.first("a")


def _library(sigel: str, catalogue: str) -> str:
    """Only a German Sigel gives an ISIL by rule."""
    is_german = catalogue.startswith("DE-") or catalogue == LOCAL
    return (isil_of_sigel(sigel) if is_german else "") or as_code(sigel)


def tie_to_title(holdings: Holdings, record: Record) -> None:
    holdings.title_ids = unique([parse_id(_content(f), holdings.identity.catalogue) for f in record.tagged("012")])
