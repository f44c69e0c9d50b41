"""From the path of a request to the resource that it names, or named once."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import unquote

from ....errors import NotFoundError
from ....ingest.lift.record_ids import parse_id, split_id
from ....ingest.store.former_iris import successors_of
from ....ingest.store.snapshot import RecordKey, Snapshot
from ....ontology import rda
from ....ontology.iris import segment
from ....ontology.namespaces import GND
from ...graph.mentions import exists
from ...graph.resources import Graph, Resource
from ..formats import SUFFIXES
from ..refusal import Refusal

KINDS = ("record", "manifestation", "expression", "work", "item", "agent", "term", "match", "gnd")

_FROM_MANIFESTATION = {"work": rda.WORK_MANIFESTED, "expression": rda.EXPRESSION_MANIFESTED}
_MOST_MERGES = 20
_WITHOUT_IRI = ("holdings", "classification")


@dataclass(frozen=True)
class Resolved:
    """`suffix` is the format suffix of the path, if any. `redirect` is a status, or 0 if the IRI was asked for."""

    resource: Resource
    suffix: str = ""
    redirect: int = 0


def resolve(snapshot: Snapshot, graph: Graph, raw_path: str) -> Resolved:
    """Clients and proxies decode %2E and %2F at will, so a dot or slash may be part of an id."""
    stem, _, suffix = raw_path.rpartition(".")
    readings = [(raw_path, ""), *([(stem, suffix)] if suffix in SUFFIXES else [])]
    for path, suffix in readings:
        kind, *parts = _segments(path)
        for reading in _cuts(parts):
            resource = _resource(snapshot, graph, kind, reading)
            if exists(resource):
                return Resolved(resource, suffix)
    kind, *parts = _segments(readings[-1][0])
    return _former(snapshot, graph, kind, parts, readings[-1][1])


def _cuts(parts: list[str]) -> Iterator[list[str]]:
    """The ways in which the parts after the catalogue may be one id with slashes, and what follows it."""
    for cut in range(min(2, len(parts)), len(parts) + 1)[:8]:
        yield list(filter(None, [*parts[:1], "/".join(parts[1:cut]), *parts[cut:]]))


def _segments(path: str) -> list[str]:
    return [unquote(part) for part in path.removeprefix("/").split("/")]


def _resource(snapshot: Snapshot, graph: Graph, kind: str, parts: list[str]) -> Resource:
    start = GND if kind == "gnd" else f"{snapshot.iris.base}{kind}/"
    return Resource(graph, start + "/".join(map(segment, filter(None, parts))))


def _former(snapshot: Snapshot, graph: Graph, kind: str, parts: list[str], suffix: str) -> Resolved:
    """An IRI that the graph had once leads to its successor, or is gone."""
    named = RecordKey(*parts[:2]) if len(parts) >= 2 else None
    heir = named and _living(snapshot, named)
    was_deleted = named is not None and _successor(snapshot, named) is not None
    if heir and (found := _named_after(snapshot, graph, heir, kind, parts[2:])):
        # Only a merge is for ever: the next load may cluster and link differently.
        return Resolved(found, suffix, 301 if kind == "record" and named and _successor(snapshot, named) else 302)
    successors = _recorded_successors(snapshot, kind, parts)
    for path in successors or ():
        successor_kind, *successor_parts = _segments(path)
        if exists(successor := _resource(snapshot, graph, successor_kind, successor_parts)):
            return Resolved(successor, suffix, 302)
    if was_deleted and not heir:
        raise Refusal(410, "This record was deleted.")
    if successors is not None:
        raise Refusal(410, "What this address named is no longer in the catalogue.")
    raise Refusal(404, "The catalogue has nothing at this address.")


def _named_after(snapshot: Snapshot, graph: Graph, key: RecordKey, kind: str, rest: list[str]) -> Resource | None:
    """Works, expressions and stand-ins are named after a record, which may have moved on."""
    own = [key.catalogue, key.id]
    found = [_resource(snapshot, graph, kind, own + rest)]
    manifestation = _resource(snapshot, graph, "manifestation", own)
    if kind in _FROM_MANIFESTATION and not rest:
        found = manifestation.linked(_FROM_MANIFESTATION[kind])
    elif kind == "manifestation" and rest == ["original"]:
        found = manifestation.linked(rda.REPRODUCTION_OF)
    return found[0] if len(found) == 1 and exists(found[0]) else None


def _recorded_successors(snapshot: Snapshot, kind: str, parts: list[str]) -> list[str] | None:
    paths = ("/".join([kind, *map(segment, reading)]) for reading in _cuts(parts))
    found = (successors_of(snapshot.connection, path) for path in paths)
    return next((successors for successors in found if successors is not None), None)


def _living(snapshot: Snapshot, key: RecordKey) -> RecordKey | None:
    """The record that has this id now, or into which it was merged."""
    for _ in range(_MOST_MERGES):
        with suppress(NotFoundError):
            # A holdings record may have the number of a title that is gone.
            if (found := snapshot.find(str(key))).kind not in _WITHOUT_IRI:
                return found
        successor = _successor(snapshot, key)
        if not successor:
            break
        key = RecordKey(*split_id(parse_id(successor, key.catalogue)))
    return None


def _successor(snapshot: Snapshot, key: RecordKey) -> str | None:
    """None unless the record was deleted; "" if it was not merged into another."""
    query = "SELECT successor FROM deleted WHERE id = ? AND catalogue = ? AND kind NOT IN (?, ?) ORDER BY kind DESC"
    row = snapshot.connection.execute(query, (key.id, key.catalogue, *_WITHOUT_IRI)).fetchone()
    return str(row[0]) if row else None
