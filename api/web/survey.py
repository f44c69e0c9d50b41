"""The findings on the whole catalogue. A process of its own works them out, when they are first asked for."""

import asyncio
import sqlite3
import weakref
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...shapes.rule import Severity
from ...shapes.validator import Validator
from .limits import Limits
from .refusal import Refusal
from .snapshots import Snapshots
from .workers.pool import Pool

_PATIENCE_SECONDS = 3
# A check of millions of records is beyond the limits of a request.
_MOST_SECONDS = 6 * 3600
_LEAST_MEMORY = 4096
_SCHEMA = """
PRAGMA journal_mode = OFF;
CREATE TABLE faulty (rule, catalogue, id, en, de, UNIQUE (rule, catalogue, id));
"""


class RuleTally(NamedTuple):
    severity: Severity
    records: int


class Totals(NamedTuple):
    """`rules` has the gravest and commonest first."""

    records: int
    faulty_records: int
    rules: dict[str, RuleTally]


class Faulty(NamedTuple):
    """A record, with the message of its first finding under a rule."""

    catalogue: str
    id: str
    message: str


class Surveyed:
    """What was found in one state of the catalogue. Its file goes with the last request that reads it."""

    def __init__(self, state: object, totals: Totals, folder: TemporaryDirectory[str], file: Path) -> None:
        self.state, self.totals = state, totals
        self._connection = sqlite3.connect(file, check_same_thread=False)
        self.close = weakref.finalize(self, _remove, self._connection, folder)

    def faulty(self, rule: str, lang: str = "en", offset: int = 0, limit: int = -1) -> list[Faulty]:
        query = "SELECT catalogue, id, iif(? = 'de', de, en) FROM faulty WHERE rule = ? ORDER BY 1, 2 LIMIT ? OFFSET ?"
        return list(map(Faulty._make, self._connection.execute(query, (lang, rule, limit, offset))))


class Survey:
    """One check runs at a time, however many ask. Until it ends, the one before it is shown."""

    def __init__(self, catalogue: Callable[[], Snapshots], limits: Limits) -> None:
        self._catalogue = catalogue
        self._limits = replace(limits, timeout=_MOST_SECONDS, memory=max(limits.memory, _LEAST_MEMORY))
        self._running: asyncio.Task[None] | None = None
        self._begun_for: object = None
        self._latest: Surveyed | Refusal | None = None

    async def latest(self, state: object) -> Surveyed | None:
        """None while the first check runs. A failed one is not tried again before the catalogue changes."""
        if self._begun_for != state and not (self._running and not self._running.done()):
            self._begun_for, self._running = state, asyncio.ensure_future(self._run(state))
        if self._running:
            await asyncio.wait([self._running], timeout=_PATIENCE_SECONDS)
        if isinstance(self._latest, Refusal):
            raise self._latest.with_traceback(None)
        return self._latest

    async def close(self) -> None:
        if self._running:
            self._running.cancel()
            await asyncio.wait([self._running])
        if isinstance(self._latest, Surveyed):
            self._latest.close()

    async def _run(self, state: object) -> None:
        pool, folder = Pool("check", self._catalogue, 1, self._limits), TemporaryDirectory(prefix="reprokat-")
        file, outcome = Path(folder.name, "findings.sqlite"), self._latest
        pool.start()
        try:
            outcome = Surveyed(state, await pool.run(partial(_check_all, file)), folder, file)
        except Refusal as refusal:
            outcome = refusal
        finally:
            await pool.close()
            if outcome is self._latest or isinstance(outcome, Refusal):
                folder.cleanup()
            self._latest = outcome


def _check_all(file: Path, snapshots: Snapshots) -> Totals:
    with (
        snapshots.borrow() as snapshot,
        Validator().validate(snapshot.graph) as report,
        closing(sqlite3.connect(file)) as connection,
    ):
        connection.executescript(_SCHEMA)
        both = zip(report.findings("en"), report.findings("de"), strict=True)
        rows = ((en.rule, en.catalogue, en.record, en.message, de.message) for en, de in both if en.record)
        connection.executemany("INSERT OR IGNORE INTO faulty VALUES (?, ?, ?, ?, ?)", rows)
        connection.commit()
        records = dict(connection.execute("SELECT rule, count(*) FROM faulty GROUP BY rule"))
        rules: dict[str, RuleTally] = {}
        for count in sorted(report.per_rule, key=lambda count: (count.severity.rank, -records.get(count.rule, 0))):
            if count.rule in records:
                rules.setdefault(count.rule, RuleTally(count.severity, records[count.rule]))
        return Totals(report.records, report.faulty_records, rules)


def _remove(connection: sqlite3.Connection, folder: TemporaryDirectory[str]) -> None:
    connection.close()
    folder.cleanup()
