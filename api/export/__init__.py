"""Writes a catalogue or a graph as RDF, MARC or PICA."""

from typing import BinaryIO

from pyoxigraph import Store

from ...ingest.store.snapshot import Snapshot
from ..graph.rdf import RDF_FORMATS, write_ntriples, write_triples
from .options import ExportOptions, ExportSummary


def export(source: Snapshot | Store, out: BinaryIO, options: ExportOptions) -> ExportSummary:
    """Streams. Unknown ids raise `NotFoundError` before anything is written, unless they are to be skipped."""
    if options.to not in RDF_FORMATS:
        from .record_file import write_chosen

        return write_chosen(source, out, options)
    summary = ExportSummary()
    if options.ids is not None or options.query is not None:
        from ..graph.views import record_triples
        from .selection import Records

        records = Records(source)
        chosen = records.select(options, summary) or []
        write_triples(record_triples(records.graph, (one.iri for one in chosen)), options.to, out)
    elif isinstance(source, Snapshot):
        write_ntriples(source.ntriples(), options.to, out)
    else:
        write_triples((quad.triple for quad in source), options.to, out)
    return summary


def exchange_lines(graph: Store, record_iri: str) -> list[str]:
    """A record's 775 and 776 to its originals and reproductions, as the exchange agreement writes them."""
    from ...ingest.formats.record import Record
    from ...ingest.formats.writing import display
    from ..graph.resources import Resource
    from ..serialisers.conventions.expansions import links_for
    from ..serialisers.from_graph.descriptions import description_of
    from ..serialisers.from_graph.entries import Entry
    from ..serialisers.marc.links import link_fields

    record = Resource(graph, record_iri)
    if not record.iris("rk:describes") or not (entry := Entry(record)).relations:
        return []
    description = description_of(entry)
    fields = [
        made
        for relation, citations in entry.citations(description.links).items()
        for link in links_for(description, entry, relation, citations, exchange=True)
        for made in link_fields(link, description)
    ]
    return display(Record("marc", fields))
