"""The flags with which `serve` and `publish` describe the dataset."""

from typing import Annotated

import typer

DEFAULT_TITLE = "reprokat"

Title = Annotated[str, typer.Option("--title", envvar="REPROKAT_TITLE", metavar="TEXT", help="The catalogue's name.")]
Description = Annotated[
    str,
    typer.Option("--description", envvar="REPROKAT_DESCRIPTION", metavar="TEXT", help="A sentence on it."),
]
Publisher = Annotated[
    str, typer.Option("--publisher", envvar="REPROKAT_PUBLISHER", metavar="NAME", help="Who publishes it.")
]
Graph = Annotated[
    str | None,
    typer.Option(
        "--graph",
        envvar="REPROKAT_GRAPH",
        metavar="IRI",
        help="The named graph in the SPARQL store.  [default: the base]",
    ),
]
Licence = Annotated[
    str,
    typer.Option("--licence", "--license", envvar="REPROKAT_LICENCE", metavar="URL", help="The licence of the data."),
]
Imprint = Annotated[
    str, typer.Option("--imprint", envvar="REPROKAT_IMPRINT", metavar="URL", help="The publisher's imprint page.")
]
Privacy = Annotated[
    str, typer.Option("--privacy", envvar="REPROKAT_PRIVACY", metavar="URL", help="The publisher's privacy page.")
]
RecordLinks = Annotated[
    list[str] | None,
    typer.Option(
        "--record-link",
        envvar="REPROKAT_RECORD_LINK",
        metavar="[ISIL=]URL",
        help="A record's address in your own catalogue, with {id} for its id. May be repeated.",
    ),
]
