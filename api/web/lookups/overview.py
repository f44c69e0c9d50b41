"""Figures about one generation as a whole. They take a pass over all reproductions, so they are kept."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from pyoxigraph import QuerySolutions

from ....ingest.store.snapshot import Snapshot
from ....ontology.namespaces import PREFIXES

# A reproduction that several catalogues have counts once.
_ONCE = "MINUS { ?it rk:inMatch/rk:representative ?one FILTER (?one != ?it) }"
_REPRODUCTIONS_BY = "SELECT ?value (COUNT(*) AS ?many) {{ ?it a rk:Reproduction ; {} ?value {} }} GROUP BY ?value"


@dataclass(frozen=True)
class Overview:
    """`practices` counts records, the other counters reproductions."""

    records: int
    reproductions: int
    digitisations: int
    years: Counter[str]
    carriers: Counter[str]
    institutions: Counter[str]
    practices: Counter[str]


def overview_of(snapshot: Snapshot) -> Overview:
    def rows(query: str) -> Iterator[list[str]]:
        solutions = snapshot.graph.query(query, prefixes=PREFIXES)
        assert isinstance(solutions, QuerySolutions)
        return ([term.value for term in solution] for solution in solutions)

    def total(pattern: str) -> int:
        return int(next(rows(f"SELECT (COUNT(DISTINCT ?it) AS ?many) {{ ?it {pattern} {_ONCE} }}"))[0])

    def counted(predicate: str) -> Counter[str]:
        return Counter({value: int(many) for value, many in sorted(rows(_REPRODUCTIONS_BY.format(predicate, _ONCE)))})

    counts = snapshot.counts()
    return Overview(
        records=counts.titles,
        reproductions=total("a rk:Reproduction"),
        digitisations=total("rdam:P30136 ?original"),
        years=counted("rk:year"),
        carriers=counted("rdam:P30001"),
        institutions=counted("rk:institution"),
        practices=counts.practices,
    )
