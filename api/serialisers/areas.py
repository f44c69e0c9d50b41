"""Writes a description as a record, or writes what has changed in it into the record that it came from.

A format is a table of areas. Each area names the tags that it owns, takes its items from a description and
writes one item as fields. Most areas come from the mapping tables; the irregular ones have code.
"""

from collections import defaultdict
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any

from msgspec.msgpack import encode
from msgspec.structs import replace

from ...ingest.formats.pica import pica3_number
from ...ingest.formats.record import Field, Record
from ...ingest.lift.description import Description, Parts
from ...ingest.lift.lifting import lift
from ...ingest.lift.mapping import Mapping
from ...ingest.lift.scripts import in_script
from ...ingest.lift.table.rows import GATHERS, VALUE, Row
from ...ingest.lift.table.slots import CODED_SLOTS, slot_of
from ...ontology.details import DETAILS

Subfields = list[tuple[str, str | list[str]]]
# A field, and the same field in other scripts by their codes.
Paired = tuple[Field, list[tuple[str, Field]]]
Order = Callable[[Field], tuple[str, str]]


@dataclass(frozen=True)
class Area:
    """Where an area is `indivisible`, a change replaces all its fields; else only those of the items that went."""

    tags: tuple[str, ...]
    items: Callable[[Description], Sequence[Any]]
    write: Callable[[Any, Description], list[Field]]
    indivisible: bool = False


class Areas(list[Area]):
    def add_table(self, mapping: Mapping[Any], *only: str) -> None:
        """Enters an area for each slot that the table's rows fill, and one for all its plain details."""
        rows = [row for row in mapping.rows if not only or row.name in only]

        def enter(names: Container[str], items: Callable[[Description], Sequence[Any]], name: str = "") -> None:
            def write(item: Any, description: Description) -> list[Field]:
                slot = name or item.name
                return mapping.fields(slot, slot_of(slot).parts(item, description), description)

            tags = (tag for row in rows if row.name in names and row.way != "out" for tag in row.tags)
            self.append(Area(tuple(dict.fromkeys(tags)), items, write))

        for name in CODED_SLOTS:
            if not only or name in only:
                enter([name], slot_of(name).items, name)
        if not only:
            plain = DETAILS.keys() - set(CODED_SLOTS)
            enter(plain, lambda description: [detail for detail in description.details if detail.name in plain])
        for row in rows:
            if row.name == GATHERS and row.way != "in":
                self.append(_gathering(row))

    def each(self, tags: str, items: Callable[[Description], Sequence[Any]]) -> Callable[[Any], Any]:
        """Enters the decorated function as the writer of one item."""

        def enter(write: Callable[[Any, Description], list[Field]]) -> Any:
            self.append(Area(tuple(tags.split()), items, write))
            return write

        return enter

    def whole(self, tags: str, value: Callable[[Description], Any] = lambda d: None) -> Callable[[Any], Any]:
        """Enters the writer of an indivisible area, which counts as changed when its `value` has."""

        def enter(write: Callable[[Description], list[Field]]) -> Any:
            self.append(Area(tuple(tags.split()), lambda d: [value(d)], lambda _, d: write(d), True))
            return write

        return enter


def _gathering(row: Row) -> Area:
    """A field that takes each of its subfields from another slot."""
    slots = {subfield.part: slot_of(subfield.part) for subfield in row.subfields}

    def items(description: Description) -> list[Parts]:
        found = ((name, slot, item) for name, slot in slots.items() for item in slot.items(description))
        parts = [(name, dict(slot.parts(item, description)).get(VALUE, "")) for name, slot, item in found]
        return [list(dict.fromkeys(parts)) if row.dialect in ("", description.dialect) else []]

    return Area(tuple(row.tags), items, lambda parts, found: row.fields(parts, found) if parts else [], True)


def field(tag: str, indicators: str, *subfields: tuple[str, str | Sequence[str]]) -> list[Field]:
    """The field with those of the subfields that have a value; a list repeats one. No field if none has."""
    filled = [
        (code, value)
        for code, values in subfields
        for value in ([values] if isinstance(values, str) else values)
        if value
    ]
    return [Field(tag, indicators, filled)] if filled else []


