from typing import Annotated

import typer

from .. import export_options as out
from .. import options as flags


def command(
    to: out.To,
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="[ID...]", help="123 or (DE-627)123.  [default: all]")
    ] = None,
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    convention: out.Convention = "as-catalogued",
    links: out.Links = "all",
    held_ids: out.HeldIds = None,
    from_graph: out.FromGraph = False,
    id_file: out.IdFile = None,
    query: out.Query = None,
    with_linked: out.WithLinked = False,
    with_inferred: out.WithInferred = False,
    to_dialect: out.ToDialect = None,
    output: flags.Output = None,
    jobs: flags.Jobs = None,
) -> None:
    """Write a catalogue, or chosen records of it, as RDF, MARC or PICA."""
    from ....ingest.store.snapshot import Snapshot
    from ...export import export
    from ...export.options import RECORD_FORMATS
    from ...userfiles.output import refuse_to_overwrite, whole_file
    from ..exits import Exit

    refuse_to_overwrite([id_file, held_ids, query], output)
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
    with Snapshot.open(store) as snapshot, whole_file(output) as file:
        summary = export(snapshot, file, options)
    if to in RECORD_FORMATS:
        out.say_export(summary)
    raise typer.Exit(Exit.REJECTED if summary.refused or summary.unknown_ids else Exit.FINE)
