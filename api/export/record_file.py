"""Writes the chosen records of an export as one MARC or PICA file, on several cores and always in one order."""

import pickle
import tempfile
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO

from pyoxigraph import Store

from ...ingest.formats.writing import write_encoded
from ...ingest.store.record_kinds import KINDS
from ...ingest.store.snapshot import GraphOpener, Snapshot
from ...ingest.store.workers import map_in_order
from ..graph.resources import Resource
from .batches import BatchWriter, Plan, Task, Written
from .options import ExportOptions, ExportSummary
from .selection import Chosen, Records

RECORDS_PER_BATCH = 250
# Fewer are written before a second process has started.
FEWEST_BATCHES_FOR_WORKERS = 4


def write_chosen(source: Snapshot | Store, out: BinaryIO, options: ExportOptions) -> ExportSummary:
    records, summary = Records(source), ExportSummary()
    chosen = records.select(options, summary)
    batches = _in_batches(_tasks(records, chosen))

    def encoded() -> Iterator[bytes]:
        for written in _written(records, batches, Plan.of(options, chosen), options.jobs):
            summary.add(written.summary)
            for notice in written.notices:
                options.notify(notice)
            yield from written.records

    summary.written = write_encoded(encoded(), options.to, out)
    return summary


def _tasks(records: Records, chosen: list[Chosen] | None) -> Iterator[Task]:
    snapshot = records.snapshot
    if snapshot and chosen is None:
        for kind in KINDS:
            for key, status, stored in snapshot.stored(kind):
                # A status of "none" rules out an original or a reproduction, and spares the question to the graph.
                yield Task(key.catalogue, key.id, snapshot.record_iri(key), kind == "title", stored, status != "none")
        return
    for one in records.all_in_graph() if chosen is None else chosen:
        is_title = bool(Resource(records.graph, one.iri).iris("rk:describes"))
        yield Task(one.catalogue, one.id, one.iri, is_title, snapshot.stored_source(one.key) if snapshot else None)


def _in_batches(tasks: Iterator[Task]) -> Iterator[list[Task]]:
    while batch := list(islice(tasks, RECORDS_PER_BATCH)):
        yield batch


def _written(records: Records, batches: Iterator[list[Task]], plan: Plan, jobs: int) -> Iterable[Written]:
    first = list(islice(batches, FEWEST_BATCHES_FOR_WORKERS))
    writer, snapshot = BatchWriter(plan, lambda: records.graph), records.snapshot
    if snapshot and jobs > 1 and len(first) == FEWEST_BATCHES_FOR_WORKERS:
        # A temporary catalogue has no graph until one is asked for, and a plain copy is quicker than building it.
        is_worth_it = snapshot.graph_path or writer.needs_graph(first[0])
        if is_worth_it and (opener := snapshot.graph_opener()):
            return _written_by_workers(chain(first, batches), plan, opener, jobs)
    return map(writer.write, chain(first, batches))


def _written_by_workers(batches: Iterator[list[Task]], plan: Plan, opener: GraphOpener, jobs: int) -> Iterator[Written]:
    """The plan may list a million ids, so each worker reads it once from a file."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        (file := Path(folder, "plan")).write_bytes(pickle.dumps((plan, opener)))
        yield from map_in_order(partial(_write_in_worker, file), batches, jobs)


def _write_in_worker(plan_file: Path, batch: list[Task]) -> Written:
    return _workers_writer(plan_file).write(batch)


@lru_cache(maxsize=1)
def _workers_writer(plan_file: Path) -> BatchWriter:
    return BatchWriter(*pickle.loads(plan_file.read_bytes()))
