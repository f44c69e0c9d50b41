from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from .. import options as flags
from ..export_options import say_notice

_NAMES = "expansions, option1, hybrid, designators, links-back, types, edition, resolving-urls, sort-numbers"


def command(
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE...]", help="Records of one format.  [default: the catalogue]"),
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option("--only", metavar="REPAIR", help=f"Make only this repair: {_NAMES}.")
    ] = None,
    skip: Annotated[list[str] | None, typer.Option("--skip", metavar="REPAIR", help="Leave out this repair.")] = None,
    changed_only: Annotated[bool, typer.Option("--changed-only", help="Write only the changed records.")] = False,
    diff: Annotated[
        Path | None,
        typer.Option("--diff", metavar="FILE", help="Write the diff here, not to standard error."),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option("--to", metavar="FORMAT", help="Another serialisation.  [default: the input's]"),
    ] = None,
    output: flags.Output = None,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    isil: flags.Isil = None,
    format: flags.FromFormat = None,
    encoding: flags.Encoding = None,
    dialect: flags.Dialect = None,
    jobs: flags.Jobs = None,
) -> None:
    """Write corrected records in their own format, with a diff. The input is never changed."""
    from ...repair import Outcome, RepairOptions, repair
    from ...userfiles.load_options import load_options
    from ...userfiles.output import refuse_to_overwrite, whole_file
    from ..console import counted, processes, say
    from ..exits import Exit
    from ..sources import records_of

    def report(outcome: Outcome) -> None:
        if changes:
            changes.write(f"{outcome}\n\n".encode())
        else:
            say(f"{outcome}\n")

    refuse_to_overwrite(files or [store], output, diff)
    only, skip = ([name for names in given or () for name in names.split(",")] for given in (only, skip))
    options = RepairOptions(only, skip, changed_only, to, report, say_notice)
    reading = load_options(isil=isil, format=format, encoding=encoding, dialect=dialect, jobs=processes(jobs))
    with ExitStack() as stack:
        out = stack.enter_context(whole_file(output))
        changes = stack.enter_context(whole_file(diff)) if diff else None
        snapshot, status = stack.enter_context(records_of(files or [], store, reading))
        summary = repair(snapshot, out, options)
    say(f"{counted(summary.written, 'record')} written, {summary.changed:,} changed; {summary.refused:,} refused")
    for heading, counts in (("repaired", summary.done), ("left", summary.left)):
        if counts:
            say(f"{heading}: {', '.join(f'{name} {many:,}' for name, many in counts.items())}")
    raise typer.Exit(Exit.REJECTED if summary.refused else status)
