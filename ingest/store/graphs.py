"""The Oxigraph stores of a catalogue: one folder per generation, never changed once it is published.

A load builds the next generation from hard links to the current one's files, and publishes it by committing
its number to SQLite. So readers need no lock against the writer, and a crash leaves only a folder to remove.
"""

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout
from pyoxigraph import RdfFormat, Store

# Oxigraph's bulk loader holds what it is given in memory, about three times over.
_BULK_BYTES = 160_000_000
_TRANSACTION_BYTES = 4_000_000
_MOST_LOOSE_FILES = 200


class Graphs:
    def __init__(self, directory: Path) -> None:
        self._folder = directory / "graphs"

    def path(self, generation: int) -> Path:
        return self._folder / str(generation)

    def build(
        self, generation: int, basis: int | None, removed: Iterable[bytes], added: Iterable[bytes]
    ) -> None:
        """Makes a generation from N-Triples, on top of an earlier one or from nothing."""
        path = self.path(generation)
        shutil.rmtree(path, ignore_errors=True)
        if basis is None:
            path.mkdir(parents=True)
        else:
            shutil.copytree(self.path(basis), path, copy_function=_link_or_copy)
        store = Store(path)
        try:
            for text in _joined(removed, _TRANSACTION_BYTES):
                store.update(f"DELETE DATA {{{text.decode()}}}")
            fill(store, added)
            store.flush()
            if (
                basis is not None
                and _table_count(path) > 2 * _table_count(self.path(basis)) + _MOST_LOOSE_FILES
            ):
                store.optimize()
        finally:
            del store
        _sync(path)

    def lease(self, generation: int) -> FileLock | None:
        """Keeps a generation from being cleared while the lock is held. A read-only catalogue needs none."""
        lock = FileLock(self._folder / f"{generation}-{uuid.uuid4().hex}.lease", thread_local=False)
        try:
            lock.acquire()
        except OSError:
            return None
        return lock

    def release(self, lease: FileLock) -> None:
        lease.release()
        Path(lease.lock_file).unlink(missing_ok=True)

    def clear(self, current: int) -> None:
        """Removes the generations that are neither current nor leased, and the leases of ended readers."""
        kept = {str(current)}
        for lease in self._folder.glob("*.lease"):
            try:
                with FileLock(lease, timeout=0):
                    pass
            except Timeout:
                kept.add(lease.name.partition("-")[0])
            else:
                lease.unlink(missing_ok=True)
        for folder in self._folder.glob("*"):
            if folder.is_dir() and folder.name not in kept:
                shutil.rmtree(folder, ignore_errors=True)


def fill(store: Store, triples: Iterable[bytes]) -> None:
    for text in _joined(triples, _BULK_BYTES):
        # The triples are this program's own, and the tests parse them strictly.
        load = store.load if len(text) < _TRANSACTION_BYTES else store.bulk_load
        load(text, RdfFormat.N_TRIPLES, lenient=True)


def _joined(pieces: Iterable[bytes], size: int) -> Iterator[bytes]:
    waiting, length = [], 0
    for piece in pieces:
        waiting.append(piece)
        length += len(piece)
        if length >= size:
            text, waiting, length = b"".join(waiting), [], 0
            yield text
    if length:
        yield b"".join(waiting)


def _link_or_copy(source: str, target: str) -> None:
    """RocksDB never changes a table file, so generations can share it. Its old logs are of no use."""
    if source.endswith(".sst"):
        with suppress(OSError):
            os.link(source, target)
            return
    if not Path(source).name.startswith("LOG"):
        shutil.copy2(source, target)


def _table_count(path: Path) -> int:
    return sum(1 for _ in path.glob("*.sst"))


def _sync(folder: Path) -> None:
    """The folder must be on disk before SQLite names it."""
    for path in (*folder.iterdir(), folder, folder.parent):
        with suppress(PermissionError):
            descriptor = os.open(path, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)
