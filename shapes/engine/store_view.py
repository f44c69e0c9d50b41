"""A read-only rdflib view of an Oxigraph store, so that pySHACL needs no copy of a large catalogue.

Queries are answered by rdflib, which keeps the reference independent of Oxigraph's SPARQL.
"""

from collections.abc import Iterator
from functools import lru_cache
from threading import Lock
from typing import Any

import pyoxigraph
import rdflib
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.sparql.algebra import traverse
from rdflib.plugins.sparql.sparql import Query

from ..terms import RDFS, XSD, Term
from .classes import Hierarchy

# rdflib's query parser keeps global state.
_PARSER_LOCK = Lock()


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
    """The default graph of `store`, with `hierarchy` in place of its own rdfs:subClassOf statements."""

    # pySHACL wraps every graph in a dataset, which demands both.
    context_aware = True
    graph_aware = True

    def __init__(self, store: pyoxigraph.Store, hierarchy: Hierarchy) -> None:
        super().__init__()
        self._store = store
        self._hierarchy = hierarchy
        self.graph = rdflib.Graph(self)

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        try:
            subject, predicate, value = (None if term is None else from_rdflib(term) for term in triple_pattern)
        except ValueError:  # A query computed something that is no RDF term, so nothing matches it.
            return
        if isinstance(subject, pyoxigraph.Literal) or not isinstance(predicate, pyoxigraph.NamedNode | None):
            return
        found: Any
        if predicate == RDFS.subClassOf:
            found = (
                (child, predicate, parent)
                for child, parent in self._hierarchy
                if subject in (None, child) and value in (None, parent)
            )
        else:
            quads = self._store.quads_for_pattern(subject, predicate, value, pyoxigraph.DefaultGraph())
            found = (quad.triple for quad in quads)
        for triple in found:
            yield tuple(map(to_rdflib, triple)), iter((self.graph,))

    def __len__(self, context: Any = None) -> int:
        # pySHACL asks only whether the graph is empty, and counting would scan the catalogue.
        return 1

    def query(self, query: Any, initNs: Any, initBindings: Any, queryGraph: Any, **kwargs: Any) -> Any:
        return self.graph.query(_prepared(query), initBindings=initBindings, use_store_provided=False)


@lru_cache(maxsize=1024)
def _prepared(text: str) -> Query:
    """Parse once, not once per focus node. Unlike the guard, rdflib reads keywords spelt with escapes."""
    with _PARSER_LOCK:
        query = prepareQuery(text)
    traverse(query.algebra, visitPre=_refuse_remote)
    return query


def _refuse_remote(part: object) -> None:
    if getattr(part, "name", None) in ("ServiceGraphPattern", "DatasetClause"):
        raise ValueError("SERVICE and FROM are not allowed")
