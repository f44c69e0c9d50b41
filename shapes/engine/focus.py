"""Find the focus nodes of shapes, in the whole store or among given nodes."""

from collections.abc import Iterable, Sequence

from pyoxigraph import QuerySolutions, Store

from ..graph import ShapesGraph
from ..terms import SH, Term
from .classes import Hierarchy, with_subclasses
from .steps import chain, union
from .values import constant

FOCUS = "?rk__focus"


def target_pattern(graph: ShapesGraph, shape: Term, hierarchy: Hierarchy) -> str:
    """A pattern that binds FOCUS to each focus node once."""
    branches = []
    for kind, term in graph.targets(shape):
        if kind == SH.targetClass:
            branches += [f"{FOCUS} a {constant(each)}" for each in with_subclasses(hierarchy, term)]
        elif kind == SH.targetNode:
            branches.append(listed([term]))
        else:
            branches.append(f"{FOCUS} {term} []" if kind == SH.targetSubjectsOf else f"[] {term} {FOCUS}")
    if len(branches) == 1 and "[]" not in branches[0]:
        return branches[0]
    return f"{{ SELECT DISTINCT {FOCUS} {{ {union(branches)} }} }}"


def listed(nodes: Iterable[Term]) -> str:
    return f"VALUES {FOCUS} {{ {' '.join(map(constant, nodes))} }}"


def focus_nodes_among(store: Store, pattern: str, candidates: Sequence[Term]) -> list[Term]:
    query = f"SELECT {FOCUS} {{ {chain([listed(candidates), f'FILTER EXISTS {{ {pattern} }}'])} }}"
    return [row[0] for row in solutions(store, query)]


def count_matches(store: Store, pattern: str, limit: int | None = None) -> int:
    matches = pattern if limit is None else f"SELECT * {{ {pattern} }} LIMIT {limit}"
    (row,) = solutions(store, f"SELECT (COUNT(*) AS ?matches) {{ {matches} }}")
    return int(row[0].value)


def solutions(store: Store, query: str) -> QuerySolutions:
    rows = store.query(query)
    assert isinstance(rows, QuerySolutions)
    return rows
