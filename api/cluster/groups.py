"""Finds each record's group and the holders of the ids that it looks up; see `ingest.graph.keys.Keys`."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ...ingest.graph.context import Holder, shortlist
from ...ingest.lift.record_ids import GND_ISIL, record_id
from ...ingest.store.intake import LISTS_ANOTHER
from ...ingest.store.link_step import Settled
from ...ingest.store.preparing import Prepared
from ...ingest.store.summary import Notice
from .joins import Edge, Node, by_key, components, look_up
from .parts import Parts

Held = tuple[str, Holder]


class Linked(NamedTuple):
    """`group` is None for a record that stands alone."""

    record: Prepared
    group: Node | None
    holders: dict[str, list[Holder]]


class _Claim(NamedTuple):
    """A record joins a key, or owns it and gives its `holder`; a title also its `position`, for warnings."""

    node: Node
    holder: Holder | None = None
    position: str = ""


def link(records: Parts[Prepared], rules: Settled) -> tuple[Parts[Linked], Parts[Notice]]:
    """The records of a group are in one partition."""
    claims = records.shuffle(partial(_claims, rules))
    groups = components(claims.map(_edges))
    holders = _holders(claims.map(_held), records.map(_looked_up))
    return records.shuffle(_to_groups, groups, holders), claims.map(_listed_by_another)


def node_of(record: Prepared) -> Node:
    return record.identity.id, record.identity.catalogue


def _claimant(record: Prepared) -> Node:
    """Records of several kinds may have one id."""
    return record.identity.id, record.identity.catalogue + ("" if record.kind == "title" else f" {record.kind}")


def _claims(rules: Settled, records: list[Prepared]) -> Iterator[tuple[str, tuple[str, _Claim]]]:
    # The two records of a forced merge or match join a key that is theirs alone.
    forced = by_key((own, "\n".join(pair)) for pair in rules.ties for own in pair)
    for record in records:
        keys, node = record.keys, _claimant(record)
        owner = _Claim(node, keys.holder, str(record.position) if record.kind == "title" else "")
        yield from ((key, (key, owner)) for key in keys.owns)
        joined = [*keys.joins, *(key for own in keys.owns[:1] for key in forced.get(own, ()))]
        yield from ((key, (key, _Claim(node))) for key in joined)


def _edges(claims: list[tuple[str, _Claim]]) -> Iterator[Edge]:
    for first, *others in by_key(claims).values():
        yield from ((first.node, other.node) for other in others if other.node != first.node)


def _listed_by_another(claims: list[tuple[str, _Claim]]) -> Iterator[Notice]:
    for key, owners in by_key((key, claim) for key, claim in claims if claim.position).items():
        for former in (owner for owner in owners if key == f"({owner.node[1]}){owner.node[0]}"):
            for other in owners:
                if other.node != former.node and other.node[1] == former.node[1]:
                    message = LISTS_ANOTHER.format(key)
                    yield Notice("warning", f"{other.position}, id {other.node[0]}: {message}")


def _held(claims: list[tuple[str, _Claim]]) -> list[Held]:
    owners = by_key((key, claim.holder) for key, claim in claims if claim.holder)
    return [(key, holder) for key, holders in owners.items() for holder in shortlist(key, holders)]


def _looked_up(records: list[Prepared]) -> set[str]:
    return {key for record in records for key in record.keys.looks_up}


def _holders(index: Parts[Held], asked: Parts[str]) -> Parts[Held]:
    """Each round follows the redirects one step further."""
    found = look_up(index, asked)
    while any((further := found.map(_unasked_successors, asked)).map(_is_filled)):
        found, asked = found.map(list.__add__, look_up(index, further)), asked.map(list.__add__, further)
    return found


def _successors(holders: list[Holder]) -> list[str]:
    return [record_id(GND_ISIL, holder.successor) for holder in holders if holder.successor]


def _unasked_successors(found: list[Held], asked: list[str]) -> set[str]:
    return set(_successors([holder for _, holder in found])).difference(asked)


def _is_filled(keys: list[str]) -> list[bool]:
    return [bool(keys)]


def _to_groups(records: list[Prepared], labels: list[Edge], found: list[Held]) -> Iterator[tuple[str, Linked]]:
    groups = dict(labels)
    known = by_key(sorted(found, key=lambda held: (held[1].catalogue, held[1].id)))
    for record in records:
        holders, waiting = {}, list(record.keys.looks_up)
        while waiting:
            if (key := waiting.pop()) in known and key not in holders:
                holders[key] = known[key]
                waiting += _successors(known[key])
        group = groups.get(_claimant(record))
        yield (group or node_of(record))[0], Linked(record, group, holders)
