"""A query's result for people, as a worker process prepares it."""

import csv
import io
from dataclasses import dataclass
from itertools import islice

from pyoxigraph import QueryBoolean, QueryTriples

from ....shapes.reports.lists import csv_line
from ..limits import Limits
from ..pages.site import Site
from ..pages.values import Value, value_of
from ..snapshots import Snapshots
from .capped import Capped
from .query_job import Answer, evaluating

SHOWN_ROWS = 200
_SHOWN_LETTERS = 2000


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: list[list[Value]]
    is_complete: bool = True
    has_triples: bool = False


@dataclass(frozen=True)
class FirstRows:
    """A job that gives the first rows, with labels."""

    text: str
    site: Site
    limits: Limits

    def __call__(self, snapshots: Snapshots) -> Table:
        with (
            snapshots.borrow() as snapshot,
            evaluating(graph := snapshots.public_graph(snapshot), self.text, snapshot.iris.base, self.limits) as result,
        ):
            if isinstance(result, QueryBoolean):
                return Table([self.site.say("answer")], [[Value(self.site.say("yes" if result else "no"))]])
            if isinstance(result, QueryTriples):
                columns = [self.site.say(part) for part in ("subject", "predicate", "object")]
            else:
                columns = [variable.value for variable in result.variables]
            rows = [
                [_shortened(value_of(term, graph, self.site)) for term in row] for row in islice(result, SHOWN_ROWS + 1)
            ]
        return Table(columns, rows[:SHOWN_ROWS], len(rows) <= SHOWN_ROWS, isinstance(result, QueryTriples))


def _shortened(value: Value) -> Value:
    return value if len(value.text) <= _SHOWN_LETTERS else Value(f"{value.text[:_SHOWN_LETTERS]}…")


@dataclass(frozen=True)
class Spreadsheet:
    """A job that gives the whole result as CSV which a spreadsheet opens rightly and takes for no formula."""

    text: str
    limits: Limits

    def __call__(self, snapshots: Snapshots) -> bytes:
        _, standard = Answer(self.text, "text/csv", "csv", self.limits)(snapshots)
        csv.field_size_limit(max(len(standard), csv.field_size_limit()))
        out = Capped(self.limits)
        out.write("\ufeff".encode())
        for row in csv.reader(io.StringIO(standard.decode(), newline="")):
            out.write(csv_line(row).encode())
        return out.getvalue()
