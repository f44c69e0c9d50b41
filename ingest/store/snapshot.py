"""One state of a catalogue, for reading. It stays the same while loads go on beside it."""

import sqlite3
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, suppress
from functools import cached_property, partial
from pathlib import Path
from typing import Self

from pyoxigraph import Store

from ...errors import NotFoundError, StoreError
from ...ontology.iris import Iris
from ..formats.record import Record
from .codec import unpack_source, unpack_text
from .database import awaits_rebuild, has_log_backlog, open_database, setting, storage_errors
from .graphs import Graphs, fill
from .record_kinds import KINDS
from .record_names import RecordKey, find_record
from .seals import broken_file
from .summary import Counts, count

__all__ = ["MOST_RECORDS_IN_MEMORY", "GraphOpener", "RecordKey", "Snapshot", "current_generation"]

MOST_RECORDS_IN_MEMORY = 5_000
_ATTEMPTS = 10

GraphOpener = Callable[[], Store]


class Snapshot:
    """`connection` is in a read transaction. Without a `graph_path` the graph is built when first needed."""

    def __init__(self, connection: sqlite3.Connection, graph_path: Path | None = None) -> None:
        self.connection, self.graph_path = connection, graph_path
        self.iris = Iris(setting(connection, "base"))
        self.generation = int(setting(connection, "generation", "0"))
        self._seal = setting(connection, "seal")
        self._directory: Path | None = None
        self._temporary_graph: Path | None = None
        self._holds_log = False
        self._resources = ExitStack()
        self._resources.callback(connection.close)

    @classmethod
    def open(cls, directory: Path) -> Self:
        graphs = Graphs(directory)
        with storage_errors(directory):
            _finish_any_upgrade(directory)
            # A load may publish and clear up between reading the generation and leasing it.
            for _ in range(_ATTEMPTS):
                connection = open_database(directory)
                holds_log = has_log_backlog(connection, directory)
                connection.execute("BEGIN")
                snapshot = cls(connection)
                snapshot._directory, snapshot._holds_log = directory, holds_log
                if lease := graphs.lease(snapshot.generation):
                    snapshot._resources.callback(_clear_if_old, directory, snapshot.generation)
                    snapshot._resources.callback(graphs.release, lease)
                snapshot.graph_path = graphs.path(snapshot.generation)
                if current_generation(directory) == snapshot.generation:
                    return snapshot
                snapshot.close()
        raise StoreError(f"the catalogue in {directory} changes too fast to be opened; try again")

    def is_stale(self) -> bool:
        """Whether a reader that stays for days should open a new snapshot and close this one. Cheap to poll.

        That is so after a load, and once more after a large one: SQLite can only empty its write-ahead log
        when all readers have begun after the log was copied into the database.
        """
        if self._directory is None:
            return False
        with storage_errors(self._directory), closing(open_database(self._directory)) as connection:
            if int(setting(connection, "generation", "0")) != self.generation:
                return True
            return self._holds_log and not has_log_backlog(connection, self._directory)

    def close(self) -> None:
        self.__dict__.pop("graph", None)
        self._resources.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @cached_property
    def graph(self) -> Store:
        if self.graph_path:
            return _open_graph(self.graph_path, self._seal)
        (records,) = self.connection.execute("SELECT count(*) FROM outline").fetchone()
        if records <= MOST_RECORDS_IN_MEMORY:
            store = Store()
        else:
            folder = self._resources.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            store, self._temporary_graph = Store(folder), Path(folder)
        fill(store, self.ntriples())
        return store

    def graph_opener(self) -> GraphOpener | None:
        """Opens the graph in another process, while this snapshot is open. None if the graph is in memory."""
        if self.graph_path:
            return partial(_open_graph, self.graph_path, self._seal)
        self.graph.flush()
        return partial(_open_graph, self._temporary_graph, None) if self._temporary_graph else None

    def damage(self, *, thorough: bool = False) -> str:
        """How the graph's files differ from those that the database names, or ""."""
        return broken_file(self.graph_path, self._seal, thorough=thorough) if self.graph_path else ""

    def ntriples(self) -> Iterator[bytes]:
        """The whole graph, in an order that depends on the records alone."""
        own = "SELECT own FROM record CROSS JOIN triples USING (number) ORDER BY id, catalogue, kind"
        for (stored,) in self.connection.execute(own):
            yield unpack_text(stored)
        for (line,) in self.connection.execute("SELECT line FROM shared_triple ORDER BY line"):
            yield line.encode()

    def counts(self) -> Counts:
        counts = Counts()
        count(self.connection, counts)
        return counts

    def find(self, written: str) -> RecordKey:
        """The record that "123" or "(DE-627)123" names, by its own id or else by any other that it has."""
        return find_record(self.connection, written)

    def source(self, key: RecordKey) -> Record:
        """The record as it was read."""
        return unpack_source(self.stored_source(key))[0]

    def stored_source(self, key: RecordKey) -> bytes:
        query = "SELECT kind, source FROM record WHERE id = ? AND catalogue = ?"
        if sources := dict(self.connection.execute(query, (key.id, key.catalogue))):
            return bytes(sources.get(key.kind) or sources[min(sources, key=KINDS.index)])
        raise NotFoundError(f"record {key} is not in the catalogue")

    def stored(self, kind: str) -> Iterator[tuple[RecordKey, str | None, bytes]]:
        """The records of a kind in the order of their ids, each with its digitisation status and its packed source."""
        query = """SELECT catalogue, id, status, source FROM record CROSS JOIN outline USING (number)
            WHERE kind = ? ORDER BY id, catalogue"""
        for catalogue, id, status, source in self.connection.execute(query, (kind,)):
            yield RecordKey(catalogue, id, kind), status, source

    def keys(self, kind: str | None = "title") -> Iterator[RecordKey]:
        """The records of a kind or of all kinds, in the order of their ids."""
        query = "SELECT catalogue, id, kind FROM record WHERE ?1 IS NULL OR kind = ?1 ORDER BY id, catalogue, kind"
        return (RecordKey(*row) for row in self.connection.execute(query, (kind,)))

    def record_iri(self, key: RecordKey) -> str:
        return self.iris.of("record", key.catalogue, key.id)


def _open_graph(path: Path, seal: str | None) -> Store:
    if seal is not None and (fault := broken_file(path, seal, thorough=False)):
        raise StoreError(f"the graph is damaged ({fault}); `reprokat rebuild` makes it anew")
    try:
        return Store.read_only(str(path))
    except (OSError, RuntimeError) as error:
        raise StoreError(f"the graph cannot be opened ({error}); `reprokat rebuild` makes it anew") from error


def current_generation(directory: Path) -> int:
    """Cheap enough to poll: it changes whenever a load has changed the catalogue."""
    with storage_errors(directory), closing(open_database(directory)) as connection:
        return int(setting(connection, "generation", "0"))


def _finish_any_upgrade(directory: Path) -> None:
    with closing(open_database(directory)) as connection:
        is_due = awaits_rebuild(connection)
    if is_due:
        from .upgrading import finish_upgrade

        finish_upgrade(directory)


def _clear_if_old(directory: Path, generation: int) -> None:
    """The last reader of a generation removes it."""
    with suppress(StoreError, OSError):
        if (current := current_generation(directory)) > generation:
            Graphs(directory).clear(current, only_older=True)
