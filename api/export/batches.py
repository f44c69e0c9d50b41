"""Turns a batch of an export's records into bytes. A batch depends on no other, so any process can write it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self

from pyoxigraph import NamedNode, Store

from ...errors import RecordError
from ...ingest.formats.record import Record
from ...ingest.formats.registry import FORMATS
from ...ingest.formats.writing import encode_records
from ...ingest.lift.record_ids import parse_id, split_id, with_lost_zeros
from ...ingest.store.codec import unpack_source
from ...ingest.store.record_names import RecordKey
from ...ingest.store.summary import Notice
from ...ontology.namespaces import expand
from ..graph.resources import Resource, records_known_as
from ..graph.views import GENERAL_DESIGNATORS
from ..serialisers.areas import order_of
from ..serialisers.from_graph.entries import Entry, Remembered
from ..serialisers.from_graph.known_names import KnownNames
from ..serialisers.marc.coded import with_numeric_leader
from .losses import not_carried
from .options import ExportOptions, ExportSummary, ignore
from .records import RecordWriter
from .selection import Chosen

_DESCRIBES = NamedNode(expand("rk:describes"))
_TIES = [NamedNode(expand(curie)) for curie in GENERAL_DESIGNATORS]


class Task(NamedTuple):
    """One record to write. `stored` is its packed source, which a bare graph lacks."""

    catalogue: str
    id: str
    iri: str
    is_title: bool
    stored: bytes | None
    may_be_tied: bool = True


@dataclass
class Written:
    """What became of a batch."""

    records: list[bytes] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    summary: ExportSummary = field(default_factory=ExportSummary)


@dataclass(frozen=True)
class Plan:
    """What all batches share. Links resolve to the `held` ids and to the `chosen` records; None stands for all."""

    options: ExportOptions
    held: set[str]
    chosen: set[str] | None

    @classmethod
    def of(cls, options: ExportOptions, chosen: list[Chosen] | None) -> Self:
        held = {parse_id(written) or written.strip() for written in options.held_ids}
        return cls(
            replace(options, ids=None, held_ids=(), notify=ignore),
            held | set(map(with_lost_zeros, held)),
            None if chosen is None else {one.iri for one in chosen},
        )


class BatchWriter:
    """The graph is opened only when a record needs it."""

    def __init__(self, plan: Plan, open_graph: Callable[[], Store]) -> None:
        self._plan, self._options, self._open_graph = plan, plan.options, open_graph
        self._writer = RecordWriter(
            "marc" if FORMATS[plan.options.to].family == "marc" else "pica",
            plan.options.convention,
            plan.options.to_dialect,
            self._is_held if plan.options.links == "resolved" else None,
            plan.options.with_inferred,
        )
        self._task, self._written = Task("", "", "", False, None), Written()

    @cached_property
    def _graph(self) -> Store:
        return self._open_graph()

    @cached_property
    def _remembered(self) -> Remembered:
        return Remembered(self._graph)

    @cached_property
    def _names(self) -> KnownNames:
        return KnownNames(self._graph)

    def needs_graph(self, batch: list[Task]) -> bool:
        """Whether any of these records would be built anew."""
        return not all(task.stored and self._keeps(unpack_source(task.stored)[0]) for task in batch)

    def write(self, batch: list[Task]) -> Written:
        self._written, self._writer.dangling, self._writer.nameless = Written(), 0, 0
        self._written.records = list(encode_records(self._records(batch), self._options.to, self._report))
        self._written.summary.links_taken_out = self._writer.dangling
        self._written.summary.nameless_headings = self._writer.nameless
        return self._written

    def _records(self, batch: list[Task]) -> Iterator[Record]:
        for task in batch:
            self._task = task
            source = unpack_source(task.stored)[0] if task.stored else None
            try:
                record = self._title(source) if task.is_title else source if source and self._keeps(source) else None
            except RecordError as error:
                self._report(None, str(error), True)
                continue
            self._written.summary.left_out += record is None
            if record:
                yield with_numeric_leader(record)

    def _keeps(self, source: Record) -> bool:
        return not self._options.from_graph and self._writer.can_keep(source)

    def _title(self, source: Record | None) -> Record:
        if source and self._keeps(source):
            return self._writer.kept(source, self._entry, self._is_tied, self._task.catalogue, self._warn)
        usable = None if self._options.from_graph else source
        record = self._writer.built(self._entry(), usable, self._names, self._warn)
        if self._options.to == "pica3":
            record.format = "pica3"
            record.fields.sort(key=order_of(record))
        self._written.summary.built += 1
        if source:
            self._written.summary.not_carried.update(not_carried(source, record))
        return record

    def _entry(self) -> Entry:
        record = Resource(self._graph, self._task.iri)
        return Entry(record, self._remembered, with_inferred=self._options.with_inferred)

    def _is_tied(self) -> bool:
        """Whether it has an original or a reproduction. Most have neither, and reading all their triples is slow."""
        if not self._task.may_be_tied:
            return False
        described = self._graph.quads_for_pattern(NamedNode(self._task.iri), _DESCRIBES, None)
        own = [quad.object for quad in described if isinstance(quad.object, NamedNode)]
        return any(next(self._graph.quads_for_pattern(node, tie, None), None) for node in own for tie in _TIES)

    def _is_held(self, cited: str) -> bool:
        """An id without a catalogue in the receiving system's list counts in the citing record's catalogue."""
        (catalogue, number), held, chosen = split_id(cited), self._plan.held, self._plan.chosen
        if cited in held or (catalogue == self._task.catalogue and number in held):
            return True
        owners = (owner.iri for owner in records_known_as(self._graph, cited))
        return any(iri != self._task.iri and (chosen is None or iri in chosen) for iri in owners)

    def _report(self, record: Record | None, message: str, is_refused: bool) -> None:
        self._written.summary.refused += is_refused
        key = RecordKey(self._task.catalogue, self._task.id)
        self._written.notices.append(Notice("rejected" if is_refused else "warning", f"record {key}: {message}"))

    def _warn(self, message: str) -> None:
        self._report(None, message, False)
