"""The class hierarchy, which may be stated in the data, the shapes or the vocabulary."""

from functools import cache
from pathlib import Path

from pyoxigraph import DefaultGraph, Store

from ... import ontology
from ..graph import ShapesGraph
from ..terms import RDFS, Term

# Pairs of a class and one of its direct superclasses.
Hierarchy = frozenset[tuple[Term, Term]]


def hierarchy_of_data(store: Store) -> Hierarchy:
    quads = store.quads_for_pattern(None, RDFS.subClassOf, None, DefaultGraph())
    return frozenset(
        (quad.subject, quad.object)
        for quad in quads
        if isinstance(quad.subject, Term) and isinstance(quad.object, Term)
    )


def hierarchy_of_shapes(graph: ShapesGraph) -> Hierarchy:
    return _hierarchy_of_vocabulary().union(graph.pairs(RDFS.subClassOf))


def with_subclasses(hierarchy: Hierarchy, top: Term) -> list[Term]:
    found = [top]
    for parent in found:
        found += sorted((child for child, above in hierarchy if above == parent and child not in found), key=str)
    return found


@cache
def _hierarchy_of_vocabulary() -> Hierarchy:
    files = sorted(Path(ontology.__file__).parent.glob("*.ttl"))
    return frozenset(ShapesGraph(files).pairs(RDFS.subClassOf))
