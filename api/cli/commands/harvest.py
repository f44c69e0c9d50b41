from typing import Annotated, Any

import typer

from .. import options as flags


def _text(name: str, metavar: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help)


def command(
    source: Annotated[
        str | None, typer.Argument(metavar="[SOURCE]", help="k10plus, dnb, zdb, gnd, or a server's address.")
    ] = None,
    query: Annotated[str | None, _text("--query", "CQL", "Search over SRU. Without it: OAI-PMH.")] = None,
    schema: Annotated[str | None, _text("--schema", "NAME", "The recordSchema or metadataPrefix.")] = None,
    set: Annotated[str | None, _text("--set", "NAME", "The OAI-PMH set.")] = None,
    since: Annotated[str | None, _text("--since", "DATE", "Changes from then on.  [default: the last harvest]")] = None,
    until: Annotated[str | None, _text("--until", "DATE", "Changes up to then.")] = None,
    restart: Annotated[bool, typer.Option("--restart", help="Do not go on with a harvest that broke off.")] = False,
    missing: Annotated[bool, typer.Option("--missing", help="Fetch the originals that are only stand-ins.")] = False,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    isil: flags.Isil = None,
    base: flags.Base = None,
    jobs: flags.Jobs = None,
) -> None:
    """Fetch records over SRU or OAI-PMH into a catalogue. Run again, it goes on where it was."""
    from ....errors import InputError
    from ....ingest.harvest.harvesting import harvest
    from ....ingest.harvest.missing import harvest_missing
    from ...userfiles.load_options import load_options
    from ..console import counted, exit_status, processes, reporting, say, say_summary

    if missing and (set or since or until or restart):
        raise InputError("--missing does not go with --set, --since, --until or --restart")
    with reporting([], load_options(isil=isil, base=base, jobs=processes(jobs))) as options:
        if missing:
            result = harvest_missing(store, source, options, query=query, schema=schema)
            summary = result.summary
            say(f"{result.found:,} of {counted(result.asked, 'missing original')} found")
            for catalogue, many in result.unasked.most_common():
                say(f"not asked for, since no service for {catalogue} was given: {many:,}")
        elif source:
            summary = harvest(
                store,
                source,
                options,
                query=query,
                schema=schema,
                set=set,
                since=since,
                until=until,
                restart=restart,
            )
        else:
            raise InputError("name a source (k10plus, dnb, zdb, gnd or an address), or give --missing")
    say_summary(summary)
    raise typer.Exit(exit_status(summary))
