from enum import StrEnum
from typing import Annotated

import typer

from .. import options as flags

Format = StrEnum("Format", ["text", "json"])


def command(
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    format: Annotated[Format, typer.Option("--format", "-f", help="The form of the report.")] = Format.text,
    check: Annotated[
        bool, typer.Option("--check", help="Compare records and graph in full; exit status 1 if they differ.")
    ] = False,
    coverage: Annotated[
        bool, typer.Option("--coverage", help="List the fields of title records that do not reach the graph.")
    ] = False,
    output: flags.Output = None,
) -> None:
    """Show what a catalogue holds."""
    import msgspec

    from ....ingest.store import coverage as fields
    from ....ingest.store import status as state
    from ...userfiles.output import whole_file
    from ..console import inert
    from ..exits import Exit
    from ..status_text import check_lines, coverage_lines, status_lines

    problems = state.check(store) if check else []
    found = state.status(store)
    report, lines = msgspec.to_builtins(found), status_lines(found)
    if coverage:
        report["coverage"] = fields.coverage(store)
        lines += coverage_lines(report["coverage"])
    if check:
        report["problems"] = problems
        lines += check_lines(problems)
    with whole_file(output) as out:
        if format == "json":
            out.write(msgspec.json.format(msgspec.json.encode(report)) + b"\n")
        else:
            out.writelines(f"{inert(line)}\n".encode() for line in lines)
    raise typer.Exit(Exit.VIOLATION if problems else Exit.FINE)
