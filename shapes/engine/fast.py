"""The fast engine: one query per constraint, for all focus nodes at once."""

from collections.abc import Iterator

from pyoxigraph import Store

from ..graph import ShapesGraph
from ..rule import Shape
from ..terms import SH, Term
from .classes import Hierarchy
from .clues import of_breaking
from .compiler import Check, Compiler
from .focus import FOCUS, listed, solutions
from .result import NotCompilableError, Result
from .steps import chain


class CompiledShape:
    """Raises NotCompilableError for a shape that only pySHACL can run."""

    def __init__(self, shape: Shape, hierarchy: Hierarchy, own_parameters: frozenset[Term]) -> None:
        checks = Compiler(shape.graph, hierarchy, own_parameters).checks(shape.node, FOCUS)
        self._queries = [_Query(check) for check in checks]
        self.clue = of_breaking(shape.graph, shape.node)
        try:
            for _ in self.results(Store(), listed([SH.Shape])):
                pass
        except (SyntaxError, RuntimeError) as error:
            raise NotCompilableError(f"Oxigraph cannot run it: {error}") from error

    def results(self, store: Store, focus_pattern: str) -> Iterator[Result]:
        for query in self._queries:
            yield from query.results(store, focus_pattern)


def own_parameters(graph: ShapesGraph) -> frozenset[Term]:
    """The properties by which a shape calls a constraint component that the shapes graph defines."""
    return frozenset(path for _, parameter in graph.pairs(SH.parameter) for path in graph.values(parameter, SH.path))


class _Query:
    def __init__(self, check: Check) -> None:
        self._check = check
        wanted = dict.fromkeys(filter(None, (check.focus, check.value, check.path, *check.selected, *check.apart)))
        self._head = f"SELECT DISTINCT {' '.join(wanted)}"
        self._tail = chain(["", *check.all_steps])

    def results(self, store: Store, focus_pattern: str) -> Iterator[Result]:
        check = self._check
        for row in solutions(store, f"{self._head} {{ {focus_pattern} {self._tail} }}"):
            bound = {name[1:]: term for name in check.selected if (term := row[name[1:]]) is not None}
            value = bound.pop("value", row[check.value[1:]] if check.value else None)
            path = bound.pop("path", row[check.path[1:]] if check.path else None)
            yield Result(check.origin, row[check.focus[1:]], value, path, tuple(sorted(bound.items())))
