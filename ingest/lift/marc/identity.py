"""Who a MARC record is: its catalogue, its ids, and whether it is deleted."""

from ...formats.record import Record
from ..builders import identity, is_marked_deleted
from ..description import Identity
from ..record_ids import parse_id, record_id, split_id
from ..text import plain

_TAGS = frozenset(("001", "003", "005", "010", "016", "035"))


def identify(record: Record, isil: str) -> Identity:
    ids: list[str] = []
    network_ids: list[str] = []
    numbers, catalogue, modified = [], "", ""
    for field in record.fields:
        if field.tag not in _TAGS:
            continue
        if field.tag == "035":
            # $z holds the ids of records that were merged into this one, which older links still cite.
            for value in field.all("az"):
                (network_ids if "(DE-599)" in value else ids).append(parse_id(value))
        elif field.tag == "016" and (source := plain(field.first("2")).strip("()")):
            ids += [record_id(source, value) for value in field.all("az")]
        elif field.tag == "010":
            ids.append(record_id("DLC", field.first("a").partition("/")[0]))
        elif field.tag == "001":
            numbers.append(field.text or field.first("a"))
        elif field.tag == "003":
            catalogue = catalogue or plain(field.text).strip("()")
        elif field.tag == "005":
            modified = field.text
    number = plain(numbers[0]) if numbers else ""
    named = (found[0] for found in map(split_id, filter(None, ids + network_ids)) if found[1] == number)
    return identity(record, catalogue or next(named, isil), numbers, ids, modified, network_ids)


def is_deleted(record: Record) -> bool:
    return record.leader[5:6] == "d" or is_marked_deleted(record, record.tagged("DEL"))
