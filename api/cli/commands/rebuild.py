from typing import Annotated

import typer

from .. import options as flags


def command(
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    base: Annotated[str | None, typer.Option("--base", metavar="IRI", help="What IRIs begin with from now on.")] = None,
    jobs: flags.Jobs = None,
    works: flags.Works = None,
    decisions: flags.Decisions = None,
    withhold: flags.Withhold = None,
) -> None:
    """Make the graph and the search index anew from the kept source records."""
    from ....ingest.store.loading import rebuild
    from ...userfiles.load_options import load_options
    from ..console import exit_status, processes, reporting, say_summary

    chosen = load_options(base=base, jobs=processes(jobs), works=works, decisions=decisions, withhold=withhold or ())
    with reporting([], chosen) as options:
        summary = rebuild(store, options)
    say_summary(summary)
    raise typer.Exit(exit_status(summary))
