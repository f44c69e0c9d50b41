"""The SQLite file of a catalogue: its schema, its format version and its settings."""

import errno
import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from enum import IntEnum
from pathlib import Path

from ...errors import StoreError
from ..lift.withholding import Withheld
from .graphs import Graphs
from .migrations import STEPS

FORMAT = 1 + len(STEPS)
FILE_NAME = "catalogue.sqlite"
APPLICATION_ID = b"rpkt"
KEPT_TABLES = ("setting", "record", "envelope", "deleted", "rejected", "former_iri")
LARGE_LOG_BYTES = 32_000_000

_CACHE_KIB = 64_000
_TABLE_OF_STATEMENT = re.compile(r"(?:TABLE|ON) (\w+)")
_NO_ROOM = ("disk is full", "disk I/O error", *map(os.strerror, (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)))
_DAMAGE = ("malformed", "not a database")


class Role(IntEnum):
    """How a record relates to a key; see `graph.keys.Keys`."""

    OWNS = 0
    JOINS = 1
    LOOKS_UP = 2


@contextmanager
def storage_errors(place: Path | str, *, writing: bool = False) -> Iterator[None]:
    try:
        yield
    except (BrokenPipeError, sqlite3.ProgrammingError):
        raise
    except (sqlite3.DatabaseError, OSError) as error:
        if writing and any(sign in str(error) for sign in _NO_ROOM):
            raise StoreError(
                f"writing to {place} failed ({error}), and nothing was changed. Make room there"
                " and in the folder for temporary files, then run the command again"
            ) from error
        remedy = "; restore a backup into a new folder" if any(sign in str(error) for sign in _DAMAGE) else ""
        raise StoreError(f"the catalogue in {place} cannot be used: {error}{remedy}") from error


def _connect(target: Path | str) -> sqlite3.Connection:
    connection = sqlite3.connect(target, isolation_level=None, check_same_thread=False)
    connection.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
    return connection


def create_schema(connection: sqlite3.Connection) -> None:
    for _, statement in _schema():
        connection.execute(statement)
    connection.execute(f"PRAGMA user_version = {FORMAT}")
    connection.execute(f"PRAGMA application_id = {int.from_bytes(APPLICATION_ID)}")


def renew_derived_tables(connection: sqlite3.Connection) -> None:
    """Drops every table that is not kept, whichever version made it, and creates those of schema.sql, empty."""
    # A virtual table takes its own helper tables with it, so it goes first.
    names = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY rootpage"
    for (name,) in connection.execute(names).fetchall():
        if name not in KEPT_TABLES:
            connection.execute(f"DROP TABLE IF EXISTS main.{name}")
    for table, statement in _schema():
        if table not in KEPT_TABLES:
            connection.execute(statement)


def _schema() -> Iterator[tuple[str, str]]:
    """Each statement with its table; one by one, since `executescript` would end the transaction."""
    text = re.sub("--.*", "", Path(__file__).with_name("schema.sql").read_text(encoding="utf-8"))
    for statement in text.split(";"):
        if table := _TABLE_OF_STATEMENT.search(statement):
            yield table[1], statement


def open_database(directory: Path, *, create: bool = False) -> sqlite3.Connection:
    """With `create`, a catalogue without a schema is accepted; the first load adds it in its own transaction."""
    path = directory / FILE_NAME
    if not create and not path.is_file():
        raise no_catalogue(directory)
    connection = _connect(path)
    try:
        if format_version(connection):
            migrate(connection, f"the catalogue in {directory}")
        elif create:
            connection.execute("PRAGMA page_size = 16384")
        else:
            raise no_catalogue(directory)
        if create:
            connection.execute("PRAGMA journal_mode = WAL")
            connection.execute("PRAGMA journal_size_limit = 0")
    except BaseException:
        connection.close()
        raise
    return connection


def no_catalogue(directory: Path) -> StoreError:
    if Graphs(directory).are_published():
        return StoreError(
            f"{directory / FILE_NAME} is empty or missing, although the folder has a catalogue's graph. Nothing was"
            " changed. `reprokat restore BACKUP --replace` brings the records back; to start afresh, remove the folder"
        )
    return StoreError(f"there is no catalogue in {directory}; `reprokat load FILE` makes one, --store names it")


def has_catalogue(directory: Path) -> bool:
    """A first load that was killed leaves a database without a schema, which is none."""
    if not (directory / FILE_NAME).is_file():
        return False
    with storage_errors(directory), closing(_connect(directory / FILE_NAME)) as connection:
        return bool(format_version(connection))


def require_catalogue(directory: Path) -> None:
    with storage_errors(directory):
        open_database(directory).close()


def migrate(connection: sqlite3.Connection, name: str) -> None:
    """Brings an older format up to date, wholly or not at all, and refuses a newer one."""
    version = format_version(connection)
    if version > FORMAT:
        raise StoreError(f"{name} has format {version}, and this reprokat reads up to {FORMAT}; upgrade reprokat")
    if version < FORMAT:
        connection.execute("BEGIN IMMEDIATE")
        with connection:
            # Another process may have been quicker.
            for step in STEPS[format_version(connection) - 1 :]:
                step(connection)
                connection.execute("DELETE FROM setting WHERE name = 'mapping'")
            connection.execute(f"PRAGMA user_version = {FORMAT}")


def awaits_rebuild(connection: sqlite3.Connection) -> bool:
    """Whether the format was migrated, so that the derived tables and the graph cannot be read as they are."""
    return not setting(connection, "mapping")


def checkpoint(connection: sqlite3.Connection) -> None:
    """Moves the write-ahead log into the database and empties it, as far as readers allow, without waiting."""
    (patience,) = connection.execute("PRAGMA busy_timeout").fetchone()
    connection.execute("PRAGMA busy_timeout = 0")
    with suppress(sqlite3.OperationalError):
        connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
    connection.execute(f"PRAGMA busy_timeout = {patience}")


def has_log_backlog(connection: sqlite3.Connection, directory: Path) -> bool:
    """Whether the write-ahead log is large and, even after a try, not yet all in the database."""
    try:
        if (directory / f"{FILE_NAME}-wal").stat().st_size < LARGE_LOG_BYTES:
            return False
        is_busy, pages, moved = connection.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()
    except (sqlite3.OperationalError, FileNotFoundError):
        return False
    return bool(is_busy or moved < pages)


def damage(connection: sqlite3.Connection) -> str:
    """The first fault that SQLite finds in its file, or ""."""
    try:
        verdict: str = connection.execute("PRAGMA integrity_check(1)").fetchone()[0]
    except sqlite3.DatabaseError as error:
        return str(error)
    return "" if verdict == "ok" else " ".join(verdict.split())


def open_scratch() -> sqlite3.Connection:
    """A database that SQLite keeps in memory while it is small and removes when it is closed."""
    connection = _connect("")
    connection.execute("PRAGMA page_size = 16384")
    connection.execute("PRAGMA journal_mode = OFF")
    return connection


def format_version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def setting(connection: sqlite3.Connection, name: str, default: str = "") -> str:
    row = connection.execute("SELECT value FROM setting WHERE name = ?", (name,)).fetchone()
    return str(row[0]) if row else default


def withheld_in(connection: sqlite3.Connection) -> Withheld:
    return Withheld(tuple(setting(connection, "withheld").split()))


def set_setting(connection: sqlite3.Connection, name: str, value: str) -> None:
    connection.execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", (name, value))
