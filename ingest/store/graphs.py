"""The Oxigraph stores of a catalogue: one folder per generation, never changed once it is published.

A load builds the next generation from hard links to the current one's files, and publishes it by committing
its number to SQLite. So readers need no lock against the writer, and a crash leaves only a folder to remove.
"""

import os
import shutil
import sys
import time
import traceback
import uuid
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import nullcontext, suppress
from pathlib import Path

from filelock import FileLock
from pyoxigraph import RdfFormat, Store

from ...errors import StoreError
from .term_labels import write_labels

# Oxigraph's bulk loader holds what it is given in memory, about six times over.
_BULK_BYTES = 80_000_000
_LOADERS = 2
_FEW_PIECES = 4
TRANSACTION_BYTES = 4_000_000
_SETTLE_EVERY = 6
_FEW_TABLES = 20
_QUIET_SECONDS = 0.3
_FIRST_LOAD = "first-load"


class Graphs:
    def __init__(self, directory: Path) -> None:
        self.folder = directory / "graphs"

    def path(self, generation: int) -> Path:
        return self.folder / str(generation)

    def exists(self, generation: int) -> bool:
        return (self.path(generation) / "CURRENT").is_file()

    def are_published(self) -> bool:
        """Whether a database once named a generation here. A first load that was killed has left its mark."""
        has_any = any(path.parent.name.isdecimal() for path in self.folder.glob("*/CURRENT"))
        return has_any and not (self.folder / _FIRST_LOAD).exists()

    def mark_first_load(self) -> None:
        self.folder.mkdir(exist_ok=True)
        (self.folder / _FIRST_LOAD).touch()
        _sync_folder(self.folder)

    def unmark_first_load(self) -> None:
        (self.folder / _FIRST_LOAD).unlink(missing_ok=True)

    def build(self, generation: int, basis: int | None, removed: Iterable[bytes], added: Iterable[bytes]) -> None:
        """Makes a generation from N-Triples, on top of an earlier one or from nothing."""
        path = self.path(generation)
        shutil.rmtree(path, ignore_errors=True)
        path.mkdir(parents=True)
        for file in () if basis is None else files_of(self.path(basis)):
            _link_or_copy(file, path / file.name)
        try:
            _write(path, removed, added, settle=basis is not None and generation % _SETTLE_EVERY == 0)
        except BaseException as error:
            # A store is only closed with its last reference, and the traceback holds some.
            traceback.clear_frames(error.__traceback__)
            is_damaged = isinstance(error, RuntimeError) or "No such file" in str(error)
            if basis is not None and is_damaged:
                raise StoreError(f"the graph is damaged ({error}); `reprokat rebuild` makes it anew") from error
            raise
        _sync(path)

    def lease(self, generation: int) -> FileLock | None:
        """Keeps a generation from being cleared while the lock is held. None where nothing can be written."""
        while True:
            lock = FileLock(self.folder / f"{generation}-{uuid.uuid4().hex}.lease", thread_local=False)
            try:
                lock.acquire()
            except OSError:
                return None
            # `clear` takes a lease that is not locked yet for a dead one.
            if Path(lock.lock_file).exists():
                return lock
            lock.release()

    def release(self, lease: FileLock) -> None:
        lease.release()
        with suppress(OSError):
            Path(lease.lock_file).unlink()

    def clear(self, current: int, *, only_older: bool = False) -> None:
        """Removes the generations that are neither current nor leased, and the leases of ended readers.

        A reader may clear `only_older` ones: a later one may be a writer's work in progress.
        """
        kept = {str(current)}
        for lease in self.folder.glob("*.lease"):
            try:
                _remove_if_free(lease)
            except OSError:
                kept.add(lease.name.partition("-")[0])
        for folder in self.folder.glob("*"):
            if folder.name.isdecimal() and folder.name not in kept and (int(folder.name) < current or not only_older):
                shutil.rmtree(folder, ignore_errors=True)


def files_of(folder: Path) -> list[Path]:
    """Windows lists a table that RocksDB has discarded for as long as a reader has another link to it open."""
    return [path for path in folder.iterdir() if os.access(path, os.F_OK)]


def _remove_if_free(lease: Path) -> None:
    """Raises `OSError` while a reader holds it. Windows removes no open file, so there the attempt is the test."""
    with nullcontext() if sys.platform == "win32" else FileLock(lease, timeout=0):
        lease.unlink(missing_ok=True)


def _write(path: Path, removed: Iterable[bytes], added: Iterable[bytes], settle: bool) -> None:
    store = Store(path)
    for text in _joined(removed, TRANSACTION_BYTES):
        store.update(f"DELETE DATA {{{text.decode()}}}")
    fill(store, added)
    write_labels(store)
    store.flush()
    if settle and len(_tables(path)) > _FEW_TABLES:
        _await_compaction(path)


def _await_compaction(path: Path) -> None:
    """Each update adds small table files, which slow queries down until RocksDB has merged them.

    It does that in the background, and gives up when the store is closed. Oxigraph can only wait for a
    compaction of the whole store, whose cost grows with the catalogue; so watch the files instead.
    """
    before = None
    while before != (before := _tables(path)):
        time.sleep(_QUIET_SECONDS)


def _tables(path: Path) -> dict[str, int]:
    sizes = {}
    for table in path.glob("*.sst"):
        with suppress(FileNotFoundError):
            sizes[table.name] = table.stat().st_size
    return sizes


def fill(store: Store, triples: Iterable[bytes]) -> None:
    """Oxigraph's loader keeps one core busy, so two run side by side."""
    was_empty, pieces = next(iter(store), None) is None, 0
    with ThreadPoolExecutor(_LOADERS) as pool:
        running: deque[Future[None]] = deque()
        for text in _joined(triples, _BULK_BYTES):
            if len(running) == _LOADERS:
                running.popleft().result()
            pieces += 1
            load = store.load if len(text) < TRANSACTION_BYTES else store.bulk_load
            # The triples are this program's own, and the tests parse them strictly.
            running.append(pool.submit(load, text, RdfFormat.N_TRIPLES, lenient=True))
        for loading in running:
            loading.result()
    if was_empty and pieces > _FEW_PIECES:
        # Each piece leaves table files that span the whole graph, and every look-up would have to ask them all.
        store.optimize()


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


def _link_or_copy(source: Path, target: Path) -> None:
    """RocksDB never changes a table file, so generations can share it. Its old logs are of no use."""
    if source.suffix == ".sst":
        with suppress(OSError):
            os.link(source, target)
            return
    if not source.name.startswith("LOG"):
        shutil.copy(source, target)


def _sync(folder: Path) -> None:
    """The folder must be on disk before SQLite names it. Files of an earlier generation already are."""
    for path in files_of(folder):
        if path.stat().st_nlink == 1:
            # Windows syncs only what is open for writing.
            with path.open("r+b") as file:
                os.fsync(file.fileno())
    _sync_folder(folder)
    _sync_folder(folder.parent)


def _sync_folder(folder: Path) -> None:
    """Windows cannot open a folder, and needs no such step."""
    if sys.platform != "win32":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
