"""Reading, checking and converting files from Python, without a catalogue."""

from collections.abc import Iterator, Sequence
from typing import Any, BinaryIO, Unpack

from ..ingest.formats.reading import Source, read_records
from ..ingest.formats.record import Record, Rejected
from ..ingest.store.summary import Summary
from . import check
from .export import export
from .export.options import ExportOptions, ExportSummary
from .userfiles.inputs import open_inputs
from .userfiles.load_options import LoadChoices, load_options
from .userfiles.output import File, opened, refuse_to_overwrite


def read(
    *sources: Source, format: str | None = None, encoding: str | None = None, dialect: str | None = None
) -> Iterator[Record | Rejected]:
    """The records of files in any format, streamed. A damaged one comes as a `Rejected`."""
    return read_records(sources, load_options(format=format, encoding=encoding, dialect=dialect).read)


def validate(
    *sources: Source,
    profiles: Sequence[str] = ("auto",),
    shapes: Sequence[File] = (),
    config: File | None = None,
    baseline: File | None = None,
    engine: str = "fast",
    **choices: Unpack[LoadChoices],
) -> tuple[check.Report, Summary]:
    """The findings, and what was read: a record that was rejected has no findings."""
    validator = check.Validator(profiles, shapes, config, engine, jobs=choices.get("jobs", 1))
    with open_inputs(sources, load_options(**choices)) as inputs:
        return check.validate(inputs, validator, baseline=baseline), inputs.summary


def convert(*sources: Source, target: File | BinaryIO, to: str, **options: Any) -> tuple[ExportSummary, Summary]:
    """What was written and what was read. The keywords are those of `Catalogue.load` and `Catalogue.export`."""
    choices: Any = {name: options.pop(name) for name in LoadChoices.__annotations__ if name in options}
    refuse_to_overwrite(sources, target)
    chosen = ExportOptions(to, **options)
    with open_inputs(sources, load_options(**choices)) as inputs, opened(target) as out:
        return export(inputs.snapshot or inputs.graph, out, chosen), inputs.summary
