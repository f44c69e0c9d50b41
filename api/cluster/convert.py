"""`convert` on a cluster: records to shards of N-Triples, each triple once."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path

from ...ingest.formats.reading import Source
from ...ingest.store.loading import LoadOptions
from ...ingest.store.summary import Summary
from .connection import check_workers, connected
from .graph import Group, build_graph, shared_by_subject
from .shards import Shard, publish, work_folder, write_shard


def convert(
    scheduler: str,
    sources: Iterable[Source],
    folder: Path,
    options: LoadOptions,
    *,
    partitions: int | None = None,
) -> Summary:
    """The workers must see `folder` under the same path. If every record is rejected, it stays as it was."""
    with connected(scheduler) as client, work_folder(folder) as work:
        check_workers(client, work)
        groups, summary = build_graph(client, sources, work, options, partitions)
        if summary.rejected < summary.read:
            own = groups.map(partial(_write_own, work), groups.numbers())
            shared = shared_by_subject(groups).map(partial(_write_shared, work), groups.numbers())
            publish(work, [*own, *shared], summary)
    return summary


def _write_own(work: Path, groups: list[Group], number: list[int]) -> list[Shard]:
    return [write_shard(work / f"records-{number[0]:05}.nt", map(Group.own_text, groups))]


def _write_shared(work: Path, shared: list[tuple[str, bytes]], number: list[int]) -> list[Shard]:
    return [write_shard(work / f"shared-{number[0]:05}.nt", sorted(line for _, line in shared))]
