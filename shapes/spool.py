"""Findings wait in a temporary SQLite file, which sorts them and keeps them out of memory."""

import sqlite3
import weakref
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..errors import StoreError


class Row(NamedTuple):
    """One finding. The terms and the path are N-Triples; an absent text is empty, so that it compares.

    An `unattached` finding has no record, and its focus node stands in `record`. One that `is_kept_apart` is not
    merged with those that look the same.
    """

    unattached: bool
    catalogue: str
    record: str
    rank: int
    rule: str
    field: str
    value: str
    focus: str
    placeholders: str
    message: str
    focus_term: str
    value_term: str
    path: str
    wording: int
    title: str = ""
    notation: str = ""
    is_kept_apart: bool = False


class Key(NamedTuple):
    """What identifies a finding in a baseline. `record` is the focus node where there is no record."""

    catalogue: str
    record: str
    rule: str
    field: str
    value: str


_COLUMNS = ", ".join(Row._fields)
_KEY = ", ".join(Key._fields)
_FAULT = "catalogue, record, rule, focus, field, value"
# One fault gives one finding: only its highest severity, each message once, and none that is replaced.
_SETTLE = f"""
CREATE TABLE finding AS
SELECT {_COLUMNS}, EXISTS (
    SELECT 1 FROM baseline b WHERE (b.catalogue, b.record, b.rule, b.field, b.value)
        = (r.catalogue, r.record, r.rule, r.field, r.value)
) AS accepted
FROM (
    SELECT *, min(rank) OVER (PARTITION BY {_FAULT}) AS highest,
        row_number() OVER (
            PARTITION BY {_FAULT}, placeholders, message ORDER BY rank, value_term, path, wording
        ) AS copy
    FROM result
) r
WHERE (is_kept_apart OR rank = highest AND copy = 1) AND NOT EXISTS (
    SELECT 1 FROM replacing p
    WHERE (p.catalogue, p.record, p.focus, p.rule) = (r.catalogue, r.record, r.focus, r.rule)
)
ORDER BY {_COLUMNS};
DROP TABLE result;
CREATE INDEX finding_by_record ON finding (record);
CREATE INDEX finding_by_rule ON finding (rule);
"""


class Spool:
    def __init__(self) -> None:
        # An empty name makes a file that vanishes with the connection. Servers change threads.
        self._db = sqlite3.connect("", check_same_thread=False)
        self.close = weakref.finalize(self, self._db.close)
        self._db.executescript(
            f"""PRAGMA journal_mode = OFF;
            CREATE TABLE result ({_COLUMNS});
            CREATE TABLE replacing (catalogue, record, focus, rule, UNIQUE (catalogue, record, focus, rule));
            CREATE TABLE baseline ({_KEY}, UNIQUE ({_KEY}));"""
        )

    def fill(self, rows: Iterable[Row], replaces: Iterable[tuple[int, str]], baseline: Iterable[Key]) -> None:
        """`replaces` pairs a wording with the rule that it replaces, and is read after `rows`."""
        try:
            self._db.executemany("INSERT OR IGNORE INTO baseline VALUES (?, ?, ?, ?, ?)", baseline)
            self._db.executemany(f"INSERT INTO result VALUES ({', '.join('?' * len(Row._fields))})", rows)
            self._db.executemany(
                "INSERT OR IGNORE INTO replacing SELECT catalogue, record, focus, ?2 FROM result WHERE wording = ?1",
                replaces,
            )
            self._db.executescript(_SETTLE)
        except sqlite3.OperationalError as error:
            raise StoreError(f"The findings cannot be kept in a temporary file: {error}.") from error

    def rows(self, *, gravest_first: bool = False) -> Iterator[Row]:
        """The findings that the baseline does not accept, grouped by record, most severe first."""
        order = "unattached, min(rank) OVER (PARTITION BY catalogue, record), rowid" if gravest_first else "rowid"
        return map(Row._make, self._db.execute(f"SELECT {_COLUMNS} FROM finding WHERE NOT accepted ORDER BY {order}"))

    def rows_of(self, catalogue: str, record: str) -> list[Row]:
        query = f"SELECT {_COLUMNS} FROM finding WHERE record = ? AND catalogue = ? AND NOT accepted ORDER BY rowid"
        return list(map(Row._make, self._db.execute(query, (record, catalogue))))

    def rows_of_rule(self, rule: str, rank: int | None = None) -> Iterator[Row]:
        """Of one `rank` they come by their wording, else by record."""
        order = "rowid" if rank is None else "wording, notation, placeholders, rowid"
        chosen = "rule = ? AND rank = coalesce(?, rank) AND NOT accepted"
        return map(
            Row._make, self._db.execute(f"SELECT {_COLUMNS} FROM finding WHERE {chosen} ORDER BY {order}", (rule, rank))
        )

    def keys(self) -> Iterator[Key]:
        """All findings, accepted or not."""
        return map(Key._make, self._db.execute(f"SELECT DISTINCT {_KEY} FROM finding ORDER BY 1, 2, 3, 4, 5"))

    def counts(self) -> list[tuple[int, str, int]]:
        """Severity rank, rule and number of findings, the gravest and commonest first."""
        query = "SELECT rank, rule, count(*) FROM finding WHERE NOT accepted GROUP BY 1, 2 ORDER BY 1, 3 DESC, 2"
        return self._db.execute(query).fetchall()

    def count_accepted(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM finding WHERE accepted").fetchone()[0])

    def count_records(self) -> int:
        records = "SELECT DISTINCT catalogue, record FROM finding WHERE NOT accepted AND NOT unattached"
        return int(self._db.execute(f"SELECT count(*) FROM ({records})").fetchone()[0])
