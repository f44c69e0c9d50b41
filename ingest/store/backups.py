"""A backup is one SQLite file of the catalogue's own format, with only what cannot be made anew."""

import os
import shutil
import sqlite3
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from ...errors import InputError
from . import database
from .codec import is_intact
from .database import KEPT_TABLES, create_schema, format_version, open_database, storage_errors
from .summary import Summary
from .transaction import LoadOptions
from .writing import changing

_DEFAULTS = LoadOptions()


def backup(directory: Path, file: Path) -> int:
    """Safe beside a server and a load. `file` is written wholly or not at all. Gives the number of records."""
    with storage_errors(directory), closing(open_database(directory)) as origin:
        _check_target(directory, file)
        partial = file.with_name(f".{file.name}.{uuid.uuid4().hex[:8]}.partial")
        origin.execute("BEGIN")
        try:
            with (
                storage_errors(file, writing=True),
                closing(sqlite3.connect(partial, isolation_level=None)) as copy,
            ):
                copy.execute("PRAGMA journal_mode = OFF")
                copy.execute("BEGIN")
                create_schema(copy)
                for table in KEPT_TABLES:
                    _copy(origin, copy, table)
                records = _checked_records(copy, f"the catalogue in {directory}")
                copy.execute("COMMIT")
            partial.replace(file)
        finally:
            partial.unlink(missing_ok=True)
    return records


def restore(directory: Path, file: Path, options: LoadOptions = _DEFAULTS, *, replace: bool = False) -> Summary:
    """Makes the catalogue what it was at the backup, in one step that a running server follows.

    An existing catalogue is only given up with `replace`.
    """
    with _opened(file) as origin, changing(directory, options, rebuilding=True) as transaction:
        if not (transaction.is_new or replace):
            raise InputError(f"there is a catalogue in {directory}; --replace gives it up for the backup")
        for table in KEPT_TABLES:
            if table != "record":
                transaction.connection.execute(f"DELETE FROM {table}")
                _copy(origin, transaction.connection, table)
        transaction.rebuild(origin)
    return transaction.summary


def _check_target(directory: Path, file: Path) -> None:
    if file.is_dir() or not file.parent.is_dir():
        raise InputError(f"cannot write {file}: {'it is a folder' if file.is_dir() else 'its folder does not exist'}")
    if file.resolve().is_relative_to(directory.resolve()) or file.name == database.FILE_NAME:
        raise InputError(f"cannot write {file}: a backup belongs outside any catalogue's folder")
    if file.exists() and file.stat().st_size and not _is_catalogue(file):
        raise InputError(f"{file} exists and is no backup; it is not overwritten")


def _is_catalogue(file: Path) -> bool:
    with file.open("rb") as stream:
        header = stream.read(72)
    return header.startswith(b"SQLite format 3\0") and header[68:] == database.APPLICATION_ID


def _copy(origin: sqlite3.Connection, target: sqlite3.Connection, table: str) -> None:
    rows = origin.execute(f"SELECT * FROM {table}")
    target.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(rows.description))})", rows)


def _checked_records(connection: sqlite3.Connection, name: str) -> int:
    records = 0
    for catalogue, id, source, digest in connection.execute("SELECT catalogue, id, source, digest FROM record"):
        if not is_intact(source, digest):
            raise InputError(f"{name} is damaged: record ({catalogue}){id} is not what was stored")
        records += 1
    return records


@contextmanager
def _opened(file: Path) -> Iterator[sqlite3.Connection]:
    """The backup, checked in full. One of an older format is migrated in a copy."""
    if not file.is_file() or not _is_catalogue(file):
        raise InputError(f"{file} {'is no backup of a catalogue' if file.exists() else 'does not exist'}")
    with ExitStack() as resources:
        try:
            read_only = f"{file.resolve().as_uri()}?mode=ro"
            origin = resources.enter_context(closing(sqlite3.connect(read_only, uri=True)))
            if format_version(origin) != database.FORMAT:
                folder = resources.enter_context(tempfile.TemporaryDirectory())
                origin = sqlite3.connect(shutil.copy(file, folder), isolation_level=None)
                resources.callback(origin.close)
                database.migrate(origin, os.fspath(file))
            if damage := database.damage(origin):
                raise InputError(f"{file} is damaged: {damage}")
            _checked_records(origin, os.fspath(file))
        except sqlite3.DatabaseError as error:
            raise InputError(f"{file} is damaged: {error}") from error
        yield origin
