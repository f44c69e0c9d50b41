"""Checks repaired records as `validate` would check the file that they are written to."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from io import BytesIO
from itertools import islice

from ...ingest.formats.record import Record
from ...ingest.formats.sources import Upload
from ...ingest.formats.writing import write_records
from ...ingest.lift.lifting import lift
from ...ingest.store.loading import LoadOptions, load_temporarily
from ...ingest.store.snapshot import RecordKey
from ...shapes.report import Finding, Report
from ...shapes.validator import Validator
from .outcome import Outcome

_RECORDS_PER_FILE = 500


def rechecked(
    outcomes: Iterable[Outcome], before: Report, format: str, validator: Validator, reading: LoadOptions, lang: str
) -> Iterator[Outcome]:
    """The outcomes with their findings. They are read several times, and never all held."""
    # A load gives one catalogue to all records that name none, so each such catalogue is checked by itself.
    isils = {_isil_needed(outcome) for outcome in outcomes} - {None} or {None}
    with ExitStack() as stack:
        reports = {}
        for isil in isils:
            records = (it.record for it in outcomes if len(isils) == 1 or _isil_needed(it) in (None, isil))
            options = LoadOptions(replace(reading.read, format=format, encoding=None), isil, jobs=reading.jobs)
            snapshot, _ = load_temporarily(_files(records, format), options)
            with snapshot:
                reports[isil] = stack.enter_context(validator.validate(snapshot.graph))
        for outcome in outcomes:
            report = reports.get(outcome.key.catalogue) or next(iter(reports.values()))
            key = _key_after(outcome)
            known = set(map(_fault, before.of_record(outcome.key.catalogue, outcome.key.id)))
            # A holdings record may have the id of its title, whose findings are not its own.
            found = report.of_record(key.catalogue, key.id, lang) if outcome.key.kind == "title" else []
            remain, created = ([it for it in found if (_fault(it) in known) is wanted] for wanted in (True, False))
            yield replace(outcome, remain=remain, created=created)


def _isil_needed(outcome: Outcome) -> str | None:
    return None if lift(outcome.record).identity.catalogue == outcome.key.catalogue else outcome.key.catalogue


def _key_after(outcome: Outcome) -> RecordKey:
    """A record without an id is named after its content."""
    if not outcome.done:
        return outcome.key
    return RecordKey(outcome.key.catalogue, lift(outcome.record, outcome.key.catalogue).identity.id)


def _fault(finding: Finding) -> tuple[str | None, ...]:
    return finding.rule, finding.severity, finding.field, finding.value


def _files(records: Iterator[Record], format: str) -> Iterator[Upload]:
    while some := list(islice(records, _RECORDS_PER_FILE)):
        out = BytesIO()
        if write_records(some, format, out, lambda record, message, is_refused: None):
            yield Upload("repaired", out.getvalue())
