"""Run shapes with the chosen engine, compiling each of them once."""

from collections.abc import Generator, Iterator, Sequence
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
        # Many shapes share a target.
        among_candidates = cache(lambda target: focus_nodes_among(store, target, candidates or ()))
        narrowing = Narrowing(store)

        def of_shape(shape: Shape) -> Generator[tuple[Shape, Result], None, None]:
            target = _target(shape, data)
            focus_nodes = None if candidates is None else among_candidates(target)
            if focus_nodes == []:
                return
            compiled = _compiled(shape, data) if self._fast else None
            if isinstance(compiled, CompiledShape):
                pattern = listed(focus_nodes) if focus_nodes else narrowing.focus_pattern(target, compiled.clue)
                results = compiled.results(store, pattern) if pattern else iter(())
            else:
                from .reference import reference_results  # Importing pySHACL takes half a second.

                results = reference_results(shape, store, data | _own_hierarchy(shape.graph), focus_nodes)
            yield from zip(repeat(shape), results)

        streams = list(map(of_shape, shapes))
        # pySHACL would gain nothing from threads, and could not be interrupted in one.
        is_shared = self._threads > 1 and candidates is None and self._fast
        if is_shared and all(isinstance(_compiled(shape, data), CompiledShape) for shape in shapes):
            return chained_ahead(streams, self._threads)
        return chain.from_iterable(streams)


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
