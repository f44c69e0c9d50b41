"""Chooses the records of an export, in a catalogue or in a bare graph."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from pyoxigraph import Literal, NamedNode, QuerySolutions, Store

from ...errors import InputError, NotFoundError, QueryError
from ...ingest.lift.record_ids import parse_id, with_lost_zeros
from ...ingest.store.record_names import find_each
from ...ingest.store.snapshot import RecordKey, Snapshot
from ...ingest.store.summary import Notice
from ...ontology.iris import DEFAULT_BASE
from ...ontology.namespaces import expand
from ..graph.resources import Resource, records_known_as, subjects
from ..graph.views import counterparts
from ..queries.results import run_query
from ..queries.rewriting import Query
from .options import ExportOptions, ExportSummary


@dataclass(frozen=True, order=True)
class Chosen:
    id: str
    catalogue: str
    iri: str
    kind: str = field(default="", compare=False)

    @property
    def key(self) -> RecordKey:
        return RecordKey(self.catalogue, self.id, self.kind)


class Records:
    """The graph of a snapshot is not built before it is asked for."""

    def __init__(self, source: Snapshot | Store) -> None:
        self._source = source
        self.snapshot = source if isinstance(source, Snapshot) else None

    @property
    def graph(self) -> Store:
        return self._source.graph if isinstance(self._source, Snapshot) else self._source

    def all_in_graph(self) -> Iterator[Chosen]:
        quads = self.graph.quads_for_pattern(None, NamedNode(expand("rk:describes")), None)
        iris = (quad.subject.value for quad in quads if isinstance(quad.subject, NamedNode))
        if records := sorted({_chosen(Resource(self.graph, iri)) for iri in iris}):
            return iter(records)
        raise InputError("the graph has no records: nothing in it has rk:describes")

    def find(self, written: str) -> Chosen:
        if self.snapshot:
            key = self.snapshot.find(written)
            return Chosen(key.id, key.catalogue, self.snapshot.record_iri(key))
        normal = parse_id(written)
        found = records_known_as(self.graph, normal) if normal else subjects(self.graph, "rk:id", Literal(written))
        own = [chosen for chosen in map(_chosen, found) if str(chosen.key) == normal] or list(map(_chosen, found))
        if len(own) > 1:
            raise NotFoundError(f"{written} names several records: {', '.join(str(one.key) for one in own)}")
        if not own and (padded := with_lost_zeros(written)) != written:
            return self.find(padded)
        if not own:
            raise NotFoundError(f"record {written} is not in the graph")
        return own[0]

    def by_query(self, text: str, notify: Callable[[Notice], None]) -> Iterator[Chosen]:
        """Every record and manifestation in the result counts; in a result of one column, every id too."""
        query = Query(text, self.snapshot.iris.base if self.snapshot else DEFAULT_BASE)
        for hint in query.hints():
            notify(Notice("warning", hint))
        solutions = run_query(self.graph, query, query.base)
        if not isinstance(solutions, QuerySolutions):
            raise QueryError("records are chosen by a SELECT query")
        is_one_column = len(solutions.variables) == 1
        has_rows = has_iris = False
        for solution in solutions:
            has_rows = True
            for value in solution:
                if isinstance(value, NamedNode):
                    has_iris = True
                    found = Resource(self.graph, value.value)
                    yield from map(_chosen, [found] if found.is_a("rk:Record") else found.linking("rk:describes"))
                elif isinstance(value, Literal) and is_one_column:
                    yield self.find(value.value)
        if has_rows and not (has_iris or is_one_column):
            raise QueryError("the query's result names no records; select a record or a manifestation, or only the id")

    def linked_to(self, chosen: Chosen) -> Iterator[Chosen]:
        """The records at the other end of its reproduction links, and all that its own fields link to."""
        record = Resource(self.graph, chosen.iri)
        for statement in record.linked("rk:states"):
            yield from map(_chosen, statement.linked("rk:targetRecord"))
        for own in record.linked("rk:describes"):
            for other in counterparts(own):
                yield from map(_chosen, other.manifestation.linking("rk:describes"))

    def select(self, options: ExportOptions, summary: ExportSummary) -> list[Chosen] | None:
        """Each record once, in the order asked for; None where nothing narrows the export."""
        if options.ids is None and options.query is None:
            return None

        def pass_over(written: str, cause: str) -> None:
            summary.unknown_ids.append(written)
            options.notify(Notice("warning", cause))

        chosen = find_each(self.find, options.ids or (), pass_over if options.skip_unknown else None)
        chosen += sorted(self.by_query(options.query, options.notify)) if options.query else ()
        linked = [other for one in chosen for other in self.linked_to(one)] if options.with_linked else []
        return list(dict.fromkeys(chosen + linked))


def _chosen(record: Resource) -> Chosen:
    return Chosen(record.text("rk:id"), record.text("rk:catalogue"), record.iri)
