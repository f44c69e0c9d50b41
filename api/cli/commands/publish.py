from pathlib import Path
from typing import Annotated

import typer

from .. import dataset_options as about
from .. import options as flags


def command(
    to: Annotated[str, typer.Option("--to", metavar="DIR", help="The folder to write to.")],
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    hosted_at: Annotated[
        str | None, typer.Option(metavar="URL", help="The folder's public address.  [default: the base]")
    ] = None,
    title: about.Title = about.DEFAULT_TITLE,
    description: about.Description = "",
    publisher: about.Publisher = "",
    licence: about.Licence = "",
) -> None:
    """Write compressed dumps and their description for a static host."""
    from ....errors import InputError
    from ....ingest.store.snapshot import Snapshot
    from ....ontology.iris import DEFAULT_BASE
    from ...publishing.dataset import Dataset
    from ...publishing.folder import publish_to_folder
    from ..console import counted, say

    if "://" in to:
        raise InputError("--to takes a folder; --hosted-at names the address under which it will be public")
    dataset = Dataset(title, description, publisher, licence)
    with Snapshot.open(store) as snapshot:
        size = publish_to_folder(snapshot, Path(to), dataset, hosted_at)
        if snapshot.iris.base == DEFAULT_BASE:
            say(f"warning: the IRIs begin with {DEFAULT_BASE}; `reprokat rebuild --base` changes that")
    if not licence:
        say("warning: no licence is stated, so others may not reuse the data; see --licence")
    say(f"{counted(size.triples, 'triple')} published in {to}")
