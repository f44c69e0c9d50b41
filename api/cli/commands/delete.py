from typing import Annotated

import typer

from .. import options as flags


def command(
    ids: Annotated[
        list[str],
        typer.Argument(metavar="ID...", help="123 or (DE-627)123; - reads one id a line from standard input."),
    ],
    successor: Annotated[
        str | None,
        typer.Option("--successor", metavar="ID", help="The record that their IRIs redirect to from now on."),
    ] = None,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    jobs: flags.Jobs = None,
) -> None:
    """Remove records from a catalogue: all that are named or, if an id names none, no record."""
    import sys

    from ....ingest.store.loading import LoadOptions, delete
    from ..console import counted, processes, reporting, say

    if "-" in ids:
        lines = sys.stdin.buffer.read().decode("utf-8-sig", "replace").splitlines()
        ids = [written for written in (*ids, *map(str.strip, lines)) if written not in ("", "-")]
    with reporting([], LoadOptions(jobs=processes(jobs))) as options:
        deleted = delete(store, ids, options, successor=successor)
    say(f"{counted(len(deleted), 'record')} deleted")
