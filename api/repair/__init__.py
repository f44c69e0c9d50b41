"""Corrects the records of a catalogue in their own format. The catalogue itself is only read."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import BinaryIO

from ...errors import InputError
from ...ingest.formats.record import Record
from ...ingest.formats.writing import write_records
from ...ingest.store.snapshot import RecordKey, Snapshot
from ...ingest.store.summary import Notice
from ..graph.resources import Resource
from ..serialisers.editor import Left, RecordEditor, format_for
from ..serialisers.from_graph.entries import Entry
from . import findings, hybrid, links, option1
from .diff import diff

# In this order, each repair sees what the earlier ones made, so that a second run finds nothing.
REPAIRS: dict[str, Callable[[RecordEditor], None]] = {
    "expansions": links.refresh_expansions,
    "option1": option1.to_option2,
    "hybrid": hybrid.to_enriched,
    "designators": links.update_designators,
    "links-back": links.add_links_back,
    "types": findings.add_types,
    "edition": findings.add_edition,
    "resolving-urls": findings.add_resolving_urls,
    "sort-numbers": findings.extend_sort_numbers,
}


@dataclass(frozen=True)
class Outcome:
    """`done` names the repairs that changed the record; `left` pairs a repair with what it left and why."""

    key: RecordKey
    done: list[str]
    diff: list[str]
    left: list[tuple[str, str]]

    def __str__(self) -> str:
        heading = f"{self.key}: {', '.join(self.done) or 'unchanged'}"
        return "\n".join([heading, *self.diff, *(f"! {name}: {reason}" for name, reason in self.left)])


@dataclass(frozen=True)
class RepairOptions:
    """No `only` means all repairs. `report` gets each record that was changed, or left with a reason."""

    only: Collection[str] = ()
    skip: Collection[str] = ()
    changed_only: bool = False
    to: str | None = None
    report: Callable[[Outcome], None] = lambda outcome: None
    notify: Callable[[Notice], None] = lambda notice: None

    def __post_init__(self) -> None:
        if unknown := {*self.only, *self.skip} - REPAIRS.keys():
            raise InputError(f"there is no repair {min(unknown)!r}; choose from {', '.join(REPAIRS)}")


@dataclass
class RepairSummary:
    """`done` and `left` count records by repair."""

    written: int = 0
    changed: int = 0
    refused: int = 0
    done: Counter[str] = field(default_factory=Counter)
    left: Counter[str] = field(default_factory=Counter)


def repair(snapshot: Snapshot, out: BinaryIO, options: RepairOptions) -> RepairSummary:
    """Writes the records in the order in which they were loaded."""
    summary, current = RepairSummary(), RecordKey("", "")
    rows = snapshot.connection.execute("SELECT catalogue, id, kind FROM record ORDER BY number")
    if (first := next(rows, None)) is None:
        raise InputError("there are no records to repair")
    format = format_for(snapshot.source(RecordKey(*first[:2])), options.to)

    def records() -> Iterator[Record]:
        nonlocal current
        for catalogue, number, kind in chain([first], rows):
            current = RecordKey(catalogue, number)
            source = snapshot.source(current)
            record = _repaired(snapshot, current, source, options, summary) if kind == "title" else source
            if record is not source or not options.changed_only:
                yield record

    def report(record: Record, message: str, is_refused: bool) -> None:
        summary.refused += is_refused
        options.notify(Notice("rejected" if is_refused else "warning", f"record {current}: {message}"))

    summary.written = write_records(records(), format, out, report)
    return summary


def _repaired(
    snapshot: Snapshot, key: RecordKey, source: Record, options: RepairOptions, summary: RepairSummary
) -> Record:
    editor = RecordEditor(
        source, Entry(Resource(snapshot.graph, snapshot.record_iri(key))), is_asked_by_name=bool(options.only)
    )
    done, left = [], []
    for name, apply in REPAIRS.items():
        if name in options.skip or (options.only and name not in options.only):
            continue
        before, editor.left = editor.record, []
        try:
            apply(editor)
        except Left as reason:
            editor.take(before)
            editor.left = [str(reason)]
        done += [name] if editor.record.fields != before.fields else []
        left += [(name, reason) for reason in editor.left]
    if done or left:
        options.report(Outcome(key, done, diff(source, editor.record) if done else [], left))
    summary.changed += bool(done)
    summary.done.update(done)
    summary.left.update({name for name, _ in left})
    return editor.record if done else source
