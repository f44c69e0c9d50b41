from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Literal

import typer

from .. import options as flags


def command(
    constants: Annotated[Path, typer.Option("--constants", metavar="FILE", help="The institution's TOML file.")],
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE...]", help="The originals' records.  [default: the catalogue]"),
    ] = None,
    kind: Annotated[Literal["electronic", "vd18", "microform"], typer.Option("--kind")] = "electronic",
    project: Annotated[
        Path | None,
        typer.Option("--project", metavar="FILE", help="A table (.xlsx, .ods, CSV) with one reproduction a row."),
    ] = None,
    original: Annotated[str, typer.Option("--id", metavar="ID", help="The original of a single reproduction.")] = "",
    shelfmark: Annotated[str, typer.Option("--shelfmark", help="The shelfmark of the reproduced copy.")] = "",
    url: Annotated[str, typer.Option("--url", metavar="URL", help="The digitisation's address.")] = "",
    year: Annotated[str, typer.Option("--year", metavar="YEAR", help="The reproduction's year.")] = "",
    extent: Annotated[str, typer.Option("--extent", help="The reproduction's extent.")] = "",
    new_id: Annotated[str, typer.Option("--new-id", metavar="ID", help="The new record's number.")] = "",
    whole_id: Annotated[
        str, typer.Option("--whole-id", metavar="ID", help="For a volume: the reproduction of its whole.")
    ] = "",
    originals: Annotated[
        Path | None,
        typer.Option("--originals", metavar="FILE", help="Write the linked originals here instead."),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option("--to", metavar="FORMAT", help="A serialisation.  [default: as -o ends, else the input's]"),
    ] = None,
    output: flags.Output = None,
    lang: flags.Lang = None,
    warnings: flags.Warnings = None,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    isil: flags.Isil = None,
    format: flags.FromFormat = None,
    encoding: flags.Encoding = None,
    dialect: flags.Dialect = None,
    jobs: flags.Jobs = None,
) -> None:
    """Make the records of reproductions from those of their originals, with the links back."""
    from ....errors import InputError
    from ...derive import DeriveOptions, derive
    from ...derive.project import Item, read_project
    from ...userfiles.constants import read_constants
    from ...userfiles.defaults import language
    from ...userfiles.load_options import load_options
    from ...userfiles.output import refuse_to_overwrite, whole_file
    from ..console import notices_in, processes, say
    from ..exits import Exit
    from ..sources import records_of

    single = Item(original, shelfmark, url, year=year, extent=extent, new_id=new_id, whole_id=whole_id)
    if single != Item("") if project else not original:
        raise InputError("give either --project, or --id with the facts of one reproduction")
    refuse_to_overwrite([*(files or [str(store)]), constants, project], output, originals)
    spoken = language(lang)
    items = read_project(project, notices_in(spoken)) if project else [single]
    options = DeriveOptions(read_constants(constants, kind), kind, to, notices_in(spoken), output)
    reading = load_options(isil=isil, format=format, encoding=encoding, dialect=dialect, jobs=processes(jobs))
    with ExitStack() as stack:
        out = stack.enter_context(whole_file(output))
        linked = stack.enter_context(whole_file(originals)) if originals else None
        snapshot, status = stack.enter_context(records_of(files or [], store, reading, spoken, warnings))
        summary = derive(snapshot, items, out, options, linked)
    say("\n".join(summary.lines(spoken)))
    raise typer.Exit(Exit.REJECTED if summary.refused else status)
