"""The one writer of a catalogue. Each change happens wholly, or leaves nothing behind."""

import shutil
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, nullcontext, suppress
from datetime import UTC, datetime
from pathlib import Path

from filelock import FileLock, Timeout
from pyoxigraph import Store

from ...errors import InputError, StoreError
from ...ontology.iris import checked_base
from . import former_iris
from .census import CensusTaker
from .code_versions import mapping_digest, why_outdated
from .database import (
    FILE_NAME,
    checkpoint,
    format_version,
    has_catalogue,
    no_catalogue,
    open_database,
    set_setting,
    setting,
    storage_errors,
)
from .former_iris import Generation
from .graphs import Graphs
from .seals import broken_file, seal_of
from .summary import Notice
from .transaction import LoadOptions, Transaction

_LOCK = "write.lock"


@contextmanager
def changing(
    directory: Path, options: LoadOptions, *, rebuilding: bool = False, waiting: bool = False, replacing: bool = False
) -> Iterator[Transaction]:
    """A transaction that is linked and published when the block ends.

    An outdated catalogue is rebuilt first, unless the block says that it is `rebuilding` itself.
    A second writer is turned away, unless it is `waiting`. A catalogue that has lost its database is left
    alone, unless the block is `replacing` it.
    """
    with exclusively(directory, waiting=waiting, replacing=replacing) as connection:
        graphs, current = Graphs(directory), _generation(connection)
        if not current:
            graphs.mark_first_load()
        graphs.clear(current)
        checkpoint(connection)
        try:
            transaction = Transaction(connection, options, lasting=True)
            if not (transaction.is_new or rebuilding):
                _bring_up_to_date(transaction, directory, options)
            yield transaction
            _publish(transaction, directory, current)
        except KeyboardInterrupt:
            if connection.in_transaction:
                options.notify(Notice("interrupted", "the catalogue is as it was; run the command again"))
            raise
        finally:
            # What cannot be cleared now is cleared by the next change.
            with suppress(sqlite3.Error, OSError):
                connection.rollback()
                graphs.clear(_generation(connection))
                if _generation(connection) or not graphs.exists(1):
                    graphs.unmark_first_load()
                checkpoint(connection)


@contextmanager
def exclusively(directory: Path, *, waiting: bool = False, replacing: bool = False) -> Iterator[sqlite3.Connection]:
    """The database under the write lock. If the block does not give a new one its schema, it is removed."""
    with storage_errors(directory, writing=True):
        if directory.exists() and not directory.is_dir():
            raise StoreError(f"{directory} is a file; a catalogue is a folder")
        is_new_folder = not directory.exists()
        directory.mkdir(parents=True, exist_ok=True)
        with _dropped_if_empty(directory) if is_new_folder else nullcontext(), _write_lock(directory, waiting):
            if not (replacing or has_catalogue(directory)) and Graphs(directory).are_published():
                raise no_catalogue(directory)
            is_empty = not (directory / FILE_NAME).exists()
            try:
                with closing(open_database(directory, create=True)) as connection:
                    try:
                        yield connection
                    finally:
                        is_empty = _is_empty(connection)
            finally:
                if is_empty:
                    _remove(directory, is_new_folder)


def _bring_up_to_date(transaction: Transaction, directory: Path, options: LoadOptions) -> None:
    base = setting(transaction.connection, "base")
    if options.base and checked_base(options.base) != base:
        raise InputError(f"the catalogue's base is {base}; `reprokat rebuild --base` changes it")
    reason = "other fields are to be withheld" if transaction.withholds_other_fields else ""
    if reason := reason or why_outdated(transaction.connection, directory):
        options.notify(Notice("note", f"the catalogue is rebuilt first, since {reason}"))
        transaction.rebuild()
        transaction.restart_counts()


def _publish(transaction: Transaction, directory: Path, current: int) -> None:
    connection, graphs = transaction.connection, Graphs(directory)
    if changes := transaction.finish():
        basis = None if transaction.is_new or transaction.is_rebuilt else current
        census = CensusTaker(connection, None if basis is None else graphs.path(basis))
        graphs.build(current + 1, basis, census.passing(changes.removed(), -1), census.passing(changes.added(), 1))
        census.finish(graphs.path(current + 1))
        if current:
            _remember_former_iris(connection, directory, current, None if basis is None else changes.removed())
        shared = "" if basis is None else setting(connection, "seal")
        set_setting(connection, "seal", seal_of(graphs.path(current + 1), shared))
        set_setting(connection, "generation", str(current + 1))
        set_setting(connection, "mapping", mapping_digest())
        set_setting(connection, "changed", datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"))
    connection.execute("COMMIT")


def _remember_former_iris(
    connection: sqlite3.Connection, directory: Path, current: int, removed: Iterable[bytes] | None
) -> None:
    """After a rebuild nothing says what was `removed`. A second connection still sees all the former triples."""
    graphs = Graphs(directory)
    with closing(open_database(directory)) as before:
        old = Store()
        # A rebuild may be the remedy for a damaged graph; then its IRIs are kept without successors.
        if removed is not None or not broken_file(graphs.path(current), setting(before, "seal"), thorough=True):
            with suppress(OSError, RuntimeError):
                old = Store.read_only(str(graphs.path(current)))
        former_iris.remember(
            connection,
            former_iris.stored_triples(before) if removed is None else removed,
            Generation(old, setting(before, "base")),
            Generation(Store.read_only(str(graphs.path(current + 1))), setting(connection, "base")),
        )


def _generation(connection: sqlite3.Connection) -> int:
    return int(setting(connection, "generation", "0")) if format_version(connection) else 0


def _is_empty(connection: sqlite3.Connection) -> bool:
    try:
        return not connection.execute("SELECT 1 FROM sqlite_master").fetchone()
    except sqlite3.Error:
        return False


def _remove(directory: Path, is_new_folder: bool) -> None:
    if is_new_folder:
        shutil.rmtree(directory, ignore_errors=True)
        return
    for name in (f"{FILE_NAME}-wal", f"{FILE_NAME}-shm", FILE_NAME, _LOCK):
        with suppress(OSError):
            (directory / name).unlink()
    with suppress(OSError):
        Graphs(directory).folder.rmdir()


@contextmanager
def _dropped_if_empty(directory: Path) -> Iterator[None]:
    """Windows removes a folder only when the lock in it has been let go."""
    try:
        yield
    finally:
        with suppress(OSError):
            directory.rmdir()


@contextmanager
def _write_lock(directory: Path, waiting: bool) -> Iterator[None]:
    try:
        lock = FileLock(directory / _LOCK, timeout=-1 if waiting else 0).acquire()
    except Timeout as error:
        raise StoreError(f"another process is changing the catalogue in {directory}; wait for it to end") from error
    with lock:
        yield
