from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Literal, get_args

import typer

from .. import on_cluster
from .. import options as flags
from .. import rule_options as rules

ReportFormat = Literal["text", "json", "csv", "html", "ttl", "ids"]


def command(
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE...]", help="Records or RDF; - reads standard input.  [default: the catalogue]"),
    ] = None,
    profiles: rules.Profiles = None,
    shapes: rules.Shapes = None,
    config: rules.Config = None,
    report_format: Annotated[
        ReportFormat | None,
        typer.Option("--report", help="The form of the report.  [default: as the name after -o ends, else text]"),
    ] = None,
    output: flags.Output = None,
    id_lists: Annotated[
        Path | None, typer.Option("--id-lists", metavar="DIR", help="Also write one list of ids for each rule here.")
    ] = None,
    lang: flags.Lang = None,
    warnings: flags.Warnings = None,
    fail_on: Annotated[
        Literal["violation", "warning", "info", "never"],
        typer.Option("--fail-on", help="The least severity that gives exit status 1."),
    ] = "violation",
    baseline: Annotated[
        Path | None, typer.Option("--baseline", metavar="FILE", help="Leave out the findings in this file.")
    ] = None,
    write_baseline: Annotated[
        Path | None,
        typer.Option("--write-baseline", metavar="FILE", help="Accept all findings, and keep them here."),
    ] = None,
    engine: Annotated[
        Literal["fast", "pyshacl"], typer.Option("--engine", help="pyshacl is the reference, and slow.")
    ] = "fast",
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    isil: flags.Isil = None,
    format: flags.FromFormat = None,
    encoding: flags.Encoding = None,
    dialect: flags.Dialect = None,
    base: flags.Base = None,
    jobs: flags.Jobs = None,
    decisions: flags.Decisions = None,
    scheduler: on_cluster.Scheduler = None,
    shards: on_cluster.Shards = None,
) -> None:
    """Check files, or the catalogue, against the cataloguing rules."""
    from ....errors import InputError
    from ....ingest.store.snapshot import Snapshot
    from ....ontology import words
    from ....shapes.reports.words import summary
    from ...check import Validator, validate, write, write_id_lists
    from ...graph.rdf import RDF_FORMATS
    from ...userfiles.defaults import language as chosen_language
    from ...userfiles.inputs import Inputs
    from ...userfiles.load_options import load_options
    from ...userfiles.output import refuse_to_overwrite, whole_file
    from ..console import exit_status, processes, say
    from ..exits import Exit
    from ..sources import inputs_of

    refuse_to_overwrite([*(files or ()), *(shapes or ()), config, decisions], output, write_baseline)
    refuse_to_overwrite([baseline], output)
    form = report_format or flags.form_named_by(output, get_args(ReportFormat)) or "text"
    language = chosen_language(lang)
    validator = Validator(profiles or ["auto"], shapes or [], config, engine, jobs=processes(jobs))
    rdf_format = format if format in RDF_FORMATS else None
    chosen = load_options(
        isil=isil,
        format=None if rdf_format else format,
        encoding=encoding,
        dialect=dialect,
        base=base,
        jobs=processes(jobs),
        decisions=decisions,
    )
    if decisions and not files:
        raise InputError("--decisions needs files; a catalogue has those that it was loaded or rebuilt with")
    with ExitStack() as stack:
        # A file that cannot be written shall fail before the work, not after it.
        out = stack.enter_context(whole_file(output))
        accepted = stack.enter_context(whole_file(write_baseline)) if write_baseline else None
        if scheduler is not None or shards:
            checks = on_cluster.checks(profiles, shapes, config, engine)
            report, inputs = on_cluster.validate(scheduler, files, chosen, checks, shards, language, baseline)
        else:
            if files:
                inputs = stack.enter_context(inputs_of(files, chosen, rdf_format, warnings, language))
            else:
                inputs = Inputs(stack.enter_context(Snapshot.open(store)))
            report = validate(inputs, validator, baseline=baseline)
        stack.enter_context(report)
        write(report, form, out, language, inputs)
        if id_lists:
            say(words.say(language, "lists_written", write_id_lists(report, id_lists), str(id_lists)))
        if accepted:
            report.write_baseline(accepted)
        if output or form != "text":
            say(summary(report, language))
        has_failed = report.fails(fail_on) and not accepted
    raise typer.Exit(Exit.VIOLATION if has_failed else exit_status(inputs.summary))
