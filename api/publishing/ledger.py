"""What one external graph has been sent, and what it is still owed.

The catalogue's triples come in blocks: a record's own, one shared triple, or one label of a term. The store holds the
triples of `block` less the changes in `owed`, once it has run the request in `sending`.
Each commit keeps that true.
"""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache
from hashlib import blake2b
from itertools import chain
from pathlib import Path

from filelock import FileLock, Timeout

from ...errors import StoreError
from ...ingest.store.codec import unpack_lines
from ...ingest.store.database import storage_errors
from ...ingest.store.snapshot import Snapshot
from ...ingest.store.term_labels import label_quads
from .endpoint import Address

ADDED, REMOVED = 1, -1
# A record's number, or a shared triple itself.
Key = int | str

_SCHEMA = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = FULL;
CREATE TABLE IF NOT EXISTS block (key NOT NULL UNIQUE, own BLOB NOT NULL);
CREATE TABLE IF NOT EXISTS owed (line TEXT PRIMARY KEY, change INTEGER NOT NULL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS owed_by_change ON owed (change);
CREATE TABLE IF NOT EXISTS state (triples INTEGER NOT NULL, sending TEXT NOT NULL);
INSERT INTO state SELECT 0, '' WHERE NOT EXISTS (SELECT 1 FROM state);
"""
_BACKSLASH = re.compile(r"\\\\([uU])?")
_OWE = "INSERT INTO owed VALUES (?, ?) ON CONFLICT (line) DO UPDATE SET change = change + excluded.change"


class Ledger:
    def __init__(self, connection: sqlite3.Connection, graph: str) -> None:
        self._connection, self._graph = connection, graph
        self._execute = connection.execute

    @property
    def triples(self) -> int:
        """How many the store holds once it has run `sending`."""
        return int(self._execute("SELECT triples FROM state").fetchone()[0])

    @property
    def sending(self) -> str:
        """The request that the store has not confirmed, if any. Running it twice does no harm."""
        return str(self._execute("SELECT sending FROM state").fetchone()[0])

    def confirm(self) -> None:
        self._execute("UPDATE state SET sending = ''")
        self._connection.commit()

    def start_anew(self) -> None:
        self._execute("DELETE FROM block")
        self._execute("DELETE FROM owed")
        self._execute("UPDATE state SET triples = 0, sending = ?", (f"CLEAR SILENT GRAPH <{self._graph}>",))
        self._connection.commit()

    def withdraw_outdated(self, snapshot: Snapshot) -> None:
        for key, own in self._execute("SELECT key, own FROM block"):
            if _current(snapshot, key) != own:
                self._owe(key, own, REMOVED)
                self._execute("DELETE FROM block WHERE key = ?", (key,))

    def enter_new(self, snapshot: Snapshot) -> Iterator[int]:
        """Gives each new block's number of triples. Those that were withdrawn cancel out."""
        stored = map(
            snapshot.connection.execute, ("SELECT number, own FROM triples", "SELECT line, x'' FROM shared_triple")
        )
        for key, own in chain(*stored, _labels().items()):
            if self._execute("INSERT OR IGNORE INTO block VALUES (?, ?)", (key, own)).rowcount:
                yield self._owe(key, own, ADDED)

    def prepare(self, change: int, most: int) -> int:
        """Makes `sending` of some owed triples, and gives their number."""
        self._execute("DELETE FROM owed WHERE change = 0")
        rows = self._execute("SELECT line FROM owed WHERE change = ? LIMIT ?", (change, most)).fetchall()
        if rows:
            self._connection.executemany("DELETE FROM owed WHERE line = ?", rows)
            verb, lines = "INSERT" if change == ADDED else "DELETE", "".join(line for (line,) in rows)
            request = f"{verb} DATA {{ GRAPH <{self._graph}> {{\n{_portable(lines)}}} }}"
            self._execute("UPDATE state SET triples = triples + ?, sending = ?", (change * len(rows), request))
        self._connection.commit()
        return len(rows)

    def sent_patterns(self, blocks: int | None) -> Iterator[str]:
        """The triples of so many blocks at random, or of all, each without its full stop.

        Not the labels of terms: Virtuoso does not find texts with a language among several VALUES.
        """
        chosen = """SELECT rowid FROM block WHERE key NOT LIKE '%"@__ ._'"""
        if blocks is not None:
            chosen += f" ORDER BY random() LIMIT {blocks}"
        chosen = f"SELECT key, own FROM block WHERE rowid IN ({chosen})"
        for key, own in self._execute(chosen):
            for line in _lines(key, own):
                if not self._execute("SELECT 1 FROM owed WHERE line = ? AND change > 0", (line,)).fetchone():
                    yield _portable(line).rstrip().removesuffix(".")

    def _owe(self, key: Key, own: bytes, change: int) -> int:
        lines = _lines(key, own)
        self._connection.executemany(_OWE, ((line, change) for line in lines))
        return len(lines)


@contextmanager
def open_ledger(directory: Path, address: Address) -> Iterator[Ledger]:
    name = blake2b(f"{address.update_url or address.url} {address.graph}".encode(), digest_size=8).hexdigest()
    path = directory / f"published-{name}.sqlite"
    with storage_errors(path, writing=True):
        try:
            with FileLock(path.with_suffix(".lock"), timeout=0), closing(sqlite3.connect(path)) as connection:
                connection.executescript(_SCHEMA)
                yield Ledger(connection, address.graph)
        except Timeout:
            raise StoreError(f"another run is publishing {directory} to this graph") from None


def _current(snapshot: Snapshot, key: Key) -> bytes | None:
    shared, own = "SELECT x'' FROM shared_triple WHERE line = ?", "SELECT own FROM triples WHERE number = ?"
    row = snapshot.connection.execute(shared if isinstance(key, str) else own, (key,)).fetchone()
    return row[0] if row else _labels().get(key)


@cache
def _labels() -> dict[Key, bytes]:
    return {f"{quad.triple} .\n": b"" for quad in label_quads()}


def _lines(key: Key, own: bytes) -> list[str]:
    return [key] if isinstance(key, str) else [line.decode() for line in unpack_lines(own)]


def _portable(lines: str) -> str:
    """Some stores replace code point escapes before parsing, even after an escaped backslash, others after."""
    return _BACKSLASH.sub(lambda found: rf"\\\u{ord(found[1]):04X}" if found[1] else found[0], lines)
