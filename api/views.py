"""Reads a record and its manifestations from the graph, by look-ups alone."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from pyoxigraph import Triple

from ..ontology import rda
from ..ontology.designators import DESIGNATORS
from ..ontology.namespaces import compact
from .resources import Graph, Resource

_GENERAL = (rda.REPRODUCTION_OF, rda.REPRODUCED_AS)


@dataclass(frozen=True)
class Counterpart:
    """`designator` is the most specific property from a manifestation to this one."""

    designator: str
    manifestation: Resource


def counterparts(manifestation: Resource) -> list[Counterpart]:
    """Originals first, then reproductions, then parallel editions."""
    found: dict[str, str] = {}
    for curie in sorted(DESIGNATORS, key=lambda curie: curie in _GENERAL):
        for iri in manifestation.all(curie):
            found.setdefault(iri, curie)
    order = ("original", "reproduction", "equivalent")
    ordered = sorted(found, key=lambda iri: (order.index(DESIGNATORS[found[iri]].target), iri))
    return [Counterpart(found[iri], Resource(manifestation.graph, iri)) for iri in ordered]


def record_triples(graph: Graph, record_iris: Iterable[str]) -> Iterator[Triple]:
    """What the graph says about records: their manifestations and those tied to them, with items, expressions,
    works, agents and terms. Each subject comes once."""
    written: set[str] = set()
    for iri in record_iris:
        record = Resource(graph, iri)
        described = record.linked("rk:describes")
        tied = [other.manifestation for own in described for other in counterparts(own)]
        levels = (rda.EXEMPLAR, rda.EXPRESSION_MANIFESTED, rda.WORK_MANIFESTED)
        entities = [entity for own in described + tied for entity in (own, *own.linked(*levels))]
        for entity in (record, *record.linked("rk:establishes"), *entities):
            for resource in (entity, *_dependants(entity)):
                if resource.iri not in written:
                    written.add(resource.iri)
                    yield from resource.triples


def _dependants(entity: Resource) -> Iterator[Resource]:
    """Its statements and other fragments, and the agents and terms that give it names."""
    for iri in entity.objects():
        if iri.startswith(f"{entity.iri}#") or compact(iri).startswith("gnd:") or "/agent/" in iri or "/term/" in iri:
            yield Resource(entity.graph, iri)
