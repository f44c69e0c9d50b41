"""What `convert` and `validate` do when they are given a scheduler."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...errors import InputError
from .exits import Exit

if TYPE_CHECKING:
    from ...ingest.store.loading import LoadOptions
    from ...shapes.report import Report
    from ..cluster.partition_check import Checks
    from ..export.options import ExportOptions
    from ..userfiles.inputs import Inputs

Scheduler = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, such as tcp://HOST:8786."),
]
Shards = Annotated[
    Path | None,
    typer.Option(
        "--shards",
        metavar="DIR",
        help="With --scheduler: a folder for the findings, shared with the workers.",
    ),
]


def convert(
    scheduler: str,
    files: Sequence[str],
    folder: Path | None,
    options: "LoadOptions",
    export: "ExportOptions",
    warnings: Path | None,
) -> Exit:
    from ..cluster.convert import convert as convert_on_cluster
    from ..export.options import ExportOptions
    from .console import announced, reporting, say

    if export != ExportOptions("nt", notify=export.notify, held_ids=[], jobs=export.jobs):
        raise InputError("with --scheduler, convert writes all records as N-Triples: give --to nt alone")
    if folder is None or str(folder) == "-":
        raise InputError("with --scheduler, convert writes a folder of shards; name it with -o")
    _silence_dask()
    with reporting(files, options, warnings) as reading:
        summary = convert_on_cluster(scheduler, files, folder, reading)
    status = announced(summary)
    say(f"the shards are in {folder}")
    return status


def checks(profiles: list[str] | None, shapes: list[Path] | None, config: Path | None, engine: str) -> "Checks":
    from ..cluster.partition_check import Checks

    return Checks(tuple(profiles or ["auto"]), tuple(shapes or ()), config, engine)


def validate(
    scheduler: str | None,
    files: Sequence[str] | None,
    options: "LoadOptions",
    checks: "Checks",
    shards: Path | None,
    lang: str,
    baseline: Path | None,
    warnings: Path | None = None,
) -> tuple["Report", "Inputs"]:
    """The inputs have a summary and nothing else: the records stay on the cluster."""
    from ..cluster.validate import validate as validate_on_cluster
    from ..userfiles.inputs import Inputs
    from .console import announced, reporting

    if scheduler is None:
        raise InputError("--shards needs --scheduler")
    if not files:
        raise InputError("with --scheduler, validate checks files of records, not a catalogue; name some")
    _silence_dask()
    with reporting(files, options, warnings) as reading:
        report, summary = validate_on_cluster(
            scheduler, files, checks, reading, folder=shards, lang=lang, baseline=baseline
        )
    announced(summary)
    return report, Inputs(summary=summary)


def _silence_dask() -> None:
    """Dask logs tracebacks for failures that it mends itself, or that end in a message of ours."""
    for name in ("distributed", "distributed.client", "tornado", "asyncio"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
