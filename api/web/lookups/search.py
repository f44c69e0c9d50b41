"""Finds title records by words or by a number, and counts their facets."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from ....ingest.store.search import number_expression, word_expression
from ....ingest.store.snapshot import RecordKey
from ...graph.resources import Graph, Resource
from ..snapshots import Lent
from .digitised import Digitised
from .kept import Kept

# Each facet's value as text.
FACETS = {
    "digitised": "CASE WHEN is_digitised(number) THEN 'yes' ELSE 'no' END",
    "form": "form",
    "century": "CAST(original_year / 100 * 100 AS TEXT)",
    "institution": "institution",
    "practice": "practice",
}
_MATCHING = "(SELECT rowid AS number, {} AS score FROM search WHERE search MATCH ?)"
_TITLES = "(SELECT number, 0 AS score FROM record WHERE kind = 'title')"
_SCORE = "bm25(search, 4.0, 1.0, 0.5)"
_DIGITISED = Kept(Digitised)


@dataclass(frozen=True)
class Found:
    total: int
    keys: list[RecordKey]
    facets: dict[str, Counter[str]]


class Searcher:
    def __init__(self, snapshot: Lent, graph: Graph) -> None:
        self._snapshot, self._graph, self._connection = snapshot, graph, snapshot.connection
        self._connection.create_function("is_digitised", 1, _DIGITISED.of(snapshot).__contains__)

    def search(self, query: str, filters: Mapping[str, str], offset: int, limit: int) -> Found:
        """An empty query finds everything. The beginnings of words count only if the words find nothing."""
        expression = None
        if query.strip():
            tried = (number_expression(query), word_expression(query), word_expression(query, stems=True))
            expression = next((found for found in tried if self.finds(found)), '""')
        facets: dict[str, Counter[str]] = {name: Counter() for name in FACETS}
        chosen, values = self._chosen(expression, filters, "0")
        groups = ", ".join(str(column) for column in range(1, len(FACETS) + 1))
        counting = f"SELECT {', '.join(FACETS.values())}, count(*) FROM {chosen} GROUP BY {groups}"
        total = 0
        for *row, many in self._connection.execute(counting, values).fetchall():
            total += many
            for name, value in zip(FACETS, row, strict=True):
                if value:
                    facets[name][value] += many
        return Found(total, self.best(expression, filters, offset, limit) if offset < total else [], facets)

    def finds(self, expression: str) -> bool:
        query = "SELECT 1 FROM search WHERE search MATCH ? LIMIT 1"
        return bool(expression and self._connection.execute(query, (expression,)).fetchall())

    def best(self, expression: str | None, filters: Mapping[str, str], offset: int, limit: int) -> list[RecordKey]:
        chosen, values = self._chosen(expression, filters, _SCORE)
        # Without words to rank by, the records about reproductions come first.
        ranked = f"SELECT number FROM {chosen} ORDER BY score, practice IS NULL, number LIMIT ? OFFSET ?"
        named = "SELECT catalogue, id FROM record WHERE number = ?"
        numbers = self._connection.execute(ranked, (*values, limit, offset)).fetchall()
        return [RecordKey(*row) for number in numbers for row in self._connection.execute(named, number)]

    def record(self, key: RecordKey) -> Resource:
        return Resource(self._graph, self._snapshot.record_iri(key))

    def _chosen(self, expression: str | None, filters: Mapping[str, str], score: str) -> tuple[str, list[str]]:
        source, values = (_TITLES, []) if expression is None else (_MATCHING.format(score), [expression])
        conditions = " AND ".join(f"{FACETS[name]} = ?" for name in filters) or "1"
        return f"{source} CROSS JOIN outline USING (number) WHERE {conditions}", [*values, *filters.values()]
