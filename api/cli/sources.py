"""What a command works on: files that it reads for itself, or the catalogue."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

import typer

from ...ingest.store.loading import LoadOptions, load_temporarily
from ...ingest.store.snapshot import Snapshot
from ...ingest.store.summary import Summary
from ..inputs import Inputs, open_inputs
from .console import exit_status, reporting, say_summary
from .exits import Exit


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
        yield snapshot, _announced(summary)


@contextmanager
def inputs_of(files: Sequence[str], options: LoadOptions, rdf_format: str | None) -> Iterator[Inputs]:
    """Records or RDF, for the commands that take either."""
    with ExitStack() as stack:
        with reporting(files, options) as reading:
            inputs = stack.enter_context(open_inputs(files, reading, rdf_format))
        if inputs.snapshot:
            _announced(inputs.summary)
        yield inputs


def _announced(summary: Summary) -> Exit:
    """Says what was read, and ends the command if no record could be used."""
    say_summary(summary)
    if (status := exit_status(summary)) == Exit.FAILED:
        raise typer.Exit(status)
    return status
