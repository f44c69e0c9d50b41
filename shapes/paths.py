"""Property paths: read from SHACL, written as SPARQL."""

from dataclasses import dataclass

from pyoxigraph import NamedNode

from .graph import ShapesGraph
from .terms import RDF, SH, Term

_MAX_DEPTH = 16
_MODIFIERS = {SH.zeroOrMorePath: "*", SH.oneOrMorePath: "+", SH.zeroOrOnePath: "?"}


@dataclass(frozen=True)
class PropertyPath:
    """`operator` is one of / | ^ * + ?, or, without `parts`, a predicate as SPARQL writes it."""

    operator: str
    parts: tuple["PropertyPath", ...] = ()

    def __str__(self) -> str:
        if not self.parts:
            return self.operator
        if self.operator in "/|":
            return f"({self.operator.join(map(str, self.parts))})"
        return f"(^{self.parts[0]})" if self.operator == "^" else f"({self.parts[0]}{self.operator})"

    @property
    def may_stay(self) -> bool:
        """Whether the path can lead from a node to itself in no step."""
        if not self.parts:
            return False
        stays = [part.may_stay for part in self.parts]
        return self.operator in "*?" or (any(stays) if self.operator == "|" else all(stays))


def read_path(graph: ShapesGraph, node: Term, depth: int = 0) -> PropertyPath:
    """Raises ValueError if `node` is no SHACL path."""
    if isinstance(node, NamedNode):
        return PropertyPath(str(node))
    if depth > _MAX_DEPTH:
        raise ValueError("the path is nested too deeply")
    if graph.value(node, RDF.first) is not None:
        return _combine(graph, "/", node, depth)
    if (alternatives := graph.value(node, SH.alternativePath)) is not None:
        return _combine(graph, "|", alternatives, depth)
    for predicate, operator in {SH.inversePath: "^", **_MODIFIERS}.items():
        if (inner := graph.value(node, predicate)) is not None:
            return PropertyPath(operator, (read_path(graph, inner, depth + 1),))
    raise ValueError("a property or a SHACL path is expected")


def _combine(graph: ShapesGraph, operator: str, head: Term, depth: int) -> PropertyPath:
    members = graph.members(head)
    if len(members) < 2:
        raise ValueError("a list in a path needs at least two members")
    return PropertyPath(operator, tuple(read_path(graph, member, depth + 1) for member in members))
