from typing import Annotated

import typer

from .. import options as flags


def command(
    id: Annotated[str, typer.Argument(metavar="ID", help="123 or (DE-627)123; any id that the record has.")],
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    lang: flags.Lang = None,
    source: Annotated[bool, typer.Option("--source", help="Add the record's fields as they were read.")] = False,
) -> None:
    """Show one record: its practice, the evidence, both manifestations, and its findings."""
    from ....ingest.formats.writing import display
    from ....ingest.store.snapshot import Snapshot
    from ...check.record_view import shown_record
    from ...userfiles.defaults import language
    from ..console import inert

    with Snapshot.open(store) as snapshot:
        print(inert(shown_record(snapshot, id, language(lang))))
        if source:
            print(inert("\n".join(["", *display(snapshot.source(snapshot.find(id)))])))
