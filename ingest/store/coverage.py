"""Which fields of the stored title records no lifter reads."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from ..formats.pica import pica3_number
from ..formats.pica.dialect import dialect_of
from ..formats.record import Family, Field, Record
from ..lift import holdings, mods
from ..lift.families import MAPPINGS
from .codec import unpack_source
from .database import storage_errors
from .snapshot import Snapshot

_READ = {
    family: {*tags, *" ".join(holdings.TAGS.get(family, ())).split()}
    for family, tags in ({name: mapping.by_tag for name, mapping in MAPPINGS.items()} | {"mods": mods.ELEMENTS}).items()
}


@dataclass
class UnreadField:
    """`pica3` is the number under which cataloguers know a PICA+ tag, where there is one."""

    tag: str
    pica3: str | None
    records: int
    occurrences: int


@dataclass
class Coverage:
    """The title records of one format. `unread` has the field that most records have first."""

    format: Family
    records: int
    fields: int
    fields_read: int
    unread: list[UnreadField]


class _Tally:
    def __init__(self) -> None:
        self.records = self.fields = 0
        self.having: Counter[tuple[str, str | None]] = Counter()
        self.occurrences: Counter[tuple[str, str | None]] = Counter()

    def add(self, record: Record) -> None:
        read = _READ[record.family]
        if record.family == "pica":
            record.dialect = record.dialect or dialect_of(record)
        unread = [_name(field, record) for field in record.fields if field.tag not in read]
        self.records += 1
        self.fields += len(record.fields)
        self.having.update(set(unread))
        self.occurrences.update(unread)

    def result(self, family: Family) -> Coverage:
        unread = [UnreadField(*name, many, self.occurrences[name]) for name, many in self.having.items()]
        unread.sort(key=lambda field: (-field.records, field.tag, field.pica3 or ""))
        return Coverage(family, self.records, self.fields, self.fields - self.occurrences.total(), unread)


def coverage(directory: Path) -> list[Coverage]:
    tallies: dict[Family, _Tally] = defaultdict(_Tally)
    with storage_errors(directory), Snapshot.open(directory) as snapshot:
        for (source,) in snapshot.connection.execute("SELECT source FROM record WHERE kind = 'title'"):
            record, _ = unpack_source(source)
            tallies[record.family].add(record)
    return [tally.result(family) for family, tally in sorted(tallies.items())]


def _name(field: Field, record: Record) -> tuple[str, str | None]:
    if record.family != "pica":
        return field.tag, None
    # In a copy's fields the occurrence counts the copies; it names no other field.
    occurrence = "" if field.tag.startswith("2") else field.indicators
    tag = f"{field.tag}/{occurrence}" if occurrence else field.tag
    return tag, pica3_number(field.tag, occurrence, record.dialect)
