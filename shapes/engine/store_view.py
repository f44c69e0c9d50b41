"""A read-only rdflib view of an Oxigraph store, which copies nothing. Queries are answered by rdflib."""

from collections.abc import Iterator
from typing import Any

import pyoxigraph
import rdflib

from ...ingest.store.term_labels import count_triples
from ..terms import XSD, Node, Term


def to_rdflib(term: Term) -> rdflib.term.Identifier:
    if isinstance(term, pyoxigraph.NamedNode):
        return rdflib.URIRef(term.value)
    if isinstance(term, pyoxigraph.BlankNode):
        return rdflib.BNode(term.value)
    if term.language or term.datatype == XSD.string:
        return rdflib.Literal(term.value, lang=term.language)
    return rdflib.Literal(term.value, datatype=term.datatype.value, normalize=False)


def from_rdflib(term: rdflib.term.Node) -> Term:
    if isinstance(term, rdflib.Literal):
        datatype = pyoxigraph.NamedNode(str(term.datatype)) if term.datatype else None
        return pyoxigraph.Literal(str(term), language=term.language, datatype=datatype)
    return pyoxigraph.BlankNode(str(term)) if isinstance(term, rdflib.BNode) else pyoxigraph.NamedNode(str(term))


class StoreView(rdflib.store.Store):
    """The default graph of `store`.

    oxrdflib would give every plain literal the datatype xsd:string, which rdflib does not take as equal.
    """

    # pySHACL wraps every graph in a dataset, which demands both.
    context_aware = True
    graph_aware = True

    def __init__(self, store: pyoxigraph.Store) -> None:
        super().__init__()
        self._store = store
        self.graph = rdflib.Graph(self)

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        try:
            subject, predicate, value = (None if term is None else from_rdflib(term) for term in triple_pattern)
        except ValueError:  # A query computed something that is no RDF term, so nothing matches it.
            return
        if isinstance(subject, pyoxigraph.Literal) or not isinstance(predicate, pyoxigraph.NamedNode | None):
            return
        for triple in self._matching(subject, predicate, value):
            yield tuple(map(to_rdflib, triple)), iter((self.graph,))

    def __len__(self, context: Any = None) -> int:
        return count_triples(self._store)

    def _matching(
        self, subject: Node | None, predicate: pyoxigraph.NamedNode | None, value: Term | None
    ) -> Iterator[Any]:
        quads = self._store.quads_for_pattern(subject, predicate, value, pyoxigraph.DefaultGraph())
        return (quad.triple for quad in quads)
