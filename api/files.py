"""Reading, checking, converting, repairing and deriving records from Python, without a catalogue."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from dataclasses import replace
from os import PathLike
from typing import Any, BinaryIO, Unpack

from ..ingest.formats.reading import Source, read_records
from ..ingest.formats.record import Record, Rejected
from ..ingest.store.loading import load_temporarily
from ..ingest.store.summary import Notice, Summary
from . import check
from . import derive as deriving
from . import repair as repairing
from .derive.project import Item, read_project
from .export import export
from .export.options import ExportOptions, ExportSummary
from .userfiles.constants import ConstantsSource, Kind, read_constants
from .userfiles.inputs import open_inputs
from .userfiles.load_options import LoadChoices, load_options
from .userfiles.output import File, opened, refuse_to_overwrite
from .userfiles.tables import TableSource, Upload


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
    notify: Callable[[Notice], None] = lambda notice: None,
    **choices: Unpack[LoadChoices],
) -> tuple[check.Report, Summary]:
    """The findings, and what was read: a record that was rejected has no findings."""
    validator = check.Validator(profiles, shapes, config, engine, jobs=choices.get("jobs", 1))
    with open_inputs(sources, replace(load_options(**choices), notify=notify)) as inputs:
        return check.validate(inputs, validator, baseline=baseline), inputs.summary


def convert(*sources: Source, target: File | BinaryIO, to: str, **options: Any) -> tuple[ExportSummary, Summary]:
    """What was written and what was read. The keywords are those of `Catalogue.load` and `Catalogue.export`."""
    choices: Any = {name: options.pop(name) for name in LoadChoices.__annotations__ if name in options}
    refuse_to_overwrite(sources, target)
    chosen = ExportOptions(to, jobs=choices.get("jobs", 1), **options)
    reading = replace(load_options(**choices), notify=chosen.notify)
    with open_inputs(sources, reading) as inputs, opened(target) as out:
        return export(inputs.snapshot or inputs.graph, out, chosen), inputs.summary


def repair(
    *sources: Source,
    target: File | BinaryIO,
    constants: ConstantsSource | None = None,
    profiles: Sequence[str] = ("auto",),
    config: File | None = None,
    **options: Any,
) -> tuple[repairing.RepairSummary, Summary]:
    """What was repaired and what was read. `constants` is the institution's TOML file, or a dict of its keys.

    The other keywords are those of `Catalogue.load` and of `RepairOptions`; `report` gets each record's `Outcome`.
    """
    choices: Any = {name: options.pop(name) for name in LoadChoices.__annotations__ if name in options}
    refuse_to_overwrite([*sources, constants, config], target)
    reading = load_options(**choices)
    chosen = repairing.RepairOptions(
        constants=None if constants is None else read_constants(constants, "electronic"),
        target=target,
        validator=check.Validator(profiles, config=config, jobs=reading.jobs),
        reading=reading,
        **options,
    )
    snapshot, read = load_temporarily(sources, replace(reading, notify=chosen.notify))
    with snapshot, opened(target) as out:
        return repairing.repair(snapshot, out, chosen), read


def derive(
    *sources: Source,
    target: File | BinaryIO,
    constants: ConstantsSource,
    project: TableSource | Sequence[Item],
    kind: Kind = "electronic",
    to: str | None = None,
    originals: File | BinaryIO | None = None,
    notify: Callable[[Notice], None] = lambda notice: None,
    **choices: Unpack[LoadChoices],
) -> tuple[deriving.DeriveSummary, Summary]:
    """What was derived from the originals in `sources`, and what was read. `project` is a table or a list of `Item`.

    Each refusal and warning goes to `notify`, and stays in the summary's `notices`.
    """
    refuse_to_overwrite([*sources, constants, project], target, originals)
    notices: list[Notice] = []

    def hear(notice: Notice) -> None:
        notices.append(notice)
        notify(notice)

    items = read_project(project, hear) if isinstance(project, str | PathLike | Upload) else project
    options = deriving.DeriveOptions(read_constants(constants, kind), kind, to, hear, target)
    snapshot, read = load_temporarily(sources, replace(load_options(**choices), notify=notify))
    with snapshot, opened(target) as out, nullcontext() if originals is None else opened(originals) as linked:
        summary = deriving.derive(snapshot, items, out, options, linked)
    summary.notices = notices
    return summary, read
