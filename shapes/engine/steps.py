"""Patterns that Oxigraph evaluates in the order given.

Oxigraph does not plan joins inside EXISTS or nested OPTIONALs: it scans a whole predicate for each focus
node, which is quadratic. Chained with LATERAL, each step is an index look-up with the bindings so far.
"""

from collections.abc import Iterable
from functools import cache
from itertools import count

from pyoxigraph import Store

from ..paths import PropertyPath
from .result import NotCompilableError

Pattern = tuple[str, str, str]


class Variables:
    """Variables that no other part of a query uses."""

    def __init__(self) -> None:
        self._numbers = count()

    def new(self) -> str:
        return f"?rk__{next(self._numbers)}"


def chain(steps: Iterable[str]) -> str:
    first, *others = [*steps] or [""]
    # A filter holds for its whole group, and the planner would move it.
    head = f"LATERAL {{ {first} }}" if first.startswith("FILTER") and others else first
    return " ".join([head, *(f"LATERAL {{ {step} }}" for step in others)])


def exists(steps: Iterable[str]) -> str:
    return f"EXISTS {{ {chain(steps)} }}"


def union(branches: Iterable[str]) -> str:
    return " UNION ".join(f"{{ {branch} }}" for branch in branches)


def any_of(conditions: Iterable[str]) -> str:
    return f"({' || '.join(conditions) or 'false'})"


def patterns(start: str, path: PropertyPath, end: str, variables: Variables) -> list[Pattern]:
    """A path as triple patterns. Left to the parser, a sequence would become a join."""
    if path.operator == "^":
        return patterns(end, path.parts[0], start, variables)[::-1]
    if path.operator != "/":
        return [(start, str(path), end)]
    stops = [start, *(variables.new() for _ in path.parts[1:]), end]
    return [
        pattern
        for part, here, there in zip(path.parts, stops, stops[1:], strict=False)
        for pattern in patterns(here, part, there, variables)
    ]


@cache
def require_regex(pattern: str, flags: str = '""') -> None:
    """In Oxigraph an expression that does not compile silently never matches. Both are SPARQL text."""
    try:
        compiles = bool(Store().query(f'ASK {{ FILTER(isLiteral(REGEX("", {pattern}, {flags}))) }}'))
    except SyntaxError:
        compiles = False
    if not compiles:
        raise NotCompilableError(f"the regular expression {pattern}")
