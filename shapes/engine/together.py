"""Run shapes that have the same focus nodes together, on a few nodes at a time.

The nodes are then found once, and what one shape has read of them is still in Oxigraph's cache for the next.
"""

from collections.abc import Generator, Iterator, Mapping
from itertools import islice

from pyoxigraph import NamedNode, Store

from ..rule import Shape
from .fast import CompiledShape
from .focus import FOCUS, listed, solutions
from .result import Result
from .steps import chain

# Fewer gain little more from the cache, and each query is parsed anew for each portion.
_PORTION = 500

Shapes = Mapping[Shape, CompiledShape]
Stream = Generator[tuple[Shape, Result], None, None]


def portion_streams(store: Store, by_focus_pattern: Mapping[str, Shapes]) -> Iterator[Stream]:
    """The results for each portion of focus nodes. Another thread may read a stream."""
    for focus_pattern, shapes in by_focus_pattern.items():
        for portion in _portions(store, focus_pattern):
            yield _results(store, portion, shapes)


def _results(store: Store, portion: str, shapes: Shapes) -> Stream:
    for shape, compiled in shapes.items():
        for result in compiled.results(store, portion):
            yield shape, result


def _portions(store: Store, focus_pattern: str) -> Iterator[str]:
    """Patterns that together match what the given one does."""
    rows = solutions(store, f"SELECT {FOCUS} {{ {focus_pattern} }}")
    has_unnamed = False
    while nodes := [row[0] for row in islice(rows, _PORTION)]:
        named = [node for node in nodes if isinstance(node, NamedNode)]
        has_unnamed |= len(named) < len(nodes)
        if named:
            yield listed(named)
    # A query cannot list blank nodes.
    if has_unnamed:
        yield chain([focus_pattern, f"FILTER(!isIRI({FOCUS}))"])
