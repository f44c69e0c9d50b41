"""Corrects the records of a catalogue in their own format, and checks the result. The catalogue is only read."""

import pickle
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from tempfile import TemporaryFile
from typing import IO, BinaryIO

from ...errors import InputError, RecordError
from ...ingest.formats.pica.patch import patch_lines
from ...ingest.formats.record import Record
from ...ingest.formats.writing import write_records
from ...ingest.store.loading import LoadOptions
from ...ingest.store.snapshot import RecordKey, Snapshot
from ...ingest.store.summary import Notice
from ...ontology.words import Phrase
from ...shapes.report import Report
from ...shapes.rule import Severity
from ...shapes.validator import Validator
from ..graph.resources import Resource
from ..serialisers.editor import RecordEditor
from ..serialisers.from_graph.entries import Entry
from ..userfiles.constants import Constants
from ..userfiles.record_formats import PATCH, format_for
from .outcome import Outcome, RepairSummary
from .recheck import rechecked
from .repairs import REPAIRS, apply_repairs

__all__ = ["REPAIRS", "Outcome", "RepairOptions", "RepairSummary", "repair"]

# These hold a part of each record only, so the result is checked in the format that the records came in.
_PARTIAL_FORMATS = (PATCH, "winibw")


@dataclass(frozen=True)
class RepairOptions:
    """No `only` means all repairs. `report` gets each record that was changed, left with a reason, or has findings.

    `target` is the name of the output, whose ending may choose the format. `validator` finds the faults for
    `faulty_only`, and checks the result unless `check` is off; `reading` says how that is read.
    """

    only: Collection[str] = ()
    skip: Collection[str] = ()
    changed_only: bool = False
    to: str | None = None
    report: Callable[[Outcome], None] = lambda outcome: None
    notify: Callable[[Notice], None] = lambda notice: None
    constants: Constants | None = None
    faulty_only: bool = False
    check: bool = True
    lang: str = "en"
    target: object = None
    validator: Validator | None = None
    reading: LoadOptions = field(default_factory=LoadOptions)

    def __post_init__(self) -> None:
        if unknown := {*self.only, *self.skip} - REPAIRS.keys():
            raise InputError(f"there is no repair {min(unknown)!r}; choose from {', '.join(REPAIRS)}")


def repair(snapshot: Snapshot, out: BinaryIO, options: RepairOptions) -> RepairSummary:
    """Writes the records in the order in which they were loaded."""
    first = snapshot.connection.execute("SELECT catalogue, id, kind FROM record ORDER BY number").fetchone()
    if first is None:
        raise InputError("there are no records to repair")
    source = snapshot.source(RecordKey(*first))
    format = format_for(source, options.to, options.target)
    summary = RepairSummary(format=format, has_constants=bool(options.constants))
    with ExitStack() as stack:
        validator = (options.validator or Validator()) if options.check or options.faulty_only else None
        before = stack.enter_context(validator.validate(snapshot.graph)) if validator else None
        outcomes: Iterable[Outcome] = _Spooled(stack.enter_context(TemporaryFile()), _all(snapshot, before, options))
        _write((it for it in outcomes if it.done or not options.changed_only), out, summary, options.notify)
        if options.check and validator and before:
            whole = source.format if format in _PARTIAL_FORMATS else format
            outcomes = rechecked(outcomes, before, whole, validator, options.reading, options.lang)
        for outcome in outcomes:
            summary.count(outcome)
            if outcome.done or outcome.left or outcome.remain or outcome.created:
                options.report(outcome)
    return summary


class _Spooled:
    """Outcomes that wait in a file of this run, to be read again and again."""

    def __init__(self, file: IO[bytes], outcomes: Iterable[Outcome]) -> None:
        self._file = file
        for outcome in outcomes:
            pickle.dump(outcome, file)

    def __iter__(self) -> Iterator[Outcome]:
        self._file.seek(0)
        with suppress(EOFError):
            while True:
                yield pickle.load(self._file)


def _all(snapshot: Snapshot, before: Report | None, options: RepairOptions) -> Iterator[Outcome]:
    names = [name for name in options.only or REPAIRS if name not in options.skip]
    for catalogue, number, kind in snapshot.connection.execute(
        "SELECT catalogue, id, kind FROM record ORDER BY number"
    ):
        key = RecordKey(catalogue, number, kind)
        source, faults = snapshot.source(key), None
        if options.faulty_only and before:
            faults = {found.rule for found in before.of_record(catalogue, number) if found.severity != Severity.INFO}
        if kind != "title" or source.family == "mods" or faults == set():
            yield Outcome(key, source, source, [], [])
            continue
        entry = Entry(Resource(snapshot.graph, snapshot.record_iri(key)))
        editor = RecordEditor(source, entry, is_asked_by_name=bool(options.only), constants=options.constants)
        done, left = apply_repairs(editor, names, faults)
        yield Outcome(key, source, editor.record if done else source, done, left)


def _write(
    outcomes: Iterable[Outcome], out: BinaryIO, summary: RepairSummary, notify: Callable[[Notice], None]
) -> None:
    current = RecordKey("", "")

    def records() -> Iterator[Record]:
        nonlocal current
        for outcome in outcomes:
            current = outcome.key
            yield outcome.record

    def report(record: Record, message: str, is_refused: bool) -> None:
        summary.refused += is_refused
        notify(Notice("rejected" if is_refused else "warning", Phrase("of_record", str(current), message)))

    if summary.format != PATCH:
        summary.written = write_records(records(), summary.format, out, report)
        return
    for outcome in outcomes:
        current = outcome.key
        try:
            lines = patch_lines(outcome.source, outcome.record) if outcome.done else []
        except RecordError as error:
            report(outcome.record, str(error), True)
            continue
        if lines:
            out.write(("\n".join(lines) + "\n\n").encode())
            summary.written += 1
