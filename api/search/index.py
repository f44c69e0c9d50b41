"""Finds title records by words or by a number, puts them in order, and counts their facets."""

import sqlite3
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from ...errors import InputError
from ...ingest.store.record_names import RecordKey
from ...ingest.store.search import number_expression, word_expression
from ...ingest.store.snapshot import Snapshot
from ..graph.resources import Graph
from .held import Held, Shelves

Sort = Literal["relevance", "oldest", "newest", "title"]

# Each facet's value as text. Many libraries are called "Universitätsbibliothek", so the place belongs to the name.
FACETS = {
    "digitised": "CASE status WHEN 'digitised' THEN 'yes' WHEN 'online' THEN 'online' ELSE 'no' END",
    "status": "status",
    "elsewhere": "elsewhere",
    "form": "form",
    "century": "CAST(original_year / 100 * 100 AS TEXT)",
    "institution": "institution || CASE instr(institution, institution_place) WHEN 0"
    " THEN ' (' || institution_place || ')' ELSE '' END",
    "practice": "practice",
    "certainty": "lower(certainty)",
}
# Without words to rank by, the records about reproductions come first.
_ORDERS = {
    "relevance": "score, practice IS NULL",
    "oldest": "original_year IS NULL, original_year, filed_title",
    "newest": "original_year IS NULL, original_year DESC, filed_title",
    "title": "filed_title = '', filed_title, original_year",
}
_MATCHING = "(SELECT rowid AS number, {} AS score FROM search WHERE search MATCH ?)"
_TITLES = "(SELECT number, 0 AS score FROM record WHERE kind = 'title')"
_IS_HELD = "(SELECT is_held(catalogue, id) FROM record WHERE record.number = outline.number)"
_SCORE = "bm25(search, 4.0, 1.0, 0.5)"


@dataclass(frozen=True)
class Search:
    """Empty `words` find everything. `filters` go by the names of `FACETS`. The years are an original's."""

    words: str = ""
    filters: Mapping[str, str] = field(default_factory=dict)
    year_from: int | None = None
    year_to: int | None = None
    held_by: str | None = None
    sort: Sort = "relevance"

    def __post_init__(self) -> None:
        if unknown := set(self.filters) - set(FACETS):
            raise InputError(f"there is no facet {min(unknown)!r}; choose {', '.join(FACETS)}")
        if self.sort not in _ORDERS:
            raise InputError(f"there is no order {self.sort!r}; choose {', '.join(get_args(Sort))}")


class Selection:
    """The records that a search finds. The beginnings of words count only if the words find nothing."""

    def __init__(self, snapshot: Snapshot, graph: Graph, search: Search, shelves: Shelves | None = None) -> None:
        self._connection, self._search, self._held = snapshot.connection, search, None
        if search.held_by:
            self._held = Held(graph, snapshot.iris, search.held_by, {} if shelves is None else shelves)
            self._connection.create_function("is_held", 2, self._held)
        self._expression = None
        if (words := search.words).strip():
            tried = (number_expression(words), word_expression(words), word_expression(words, stems=True))
            self._expression = next(filter(self._finds, tried), '""')

    def counted(self) -> tuple[int, dict[str, Counter[str]]]:
        """How many there are, and how many with each value of each facet."""
        facets: dict[str, Counter[str]] = {name: Counter() for name in FACETS}
        chosen, values = self._chosen("0")
        groups = ", ".join(str(column) for column in range(1, len(FACETS) + 1))
        counting = f"SELECT {', '.join(FACETS.values())}, count(*) FROM {chosen} GROUP BY {groups}"
        total = 0
        for *row, many in self._rows(counting, values):
            total += many
            for name, value in zip(FACETS, row, strict=True):
                if value:
                    facets[name][value] += many
        return total, facets

    def keys(self, offset: int, limit: int | None) -> list[RecordKey]:
        sort = self._search.sort
        chosen, values = self._chosen(_SCORE if sort == "relevance" else "0")
        ranked = f"SELECT number FROM {chosen} ORDER BY {_ORDERS[sort]}, number LIMIT ? OFFSET ?"
        named = "SELECT catalogue, id FROM record WHERE number = ?"
        numbers = self._rows(ranked, [*values, -1 if limit is None else limit, offset])
        return [RecordKey(*row) for number in numbers for row in self._connection.execute(named, number)]

    def _rows(self, query: str, values: list[object]) -> list[Any]:
        try:
            return self._connection.execute(query, values).fetchall()
        except sqlite3.OperationalError as error:
            raise (self._held and self._held.error) or error from None

    def _finds(self, expression: str) -> bool:
        query = "SELECT 1 FROM search WHERE search MATCH ? LIMIT 1"
        return bool(expression and self._connection.execute(query, (expression,)).fetchall())

    def _chosen(self, score: str) -> tuple[str, list[object]]:
        search, expression = self._search, self._expression
        conditions: dict[str, object] = {
            # An institution's name without a place means all of that name.
            f"? IN ({FACETS[name]}{', institution' * (name == 'institution')})": value
            for name, value in search.filters.items()
        }
        conditions |= {"original_year >= ?": search.year_from, "original_year <= ?": search.year_to}
        given = {condition: value for condition, value in conditions.items() if value is not None}
        source = _TITLES if expression is None else _MATCHING.format(score)
        values = [*filter(None, [expression]), *given.values()]
        tests = [*given, *[_IS_HELD] * bool(self._held)]
        return f"{source} CROSS JOIN outline USING (number) WHERE {' AND '.join(tests) or '1'}", values
