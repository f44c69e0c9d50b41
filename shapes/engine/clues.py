"""What a focus node must have in the graph in order to break a shape.

Most rules hold under a rare condition, such as one practice. Starting from the nodes that meet it, not from
all records, saves most look-ups. A clue is only necessary: the compiled shape still judges each node.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from pyoxigraph import BlankNode

from ..graph import ShapesGraph
from ..paths import read_path
from ..terms import SH, Term, local_name
from .select import mandatory_patterns
from .steps import Pattern, Variables, patterns
from .syntax import is_variable

_MAX_HOPS = 3
_ABOUT_ALL_VALUES = {"minCount", "qualifiedMinCount", "hasValue", "equals"}
_NO_CONSTRAINTS = {"path", "message", "severity", "name", "description", "flags", "qualifiedValueShape"}


@dataclass(frozen=True)
class Trail:
    """Predicates that lead from the node to `end`, or to anything. The first may be inverse (^)."""

    hops: tuple[str, ...] = ()
    end: str | None = None


@dataclass(frozen=True)
class Clues:
    """The node has all of `parts`, or else at least one."""

    parts: tuple["Clue", ...]
    all: bool


Clue = Trail | Clues
NOTHING_KNOWN = Trail()


def _all(parts: Iterable[Clue]) -> Clue:
    return Clues(tuple(parts), all=True)


def _any(parts: Iterable[Clue]) -> Clue:
    return Clues(tuple(parts), all=False)


def of_breaking(graph: ShapesGraph, shape: Term) -> Clue:
    """For a shape that the compiler has accepted, and which is therefore not recursive."""
    return _any(_of_broken(graph, shape, name, parameter) for name, parameter in _constraints(graph, shape))


def _of_broken(graph: ShapesGraph, shape: Term, name: str, parameter: Term) -> Clue:
    if name == "sparql":
        query = graph.text(parameter, SH.select) or ""
        return _of_variable("?this", mandatory_patterns(query, graph.prefixes(parameter)), _MAX_HOPS)
    if name in _ABOUT_ALL_VALUES:
        return NOTHING_KNOWN
    of_value: Clue = NOTHING_KNOWN
    if name in ("node", "property"):
        of_value = of_breaking(graph, parameter)
    elif name == "not":
        of_value = _of_conforming(graph, parameter)
    elif name in ("or", "and"):
        combine = _all if name == "or" else _any
        of_value = combine(of_breaking(graph, member) for member in graph.members(parameter))
    elif name == "qualifiedMaxCount" and (qualifier := graph.value(shape, SH.qualifiedValueShape)):
        of_value = _of_conforming(graph, qualifier)
    return _along_path(graph, shape, of_value)


def _of_conforming(graph: ShapesGraph, shape: Term) -> Clue:
    return _all(_of_met(graph, shape, name, parameter) for name, parameter in _constraints(graph, shape))


def _of_met(graph: ShapesGraph, shape: Term, name: str, parameter: Term) -> Clue:
    if name == "hasValue" and not isinstance(parameter, BlankNode):
        return _along_path(graph, shape, Trail(end=str(parameter)))
    if name == "minCount" and int(parameter.value):
        own = (_of_value(graph, other, value) for other, value in _constraints(graph, shape))
        return _along_path(graph, shape, _all(own))
    qualifier = graph.value(shape, SH.qualifiedValueShape)
    if name == "qualifiedMinCount" and int(parameter.value) and qualifier:
        return _along_path(graph, shape, _of_conforming(graph, qualifier))
    return NOTHING_KNOWN if graph.value(shape, SH.path) else _of_value(graph, name, parameter)


def _of_value(graph: ShapesGraph, name: str, parameter: Term) -> Clue:
    """What each value has that meets the constraint."""
    if name in ("node", "property"):
        return _of_conforming(graph, parameter)
    if name == "not":
        return of_breaking(graph, parameter)
    if name == "in":
        return _any(Trail(end=str(member)) for member in graph.members(parameter))
    if name in ("and", "or", "xone"):
        combine = _all if name == "and" else _any
        return combine(_of_conforming(graph, member) for member in graph.members(parameter))
    return NOTHING_KNOWN


def _constraints(graph: ShapesGraph, shape: Term) -> list[tuple[str, Term]]:
    own = graph.statements.get(shape, {}) if graph.is_active(shape) else {}
    named = ((local_name(predicate), own[predicate]) for predicate in own if predicate.value.startswith(SH.iri))
    return [
        (name, parameter)
        for name, parameters in named
        if name not in _NO_CONSTRAINTS and not name.startswith("target")
        for parameter in parameters
        if name != "sparql" or graph.is_active(parameter)
    ]


def _along_path(graph: ShapesGraph, shape: Term, of_value: Clue) -> Clue:
    node = graph.value(shape, SH.path)
    if node is None:
        return of_value
    steps = patterns("?start", read_path(graph, node), "?end", Variables())
    return _of_variable("?start", steps, len(steps), {"?end": of_value})


def _of_variable(variable: str, steps: list[Pattern], hops: int, known: dict[str, Clue] | None = None) -> Clue:
    if not is_variable(variable):
        return Trail(end=variable)
    found = [(known or {}).get(variable, NOTHING_KNOWN)]
    for step in steps if hops else ():
        subject, predicate, value = step
        if predicate.startswith("<") and variable in (subject, value):
            hop, other = (predicate, value) if subject == variable else (f"^{predicate}", subject)
            rest = [each for each in steps if each != step]
            found.append(_through(hop, _all([NOTHING_KNOWN, _of_variable(other, rest, hops - 1, known)])))
    return _all(found)


def _through(hop: str, clue: Clue) -> Clue:
    if isinstance(clue, Clues):
        return Clues(tuple(_through(hop, part) for part in clue.parts), clue.all)
    # Followed backwards, a later inverse hop can fan out over the whole catalogue.
    if len(clue.hops) >= _MAX_HOPS or any(later.startswith("^") for later in clue.hops):
        return Trail((hop,))
    return Trail((hop, *clue.hops), clue.end)
