"""The project's vocabulary and the shipped rules, each as one graph."""

from functools import cache

from pyoxigraph import BlankNode, Triple, parse

from ...ontology.labels import VOCABULARY
from ...shapes.loading import RULES_FOLDER


@cache
def ontology_triples() -> list[Triple]:
    return [quad.triple for quad in parse(path=VOCABULARY)]


@cache
def shapes_triples() -> list[Triple]:
    """Blank nodes are numbered, so that the text and its ETag stay the same from run to run."""
    files = sorted(RULES_FOLDER.glob("*.ttl"))
    quads = [quad for file in files for quad in parse(path=file, rename_blank_nodes=True)]
    blank = dict.fromkeys(term for quad in quads for term in (quad.subject, quad.object) if isinstance(term, BlankNode))
    names: dict[object, BlankNode] = {node: BlankNode(f"b{number}") for number, node in enumerate(blank)}
    return [
        Triple(names.get(quad.subject, quad.subject), quad.predicate, names.get(quad.object, quad.object))
        for quad in quads
    ]
