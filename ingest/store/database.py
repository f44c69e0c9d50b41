"""The SQLite file of a catalogue: its schema, its format version and its settings."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from pathlib import Path

from ...errors import StoreError

FORMAT = 1
FILE_NAME = "catalogue.sqlite"

_CACHE_KIB = 64_000


class Role(IntEnum):
    """How a record relates to a key; see `graph.keys.Keys`."""

    OWNS = 0
    JOINS = 1
    LOOKS_UP = 2


@contextmanager
def storage_errors(directory: Path | str) -> Iterator[None]:
    try:
        yield
    except (sqlite3.DatabaseError, OSError) as error:
        if isinstance(error, BrokenPipeError | sqlite3.ProgrammingError):
            raise
        raise StoreError(f"the catalogue in {directory} cannot be used: {error}") from error


def _connect(target: Path | str) -> sqlite3.Connection:
    connection = sqlite3.connect(target, isolation_level=None, check_same_thread=False)
    connection.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
    return connection


def create_schema(connection: sqlite3.Connection) -> None:
    """Statement by statement, since `executescript` would end the transaction."""
    statement = ""
    for line in Path(__file__).with_name("schema.sql").read_text(encoding="utf-8").splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            connection.execute(statement)
            statement = ""
    connection.execute(f"PRAGMA user_version = {FORMAT}")


def open_database(directory: Path, *, create: bool = False) -> sqlite3.Connection:
    """With `create`, a catalogue without a schema is accepted; the first load adds it in its own transaction."""
    path = directory / FILE_NAME
    missing = StoreError(
        f"there is no catalogue in {directory}; `reprokat load FILE` makes one, --store names it"
    )
    if not create and not path.is_file():
        raise missing
    connection = _connect(path)
    version = format_version(connection)
    if version > FORMAT or not (version or create):
        connection.close()
        newer = f"the catalogue in {directory} has format {version}; this reprokat reads up to {FORMAT}. Upgrade it"
        raise StoreError(newer) if version else missing
    if create:
        connection.execute("PRAGMA page_size = 16384")
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("PRAGMA journal_size_limit = 0")
    return connection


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


def set_setting(connection: sqlite3.Connection, name: str, value: str) -> None:
    connection.execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", (name, value))
