"""Lead from a node of the graph to the records that it belongs to."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from pyoxigraph import DefaultGraph, Literal, NamedNode, Quad, Store

from ..ontology import rda
from ..ontology.namespaces import expand
from .engine.focus import count_matches, solutions
from .notation import notation_of
from .terms import RDF, RK, Node, Term, local_name

_DEFAULT = DefaultGraph()
_TITLE_PROPER = NamedNode(expand(rda.TITLE_PROPER))


class RecordRef(NamedTuple):
    node: Node
    catalogue: str | None
    id: str
    format: str
    notation: str


class Records:
    def __init__(self, store: Store) -> None:
        self._store = store
        self.record = lru_cache(maxsize=4096)(self._record)

    def owners(self, node: Term) -> list[RecordRef]:
        """The node itself if it is a record, else the record that states it, else those that describe it."""
        if record := self.record(node):
            return [record]
        return self._pointing(RK.states, node) or self._pointing(RK.describes, node)

    def parts(self, records: Iterable[RecordRef]) -> list[Term]:
        """The nodes that belong to these records."""
        nodes = (
            node
            for record in records
            for node in (
                record.node,
                *self._values(record.node, RK.states),
                *self._values(record.node, RK.describes),
            )
        )
        return [node for node in dict.fromkeys(nodes) if isinstance(node, NamedNode)]

    def count(self) -> int:
        return count_matches(self._store, f"?record a {RK.Record}")

    def catalogues(self) -> set[str | None]:
        rows = solutions(self._store, f"SELECT DISTINCT ?catalogue {{ ?record {RK.catalogue} ?catalogue }}")
        return {row[0].value for row in rows}

    def title(self, record: RecordRef) -> str:
        return " ; ".join(self._text(own, _TITLE_PROPER) or "" for own in self._values(record.node, RK.describes))

    def tag(self, node: Term | None, record: RecordRef | None) -> str | None:
        """The field behind a node, unless it is a field of another record."""
        tag = self._text(node, RK.tag) if node is not None else None
        if node is None or tag is None or record is None:
            return tag
        stating = self._pointing(RK.states, node)
        return tag if not stating or record in stating else None

    def display(self, node: Term, focus: Term) -> str | None:
        """A value as a cataloguer knows it. The IRIs of the record's own nodes would tell nothing."""
        if isinstance(node, Literal):
            return node.value
        if node != focus and (other := self.record(node)):
            return f"({other.catalogue}){other.id}"
        if (text := self._text(node, RDF.value)) is not None:
            return text
        if node == focus or self._pointing(RK.states, node):
            return None
        return node.value if isinstance(node, NamedNode) else str(node)

    def texts(self, node: Term, predicates: Iterable[NamedNode]) -> str:
        """The node's values for these properties, in one line."""
        values = (sorted(value.value for value in self._values(node, each)) for each in predicates)
        return " ; ".join(text for texts in values for text in texts)

    def _record(self, node: Term) -> RecordRef | None:
        if isinstance(node, Literal) or Quad(node, RDF.type, RK.Record) not in self._store:
            return None
        record_format = "".join(map(local_name, self._values(node, RK["format"])))
        catalogue = self._text(node, RK.catalogue)
        notation = notation_of(record_format, self._text(node, RK.cataloguingLanguage), catalogue)
        return RecordRef(node, catalogue, self._text(node, RK.id) or node.value, record_format, notation)

    def _pointing(self, predicate: NamedNode, node: Term) -> list[RecordRef]:
        quads = self._store.quads_for_pattern(None, predicate, node, _DEFAULT)
        return [record for quad in quads if (record := self.record(quad.subject))]

    def _values(self, node: Term, predicate: NamedNode) -> list[Term]:
        if isinstance(node, Literal):
            return []
        quads = self._store.quads_for_pattern(node, predicate, None, _DEFAULT)
        return [value for quad in quads if isinstance(value := quad.object, Term)]

    def _text(self, node: Term, predicate: NamedNode) -> str | None:
        return min((value.value for value in self._values(node, predicate)), default=None)
