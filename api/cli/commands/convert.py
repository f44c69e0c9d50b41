from dataclasses import replace
from functools import partial
from typing import Annotated

import typer

from .. import export_options as out
from .. import on_cluster
from .. import options as flags


def command(
    files: flags.Files,
    to: out.To,
    convention: out.Convention = "as-catalogued",
    links: out.Links = "all",
    held_ids: out.HeldIds = None,
    from_graph: out.FromGraph = False,
    ids: Annotated[list[str] | None, typer.Option("--id", metavar="ID", help="Choose this record.")] = None,
    id_file: out.IdFile = None,
    query: out.Query = None,
    with_linked: out.WithLinked = False,
    with_inferred: out.WithInferred = False,
    to_dialect: out.ToDialect = None,
    output: flags.Output = None,
    isil: flags.Isil = None,
    format: flags.FromFormat = None,
    encoding: flags.Encoding = None,
    dialect: flags.Dialect = None,
    base: flags.Base = None,
    jobs: flags.Jobs = None,
    works: flags.Works = None,
    decisions: flags.Decisions = None,
    warnings: flags.Warnings = None,
    scheduler: on_cluster.Scheduler = None,
) -> None:
    """Read records or RDF and write RDF, MARC or PICA, leaving no catalogue behind."""
    from ...export import export
    from ...export.options import RECORD_FORMATS
    from ...graph.rdf import RDF_FORMATS
    from ...userfiles.load_options import load_options
    from ...userfiles.output import refuse_to_overwrite, whole_file
    from ..console import exit_status, processes
    from ..exits import Exit
    from ..sources import inputs_of

    refuse_to_overwrite([*files, id_file, held_ids, query, works, decisions], output, warnings)
    options = out.export_options(
        to,
        convention,
        links,
        from_graph=from_graph,
        ids=ids,
        id_file=id_file,
        query=query,
        with_linked=with_linked,
        held_ids=held_ids,
        to_dialect=to_dialect,
        with_inferred=with_inferred,
        jobs=jobs,
    )
    rdf_format = format if format in RDF_FORMATS else None
    chosen = load_options(
        isil=isil,
        format=None if rdf_format else format,
        encoding=encoding,
        dialect=dialect,
        base=base,
        jobs=processes(jobs),
        works=works,
        decisions=decisions,
    )
    if scheduler is not None:
        raise typer.Exit(on_cluster.convert(scheduler, files, output, chosen, options, warnings))
    options = replace(options, notify=partial(out.say_notice, warnings=warnings))
    with inputs_of(files, chosen, rdf_format, warnings) as inputs, whole_file(output) as file:
        summary = export(inputs.snapshot or inputs.graph, file, options)
    if to in RECORD_FORMATS:
        out.say_export(summary)
    raise typer.Exit(Exit.REJECTED if summary.refused or summary.unknown_ids else exit_status(inputs.summary))