def built(areas: Areas, description: Description) -> list[Paired]:
    """The fields in their order. Those that come out differently in another script have a twin in it."""
    made = _fields_by_item(areas, description)
    paired: dict[bytes, Paired] = {encode(found): (found, []) for fields in made.values() for found in fields}
    for script in sorted({found.script for found in description.transcriptions}):
        for item, twins in _fields_by_item(areas, in_script(description, script)).items():
            for found, twin in zip(made[item], twins, strict=True) if len(made.get(item, ())) == len(twins) else ():
                known = paired[encode(found)][1]
                known += [(script, twin)] if twin != found and (script, twin) not in known else []
    return sorted(paired.values(), key=lambda pair: _place(pair[0]))


def _fields_by_item(areas: Areas, description: Description) -> dict[tuple[int, int], list[Field]]:
    return {
        (number, position): area.write(item, description)
        for number, area in enumerate(areas)
        for position, item in enumerate(area.items(description))
    }


def _place(found: Field) -> tuple[str, str]:
    """PICA's occurrence is part of the tag; MARC's indicators are not."""
    return found.tag, found.indicators if len(found.tag) == 4 else ""


def spliced(areas: Areas, record: Record, old: Description, new: Description) -> Record:
    """`old` is the record's own description. Fields that say the same in both stay as they are, in order."""
    fields = record.fields
    for area in areas:
        before, after = area.items(old), area.items(new)
        if before == after:
            continue
        # Items cannot be hashed, but their encodings can; a record may have thousands of links.
        had, has = set(map(encode, before)), set(map(encode, after))
        dropped, added = [], [item for item in after if encode(item) not in had]
        contribution = _contributions(area, record, old)
        for found in record.tagged(*area.tags) if had - has else []:
            items = before if area.indivisible else contribution(found)
            if not has.issuperset(map(encode, items)):
                dropped.append(found)
                added += [item for item in items if encode(item) in has]
        made = [found for item in added for found in area.write(item, new)]
        fields = with_fields(fields, dropped + _in_other_scripts(record, dropped), made, order_of(record))
    return replace(record, fields=fields)


def items_in(area: Area, found: Field, record: Record, description: Description) -> list[Any]:
    """What one field contributes to an area."""
    return _contributions(area, record, description)(found)


def _contributions(area: Area, record: Record, description: Description) -> Callable[[Field], list[Any]]:
    """A field's items are found by lifting the record without the area's other fields."""
    others = [other for other in record.fields if other.tag not in area.tags]

    def items(fields: list[Field]) -> list[Any]:
        lifted = lift(replace(record, fields=fields), description.identity.catalogue)
        return list(area.items(lifted)) if isinstance(lifted, Description) else []

    from_others = cache(lambda: items(others))

    def contribution(found: Field) -> list[Any]:
        own = [found, *_in_other_scripts(record, [found])]
        is_whole_record = len(others) + len(own) == len(record.fields) and len(own) == 1
        together = area.items(description) if is_whole_record else items(others + own)
        return [item for item in together if item not in from_others()]

    return contribution


def _in_other_scripts(record: Record, fields: list[Field]) -> list[Field]:
    if record.family == "pica":
        pairs = {(found.tag, found.first("T")) for found in fields if found.first("T") and found.first("U")}
        paired = (other for other in record.fields if (other.tag, other.first("T")) in pairs) if pairs else ()
        return [other for other in paired if other not in fields]
    back = tuple(f"{found.tag}-{found.first('6')[4:6]}" for found in fields if found.first("6")[:4] == "880-")
    return [other for other in record.tagged("880") if other.first("6").startswith(back)] if back else []


def order_of(record: Record) -> Order:
    """A record typed in PICA3 goes by those numbers, which are in another order than the PICA+ tags."""
    if record.format != "pica3":
        return _place
    return lambda found: (pica3_number(found.tag, found.indicators, record.dialect) or "", "")


def with_fields(
    fields: list[Field], dropped: Sequence[Field], made: Sequence[Field], order: Order = _place
) -> list[Field]:
    """A new field takes the place of a dropped one with its tag, or else stands where its tag belongs."""
    gone, waiting = set(map(id, dropped)), defaultdict(list)
    for new in made:
        waiting[new.tag].append(new)
    kept: list[Field] = []
    for found in fields:
        kept += waiting.pop(found.tag, []) if id(found) in gone else [found]
    for place, alike in groupby((new for new in made if new.tag in waiting), order):
        later = (at for at, found in enumerate(kept) if order(found) > place and found.tag[0].isdigit())
        at = next(later, len(kept))
        kept[at:at] = alike
    return kept
