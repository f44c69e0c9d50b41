from pathlib import Path
from typing import Annotated

import typer

from .. import options as flags


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The backup to write, wholly or not at all.")],
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
) -> None:
    """Save a catalogue in one file, also while it is served or loaded."""
    from ....ingest.store.backups import backup
    from ..console import counted, say

    say(f"{counted(backup(store, file), 'record')} saved in {file}")
