from pathlib import Path
from typing import Annotated

import typer

from .. import dataset_options as about
from .. import options as flags


def command(
    to: Annotated[
        str,
        typer.Option("--to", metavar="DIR|URL", help="A folder, or a SPARQL store's address for updates."),
    ],
    store: flags.StoreDirectory = flags.DEFAULT_STORE,
    hosted_at: Annotated[
        str | None, typer.Option(metavar="URL", help="The folder's public address.  [default: the base]")
    ] = None,
    title: about.Title = about.DEFAULT_TITLE,
    description: about.Description = "",
    publisher: about.Publisher = "",
    licence: about.Licence = "",
    imprint: about.Imprint = "",
    privacy: about.Privacy = "",
    graph: about.Graph = None,
    endpoint: Annotated[
        str | None,
        typer.Option(metavar="URL", help="The store's address for queries, if it has a second one."),
    ] = None,
    batch: Annotated[int, typer.Option(min=1, metavar="N", help="Triples in one update.")] = 1000,
    verify: Annotated[bool, typer.Option("--verify", help="Look for every triple in the store.")] = False,
    replace: Annotated[bool, typer.Option("--replace", help="Empty the named graph and send all.")] = False,
) -> None:
    """Write dumps for a static host, or send the graph's changes to a SPARQL store."""
    from ....errors import InputError
    from ....ingest.store.snapshot import Snapshot
    from ....ontology.iris import DEFAULT_BASE
    from ...publishing.dataset import Dataset
    from ...publishing.endpoint import Address
    from ...publishing.external_store import publish_to_store
    from ...publishing.folder import publish_to_folder
    from ..console import counted, say

    is_store = "://" in to
    if not is_store and (endpoint or verify or replace):
        raise InputError("--endpoint, --verify and --replace need the URL of a SPARQL store in --to")
    if is_store and hosted_at:
        raise InputError("--hosted-at needs a folder in --to")
    dataset = Dataset(title, description, publisher, licence, imprint, privacy)
    with Snapshot.open(store) as snapshot:
        if is_store:
            address = Address(endpoint or to, graph or snapshot.iris.base, to)
            sent = publish_to_store(snapshot, store, address, say, batch=batch, replace=replace, verify=verify)
            outcome = f"{counted(sent.added, 'triple')} added, {sent.removed:,} removed; "
            outcome += f"<{address.graph}> at {to} holds {sent.triples:,}"
        else:
            size = publish_to_folder(snapshot, Path(to), dataset, hosted_at)
            outcome = f"{counted(size.triples, 'triple')} published in {to}"
        if snapshot.iris.base == DEFAULT_BASE:
            say(f"warning: the IRIs begin with {DEFAULT_BASE}; `reprokat rebuild --base` changes that")
    if not licence and not is_store:
        say("warning: no licence is stated, so others may not reuse the data; see --licence")
    say(outcome)
