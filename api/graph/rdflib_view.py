"""A catalogue as an rdflib graph."""

import weakref
from collections.abc import Iterable, Iterator
from typing import Any

import rdflib
from pyoxigraph import Triple
from rdflib.plugins.stores.memory import Memory

from ...errors import StoreError
from ...ingest.store.snapshot import Snapshot
from ...ontology.namespaces import PREFIXES
from ...shapes.engine.store_view import StoreView, to_rdflib


class _CatalogueView(StoreView):
    """Keeps the prefixes that are bound to it, and says why it cannot be changed."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._prefixes = Memory()
        super().__init__(snapshot.graph)
        weakref.finalize(self, snapshot.close)

    def bind(self, prefix: str, namespace: rdflib.URIRef, override: bool = True) -> None:
        self._prefixes.bind(prefix, namespace, override)

    def prefix(self, namespace: rdflib.URIRef) -> str | None:
        return self._prefixes.prefix(namespace)

    def namespace(self, prefix: str) -> rdflib.URIRef | None:
        return self._prefixes.namespace(prefix)

    def namespaces(self) -> Iterator[tuple[str, rdflib.URIRef]]:
        return self._prefixes.namespaces()

    def add(self, *arguments: Any, **keywords: Any) -> None:
        raise StoreError("the graph is made from the records and cannot be changed; copy it, or load records")

    remove = add


def rdflib_view(snapshot: Snapshot) -> rdflib.Graph:
    """The snapshot is closed when the graph is no longer used."""
    return _with_prefixes(_CatalogueView(snapshot).graph)


def rdflib_copy(triples: Iterable[Triple]) -> rdflib.Graph:
    graph = _with_prefixes(rdflib.Graph())
    for triple in triples:
        terms: Any = tuple(triple)
        graph.add((to_rdflib(terms[0]), to_rdflib(terms[1]), to_rdflib(terms[2])))
    return graph


def _with_prefixes(graph: rdflib.Graph) -> rdflib.Graph:
    for prefix, namespace in PREFIXES.items():
        graph.bind(prefix, namespace)
    return graph
