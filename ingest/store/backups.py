"""A backup is one SQLite file of the catalogue's own format, with only what cannot be made anew."""

import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import takewhile
from pathlib import Path

from ...errors import InputError
from . import database
from .codec import is_intact
from .database import KEPT_TABLES, create_schema, format_version, open_database, storage_errors
from .summary import Summary
from .transaction import LoadOptions
from .whole_files import replacing
from .writing import changing

_DEFAULTS = LoadOptions()


def backup(directory: Path, file: Path, *, keep: int = 1, force: bool = False) -> int:
    """Safe beside a server and a load. `file` is written wholly or not at all. Gives the number of records.

    Of the last `keep` backups the older ones are FILE.1, FILE.2 and so on. Only with `force` is a backup given up
    for one with less than half of its records.
    """
    if keep < 1:
        raise InputError("at least one backup must be kept")
    with storage_errors(directory), closing(open_database(directory)) as origin:
        series = [file, *(file.with_name(f"{file.name}.{age}") for age in range(1, keep))]
        for each in series:
            _check_target(directory, each)
        origin.execute("BEGIN")
        if not force:
            _refuse_to_shrink(file, _count(origin))
        with storage_errors(file, writing=True), replacing(file) as partial:
            with closing(sqlite3.connect(partial, isolation_level=None)) as copy:
                copy.execute("PRAGMA journal_mode = OFF")
                copy.execute("BEGIN")
                create_schema(copy)
                for table in KEPT_TABLES:
                    _copy(origin, copy, table)
                records = _checked_records(copy, f"the catalogue in {directory}")
                copy.execute("COMMIT")
            _rotate(series)
    return records


def restore(directory: Path, file: Path, options: LoadOptions = _DEFAULTS, *, replace: bool = False) -> Summary:
    """Makes the catalogue what it was at the backup, in one step that a running server follows.

    An existing catalogue is only given up with `replace`.
    """
    with _opened(file) as origin, changing(directory, options, rebuilding=True, replacing=replace) as transaction:
        if not (transaction.is_new or replace):
            raise InputError(f"there is a catalogue in {directory}; --replace gives it up for the backup")
        for table in KEPT_TABLES:
            if table != "record":
                # IRIs that were published since the backup stay known.
                if table != "former_iri":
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


def _refuse_to_shrink(file: Path, records: int) -> None:
    """A catalogue that has lost most of its records must not take the one good backup with it."""
    with suppress(sqlite3.DatabaseError), closing(_read_only(file)) as old:
        if 2 * records < (saved := _count(old)):
            raise InputError(
                f"{file} has {saved:,} records and the catalogue only {records:,}, so it is not replaced."
                " If that is right, add --force"
            )


def _rotate(series: list[Path]) -> None:
    """Each backup moves one place on, as far as the first gap. The last one is given up."""
    present = [path.resolve() for path in takewhile(Path.exists, series[:-1])]
    for newer, older in reversed(list(zip(present, series[1:], strict=False))):
        newer.replace(older)


def _count(connection: sqlite3.Connection) -> int:
    return int(connection.execute("SELECT count(*) FROM record").fetchone()[0])


def _read_only(file: Path) -> sqlite3.Connection:
    # In a URI the server of a Windows share must be part of the path.
    path = file.resolve().as_uri().removeprefix("file:")
    return sqlite3.connect(f"file:{'' if path.startswith('///') else '//'}{path}?mode=ro", uri=True)


def _is_catalogue(file: Path) -> bool:
    with file.open("rb") as stream:
        header = stream.read(72)
    return header.startswith(b"SQLite format 3\0") and header[68:] == database.APPLICATION_ID


def _copy(origin: sqlite3.Connection, target: sqlite3.Connection, table: str) -> None:
    rows = origin.execute(f"SELECT * FROM {table}")
    target.executemany(f"INSERT OR REPLACE INTO {table} VALUES ({', '.join('?' * len(rows.description))})", rows)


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
            origin = resources.enter_context(closing(_read_only(file)))
            if format_version(origin) != database.FORMAT:
                folder = resources.enter_context(tempfile.TemporaryDirectory())
                origin = sqlite3.connect(shutil.copyfile(file, Path(folder, "backup")), isolation_level=None)
                resources.callback(origin.close)
                database.migrate(origin, os.fspath(file))
            if damage := database.damage(origin):
                raise InputError(f"{file} is damaged: {damage}")
            _checked_records(origin, os.fspath(file))
        except sqlite3.DatabaseError as error:
            raise InputError(f"{file} is damaged: {error}") from error
        yield origin
