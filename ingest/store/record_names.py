"""From an id, as people write it, to the record that it names."""

import re
import sqlite3
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from ...errors import NotFoundError
from ..lift.record_ids import parse_id, record_id, split_id, with_lost_zeros
from .database import Role, setting
from .record_kinds import KINDS

Found = TypeVar("Found")
# Hears of an id that names no record, and why.
OnUnknown = Callable[[str, str], None]

_MOST_NAMED = 10
ROUNDED = re.compile(r"\d[.,]\d+E\+?\d+", re.IGNORECASE)


@dataclass(frozen=True)
class RecordKey:
    """Without a `kind` it means the title, if records of several kinds have this id."""

    catalogue: str
    id: str
    kind: str = field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        return f"({self.catalogue}){self.id}"


def find_each(find: Callable[[str], Found], ids: Iterable[str], on_unknown: OnUnknown | None = None) -> list[Found]:
    """What `find` gives for each id of a list. One error names all unknown ids.

    With `on_unknown` they are passed over instead, unless no id at all is known.
    """
    found, unknown = [], {}
    for written in ids:
        try:
            found.append(find(written))
        except NotFoundError as error:
            hint = "; a spreadsheet has rounded it, so format the column as text" if ROUNDED.fullmatch(written) else ""
            unknown[written] = f"{error}{hint}"
    if unknown and not (on_unknown and found):
        raise NotFoundError("\n".join(unknown.values()))
    for written, cause in unknown.items():
        assert on_unknown
        on_unknown(written, cause)
    return found


def find_record(connection: sqlite3.Connection, written: str) -> RecordKey:
    """The record that "123" or "(DE-627)123" names, by its own id or else by any other that it has."""
    written = written.strip()
    found = records_named(connection, written) or _related(connection, written, Role.OWNS)
    found = found or _related(connection, with_lost_zeros(written), Role.OWNS)
    if len(found) > 1:
        raise NotFoundError(f"{written} names several records: {', '.join(map(str, found))}")
    if not found:
        fate = "was deleted" if was_deleted(connection, written) else "is not in the catalogue"
        citing = _related(connection, written, Role.LOOKS_UP)
        named = ", ".join(map(str, citing[:_MOST_NAMED])) + (" and others" if len(citing) > _MOST_NAMED else "")
        raise NotFoundError(f"record {written} {fate}" + (f"; it is cited by {named}" if citing else ""))
    return found[0]


def records_named(connection: sqlite3.Connection, written: str, kind: str | None = None) -> list[RecordKey]:
    """The records whose own id this is, one for each catalogue."""
    return _named(connection, "record", written.strip(), kind)


def was_deleted(connection: sqlite3.Connection, written: str, kind: str | None = None) -> bool:
    return bool(_named(connection, "deleted", written.strip(), kind))


def _named(connection: sqlite3.Connection, table: str, written: str, kind: str | None) -> list[RecordKey]:
    # A record's id is stored as it came, which is not always the normal form.
    forms = [("", written)]
    if written.startswith("("):
        forms.append(split_id(written))
    if normal := parse_id(written):
        forms.append(split_id(normal))
    elif written.endswith("x"):
        forms.append(("", written.upper()))
    if (padded := with_lost_zeros(written)) != written:
        forms.append(split_id(padded) if padded.startswith("(") else ("", padded))
    query = f"SELECT catalogue, id, kind FROM {table} WHERE id = ?2 AND ?1 IN ('', catalogue)"
    for form in forms:
        found = [RecordKey(*row) for row in connection.execute(query, form) if kind in (None, row[2])]
        if found:
            return list(dict.fromkeys(sorted(found, key=lambda key: (*KINDS, "").index(key.kind))))
    return []


def _related(connection: sqlite3.Connection, written: str, role: Role) -> list[RecordKey]:
    """The first few records that have an id in this role. A bare number is tried in each catalogue."""
    catalogues = filter(None, setting(connection, "catalogues").split("\n"))
    keys = [normal] if (normal := parse_id(written)) else [record_id(name, written) for name in catalogues]
    query = "SELECT catalogue, id FROM key JOIN record USING (number) WHERE key = ? AND role = ? LIMIT ?"
    rows = {row for key in keys for row in connection.execute(query, (key, role.value, _MOST_NAMED + 1))}
    return sorted((RecordKey(*row) for row in rows), key=str)
