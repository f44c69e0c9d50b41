from pathlib import Path
from typing import Annotated, Literal

import typer

from .. import options as flags


def command(
    titles: Annotated[
        Path,
        typer.Argument(metavar="LIST", help=".xlsx, .ods, CSV, or one citation a line; - reads standard input."),
    ],
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    output: flags.Output = None,
    format: Annotated[
        Literal["xlsx", "csv", "json"] | None,
        typer.Option("--format", "-f", help="The form of the answer.  [default: as the name after -o ends, else csv]"),
    ] = None,
    held_by: Annotated[
        str | None, typer.Option("--held-by", metavar="ISIL", help="Match only what this library holds.")
    ] = None,
    lang: Annotated[
        flags.Language | None, typer.Option("--lang", help="The language of the answers.  [default: the locale's]")
    ] = None,
) -> None:
    """Say of each title of a list whether the catalogue has it, and whether it has been digitised."""
    import sys

    from ....errors import InputError
    from ....ingest.store.snapshot import Snapshot
    from ...match import format_for, match_rows, tally, write_answers
    from ...match.title_lists import read_title_list
    from ...userfiles.defaults import language
    from ...userfiles.output import refuse_to_overwrite, whole_file
    from ..console import say
    from ..row_progress import with_progress

    refuse_to_overwrite([titles], output)
    form, chosen = format_for(output, format), language(lang)
    if form == "xlsx" and output is None and sys.stdout.isatty():
        raise InputError("a workbook cannot be shown here; name a file with -o")
    listed = read_title_list(titles)
    for note in listed.notes(chosen):
        say(note)
    with Snapshot.open(store) as snapshot, whole_file(output) as out:
        rows = match_rows(snapshot, snapshot.graph, listed, chosen, held_by)
        answered = list(with_progress(rows, len(listed.table.rows)))
        write_answers(out, form, listed.table, answered, chosen)
    say(tally((one.answer for one in answered), chosen))
