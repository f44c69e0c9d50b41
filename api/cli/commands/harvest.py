from typing import Annotated, Any

import typer

from .. import options as flags
from ..exits import Exit


def _text(name: str, metavar: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help)


def command(
    source: Annotated[
        str | None, typer.Argument(metavar="[SOURCE]", help="k10plus, hbz, dnb, zdb, gnd, or a server's address.")
    ] = None,
    query: Annotated[str | None, _text("--query", "CQL", "Search over SRU. Without it: OAI-PMH.")] = None,
    schema: Annotated[str | None, _text("--schema", "NAME", "The recordSchema or metadataPrefix.")] = None,
    set: Annotated[str | None, _text("--set", "NAME", "The OAI-PMH set.")] = None,
    since: Annotated[str | None, _text("--since", "DATE", "Changes from then on.  [default: the last harvest]")] = None,
    until: Annotated[str | None, _text("--until", "DATE", "Changes up to then.")] = None,
    restart: Annotated[bool, typer.Option("--restart", help="Do not go on with a harvest that broke off.")] = False,
    trust_end: Annotated[
        bool, typer.Option("--trust-end", help="Accept a list that ends before its announced total.")
    ] = False,
    id_file: Annotated[str | None, _text("--ids", "FILE", "Fetch the records in this list of ids.")] = None,
    missing: Annotated[bool, typer.Option("--missing", help="Fetch the originals that are only stand-ins.")] = False,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    isil: flags.Isil = None,
    base: flags.Base = None,
    jobs: flags.Jobs = None,
    warnings: flags.Warnings = None,
) -> None:
    """Fetch records over SRU or OAI-PMH into a catalogue. Run again, it goes on where it was."""
    from ....errors import InputError
    from ....ingest.harvest.by_id import harvest_ids
    from ....ingest.harvest.harvesting import harvest
    from ....ingest.harvest.missing import harvest_missing
    from ...userfiles.id_lists import read_ids
    from ...userfiles.load_options import load_options
    from ..console import counted, exit_status, processes, reporting, say, say_summary

    if missing and id_file:
        raise InputError("--missing does not go with --ids")
    if (missing or id_file) and (set or since or until or restart or trust_end):
        flag = "--missing" if missing else "--ids"
        raise InputError(f"{flag} does not go with --set, --since, --until, --restart or --trust-end")
    left_out: list[str] = []
    with reporting([], load_options(isil=isil, base=base, jobs=processes(jobs)), warnings) as options:
        if id_file:
            if not (ids := read_ids(id_file)):
                raise InputError(f"{id_file} has no ids")
            fetched = harvest_ids(store, ids, source, options, query=query, schema=schema)
            summary, left_out = fetched.summary, fetched.unknown + fetched.unasked
            for written in fetched.unknown:
                say(f"warning: the service has no record for {written}")
            for written in fetched.unasked:
                say(f"warning: no service is known for {written}")
            say(f"{len(ids) - len(left_out):,} of {counted(len(ids), 'id')} found")
            if len(left_out) == len(ids):
                raise typer.Exit(Exit.FAILED)
        elif missing:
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
                trust_end=trust_end,
            )
        else:
            raise InputError("name a source (k10plus, hbz, dnb, zdb, gnd or an address), or give --ids or --missing")
    say_summary(summary)
    raise typer.Exit(exit_status(summary) or (Exit.REJECTED if left_out else Exit.FINE))
