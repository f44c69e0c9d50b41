"""A public query, as a worker process runs it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple, cast

from pyoxigraph import QueryResultsFormat, QuerySolutions, QueryTriples, parse_query_results

from ....errors import QueryError
from ....ingest.store.graphs import Graphs
from ....ontology.words import Phrase
from ...graph.rdf import write_triples
from ...graph.resources import Graph
from ...publishing.endpoint import Address
from ...queries.results import Result, run_query, write_result
from ...queries.rewriting import Query
from ..formats import RDF_TYPES, TABLE_TYPES, media_type
from ..limits import Limits
from ..negotiation import best_format
from ..refusal import Refusal
from ..snapshots import Snapshots
from .capped import Capped

# What the `format` parameter may mean for triples, beyond the names of the RDF formats.
_AS_RDF = {"json": "jsonld", "xml": "rdfxml", "turtle": "ttl", "rdf": "rdfxml"}


def followed(directory: Path, address: Address | None, limits: Limits) -> Snapshots:
    snapshots = Snapshots(directory, address, limits)
    snapshots.follow()
    # The worker that this one replaces was ended with its leases still on disk.
    with suppress(OSError):
        Graphs(directory).clear(snapshots.generation, only_older=True)
    return snapshots


class Evaluation(NamedTuple):
    graph: Graph
    query: Query
    result: Result


@contextmanager
def evaluating(snapshots: Snapshots, text: str, limits: Limits) -> Iterator[Evaluation]:
    """Evaluation is lazy, so it may also fail while the result is read."""
    with snapshots.borrow() as snapshot:
        graph, base = snapshots.public_graph(snapshot), snapshot.iris.base
        try:
            query = Query(text, base, max_length=limits.query_length, max_depth=limits.query_depth)
            yield Evaluation(graph, query, run_query(graph, query, base))
        except (RuntimeError, ValueError, OSError) as error:
            raise QueryError(Phrase("query_failed", str(error))) from error


def counted(solutions: QuerySolutions, limits: Limits) -> QuerySolutions:
    """Refuses more rows than the limit. They can be counted natively only as lines of TSV, which loses nothing."""
    lines = Capped(limits, counts_rows=True)
    solutions.serialize(lines, QueryResultsFormat.TSV)
    return cast(QuerySolutions, parse_query_results(lines.getvalue(), QueryResultsFormat.TSV))


@dataclass(frozen=True)
class Answer:
    """A job. It gives the format's name, the whole result and the hints, or refuses: a result is never cut short."""

    text: str
    accept: str
    format: str
    limits: Limits

    def __call__(self, snapshots: Snapshots) -> tuple[str, bytes, list[Phrase]]:
        out = Capped(self.limits)
        with evaluating(snapshots, self.text, self.limits) as (_, query, result):
            if isinstance(result, QueryTriples):
                format = self._choose(RDF_TYPES, _AS_RDF.get(self.format, self.format))
                triples = list(islice(result, self.limits.rows + 1))
                if len(triples) > self.limits.rows:
                    raise Refusal(422, Phrase("limit_triples", self.limits.rows))
                write_triples(triples, format, out)
            else:
                format = self._choose(TABLE_TYPES, self.format)
                write_result(
                    counted(result, self.limits) if isinstance(result, QuerySolutions) else result, format, out
                )
        return format, out.getvalue(), query.hints()

    def _choose(self, offers: Mapping[str, str], named: str) -> str:
        """Some clients send a `format` that does not fit their query, and an Accept header that does."""
        format = named if named in offers.values() else offers.get(named) or best_format(self.accept, offers)
        if format is None:
            types = ", ".join(map(media_type, dict.fromkeys(offers.values())))
            raise Refusal(406, f"The result of this query is available as {types}.")
        return format
