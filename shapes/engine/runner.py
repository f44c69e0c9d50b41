"""Run shapes with the chosen engine, compiling each of them once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, repeat

from pyoxigraph import Store

from ...errors import ShapesError
from ..rule import Shape
from ..terms import Term
from .ahead import chained_ahead
from .classes import Hierarchy, hierarchy_of_data, hierarchy_of_shapes
from .fast import CompiledShape, own_parameters
from .focus import focus_nodes_among, listed, target_pattern
from .narrowing import Narrowing
from .result import NotCompilableError, Result
from .together import portion_streams

ENGINES = ("fast", "pyshacl")

# The shipped shapes are loaded once, so all validators of a process share what is compiled from them.
_own_hierarchy = lru_cache(maxsize=16)(hierarchy_of_shapes)
_own_parameters = lru_cache(maxsize=16)(own_parameters)


class Runner:
    def __init__(self, engine: str, threads: int = 1) -> None:
        if engine not in ENGINES:
            raise ShapesError(f"There is no engine {engine!r}. Choose {' or '.join(ENGINES)}.")
        self._fast, self._threads = engine == "fast", threads

    def obstacle(self, shape: Shape) -> str | None:
        """Why the fast engine hands this shape to pySHACL, if it does."""
        compiled = _compiled(shape, frozenset())
        return compiled if isinstance(compiled, str) else None

    def results(
        self, shapes: Sequence[Shape], store: Store, candidates: Sequence[Term] | None = None
    ) -> Iterator[tuple[Shape, Result]]:
        """With `candidates`, only these nodes can be focus nodes."""
        data = hierarchy_of_data(store)
        if candidates is None:
            return self._results_in_all(shapes, store, data)
        return self._results_among(shapes, store, data, candidates)

    def _results_in_all(self, shapes: Sequence[Shape], store: Store, data: Hierarchy) -> Iterator[tuple[Shape, Result]]:
        narrowing = Narrowing(store)
        by_pattern: defaultdict[str, dict[Shape, CompiledShape]] = defaultdict(dict)
        for shape in shapes:
            target = _target(shape, data)
            if (compiled := self._for_fast_engine(shape, data)) is None:
                yield from zip(repeat(shape), _by_pyshacl(shape, store, data, None))
            elif pattern := narrowing.focus_pattern(target, compiled.clue):
                by_pattern[pattern][shape] = compiled
        streams = portion_streams(store, by_pattern)
        yield from chained_ahead(streams, self._threads) if self._threads > 1 else chain.from_iterable(streams)

    def _results_among(
        self, shapes: Sequence[Shape], store: Store, data: Hierarchy, candidates: Sequence[Term]
    ) -> Iterator[tuple[Shape, Result]]:
        # Many shapes share a target.
        among_candidates = cache(lambda target: focus_nodes_among(store, target, candidates))
        for shape in shapes:
            if not (focus_nodes := among_candidates(_target(shape, data))):
                continue
            if compiled := self._for_fast_engine(shape, data):
                yield from zip(repeat(shape), compiled.results(store, listed(focus_nodes)))
            else:
                yield from zip(repeat(shape), _by_pyshacl(shape, store, data, focus_nodes))

    def _for_fast_engine(self, shape: Shape, data: Hierarchy) -> CompiledShape | None:
        compiled = _compiled(shape, data) if self._fast else None
        return compiled if isinstance(compiled, CompiledShape) else None


def _by_pyshacl(shape: Shape, store: Store, data: Hierarchy, focus_nodes: list[Term] | None) -> Iterator[Result]:
    from .reference import reference_results  # Importing pySHACL takes half a second.

    return reference_results(shape, store, data | _own_hierarchy(shape.graph), focus_nodes)


@lru_cache(maxsize=4096)
def _compiled(shape: Shape, data: Hierarchy) -> CompiledShape | str:
    try:
        return CompiledShape(shape, data | _own_hierarchy(shape.graph), _own_parameters(shape.graph))
    except NotCompilableError as obstacle:
        return str(obstacle)


@lru_cache(maxsize=4096)
def _target(shape: Shape, data: Hierarchy) -> str:
    try:
        return target_pattern(shape.graph, shape.node, data | _own_hierarchy(shape.graph))
    except NotCompilableError:
        raise shape.graph.error(shape.node, None, "a target cannot be a blank node") from None
