from pathlib import Path
from typing import Annotated

import typer

from .. import options as flags


def command(
    ids: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID...]", help="123 or (DE-627)123; - reads a list from standard input."),
    ] = None,
    id_file: Annotated[
        Path | None, typer.Option("--ids", metavar="FILE", help="Delete the ids in a list or a table.")
    ] = None,
    successor: Annotated[
        str | None,
        typer.Option("--successor", metavar="ID", help="The record that their IRIs redirect to from now on."),
    ] = None,
    kind: Annotated[
        str | None,
        typer.Option(
            "--kind", metavar="KIND", help="holdings, authority or classification, where a title has the id too."
        ),
    ] = None,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    jobs: flags.Jobs = None,
) -> None:
    """Remove records from a catalogue. A list's unknown ids are named and passed over; a typed one stops it."""
    from ....errors import InputError
    from ....ingest.store.loading import LoadOptions, delete
    from ...userfiles.id_lists import read_ids
    from ..console import counted, processes, reporting, say
    from ..exits import Exit

    if not (ids or id_file):
        raise InputError("name the records to delete, or a list of them with --ids")
    lists = [str(name) for name in (id_file, "-" in (ids or ()) and "-") if name]
    named = [written for written in ids or () if written != "-"] + [one for name in lists for one in read_ids(name)]
    unknown: list[str] = []

    def pass_over(written: str, cause: str) -> None:
        unknown.append(written)
        say(f"warning: {cause}")

    with reporting([], LoadOptions(jobs=processes(jobs))) as options:
        deleted = delete(store, named, options, successor=successor, on_unknown=pass_over if lists else None, kind=kind)
    say(f"{counted(len(deleted), 'record')} deleted" + (f"; {counted(len(unknown), 'id')} unknown" if unknown else ""))
    raise typer.Exit(Exit.REJECTED if unknown else Exit.FINE)
