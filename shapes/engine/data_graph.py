"""The data graph as pySHACL gets it. rdflib answers its queries, so the reference owes nothing to Oxigraph's SPARQL."""

from collections.abc import Iterator
from functools import lru_cache
from threading import Lock
from typing import Any

from pyoxigraph import NamedNode, Store
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.sparql.algebra import traverse
from rdflib.plugins.sparql.sparql import Query

from ..terms import RDFS, Node, Term
from .classes import Hierarchy
from .store_view import StoreView

# rdflib's query parser keeps global state.
_PARSER_LOCK = Lock()


class DataGraph(StoreView):
    """Has `hierarchy` in place of the store's own rdfs:subClassOf statements."""

    def __init__(self, store: Store, hierarchy: Hierarchy) -> None:
        super().__init__(store)
        self._hierarchy = hierarchy

    def __len__(self, context: Any = None) -> int:
        # pySHACL asks only whether the graph is empty, and counting would scan the catalogue.
        return 1

    def query(self, query: Any, initNs: Any, initBindings: Any, queryGraph: Any, **kwargs: Any) -> Any:
        return self.graph.query(_prepared(query), initBindings=initBindings, use_store_provided=False)

    def _matching(self, subject: Node | None, predicate: NamedNode | None, value: Term | None) -> Iterator[Any]:
        if predicate != RDFS.subClassOf:
            return super()._matching(subject, predicate, value)
        return (
            (child, predicate, parent)
            for child, parent in self._hierarchy
            if subject in (None, child) and value in (None, parent)
        )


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
