from pathlib import Path
from typing import Annotated

import typer

from .. import options as flags


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A file that `backup` wrote.")],
    replace: Annotated[bool, typer.Option("--replace", help="Give up an existing catalogue for it.")] = False,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    jobs: flags.Jobs = None,
) -> None:
    """Make a catalogue from a backup."""
    from ....ingest.store.backups import restore
    from ....ingest.store.loading import LoadOptions
    from ..console import exit_status, processes, reporting, say_summary

    with reporting([], LoadOptions(jobs=processes(jobs))) as options:
        summary = restore(store, file, options, replace=replace)
    say_summary(summary)
    raise typer.Exit(exit_status(summary))
