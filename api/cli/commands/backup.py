from pathlib import Path
from typing import Annotated

import typer

from .. import options as flags


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The backup to write, wholly or not at all.")],
    keep: Annotated[
        int,
        typer.Option(
            "--keep", min=1, metavar="N", help="Keep the last N backups, the older as FILE.1, FILE.2 and so on."
        ),
    ] = 1,
    force: Annotated[bool, typer.Option("--force", help="Replace a backup that has far more records.")] = False,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
) -> None:
    """Save a catalogue in one file, also while it is served or loaded."""
    from ....ingest.store.backups import backup
    from ..console import counted, say

    say(f"{counted(backup(store, file, keep=keep, force=force), 'record')} saved in {file}")
