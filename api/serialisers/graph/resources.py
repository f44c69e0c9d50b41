"""A subject of the graph and its values, asked for by prefixed name."""

from functools import cache, cached_property

from pyoxigraph import Literal, NamedNode, Store

from ....ontology.namespaces import compact, expand

_expanded = cache(expand)


class Resource:
    """Values come sorted, since the store's own order differs from run to run."""

    def __init__(self, store: Store, iri: str) -> None:
        self.store, self.iri = store, iri

    @cached_property
    def _values(self) -> dict[str, list[Literal | NamedNode]]:
        values: dict[str, list[Literal | NamedNode]] = {}
        for quad in self.store.quads_for_pattern(NamedNode(self.iri), None, None):
            if isinstance(value := quad.object, Literal | NamedNode):
                values.setdefault(quad.predicate.value, []).append(value)
        return values

    def _of_kind(self, predicate: str, kind: type[Literal] | type[NamedNode]) -> list[str]:
        values = self._values.get(_expanded(predicate), ())
        return sorted(value.value for value in values if isinstance(value, kind))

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
        return sorted(map(compact, self._values))

    def is_a(self, curie: str) -> bool:
        return _expanded(curie) in self.iris("rdf:type")

    def linked(self, predicate: str) -> list["Resource"]:
        return [Resource(self.store, iri) for iri in self.iris(predicate)]

    def linking(self, predicate: str) -> list["Resource"]:
        """The subjects that have this resource as their value."""
        return subjects(self.store, predicate, NamedNode(self.iri))


def subjects(store: Store, predicate: str, value: Literal | NamedNode) -> list[Resource]:
    quads = store.quads_for_pattern(None, NamedNode(_expanded(predicate)), value)
    iris = sorted(quad.subject.value for quad in quads if isinstance(quad.subject, NamedNode))
    return [Resource(store, iri) for iri in iris]


def records_known_as(store: Store, record_id: str) -> list[Resource]:
    return subjects(store, "rk:knownAs", Literal(record_id))
