"""From files to the rendered groups of records: what `convert` and `validate` both begin with."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from math import ceil
from pathlib import Path
from typing import NamedTuple

from distributed import Client

from ...ingest.formats.reading import Source
from ...ingest.graph.context import Context, WorkRules
from ...ingest.graph.decisions import NAMES_NO_RECORD, DecisionIndex
from ...ingest.store.codec import unpack_lines, unpack_text
from ...ingest.store.link_step import Settled
from ...ingest.store.loading import LoadOptions
from ...ingest.store.preparing import Packed, Prepared, Preparer, render_groups
from ...ingest.store.record_kinds import Kind
from ...ingest.store.summary import LARGE_CLUSTER, Summary
from ...ontology.iris import DEFAULT_BASE, Iris
from .batches import lift_by_id, stage
from .connection import threads
from .groups import Linked, link, node_of
from .intake import settle
from .joins import Node
from .parts import Parts, partition_count

RECORDS_PER_PARTITION = 20_000


class Share(NamedTuple):
    """One record's share of the graph."""

    id: str
    catalogue: str
    kind: Kind
    packed: Packed


class Group(NamedTuple):
    """Records that were rendered together. No other group has this `name`, or any of its own triples."""

    name: str
    shares: list[Share]

    def own_text(self) -> bytes:
        return b"".join(unpack_text(share.packed.own) for share in self.shares)

    def shared_lines(self) -> set[bytes]:
        return {line for share in self.shares for line in unpack_lines(share.packed.shared)}


def build_graph(
    client: Client, sources: Iterable[Source], work: Path, options: LoadOptions, partitions: int | None
) -> tuple[Parts[Group], Summary]:
    """`work` is a folder that the workers share with this process."""
    summary, iris = Summary(), Iris(options.base or DEFAULT_BASE)
    rules = Settled(options.work_rules or WorkRules(), options.decisions or ())
    spans = stage(sources, work / "input", options, summary)
    needed = ceil(sum(span.records for span in spans) / RECORDS_PER_PARTITION)
    count = partition_count(partitions or max(needed, min(len(spans), 2 * threads(client))))
    reads = lift_by_id(client, work / "input", spans, Preparer(iris, options.isil, False), count)
    records = settle(reads, options, summary)
    del reads  # The cluster may forget them now.
    linked, warnings = link(records, rules)
    groups = linked.map(partial(_render, iris, rules))
    named = DecisionIndex(rules.decisions).ids
    unknown = named.difference(records.map(partial(_titles_among, named))) if named else named
    del records, linked
    for warning in warnings:
        options.notify(summary.warned(*warning.message.rsplit(": ", 1)))
    for own in sorted(unknown):
        options.notify(summary.warned(own, NAMES_NO_RECORD))
    for counted in groups.map(_count):
        summary.add(counted)
    return groups, summary


def shared_by_subject(groups: Parts[Group]) -> Parts[tuple[str, bytes]]:
    """The triples that many records may state, each once, as an index by subject."""
    return groups.shuffle(_shared).map(set)


def _shared(groups: list[Group]) -> Iterator[tuple[str, tuple[str, bytes]]]:
    for line in {line for group in groups for line in group.shared_lines()}:
        subject = line.partition(b" ")[0].decode()
        yield subject, (subject, line)


def _titles_among(ids: set[str], records: list[Prepared]) -> set[str]:
    return ids.intersection(record.identity.ids[0] for record in records if record.kind == "title")


def _render(iris: Iris, rules: Settled, linked: list[Linked]) -> Iterator[Group]:
    decisions = DecisionIndex(rules.decisions)
    groups: dict[Node, list[Linked]] = defaultdict(list)
    for member in sorted(linked, key=lambda member: node_of(member.record)):
        groups[member.group or node_of(member.record)].append(member)
    for name, members in groups.items():
        records = [member.record for member in members]
        holders = {key: found for member in members for key, found in member.holders.items()}
        # A record that stands alone and finds nothing is final as it was lifted.
        packs = [records[0].packed]
        owned = (key for record in records for key in record.keys.owns[:1])
        context = Context.of_group(iris, owned, holders, rules.works, decisions)
        if holders or context.decisions or len(records) > 1:
            sources = list(enumerate(record.source for record in records))
            packs = [packed for _, packed in render_groups([(context, sources)])]
        shares = zip(records, packs, strict=True)
        yield Group(repr(name), [Share(*node_of(record), record.kind, packed) for record, packed in shares])


def _count(groups: list[Group]) -> list[Summary]:
    counts = Summary()
    for share in (share for group in groups for share in group.shares):
        outline = share.packed.outline
        counts.titles += share.kind == "title"
        counts.authorities += share.kind == "authority"
        counts.holdings += share.kind == "holdings"
        counts.links += outline.cited
        counts.links_resolved += outline.resolved
        if outline.practice:
            counts.practices[outline.practice] += 1
        if outline.certainty:
            counts.certainties[outline.certainty] += 1
        if outline.cluster_size > LARGE_CLUSTER:
            counts.large_clusters[f"({share.catalogue}){share.id}"] = outline.cluster_size
    return [counts]
