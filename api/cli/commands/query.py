from enum import StrEnum
from typing import Annotated

import typer

from .. import options as flags

Format = StrEnum("Format", ["table", "xlsx", "csv", "tsv", "json", "xml", "ttl", "nt", "jsonld"])


def command(
    query: Annotated[
        str | None,
        typer.Argument(metavar="QUERY", help="SPARQL text, a .rq file, - or a shipped name. Left out: list the names."),
    ] = None,
    words: Annotated[
        list[str] | None, typer.Argument(metavar="[WORDS]", help="What a shipped query is to look for.")
    ] = None,
    format: Annotated[
        Format | None,
        typer.Option(
            "--format", "-f", help="The form of the result.  [default: as the name after -o ends, else table]"
        ),
    ] = None,
    held_by: Annotated[
        str | None, typer.Option("--held-by", metavar="ISIL", help="For prints-not-digitised: only this library's.")
    ] = None,
    portable: Annotated[
        bool, typer.Option("--portable", help="Do not run it; print it as any other store can run it.")
    ] = False,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    output: flags.Output = None,
) -> None:
    """Ask the catalogue a SPARQL query. The usual prefixes need no declaration."""
    from pyoxigraph import QueryBoolean, QuerySolutions

    from ....ingest.store.snapshot import Snapshot
    from ...graph.holdings import library_named
    from ...queries.results import query_text, run_query, write_result
    from ...queries.rewriting import Query
    from ...queries.shipped import narrowed_to_library, shipped_queries
    from ...userfiles.output import refuse_to_overwrite, whole_file
    from ...userfiles.small_files import read_text
    from ..console import say
    from ..table import table_lines

    if query is None:
        for shipped in shipped_queries().values():
            print(f"{shipped.name}{' [WORDS]' if shipped.argument else ''}\n    {shipped.description['en']}")
        return
    refuse_to_overwrite([query], output)
    form = str(format or flags.form_named_by(output, Format) or "table")
    text = read_text("-") if query == "-" else query_text(query, " ".join(words) if words else None)
    with Snapshot.open(store) as snapshot, whole_file(output) as out:
        if held_by is not None:
            text = narrowed_to_library(text, library_named(snapshot.graph, held_by))
        asked = Query(text, snapshot.iris.base)
        for hint in asked.hints():
            say(f"hint: {hint}")
        if portable:
            out.write(f"{asked.portable().rstrip()}\n".encode())
            return
        result = run_query(snapshot.graph, asked, snapshot.iris.base)
        if form != "table":
            write_result(result, form, out)
        elif isinstance(result, QuerySolutions):
            out.writelines(f"{line}\n".encode() for line in table_lines(result, snapshot.iris.base))
        elif isinstance(result, QueryBoolean):
            out.write(b"true\n" if result else b"false\n")
        else:
            write_result(result, "ttl", out)
