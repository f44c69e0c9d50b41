"""The records that `repair` and `derive` work on: those of files, or else those of the catalogue."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import typer

from ...errors import InputError
from ...ingest.store.loading import LoadOptions, load_temporarily
from ...ingest.store.snapshot import Snapshot
from .console import exit_status, reporting, say_summary
from .exits import Exit


def refuse_to_overwrite(inputs: Sequence[str | Path | None], *outputs: Path | None) -> None:
    read = [Path(name) for name in inputs if name and Path(name).is_file()]
    folders = [Path(name).resolve() for name in inputs if name and Path(name).is_dir()]
    for output in (path for path in outputs if path and path.is_file()):
        if any(map(output.samefile, read)) or any(map(output.resolve().is_relative_to, folders)):
            raise InputError(f"{output} is an input, which is never changed; write to another file")


@contextmanager
def records_of(files: Sequence[str], store: Path, options: LoadOptions) -> Iterator[tuple[Snapshot, Exit]]:
    """The snapshot, and the exit status that reading it has earned."""
    if not files:
        with Snapshot.open(store) as snapshot:
            yield snapshot, Exit.FINE
        return
    with reporting(files, options) as reading:
        snapshot, summary = load_temporarily(files, reading)
    with snapshot:
        say_summary(summary)
        if (status := exit_status(summary)) == Exit.FAILED:
            raise typer.Exit(status)
        yield snapshot, status
