"""Check a catalogue, or files without one, against the rules."""

import re
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import BinaryIO

from ...errors import NotFoundError
from ...ingest.store.snapshot import RecordKey, Snapshot
from ...shapes.report import Report
from ...shapes.reports import write_report
from ...shapes.reports.lists import id_list
from ...shapes.validator import Validator
from ..serialisers.source_lines import source_lines
from ..userfiles.inputs import Inputs
from ..userfiles.output import File, whole_file

__all__ = ["Report", "Validator", "validate", "write", "write_id_lists"]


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


def write_id_lists(report: Report, folder: File) -> int:
    """Writes RULE.txt for each rule with findings, and gives their number. Outdated lists are removed."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    found = {count.rule for count in report.per_rule}
    for rule in report.rules:
        # The id of a user's rule may be an IRI.
        path = Path(folder, re.sub(r"[^\w-]+", "_", rule) + ".txt")
        if rule in found:
            with whole_file(path) as out:
                out.writelines(line.encode(errors="replace") for line in id_list(report, rule))
        else:
            path.unlink(missing_ok=True)
    return len(found)


def _snapshot(subject: Snapshot | Inputs | None) -> Snapshot | None:
    return subject.snapshot if isinstance(subject, Inputs) else subject


def _lines_of(snapshot: Snapshot, catalogue: str, id: str) -> list[tuple[str, str]]:
    try:
        return source_lines(snapshot.source(RecordKey(catalogue, id)))
    except NotFoundError:
        return []
