"""From the path of a request to the resource that it names, or named once."""

from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import unquote

from ....errors import NotFoundError
from ....ingest.lift.record_ids import parse_id, split_id
from ....ingest.store.snapshot import RecordKey, Snapshot
from ....ontology import rda
from ....ontology.iris import segment
from ....ontology.namespaces import GND
from ...graph.mentions import exists
from ...graph.resources import Graph, Resource
from ..formats import SUFFIXES
from ..refusal import Refusal

KINDS = ("record", "manifestation", "expression", "work", "item", "agent", "term", "gnd")

_FROM_MANIFESTATION = {"work": rda.WORK_MANIFESTED, "expression": rda.EXPRESSION_MANIFESTED}
_MOST_MERGES = 20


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
        for cut in range(min(2, len(parts)), len(parts) + 1)[:8]:
            resource = _resource(snapshot, graph, kind, [*parts[:1], "/".join(parts[1:cut]), *parts[cut:]])
            if exists(resource):
                return Resolved(resource, suffix)
    kind, *parts = _segments(readings[-1][0])
    return _former(snapshot, graph, kind, parts, readings[-1][1])


def _segments(path: str) -> list[str]:
    return [unquote(part) for part in path.removeprefix("/").split("/")]


def _resource(snapshot: Snapshot, graph: Graph, kind: str, parts: list[str]) -> Resource:
    start = GND if kind == "gnd" else f"{snapshot.iris.base}{kind}/"
    return Resource(graph, start + "/".join(map(segment, filter(None, parts))))


def _former(snapshot: Snapshot, graph: Graph, kind: str, parts: list[str], suffix: str) -> Resolved:
    """Works, expressions and stand-ins are named after a record, which may have moved on."""
    if len(parts) >= 2 and (key := _living(snapshot, RecordKey(*parts[:2]))):
        own = [key.catalogue, key.id]
        found = [_resource(snapshot, graph, kind, own + parts[2:])]
        manifestation = _resource(snapshot, graph, "manifestation", own)
        if kind in _FROM_MANIFESTATION and len(parts) == 2:
            found = manifestation.linked(_FROM_MANIFESTATION[kind])
        elif kind == "manifestation" and parts[2:] == ["original"]:
            found = manifestation.linked(rda.REPRODUCTION_OF)
        if len(found) == 1 and exists(found[0]):
            # Only a merge is for ever: the next load may cluster and link differently.
            is_merged = kind == "record" and _successor(snapshot, RecordKey(*parts[:2]))
            return Resolved(found[0], suffix, 301 if is_merged else 302)
    raise Refusal(404, "The catalogue has nothing at this address.")


def _living(snapshot: Snapshot, key: RecordKey) -> RecordKey | None:
    """The record that has this id now, or into which it was merged. Refuses with 410 if it is gone."""
    was_deleted = False
    for _ in range(_MOST_MERGES):
        with suppress(NotFoundError):
            return snapshot.find(str(key))
        successor = _successor(snapshot, key)
        was_deleted = was_deleted or successor is not None
        if not successor:
            break
        key = RecordKey(*split_id(parse_id(successor, key.catalogue)))
    if was_deleted:
        raise Refusal(410, "This record was deleted.")
    return None


def _successor(snapshot: Snapshot, key: RecordKey) -> str | None:
    """None unless the record was deleted; "" if it was not merged into another."""
    query = "SELECT successor FROM deleted WHERE id = ? AND catalogue = ?"
    row = snapshot.connection.execute(query, (key.id, key.catalogue)).fetchone()
    return str(row[0]) if row else None
