"""Lends snapshots of the newest generation of a catalogue, and lets go of older ones."""

import logging
import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...errors import RemoteError, StoreError
from ...ingest.store.codec import pack_source, unpack_source
from ...ingest.store.database import FILE_NAME, open_database, require_catalogue, setting, storage_errors, withheld_in
from ...ingest.store.snapshot import RecordKey, Snapshot
from ..graph.resources import Graph
from ..publishing.endpoint import Address, Endpoint
from .limits import Limits
from .remote import RemoteGraph

_POLL_SECONDS = 1
_PROBE_SECONDS = 3
_log = logging.getLogger(__name__)


class _Watch:
    """Reads the generation on a connection that stays open, since opening one costs more than a small query."""

    def __init__(self, directory: Path) -> None:
        require_catalogue(directory)
        self._file = directory / FILE_NAME
        with storage_errors(directory):
            self._watched = self._file.stat()
            self._connection = open_database(directory)

    def is_replaced(self) -> bool:
        return not os.path.samestat(self._file.stat(), self._watched)

    def shows(self, generation: int) -> bool:
        """False also where it cannot tell."""
        with suppress(sqlite3.Error, OSError):
            return not self.is_replaced() and setting(self._connection, "generation") == str(generation)
        return False

    def close(self) -> None:
        self._connection.close()


class Lent(Snapshot):
    """Those with equal `state` hold the same. The generation would not tell: a new catalogue counts from 1 again."""

    state: tuple[_Watch, int]

    def stored_source(self, key: RecordKey) -> bytes:
        return self._public(super().stored_source(key))

    def stored(self, kind: str) -> Iterator[tuple[RecordKey, str | None, bytes]]:
        return ((key, status, self._public(source)) for key, status, source in super().stored(kind))

    def _public(self, stored: bytes) -> bytes:
        """Without the withheld fields: whatever the server reads, it may show."""
        record, isil = unpack_source(stored)
        public = withheld_in(self.connection).public(record)
        return stored if public is record else pack_source(public, isil)[0]


class Snapshots:
    """Each borrower has a database connection to itself; those of one generation share its graph."""

    def __init__(self, directory: Path, address: Address | None, limits: Limits) -> None:
        self._directory, self._limits = directory, limits
        self._endpoint = Endpoint(address) if address else None
        self._lock = threading.Lock()
        self._watch = _Watch(directory)
        self._newest = self._open_with_graph()
        self._idle: list[Lent] = []
        self._closed = threading.Event()
        self.trouble = ""

    @property
    def base(self) -> str:
        return self._newest.iris.base

    @property
    def generation(self) -> int:
        return self._newest.generation

    @property
    def state(self) -> object:
        return self._newest.state

    def is_store_down(self) -> bool:
        """Asks the external store, if there is one."""
        try:
            if self._endpoint:
                self._endpoint.select("SELECT ?s WHERE { ?s ?p ?o } LIMIT 1", min(_PROBE_SECONDS, self._limits.timeout))
        except RemoteError as error:
            _log.warning("the external store failed: %s", error)
            return True
        return False

    def public_graph(self, snapshot: Snapshot) -> Graph:
        """The graph that one request's page or query reads: the external store's, if there is one."""
        return RemoteGraph(self._endpoint, self._limits) if self._endpoint else snapshot.graph

    def follow(self) -> None:
        """From now on, an old generation is let go even if nobody borrows."""

        def poll() -> None:
            while not self._closed.wait(_POLL_SECONDS):
                self.refresh()

        threading.Thread(target=poll, daemon=True).start()

    @contextmanager
    def borrow(self) -> Iterator[Lent]:
        with self._lock:
            watch, generation = self._newest.state
            is_current = watch.shows(generation)
        if not is_current:
            self.refresh()
        snapshot = self._take()
        try:
            yield snapshot
        finally:
            with self._lock:
                if snapshot.state == self._newest.state:
                    self._idle.append(snapshot)
                else:
                    snapshot.close()

    def refresh(self) -> None:
        """While the catalogue cannot be read, the generation that is open goes on being served."""
        with self._lock:
            if self._closed.is_set():
                return
            try:
                if self._watch.is_replaced():
                    former, self._watch = self._watch, _Watch(self._directory)
                    former.close()
                if self._newest.state[0] is not self._watch or self._newest.is_stale():
                    newest = self._open_with_graph()
                    self._release()
                    self._newest = newest
                self.trouble = ""
            except (StoreError, sqlite3.Error, OSError) as error:
                if str(error) != self.trouble:
                    _log.warning("still serving generation %d: %s", self._newest.generation, error)
                self.trouble = str(error)

    def close(self) -> None:
        with self._lock:
            self._closed.set()
            self._watch.close()
            self._release()

    def _release(self) -> None:
        while self._idle:
            self._idle.pop().close()
        self._newest.close()

    def _take(self) -> Lent:
        with self._lock:
            if self._idle:
                return self._idle.pop()
            snapshot = self._open()
            if snapshot.state == self._newest.state:
                snapshot.graph = self._newest.graph
            return snapshot

    def _open(self) -> Lent:
        snapshot = Lent.open(self._directory)
        snapshot.state = self._watch, snapshot.generation
        return snapshot

    def _open_with_graph(self) -> Lent:
        snapshot = self._open()
        try:
            _ = snapshot.graph
        except StoreError:
            snapshot.close()
            raise
        return snapshot
