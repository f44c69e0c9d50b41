"""The flags that `export` and `convert` share, and what both say when they are done."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

if TYPE_CHECKING:
    from ...ingest.store.summary import Notice
    from ..export.options import ExportOptions, ExportSummary

To = Annotated[
    str,
    typer.Option(
        "--to",
        metavar="FORMAT",
        help="nt, ttl, jsonld, rdfxml; marcxml, marc, mrk, marc-json; pica, pica3 and the other PICA formats.",
    ),
]
Convention = Annotated[
    Literal["as-catalogued", "exchange", "533"],
    typer.Option("--convention", help="How reproductions are written."),
]
Links = Annotated[
    Literal["all", "resolved"],
    typer.Option("--links", help="resolved: no link to a record that is not there."),
]
HeldIds = Annotated[
    Path | None,
    typer.Option("--held-ids", metavar="FILE", help="The ids that the receiving system holds: a list or a table."),
]
FromGraph = Annotated[bool, typer.Option("--from-graph", help="Build every record from its triples alone.")]
IdFile = Annotated[Path | None, typer.Option("--ids", metavar="FILE", help="Choose the ids in a list or a table.")]
Query = Annotated[
    str | None,
    typer.Option("--query", metavar="QUERY", help="Choose what a SELECT finds: text, a .rq file or a shipped name."),
]
WithLinked = Annotated[bool, typer.Option("--with-linked", help="Add the records that the chosen ones link to.")]
WithInferred = Annotated[bool, typer.Option("--with-inferred", help="Also write the links that are only inferred.")]
ToDialect = Annotated[
    Literal["k10plus", "dnb"] | None,
    typer.Option("--to-dialect", help="The dialect of PICA output.  [default: the record's]"),
]


def export_options(
    to: str,
    convention: Convention,
    links: Links,
    *,
    from_graph: bool,
    ids: list[str] | None,
    id_file: Path | None,
    query: str | None,
    with_linked: bool,
    held_ids: Path | None,
    to_dialect: ToDialect,
    with_inferred: bool = False,
    jobs: int | None = None,
) -> "ExportOptions":
    from ..export.options import ExportOptions
    from .console import processes

    ids, held = ids or None, []
    if id_file or held_ids or query:
        from ..queries.results import query_text
        from ..userfiles.id_lists import read_ids

        ids = [*(ids or ()), *read_ids(id_file)] if id_file else ids
        held = read_ids(held_ids) if held_ids else []
        query = query_text(query) if query else None
    chosen = (ids, query, with_linked, held)
    return ExportOptions(
        to,
        convention,
        links,
        from_graph,
        *chosen,
        to_dialect,
        say_notice,
        skip_unknown=bool(ids),
        with_inferred=with_inferred,
        jobs=processes(jobs),
    )


def say_notice(notice: "Notice", warnings: Path | None = None) -> None:
    """The file `warnings` has those of the reading already."""
    from .console import inert, say

    say(line := f"{notice.kind}: {notice.message}")
    if warnings:
        with warnings.open("a", encoding="utf-8", errors="replace") as log:
            print(inert(" ".join(line.splitlines())), file=log)


def say_export(summary: "ExportSummary") -> None:
    from .console import counted, say

    built = f", {summary.built:,} of them built from the graph" if summary.built else ""
    say(f"{counted(summary.written, 'record')} written{built}; {summary.refused:,} refused")
    if summary.unknown_ids:
        say(f"{counted(len(summary.unknown_ids), 'id')} unknown")
    if summary.left_out:
        say(f"left out: {summary.left_out:,} authority and holdings records, which keep to their own format")
    if summary.links_taken_out:
        say(f"{counted(summary.links_taken_out, 'record number')} taken out of links")
    if summary.nameless_headings:
        say(f"{counted(summary.nameless_headings, 'heading')} without a name")
    if lost := sorted(summary.not_carried.items(), key=lambda item: (-item[1], item[0])):
        say(f"fields not carried over (records): {', '.join(f'{name} ({many:,})' for name, many in lost)}")
