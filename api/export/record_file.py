"""Writes the chosen records of an export as one MARC or PICA file."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from pyoxigraph import NamedNode, Store

from ...errors import RecordError
from ...ingest.formats.record import Record
from ...ingest.formats.registry import FORMATS
from ...ingest.formats.writing import write_records
from ...ingest.lift.record_ids import parse_id, split_id, with_lost_zeros
from ...ingest.store.snapshot import Snapshot
from ...ingest.store.summary import Notice
from ...ontology.namespaces import expand
from ..graph.resources import Resource, records_known_as
from ..graph.views import GENERAL_DESIGNATORS
from ..serialisers.areas import order_of
from ..serialisers.from_graph.entries import Entry, manifestations_in
from ..serialisers.marc.coded import with_numeric_leader
from .losses import not_carried
from .options import ExportOptions, ExportSummary
from .records import RecordWriter
from .selection import Chosen, Records

_DESCRIBES = NamedNode(expand("rk:describes"))
_TIES = [NamedNode(expand(curie)) for curie in GENERAL_DESIGNATORS]


def write_chosen(source: Snapshot | Store, out: BinaryIO, options: ExportOptions) -> ExportSummary:
    run = _Run(Records(source), options)
    run.summary.written = write_records(run.records(), options.to, out, run.report)
    run.summary.links_taken_out = run.writer.dangling
    return run.summary


class _Run:
    def __init__(self, source: Records, options: ExportOptions) -> None:
        self.source, self.options, self.summary = source, options, ExportSummary()
        self.chosen = source.select(options, self.summary)
        self.chosen_iris = {one.iri for one in self.chosen or ()}
        held = {parse_id(written) or written.strip() for written in options.held_ids}
        self.held = held | set(map(with_lost_zeros, held))
        self.writer = RecordWriter(
            "marc" if FORMATS[options.to].family == "marc" else "pica",
            options.convention,
            options.to_dialect,
            self._is_held if options.links == "resolved" else None,
        )
        self.current, self.find = Chosen("", "", ""), manifestations_in(source.graph)

    def _is_held(self, cited: str) -> bool:
        """An id without a catalogue in the receiving system's list counts in the citing record's catalogue."""
        catalogue, number = split_id(cited)
        if cited in self.held or (catalogue == self.current.catalogue and number in self.held):
            return True
        owners = (owner.iri for owner in records_known_as(self.source.graph, cited))
        return any(iri != self.current.iri and (self.chosen is None or iri in self.chosen_iris) for iri in owners)

    def report(self, record: Record | None, message: str, is_refused: bool) -> None:
        self.summary.refused += is_refused
        self.options.notify(Notice("rejected" if is_refused else "warning", f"record {self.current.key}: {message}"))

    def _warn(self, message: str) -> None:
        self.report(None, message, False)

    def records(self) -> Iterator[Record]:
        for chosen, is_title in self._in_turn():
            self.current = chosen
            try:
                record = self._title(chosen) if is_title else self._other(chosen)
            except RecordError as error:
                self.report(None, str(error), True)
                continue
            self.summary.left_out += record is None
            if record:
                yield with_numeric_leader(record)

    def _in_turn(self) -> Iterable[tuple[Chosen, bool]]:
        snapshot = self.source.snapshot
        if self.chosen is not None:
            return ((one, bool(Resource(self.source.graph, one.iri).iris("rk:describes"))) for one in self.chosen)
        kinds = ("title", "authority", "holdings") if snapshot else ("title",)
        return ((one, kind == "title") for kind in kinds for one in self.source.all(kind))

    def _source(self, chosen: Chosen) -> Record | None:
        return self.source.snapshot.source(chosen.key) if self.source.snapshot else None

    def _other(self, chosen: Chosen) -> Record | None:
        source = None if self.options.from_graph else self._source(chosen)
        return source if source and self.writer.can_keep(source) else None

    def _is_tied(self, chosen: Chosen) -> bool:
        """Whether it has an original or a reproduction. Most have neither, and reading all their triples is slow."""
        graph = self.source.graph
        described = graph.quads_for_pattern(NamedNode(chosen.iri), _DESCRIBES, None)
        own = [quad.object for quad in described if isinstance(quad.object, NamedNode)]
        return any(next(graph.quads_for_pattern(node, tie, None), None) for node in own for tie in _TIES)

    def _title(self, chosen: Chosen) -> Record:
        def entry() -> Entry:
            return Entry(Resource(self.source.graph, chosen.iri), self.find, with_inferred=self.options.with_inferred)

        source = self._source(chosen)
        usable = None if self.options.from_graph else source
        if usable and self.writer.can_keep(usable):
            return self.writer.kept(usable, entry, lambda: self._is_tied(chosen), chosen.catalogue, self._warn)
        record = self.writer.built(entry(), usable, self._warn)
        if self.options.to == "pica3":
            record.format = "pica3"
            record.fields.sort(key=order_of(record))
        self.summary.built += 1
        if source:
            self.summary.not_carried.update(not_carried(source))
        return record
