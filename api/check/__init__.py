"""Check a catalogue, or files without one, against the rules."""

from collections.abc import Iterable
from functools import partial
from typing import BinaryIO

from ...errors import NotFoundError
from ...ingest.store.snapshot import RecordKey, Snapshot
from ...shapes.report import Report
from ...shapes.reports import write_report
from ...shapes.validator import Validator
from ..serialisers.source_lines import source_lines
from ..userfiles.inputs import Inputs
from ..userfiles.output import File

__all__ = ["Report", "Validator", "validate", "write"]


def validate(
    subject: Snapshot | Inputs,
    validator: Validator | None = None,
    *,
    records: Iterable[RecordKey] | None = None,
    baseline: File | None = None,
) -> Report:
    """All records, or only `records` of a catalogue. Keep a `Validator` for many calls: it compiles once."""
    iris = None
    if records is not None:
        snapshot = _snapshot(subject)
        if snapshot is None:
            raise NotFoundError("Single records can be chosen from a catalogue or record files, not from RDF.")
        iris = [snapshot.record_iri(key) for key in records]
    return (validator or Validator()).validate(subject.graph, records=iris, baseline=baseline)


def write(
    report: Report, format: str, out: BinaryIO, lang: str = "en", subject: Snapshot | Inputs | None = None
) -> None:
    """With the `subject` that was checked, still open, the HTML page shows each record with its faults marked."""
    snapshot = _snapshot(subject)
    write_report(report, format, out, lang, partial(_lines_of, snapshot) if snapshot else None)


def _snapshot(subject: Snapshot | Inputs | None) -> Snapshot | None:
    return subject.snapshot if isinstance(subject, Inputs) else subject


def _lines_of(snapshot: Snapshot, catalogue: str, id: str) -> list[tuple[str, str]]:
    try:
        return source_lines(snapshot.source(RecordKey(catalogue, id)))
    except NotFoundError:
        return []
