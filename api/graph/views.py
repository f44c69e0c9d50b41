"""Reads a record and its manifestations from the graph, by look-ups alone."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from pyoxigraph import Triple

from ...ingest.graph.manifestations import IMPRINT_PROPERTIES
from ...ingest.lift.practice.signs import sign_in
from ...ingest.store.record_names import RecordKey
from ...ontology import rda
from ...ontology.designators import DESIGNATORS
from ...ontology.labels import Language
from ...ontology.namespaces import compact
from .resources import Graph, Resource

IMPRINT_STATEMENTS = tuple(statement for statement, *_ in IMPRINT_PROPERTIES.values())
# The graph states these beside every more specific designator.
GENERAL_DESIGNATORS = (rda.REPRODUCTION_OF, rda.REPRODUCED_AS)


@dataclass(frozen=True)
class Counterpart:
    """`designator` is the most specific property from a manifestation to this one."""

    designator: str
    manifestation: Resource


def counterparts(manifestation: Resource) -> list[Counterpart]:
    """Originals first, then reproductions, then parallel editions."""
    found: dict[str, str] = {}
    for curie in sorted(DESIGNATORS, key=lambda curie: curie in GENERAL_DESIGNATORS):
        for iri in manifestation.all(curie):
            found.setdefault(iri, curie)
    order = ("original", "reproduction", "equivalent")
    ordered = sorted(found, key=lambda iri: (order.index(DESIGNATORS[found[iri]].target), iri))
    return [Counterpart(found[iri], Resource(manifestation.graph, iri)) for iri in ordered]


def is_inferred(one: Resource, other: Resource) -> bool:
    """Whether two manifestations are a pair that no record states."""
    return any(b.iri in a.iris("rk:inferredReproductionOf") for a, b in ((one, other), (other, one)))


def certainty_of(record: Resource) -> str:
    """ "stated", "inferred" or "doubtful"; "" where there is no sign of a reproduction."""
    return (
        "doubtful" if record.all("rk:doubt") else "".join(record.terms("rk:certainty")[:1]).removeprefix("rk:").lower()
    )


def signs_of(record: Resource, language: str) -> list[str]:
    return [sign_in(language, text) for text in record.all("rk:evidence", "rk:doubt")]


def wording(designator: str, language: Language) -> str:
    found = DESIGNATORS[designator]
    return found.label_de if language == "de" else found.label_en


def key_of(record: Resource) -> RecordKey:
    return RecordKey(record.first("rk:catalogue"), record.first("rk:id"))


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
