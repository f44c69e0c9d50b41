"""The labels of the terms in use. They are no record's statements, so they lie in a graph of their own."""

from functools import cache

from pyoxigraph import Literal, NamedNode, Quad, Store

from ...ontology.namespaces import expand
from ...ontology.terms import terms_in_use

LABELS = NamedNode("urn:reprokat:labels")


@cache
def label_quads() -> list[Quad]:
    predicate = NamedNode(expand("rdfs:label"))
    return [
        Quad(NamedNode(expand(curie)), predicate, Literal(text, language=language), LABELS)
        for curie, term in terms_in_use().items()
        for language, text in term.labels.items()
    ]


def stored_labels(store: Store) -> set[Quad]:
    return set(store.quads_for_pattern(None, None, None, LABELS))


def write_labels(store: Store) -> None:
    stored = stored_labels(store)
    for quad in stored.difference(label_quads()):
        store.remove(quad)
    store.extend(quad for quad in label_quads() if quad not in stored)


def count_triples(store: Store) -> int:
    """Those of the records."""
    return len(store) - len(stored_labels(store))
