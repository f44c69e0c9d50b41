"""The steps from each catalogue format to the next. Format 1 is the first.

A step gets the database inside a transaction and brings the kept tables to what schema.sql gave in the next format.
It leaves the derived tables alone: a migrated catalogue is rebuilt before it is read, which makes them anew.
"""

import sqlite3
from collections.abc import Callable


def _to_format_2(connection: sqlite3.Connection) -> None:
    """Each kind of record has its own ids."""
    _reshape(
        connection,
        "record",
        """(number INTEGER PRIMARY KEY AUTOINCREMENT, catalogue TEXT NOT NULL, id TEXT NOT NULL, kind TEXT NOT NULL,
            modified TEXT NOT NULL, digest BLOB NOT NULL, title TEXT NOT NULL, position TEXT NOT NULL,
            fingerprint BLOB, keys BLOB NOT NULL, source BLOB NOT NULL, UNIQUE (id, catalogue, kind))""",
        "SELECT * FROM old",
    )
    connection.execute("CREATE INDEX record_by_fingerprint ON record (fingerprint) WHERE fingerprint IS NOT NULL")
    _reshape(
        connection,
        "envelope",
        """(identifier TEXT NOT NULL, catalogue TEXT NOT NULL, id TEXT NOT NULL, kind TEXT NOT NULL,
            PRIMARY KEY (identifier, catalogue, id, kind)) WITHOUT ROWID""",
        "SELECT old.*, coalesce(kind, '') FROM old LEFT JOIN record USING (id, catalogue)",
    )
    _reshape(
        connection,
        "deleted",
        """(catalogue TEXT NOT NULL, id TEXT NOT NULL, kind TEXT NOT NULL, modified TEXT NOT NULL,
            successor TEXT NOT NULL, PRIMARY KEY (id, catalogue, kind)) WITHOUT ROWID""",
        "SELECT catalogue, id, '', modified, successor FROM old",
    )
    connection.execute("ALTER TABLE rejected ADD COLUMN isil TEXT")
    connection.execute("CREATE TABLE former_iri (path TEXT PRIMARY KEY, successor TEXT NOT NULL) WITHOUT ROWID")


def _reshape(connection: sqlite3.Connection, table: str, definition: str, rows: str) -> None:
    """SQLite cannot change a table's keys, so it is made anew. `rows` selects from the table as it was, named `old`."""
    connection.execute(f"ALTER TABLE {table} RENAME TO old")
    connection.execute(f"CREATE TABLE {table} {definition}")
    connection.execute("UPDATE sqlite_sequence SET name = ? WHERE name = 'old'", (table,))
    connection.execute(f"INSERT INTO {table} {rows}")
    connection.execute("DROP TABLE old")


STEPS: list[Callable[[sqlite3.Connection], None]] = [_to_format_2]
