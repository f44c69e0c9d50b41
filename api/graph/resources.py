"""A subject of the graph and its values, asked for by prefixed name."""

from collections.abc import Iterable, Iterator
from functools import cache, cached_property, lru_cache
from itertools import islice
from typing import Protocol

from pyoxigraph import Literal, NamedNode, Quad, QueryBoolean, QuerySolutions, QueryTriples, Triple

from ...ontology.namespaces import compact, expand

_expanded, _compacted = cache(expand), lru_cache(maxsize=4096)(compact)
_MANY = 200


class Graph(Protocol):
    """The two reading methods of Oxigraph's `Store`, which the graph in an external store has too."""

    def quads_for_pattern(
        self, subject: NamedNode | None, predicate: NamedNode | None, value: NamedNode | Literal | None, /
    ) -> Iterator[Quad]: ...

    def query(
        self, text: str, /, *, prefixes: dict[str, str], base_iri: str
    ) -> QuerySolutions | QueryBoolean | QueryTriples: ...


class Resource:
    """Values come sorted, since the store's own order differs from run to run."""

    def __init__(self, graph: Graph, iri: str) -> None:
        self.graph, self.iri = graph, iri

    def _read(self, predicate: NamedNode | None = None) -> Iterator[Triple]:
        return (quad.triple for quad in self.graph.quads_for_pattern(NamedNode(self.iri), predicate, None))

    @cached_property
    def _first(self) -> list[Triple]:
        return list(islice(self._read(), _MANY))

    @cached_property
    def _stated(self) -> list[Triple]:
        return self._first if len(self._first) < _MANY else list(self._read())

    @cached_property
    def triples(self) -> list[Triple]:
        return sorted(self._stated, key=str)

    @cached_property
    def _values(self) -> dict[str, list[Literal | NamedNode]]:
        values: dict[str, list[Literal | NamedNode]] = {}
        for triple in self._stated:
            if isinstance(value := triple.object, Literal | NamedNode):
                values.setdefault(_compacted(triple.predicate.value), []).append(value)
        return values

    def _of_kind(self, predicate: str, *kinds: type[Literal | NamedNode]) -> list[str]:
        values: Iterable[object]
        if len(self._first) < _MANY or "_values" in vars(self):
            values = self._values.get(predicate, ())
        else:
            # Each of an original's thousands of reproductions asks it for a few facts, and must not read it all.
            values = (triple.object for triple in self._read(NamedNode(_expanded(predicate))))
        return sorted(value.value for value in values if isinstance(value, kinds))

    def all(self, *predicates: str) -> list[str]:
        """Texts and IRIs alike, in the order of the predicates."""
        return [value for predicate in predicates for value in self._of_kind(predicate, Literal, NamedNode)]

    def first(self, *predicates: str) -> str:
        return next(iter(self.all(*predicates)), "")

    def texts(self, predicate: str) -> list[str]:
        return self._of_kind(predicate, Literal)

    def text(self, predicate: str) -> str:
        return next(iter(self.texts(predicate)), "")

    def year(self, predicate: str) -> int | None:
        text = self.text(predicate)
        return int(text) if text.isascii() and text.isdigit() and len(text) <= 4 else None

    def flag(self, predicate: str) -> bool:
        return self.text(predicate) in ("true", "1")

    def iris(self, predicate: str) -> list[str]:
        return self._of_kind(predicate, NamedNode)

    def terms(self, predicate: str) -> list[str]:
        return [compact(iri) for iri in self.iris(predicate)]

    def predicates(self) -> list[str]:
        return sorted(self._values)

    def is_a(self, curie: str) -> bool:
        return _expanded(curie) in self.iris("rdf:type")

    def objects(self) -> list[str]:
        return [triple.object.value for triple in self.triples if isinstance(triple.object, NamedNode)]

    def linked(self, *predicates: str) -> list["Resource"]:
        return [Resource(self.graph, iri) for predicate in predicates for iri in self.iris(predicate)]

    def linking(self, predicate: str) -> list["Resource"]:
        """The subjects that have this resource as their value."""
        return subjects(self.graph, predicate, NamedNode(self.iri))


def subjects(graph: Graph, predicate: str, value: Literal | NamedNode) -> list[Resource]:
    quads = graph.quads_for_pattern(None, NamedNode(_expanded(predicate)), value)
    iris = sorted(quad.subject.value for quad in quads if isinstance(quad.subject, NamedNode))
    return [Resource(graph, iri) for iri in iris]


def records_known_as(graph: Graph, record_id: str) -> list[Resource]:
    return subjects(graph, "rk:knownAs", Literal(record_id))
