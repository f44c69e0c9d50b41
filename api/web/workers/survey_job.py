"""The findings on the whole catalogue, as a long job files them and as a page reads them."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ....ingest.store.snapshot import Snapshot
from ....shapes.rule import Severity
from ....shapes.validator import Validator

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


def survey(snapshot: Snapshot, file: Path) -> Totals:
    with (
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


def faulty_records(file: Path, rule: str, lang: str = "en", offset: int = 0, limit: int = -1) -> list[Faulty]:
    query = "SELECT catalogue, id, iif(? = 'de', de, en) FROM faulty WHERE rule = ? ORDER BY 1, 2 LIMIT ? OFFSET ?"
    with closing(sqlite3.connect(file)) as connection:
        return list(map(Faulty._make, connection.execute(query, (lang, rule, limit, offset))))
