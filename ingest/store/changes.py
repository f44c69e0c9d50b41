"""The triples that a load has removed and added."""

import sqlite3
from collections import Counter
from collections.abc import Iterator

from .codec import unpack_lines, unpack_text

_COUNTED_AT_ONCE = 200_000

_REVISED = """SELECT before.{0}, coalesce(triples.{0}, x'') FROM before
    LEFT JOIN record USING (id, catalogue, kind) LEFT JOIN triples USING (number)
    WHERE before.{0} IS NOT triples.{0}"""
_BRAND_NEW = """SELECT {0} FROM triples WHERE number >= ? AND number NOT IN
    (SELECT number FROM before CROSS JOIN record USING (id, catalogue, kind))"""


class Changes:
    """Reads the temporary tables of an `Intake`. Creating it brings the counts of shared triples up to date."""

    def __init__(self, connection: sqlite3.Connection, first_number: int) -> None:
        self._connection, self._first_number = connection, first_number
        connection.execute("DROP TABLE IF EXISTS temp.change")
        connection.execute("CREATE TEMP TABLE change (line TEXT PRIMARY KEY, users INTEGER) WITHOUT ROWID")
        users: Counter[bytes] = Counter()
        for old, new in self._shared():
            users.update(unpack_lines(new))
            users.subtract(unpack_lines(old))
            if len(users) > _COUNTED_AT_ONCE:
                self._add_up(users)
        self._add_up(users)
        connection.execute(
            "INSERT INTO shared_triple SELECT line, users FROM change WHERE users != 0"
            " ON CONFLICT (line) DO UPDATE SET users = users + excluded.users"
        )
        connection.execute("DELETE FROM shared_triple WHERE line IN (SELECT line FROM change) AND users = 0")

    def _shared(self) -> Iterator[tuple[bytes, bytes]]:
        yield from self._connection.execute(_REVISED.format("shared"))
        for (new,) in self._connection.execute(_BRAND_NEW.format("shared"), (self._first_number,)):
            yield b"", new

    def _add_up(self, users: Counter[bytes]) -> None:
        self._connection.executemany(
            "INSERT INTO change VALUES (?, ?) ON CONFLICT (line) DO UPDATE SET users = users + excluded.users",
            ((line.decode(), change) for line, change in sorted(users.items()) if change),
        )
        users.clear()

    def removed(self) -> Iterator[bytes]:
        """Apply these first: a triple that moves to another record of its group is removed and added."""
        for old, new in self._connection.execute(_REVISED.format("own")):
            yield b"".join(set(unpack_lines(old)).difference(unpack_lines(new)))
        unused = "SELECT line FROM change WHERE users < 0 AND line NOT IN (SELECT line FROM shared_triple)"
        for (line,) in self._connection.execute(unused):
            yield line.encode()

    def added(self) -> Iterator[bytes]:
        for old, new in self._connection.execute(_REVISED.format("own")):
            yield b"".join(set(unpack_lines(new)).difference(unpack_lines(old)))
        for (new,) in self._connection.execute(_BRAND_NEW.format("own"), (self._first_number,)):
            yield unpack_text(new)
        first_used = "SELECT line FROM change CROSS JOIN shared_triple USING (line, users)"
        for (line,) in self._connection.execute(first_used):
            yield line.encode()
