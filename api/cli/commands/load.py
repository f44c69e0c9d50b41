from typing import Annotated

import typer

from .. import options as flags


def command(
    files: flags.Files,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    isil: flags.Isil = None,
    format: flags.FromFormat = None,
    encoding: flags.Encoding = None,
    dialect: flags.Dialect = None,
    base: flags.Base = None,
    jobs: flags.Jobs = None,
    works: flags.Works = None,
    decisions: flags.Decisions = None,
    withhold: flags.Withhold = None,
    force: Annotated[bool, typer.Option("--force", help="Let older versions replace newer ones.")] = False,
    full: Annotated[
        bool, typer.Option("--full", help="The files are the whole of their catalogue: delete what they lack.")
    ] = False,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="With --full, do not ask, however much that is.")] = False,
    warnings: flags.Warnings = None,
) -> None:
    """Read records into a catalogue, new or existing."""
    from ....ingest.store.loading import load
    from ...userfiles.load_options import load_options
    from ..console import confirmed, exit_status, processes, reporting, say_summary

    chosen = load_options(
        isil=isil,
        format=format,
        encoding=encoding,
        dialect=dialect,
        base=base,
        jobs=processes(jobs),
        force=force,
        works=works,
        decisions=decisions,
        withhold=withhold or (),
    )
    with reporting(files, chosen, warnings) as options:
        summary = load(store, files, options, full=full, confirm=lambda question: yes or confirmed(question))
    say_summary(summary)
    raise typer.Exit(exit_status(summary))
