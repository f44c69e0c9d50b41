"""A query's result for people, as a worker process prepares it."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from pyoxigraph import QueryBoolean, QuerySolutions, QueryTriples

from ....ontology.words import Phrase
from ...queries.results import run_query, write_result, write_spreadsheet
from ...queries.shipped import shipped_queries
from ..limits import Limits
from ..pages.site import Site
from ..pages.values import Value, value_of
from ..refusal import Refusal
from ..snapshots import Lent, Snapshots
from .capped import Capped
from .query_job import counted, evaluating

SHOWN_ROWS = 200
_SHOWN_LETTERS = 2000


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: list[list[Value]]
    is_complete: bool
    has_triples: bool
    hints: list[Phrase]
    portable: str


@dataclass(frozen=True)
class Rows:
    """A job that gives one page of rows, with labels."""

    text: str
    offset: int
    site: Site
    limits: Limits

    def __call__(self, snapshots: Snapshots) -> Table:
        with evaluating(snapshots, self.text, self.limits) as (graph, query, result):
            if isinstance(result, QueryBoolean):
                columns, rows = [self.site.say("answer")], [[Value(self.site.say("yes" if result else "no"))]]
            else:
                columns = self._columns(result)
                first = islice(result, self.offset, self.offset + SHOWN_ROWS + 1)
                rows = [[_shortened(value_of(term, graph, self.site)) for term in row] for row in first]
        is_complete, has_triples = len(rows) <= SHOWN_ROWS, isinstance(result, QueryTriples)
        return Table(columns, rows[:SHOWN_ROWS], is_complete, has_triples, query.hints(), query.portable())

    def _columns(self, result: QuerySolutions | QueryTriples) -> list[str]:
        if isinstance(result, QueryTriples):
            return [self.site.say(part) for part in ("subject", "predicate", "object")]
        return [variable.value for variable in result.variables]


def _shortened(value: Value) -> Value:
    return value if len(value.text) <= _SHOWN_LETTERS else Value(f"{value.text[:_SHOWN_LETTERS]}…")


@dataclass(frozen=True)
class Spreadsheet:
    """A job that gives the whole result as "xlsx" or "csv", which a spreadsheet opens rightly and does not run."""

    text: str
    format: str
    limits: Limits

    def __call__(self, snapshots: Snapshots) -> bytes:
        out = Capped(self.limits)
        with evaluating(snapshots, self.text, self.limits) as (_, _, result):
            if isinstance(result, QueryTriples):
                raise Refusal(406, Phrase("no_table"))
            whole = result if isinstance(result, QueryBoolean) else counted(result, self.limits)
            write_spreadsheet(whole, self.format, out)
        return out.getvalue()


def write_whole_result(snapshot: Lent, file: Path) -> None:
    """A long job. The file's name says which shipped query, and in which format."""
    result = run_query(snapshot.graph, shipped_queries()[file.stem].text, snapshot.iris.base)
    with file.open("wb") as out:
        write_result(result, file.suffix[1:], out)
