"""The name of a resource, what mentions it, and its description as linked data."""

from collections.abc import Iterator
from itertools import islice

from pyoxigraph import NamedNode, Triple

from ...ontology import rda
from ...ontology.namespaces import compact, expand
from .resources import Resource
from .views import key_of

MOST_MENTIONS = 1000

_NAMES = ("rdfs:label", rda.TITLE_PROPER, rda.PREFERRED_WORK_TITLE, rda.AGENT_NAME)


def name_of(resource: Resource) -> str:
    """Empty for what has no name."""
    if resource.first("rk:id"):
        return str(key_of(resource))
    for named in (resource, *resource.linked(rda.WORK_EXPRESSED, "rk:representative")):
        if name := named.first(*_NAMES):
            return name
    return ", ".join(resource.all("rk:holder", rda.ITEM_IDENTIFIER))


def mentions(resource: Resource, most: int = MOST_MENTIONS, predicate: str = "") -> list[Triple]:
    """Triples that have the resource as their object."""
    quads = resource.graph.quads_for_pattern(
        None, NamedNode(expand(predicate)) if predicate else None, NamedNode(resource.iri)
    )
    return sorted((quad.triple for quad in islice(quads, most)), key=str)


def mentioning(resource: Resource, predicate: str = "") -> list[tuple[str, Resource]]:
    """The same as pairs of a prefixed predicate and its subject."""
    return [
        (compact(triple.predicate.value), Resource(resource.graph, triple.subject.value))
        for triple in mentions(resource, predicate=predicate)
        if isinstance(triple.subject, NamedNode)
    ]


def exists(resource: Resource) -> bool:
    return bool(resource.triples or mentions(resource, 1))


def description(resource: Resource) -> Iterator[Triple]:
    """Its own triples, those of its fragments, and the links to it, so that clients can walk both ways."""
    own = [iri for iri in dict.fromkeys(resource.objects()) if iri.startswith(f"{resource.iri}#")]
    yield from resource.triples
    for fragment in own:
        yield from Resource(resource.graph, fragment).triples
    described = {NamedNode(iri) for iri in (resource.iri, *own)}
    yield from (triple for triple in mentions(resource) if triple.subject not in described)
