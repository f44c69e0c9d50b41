"""Searches a catalogue, and says of each hit whether it has been digitised."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...ingest.store.record_names import RecordKey
from ...ingest.store.snapshot import Snapshot
from ...ontology.namespaces import RK
from ..graph.briefs import Brief, briefs
from ..graph.resources import Graph, Resource
from .held import Shelves
from .index import FACETS, Search, Selection, Sort

__all__ = ["FACETS", "Hit", "Hits", "Search", "Sort", "find", "hits_of"]

_MOST_FACET_VALUES = 12
_READ_TOGETHER = 200
# Most catalogues have no value for these.
_RARE_FACETS = ("elsewhere",)


@dataclass(frozen=True)
class Hit:
    """A title record, and the manifestation that it describes.

    `certainty`: its reproduction is stated or inferred, or it has only signs of one and is doubtful.
    """

    record: str
    catalogue: str
    practice: str | None
    manifestation: Brief
    certainty: str | None = None


@dataclass(frozen=True)
class Hits:
    """`facets` counts the records with each of the commonest values; each facet is also a parameter."""

    total: int
    hits: list[Hit]
    facets: dict[str, dict[str, int]]

    def __iter__(self) -> Iterator[Hit]:
        return iter(self.hits)

    def __len__(self) -> int:
        return len(self.hits)


def find(
    snapshot: Snapshot,
    graph: Graph,
    search: Search,
    offset: int = 0,
    limit: int | None = 20,
    shelves: Shelves | None = None,
) -> Hits:
    selection = Selection(snapshot, graph, search, shelves)
    total, facets = selection.counted()
    keys = selection.keys(offset, limit) if offset < total else []
    commonest = {
        name: dict(counts.most_common(_MOST_FACET_VALUES))
        for name, counts in facets.items()
        if counts or name not in _RARE_FACETS
    }
    return Hits(total, list(hits_of(snapshot, graph, keys)), commonest)


def hits_of(snapshot: Snapshot, graph: Graph, keys: list[RecordKey]) -> Iterator[Hit]:
    for start in range(0, len(keys), _READ_TOGETHER):
        read = ((key, Resource(graph, snapshot.record_iri(key))) for key in keys[start : start + _READ_TOGETHER])
        # An external store may not have been sent the newest records yet.
        records = {key: record for key, record in read if record.all("rk:describes")}
        described = briefs(record.linked("rk:describes")[0] for record in records.values())
        for (key, record), brief in zip(records.items(), described, strict=True):
            practice, certainty = (record.first(name).removeprefix(RK) for name in ("rk:practice", "rk:certainty"))
            certainty = certainty.lower() or "doubtful" * bool(record.all("rk:doubt"))
            yield Hit(key.id, key.catalogue, practice or None, brief, certainty or None)
