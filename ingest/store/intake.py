"""Writes prepared records into the database, and notes in temporary tables what that changes."""

import sqlite3
from collections.abc import Callable
from hashlib import blake2b
from typing import NamedTuple

import msgspec

from ..formats.reading import Unreadable
from ..formats.record import Position, Rejected
from ..graph.keys import Keys
from ..lift.description import Identity
from ..lift.text import fold
from .codec import unpack_keys, unpack_source
from .database import Role
from .preparing import Outcome, Packed, Prepared, Removal, as_bytes
from .summary import Notice, Summary

_TEMPORARY = (
    "seen (number INTEGER PRIMARY KEY)",
    "new_key (key TEXT, role INTEGER, number INTEGER, holder BLOB)",
    "old_key (key TEXT, role INTEGER, holder BLOB, PRIMARY KEY (key, role, holder)) WITHOUT ROWID",
    "dirty (number INTEGER PRIMARY KEY)",
    # The triples that a record had before this load.
    "before (id TEXT, catalogue TEXT, shared BLOB, own BLOB, PRIMARY KEY (id, catalogue))",
)


class _Stored(NamedTuple):
    number: int
    catalogue: str
    id: str
    modified: str
    digest: bytes
    title: str
    position: str


class Intake:
    """Records with a number from `first_number` on came with this load."""

    def __init__(
        self, connection: sqlite3.Connection, notify: Callable[[Notice], None], keep_newer: bool
    ) -> None:
        self.connection, self._notify, self._keep_newer = connection, notify, keep_newer
        self.summary = Summary()
        last = connection.execute("SELECT seq FROM sqlite_sequence WHERE name = 'record'").fetchone()
        self.first_number: int = last[0] + 1 if last else 1
        for table in _TEMPORARY:
            connection.execute(f"DROP TABLE IF EXISTS temp.{table.split()[0]}")
            connection.execute(f"CREATE TEMP TABLE {table}")

    def restart_counts(self, notify: Callable[[Notice], None], keep_newer: bool) -> None:
        """Treats the records taken so far as stored ones: a load that follows a rebuild reports only its own."""
        self.summary, self._notify, self._keep_newer = Summary(), notify, keep_newer
        self.connection.execute("DELETE FROM seen")

    def take(self, outcome: Outcome) -> None:
        if isinstance(outcome, Unreadable):
            self.summary.unreadable.append(str(outcome))
            self._notify(Notice("unreadable", str(outcome)))
            return
        self.summary.read += 1
        if isinstance(outcome, Rejected):
            self._reject(outcome)
        elif isinstance(outcome, Removal):
            self._delete(outcome)
        else:
            self._put(outcome)

    def _warn(self, position: Position, identity: Identity, message: str) -> None:
        self.summary.warnings += 1
        self._notify(Notice("warning", f"{position}, id {identity.id}: {message}"))

    def _reject(self, rejected: Rejected) -> None:
        self.summary.rejected += 1
        self._notify(Notice("rejected", str(rejected)))
        digest = blake2b(rejected.raw or str(rejected).encode(errors="replace"), digest_size=16).digest()
        row = (digest, str(rejected.position), rejected.id, rejected.cause, rejected.raw)
        self.connection.execute("INSERT OR REPLACE INTO rejected VALUES (?, ?, ?, ?, ?)", row)

    def _find(self, number: str) -> list[_Stored]:
        rows = self.connection.execute(
            f"SELECT {', '.join(_Stored._fields)} FROM record WHERE id = ?", (number,)
        )
        return [_Stored(*row) for row in rows]

    def _is_older(self, identity: Identity, than: str) -> bool:
        length = min(len(identity.modified), len(than))
        return self._keep_newer and identity.modified[:length] < than[:length]

    def _put(self, new: Prepared) -> None:
        identity = new.identity
        for warning in identity.warnings:
            self._warn(new.position, identity, warning)
        old = next(
            (found for found in self._find(identity.id) if found.catalogue == identity.catalogue), None
        )
        if old is None:
            self._insert(new)
        elif self.connection.execute("SELECT 1 FROM seen WHERE number = ?", (old.number,)).fetchone():
            self._repeat(old, new)
        elif old.digest == new.digest:
            self.summary.unchanged += 1
            self.connection.execute("INSERT INTO seen VALUES (?)", (old.number,))
        elif self._is_older(identity, old.modified):
            self.summary.older += 1
            self._warn(
                new.position, identity, "is older than the stored record, which stays (--force replaces it)"
            )
        else:
            self.summary.replaced += 1
            if not _is_same_publication(old.title, new.title):
                self._warn(new.position, identity, f"replaces a record with another title: {old.title!r}")
            self.remove(old.number)
            self._insert(new)

    def _repeat(self, old: _Stored, new: Prepared) -> None:
        """One id twice in a load: the newer version stays. If they are two publications, the other is rejected."""
        keeps_old = old.digest == new.digest or self._is_older(new.identity, old.modified)
        if _is_same_publication(old.title, new.title):
            self.summary.repeated += 1
            kept = "the earlier one stays" if keeps_old else "this one replaces it"
            self._warn(new.position, new.identity, f"repeats the id of {old.position}; {kept}")
        else:
            stored = self.connection.execute(
                "SELECT source FROM record WHERE number = ?", (old.number,)
            ).fetchone()
            lost, source = (new.position, new.source) if keeps_old else (Position(old.position), stored[0])
            cause = f"its id is also that of another title, at {old.position if keeps_old else new.position}"
            self._reject(Rejected(lost, cause, old.id, as_bytes(unpack_source(source)[0])))
        if not keeps_old:
            self.remove(old.number)
            self._insert(new)

    def _insert(self, new: Prepared) -> None:
        identity, execute = new.identity, self.connection.execute
        buried = "SELECT modified FROM deleted WHERE id = ? AND catalogue = ?"
        if tombstone := execute(buried, (identity.id, identity.catalogue)).fetchone():
            if self._is_older(identity, tombstone[0]):
                self.summary.older += 1
                self._warn(
                    new.position, identity, "was deleted later and stays deleted (--force restores it)"
                )
                return
            execute("DELETE FROM deleted WHERE id = ? AND catalogue = ?", (identity.id, identity.catalogue))
        row = (identity.catalogue, identity.id, new.kind, identity.modified, new.digest, new.title)
        number = execute(
            "INSERT INTO record VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (*row, str(new.position), new.packed_keys, new.source),
        ).lastrowid
        assert number is not None
        execute("INSERT INTO seen VALUES (?)", (number,))
        self.store_triples(number, new.packed)
        rows = [(key, role, number, holder) for key, role, holder in _key_rows(new.keys)]
        self.connection.executemany("INSERT INTO new_key VALUES (?, ?, ?, ?)", rows)
        if new.words:
            execute("INSERT INTO search (rowid, title, other) VALUES (?, ?, ?)", (number, *new.words))

    def store_triples(self, number: int, packed: Packed) -> None:
        self._remember_triples(number)
        outline = msgspec.structs.astuple(packed.outline)
        self.connection.execute(
            "INSERT OR REPLACE INTO outline VALUES (?, ?, ?, ?, ?, ?, ?, ?)", (number, *outline)
        )
        self.connection.execute(
            "INSERT OR REPLACE INTO triples VALUES (?, ?, ?)", (number, packed.shared, packed.own)
        )

    def _remember_triples(self, number: int) -> None:
        if number < self.first_number:
            self.connection.execute(
                "INSERT OR IGNORE INTO before SELECT id, catalogue, shared, own"
                " FROM record JOIN triples USING (number) WHERE number = ?",
                (number,),
            )

    def _delete(self, removal: Removal) -> None:
        """A deletion that names no catalogue, as an OAI-PMH header, means the one record that has its id."""
        identity = removal.deletion.identity
        self.summary.deletions += 1
        found = self._find(identity.id)
        named = [old for old in found if old.catalogue == identity.catalogue]
        old = next(iter(named or (found if len(found) == 1 and removal.names_no_catalogue else ())), None)
        if old and self._is_older(identity, old.modified):
            self._warn(removal.position, identity, "is a deletion older than the stored record, which stays")
            return
        if old:
            self.summary.deleted += 1
            if self.connection.execute("SELECT 1 FROM seen WHERE number = ?", (old.number,)).fetchone():
                self.summary.repeated += 1
            self.remove(old.number)
        self._warn(
            removal.position,
            identity,
            f"is marked as deleted{'' if old else ', and was not in the catalogue'}",
        )
        row = ((old or identity).catalogue, identity.id, identity.modified, removal.deletion.successor)
        self.connection.execute("INSERT OR REPLACE INTO deleted VALUES (?, ?, ?, ?)", row)

    def remove(self, number: int) -> None:
        execute = self.connection.execute
        if number < self.first_number:
            self._remember_triples(number)
            rows = _key_rows(
                unpack_keys(execute("SELECT keys FROM record WHERE number = ?", (number,)).fetchone()[0])
            )
            self.connection.executemany("INSERT OR IGNORE INTO old_key VALUES (?, ?, ?)", rows)
            gone = [(key, role, number) for key, role, _ in rows]
            self.connection.executemany("DELETE FROM key WHERE key = ? AND role = ? AND number = ?", gone)
        for table in ("record", "outline", "triples", "seen"):
            execute(f"DELETE FROM {table} WHERE number = ?", (number,))
        execute("DELETE FROM search WHERE rowid = ?", (number,))


def _key_rows(keys: Keys) -> list[tuple[str, int, bytes]]:
    holder = msgspec.msgpack.encode(keys.holder)
    rows = [(key, Role.OWNS.value, holder) for key in keys.owns]
    rows += [(key, Role.JOINS.value, b"") for key in keys.joins]
    return rows + [(key, Role.LOOKS_UP.value, b"") for key in keys.looks_up]


def _is_same_publication(title: str, other: str) -> bool:
    words, other_words = set(fold(title).split()), set(fold(other).split())
    return 2 * len(words & other_words) >= min(len(words), len(other_words))
