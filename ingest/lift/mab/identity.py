"""Who a MAB record is: its catalogue, its ids, and whether it is deleted."""

import re

from ...formats.record import Field, Record
from ..builders import identity, is_marked_deleted
from ..description import Identity
from ..identifiers import is_valid_gnd
from ..record_ids import parse_id, record_id, split_id
from ..text import plain
from .draft import PART_SEPARATOR, Fields, content, indicator

_SHAPES = re.compile(r"([HCTB]T\d{9})|(BV\d{9})|(AC\d{8})")
_CATALOGUE_OF_SHAPE = ("", "DE-605", "DE-604", "AT-OBV")
_ZDB_NUMBER = re.compile(r"\d{1,8}-[\dXx]")
_ISIL = re.compile(r"[A-Z]{2}-[\w/:-]{1,11}")
_NATIONAL = {"a": "DE-101", "z": "DE-600", "o": "OCoLC", "l": "DLC"}
_AGENCIES = {"ZDB": "DE-600", "DNB": "DE-101"}


def identify(record: Record, own: Fields, isil: str) -> Identity:
    numbers = [content(field) for field in own.tagged("001")]
    number = plain(numbers[0]) if numbers else ""
    ids = [record_id(_NATIONAL[indicator(field)], content(field)) for field in own.tagged("025", "".join(_NATIONAL))]
    network_ids = [found for field in own.tagged("026", " ") if (found := _regional(plain(content(field))))]
    ids += [record_id("DE-627", content(field)) for field in own.tagged("026", "k")]
    ids = [found for found in ids if found]
    catalogue = _catalogue(own, number, ids + network_ids) or isil
    ids += [_former(field, catalogue, number) for field in own.tagged("016")]
    return identity(record, catalogue, numbers, ids, own.written("003") or own.written("002"), network_ids)


def _regional(written: str) -> str:
    """ "HBZHT017529028" is what MARC gives as (DE-599)."""
    return record_id("DE-599", written) if written[:3].isalpha() else parse_id(written)


def _former(field: Field, catalogue: str, own_number: str) -> str:
    """The number of a record that was merged into this one, with its agency: "9343-9‡ZDB"."""
    number, _, agency = content(field).partition(PART_SEPARATOR)
    agency = plain(agency or field.first("b"))
    if agency:
        return record_id(_AGENCIES[agency], number) if agency in _AGENCIES else ""
    return _cited(number, catalogue, own_number)


def _catalogue(own: Fields, number: str, ids: list[str]) -> str:
    """070 comes last: a record that was copied from another catalogue may still name that one."""
    if shape := _SHAPES.fullmatch(number):
        return _CATALOGUE_OF_SHAPE[shape.lastindex or 0]
    others = dict(map(split_id, ids))
    if named := next((isil for isil, other in others.items() if other == number.upper()), ""):
        return named
    if "DE-600" not in others and own.has(["052"]) and _is_zdb_number(number):
        return "DE-600"
    agency = own.text("070", "a")
    return agency if _ISIL.fullmatch(agency) and agency not in others else ""


def _is_zdb_number(number: str) -> bool:
    # The ZDB computes its check character as the GND does.
    return bool(_ZDB_NUMBER.fullmatch(number)) and is_valid_gnd(number.upper())


def _cited(written: str, catalogue: str, own_number: str) -> str:
    number = plain(written)
    if shape := _SHAPES.fullmatch(number):
        catalogue = _CATALOGUE_OF_SHAPE[shape.lastindex or 0]
    elif not _ZDB_NUMBER.fullmatch(own_number) and _is_zdb_number(number):
        # The networks copy serials from the ZDB with the ZDB's numbers in their links.
        catalogue = "DE-600"
    return parse_id(number, catalogue)


def cited_id(written: str, citing: Identity) -> str:
    """A bare number belongs to the citing record's catalogue, unless its shape shows another."""
    return _cited(written, citing.catalogue, citing.id)


def is_deleted(record: Record, own: Fields) -> bool:
    return record.leader[5:6] in ("d", "u") or is_marked_deleted(record, own.tagged("DEL"))


def successor(own: Fields, deleted: Identity) -> str:
    return cited_id(own.written("015").partition(PART_SEPARATOR)[0], deleted)
