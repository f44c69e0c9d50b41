"""Writes a catalogue or a graph as RDF, MARC or PICA."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import BinaryIO, Literal, get_args

from pyoxigraph import Store

from ..errors import InputError
from ..ingest.formats.record import Dialect
from ..ingest.formats.registry import FORMATS
from ..ingest.store.snapshot import Snapshot
from ..ingest.store.summary import Notice
from .serialisers.conventions import Convention
from .serialisers.rdf import RDF_FORMATS, write_ntriples, write_triples

Links = Literal["all", "resolved"]

RECORD_FORMATS = tuple(name for name, format in FORMATS.items() if format.writer and format.family != "mab")
EXPORT_FORMATS = (*RDF_FORMATS, *RECORD_FORMATS)


@dataclass(frozen=True)
class ExportOptions:
    """Without `ids` and `query` all records are written. `held_ids` are those that the receiving system holds;
    they count for `links="resolved"`. `to_dialect` is that of PICA output; by default each record keeps its own.
    """

    to: str
    convention: Convention = "as-catalogued"
    links: Links = "all"
    from_graph: bool = False
    ids: Sequence[str] | None = None
    query: str | None = None
    with_linked: bool = False
    held_ids: Collection[str] = ()
    to_dialect: Dialect | None = None
    notify: Callable[[Notice], None] = lambda notice: None

    def __post_init__(self) -> None:
        for name, value, choices in (
            ("format", self.to, EXPORT_FORMATS),
            ("convention", self.convention, get_args(Convention)),
            ("choice of links", self.links, get_args(Links)),
            ("dialect", self.to_dialect or "dnb", get_args(Dialect)),
        ):
            if value not in choices:
                raise InputError(f"there is no {name} {value!r}; choose {', '.join(choices)}")
        if self.held_ids and self.links != "resolved":
            raise InputError("the ids that the receiving system holds count only where links must be resolved")
        if self.to in RDF_FORMATS and (self.convention != "as-catalogued" or self.links != "all"):
            raise InputError("conventions and resolved links apply to MARC and PICA, not to RDF")
        if self.to_dialect and (self.to in RDF_FORMATS or FORMATS[self.to].family != "pica"):
            raise InputError(f"{self.to} has no dialects; only PICA has")


@dataclass
class ExportSummary:
    """All zero for RDF. `not_carried` counts records by the field that was left behind, as in "MARC 084".

    `left_out` are the authority and holdings records, which are written only in their own format.
    """

    written: int = 0
    built: int = 0
    refused: int = 0
    left_out: int = 0
    links_taken_out: int = 0
    not_carried: Counter[str] = field(default_factory=Counter)


def export(source: Snapshot | Store, out: BinaryIO, options: ExportOptions) -> ExportSummary:
    """Streams. An unknown id raises `NotFoundError` before anything is written."""
    if options.to not in RDF_FORMATS:
        from .serialisers.run import write_chosen

        return write_chosen(source, out, options)
    if options.ids is not None or options.query is not None:
        from .serialisers.selection import Records
        from .views import record_triples

        records = Records(source)
        chosen = records.select(options.ids, options.query, options.with_linked) or []
        write_triples(record_triples(records.graph, (one.iri for one in chosen)), options.to, out)
    elif isinstance(source, Snapshot):
        write_ntriples(source.ntriples(), options.to, out)
    else:
        write_triples((quad.triple for quad in source), options.to, out)
    return ExportSummary()


def exchange_lines(graph: Store, record_iri: str) -> list[str]:
    """A record's 775 and 776 to its originals and reproductions, as the exchange agreement writes them."""
    from ..ingest.formats.record import Record
    from ..ingest.formats.writing import display
    from .resources import Resource
    from .serialisers.conventions.arranging import stated_links
    from .serialisers.conventions.citing import links_for
    from .serialisers.graph.descriptions import description_of
    from .serialisers.graph.entries import Entry
    from .serialisers.marc.linking import link_fields

    record = Resource(graph, record_iri)
    if not record.iris("rk:describes") or not (entry := Entry(record)).relations:
        return []
    description = description_of(entry)
    fields = [
        made
        for relation in entry.relations
        for link in links_for(description, entry, relation, stated_links(description, relation), exchange=True)
        for made in link_fields(link, description)
    ]
    return display(Record("marc", fields))
