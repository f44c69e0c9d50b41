"""Puts records into the database and takes them out, and notes in temporary tables what that changes."""

import sqlite3
from typing import NamedTuple

import msgspec

from ..formats.record import Record
from ..graph.keys import Keys
from .codec import unpack_keys, unpack_source
from .database import Role
from .preparing import Packed, Prepared
from .record_kinds import KINDS, Kind

_TEMPORARY = (
    # The records that this load has read, changed or not.
    "seen (number INTEGER PRIMARY KEY)",
    # The ids of those that it has read and not taken.
    "passed_over (id TEXT PRIMARY KEY) WITHOUT ROWID",
    "new_key (key TEXT, role INTEGER, number INTEGER, holder BLOB)",
    "old_key (key TEXT, role INTEGER, holder BLOB, PRIMARY KEY (key, role, holder)) WITHOUT ROWID",
    "dirty (number INTEGER PRIMARY KEY)",
    # The triples that a record had before this load.
    "before (id TEXT, catalogue TEXT, kind TEXT, shared BLOB, own BLOB, PRIMARY KEY (id, catalogue, kind))",
)


class Stored(NamedTuple):
    number: int
    catalogue: str
    id: str
    kind: Kind
    modified: str
    digest: bytes
    title: str
    position: str


class Tables:
    """Records with a number from `first_number` on came with this load."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection = connection
        self.first_number = self.next_number()
        self.has_changed = False
        for table in _TEMPORARY:
            connection.execute(f"DROP TABLE IF EXISTS temp.{table.split()[0]}")
            connection.execute(f"CREATE TEMP TABLE {table}")

    def next_number(self) -> int:
        last = self.connection.execute("SELECT seq FROM sqlite_sequence WHERE name = 'record'").fetchone()
        return int(last[0]) + 1 if last else 1

    def with_id(self, id: str) -> list[Stored]:
        rows = self.connection.execute(f"SELECT {', '.join(Stored._fields)} FROM record WHERE id = ?", (id,))
        return sorted((Stored(*row) for row in rows), key=lambda stored: KINDS.index(stored.kind))

    def find(self, catalogue: str, id: str, kind: str | None = None) -> Stored | None:
        """Without a kind, the record of the first kind that has this id."""
        found = (stored for stored in self.with_id(id) if stored.catalogue == catalogue)
        return next((stored for stored in found if not kind or stored.kind == kind), None)

    def with_fingerprint(self, fingerprint: bytes) -> int | None:
        query = "SELECT number FROM record WHERE fingerprint = ?"
        row = self.connection.execute(query, (fingerprint,)).fetchone()
        return row[0] if row else None

    def source(self, number: int) -> Record:
        query = "SELECT source FROM record WHERE number = ?"
        return unpack_source(self.connection.execute(query, (number,)).fetchone()[0])[0]

    def is_seen(self, number: int) -> bool:
        return bool(self.connection.execute("SELECT 1 FROM seen WHERE number = ?", (number,)).fetchone())

    def mark_seen(self, number: int) -> None:
        self.connection.execute("INSERT INTO seen VALUES (?)", (number,))

    def pass_over(self, id: str) -> None:
        self.connection.execute("INSERT OR IGNORE INTO passed_over VALUES (?)", (id,))

    def insert(self, new: Prepared) -> None:
        identity, execute = new.identity, self.connection.execute
        row = (identity.catalogue, identity.id, new.kind, identity.modified, new.digest, new.title)
        number = execute(
            "INSERT INTO record VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (*row, str(new.position), new.fingerprint, new.packed_keys, new.source),
        ).lastrowid
        assert number is not None
        self.has_changed = True
        self.mark_seen(number)
        self._store_rendered(number, new.packed)
        rows = [(key, role, number, holder) for key, role, holder in _key_rows(new.keys)]
        self.connection.executemany("INSERT INTO new_key VALUES (?, ?, ?, ?)", rows)
        if new.words:
            words = (*new.words, new.packed.imprint_words)
            execute("INSERT INTO search (rowid, title, other, imprint) VALUES (?, ?, ?, ?)", (number, *words))
        if new.envelope.id:
            execute("INSERT OR IGNORE INTO envelope VALUES (?, ?, ?, ?)", (new.envelope.id, *row[:3]))

    def store_triples(self, number: int, packed: Packed) -> None:
        """Of a record that was rendered again, in its group."""
        self._remember_triples(number)
        self._store_rendered(number, packed)
        changed = "UPDATE search SET imprint = ?1 WHERE rowid = ?2 AND imprint != ?1"
        self.connection.execute(changed, (packed.imprint_words, number))

    def _store_rendered(self, number: int, packed: Packed) -> None:
        execute, outline = self.connection.execute, msgspec.structs.astuple(packed.outline)
        execute(f"INSERT OR REPLACE INTO outline VALUES (?{', ?' * len(outline)})", (number, *outline))
        execute("INSERT OR REPLACE INTO triples VALUES (?, ?, ?)", (number, packed.shared, packed.own))

    def remove(self, number: int) -> None:
        execute = self.connection.execute
        self.has_changed = True
        if number < self.first_number:
            self._remember_triples(number)
            (keys,) = execute("SELECT keys FROM record WHERE number = ?", (number,)).fetchone()
            rows = _key_rows(unpack_keys(keys))
            self.connection.executemany("INSERT OR IGNORE INTO old_key VALUES (?, ?, ?)", rows)
            gone = [(key, role, number) for key, role, _ in rows]
            self.connection.executemany("DELETE FROM key WHERE key = ? AND role = ? AND number = ?", gone)
        for table in ("record", "outline", "triples", "seen"):
            execute(f"DELETE FROM {table} WHERE number = ?", (number,))
        execute("DELETE FROM search WHERE rowid = ?", (number,))

    def _remember_triples(self, number: int) -> None:
        if number < self.first_number:
            self.connection.execute(
                "INSERT OR IGNORE INTO before SELECT id, catalogue, kind, shared, own"
                " FROM record JOIN triples USING (number) WHERE number = ?",
                (number,),
            )


def _key_rows(keys: Keys) -> list[tuple[str, int, bytes]]:
    holder = msgspec.msgpack.encode(keys.holder)
    rows = [(key, Role.OWNS.value, holder) for key in keys.owns]
    rows += [(key, Role.JOINS.value, b"") for key in keys.joins]
    return rows + [(key, Role.LOOKS_UP.value, b"") for key in keys.looks_up]
