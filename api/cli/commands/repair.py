from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Literal

import typer

from .. import options as flags
from .. import rule_options as rules

_NAMES = (
    "expansions, option1, hybrid, designators, links-back, types, edition, codes, resolving-urls, licence, "
    "preservation, sort-numbers"
)


def command(
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE...]", help="Records of one format.  [default: the catalogue]"),
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option("--only", metavar="REPAIR", help=f"Make only this repair: {_NAMES}.")
    ] = None,
    skip: Annotated[list[str] | None, typer.Option("--skip", metavar="REPAIR", help="Leave out this repair.")] = None,
    faulty_only: Annotated[
        bool, typer.Option("--faulty-only", help="Mend only what has a violation or a warning.")
    ] = False,
    constants: Annotated[
        Path | None,
        typer.Option("--constants", metavar="FILE", help="The institution's TOML file, for its licence and ISIL."),
    ] = None,
    changed_only: Annotated[bool, typer.Option("--changed-only", help="Write only the changed records.")] = False,
    diff: Annotated[
        Path | None,
        typer.Option("--diff", metavar="FILE", help="Write the diff here, not to standard error."),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option(
            "--to",
            metavar="FORMAT",
            help="Another serialisation, winibw or patch.  [default: as the name after -o ends, else the input's]",
        ),
    ] = None,
    output: flags.Output = None,
    no_check: Annotated[bool, typer.Option("--no-check", help="Do not validate the result.")] = False,
    fail_on: Annotated[
        Literal["violation", "warning", "info", "never"],
        typer.Option("--fail-on", help="The least severity in the result that gives exit status 1."),
    ] = "never",
    profiles: rules.Profiles = None,
    config: rules.Config = None,
    lang: flags.Lang = None,
    warnings: flags.Warnings = None,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    isil: flags.Isil = None,
    format: flags.FromFormat = None,
    encoding: flags.Encoding = None,
    dialect: flags.Dialect = None,
    jobs: flags.Jobs = None,
) -> None:
    """Write corrected records in their own format, with a diff and what is still wrong. The input is never changed."""
    from ....errors import InputError
    from ....ontology import words
    from ....shapes.validator import Validator
    from ...repair import Outcome, RepairOptions, repair
    from ...userfiles.constants import read_constants
    from ...userfiles.defaults import language
    from ...userfiles.load_options import load_options
    from ...userfiles.output import refuse_to_overwrite, whole_file
    from ..console import notices_in, processes, say
    from ..exits import Exit
    from ..sources import records_of

    def report(outcome: Outcome) -> None:
        if changes:
            changes.write(f"{outcome.text(spoken)}\n\n".encode())
        else:
            say(f"{outcome.text(spoken)}\n")

    if no_check and fail_on != "never":
        raise InputError("--fail-on needs the check that --no-check leaves out")
    refuse_to_overwrite([*(files or [str(store)]), constants, config], output, diff)
    spoken = language(lang)
    only, skip = ([name for names in given or () for name in names.split(",")] for given in (only, skip))
    reading = load_options(isil=isil, format=format, encoding=encoding, dialect=dialect, jobs=processes(jobs))
    options = RepairOptions(
        only,
        skip,
        changed_only,
        to,
        report,
        notices_in(spoken),
        constants=read_constants(constants, "electronic") if constants else None,
        faulty_only=faulty_only,
        check=not no_check,
        lang=spoken,
        target=output,
        validator=Validator(profiles or ["auto"], config=config, jobs=reading.jobs),
        reading=reading,
    )
    with ExitStack() as stack:
        out = stack.enter_context(whole_file(output))
        changes = stack.enter_context(whole_file(diff)) if diff else None
        snapshot, status = stack.enter_context(records_of(files or [], store, reading, spoken, warnings))
        summary = repair(snapshot, out, options)
    say("\n".join(summary.lines(spoken)))
    if summary.wants_constants:
        say(words.say(spoken, "repair_wants_constants"))
    raise typer.Exit(Exit.VIOLATION if summary.fails(fail_on) else Exit.REJECTED if summary.refused else status)
