"""The arguments and flags that several commands share."""

from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ..userfiles.defaults import DEFAULT_STORE, STORE_VARIABLE

__all__ = ["DEFAULT_STORE"]


class Language(StrEnum):
    de = "de"
    en = "en"


Files = Annotated[
    list[str], typer.Argument(metavar="FILE...", help="Files, archives or folders; - reads standard input.")
]
StoreDirectory = Annotated[
    Path, typer.Option("--store", envvar=STORE_VARIABLE, metavar="DIR", help="The catalogue's folder.")
]
Isil = Annotated[
    str | None,
    typer.Option("--isil", metavar="ISIL", help="The catalogue of records that neither name nor imply one."),
]
FromFormat = Annotated[
    str | None,
    typer.Option("--from", metavar="FORMAT", help="The input format, if it is not to be recognised."),
]
Encoding = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The input's encoding, where it is ambiguous."),
]
Dialect = Annotated[
    str | None,
    typer.Option("--dialect", metavar="k10plus|dnb", help="The PICA dialect, if not to be recognised."),
]
Base = Annotated[
    str | None,
    typer.Option("--base", metavar="IRI", help="What IRIs begin with.  [default: http://localhost:8000/]"),
]
Jobs = Annotated[int | None, typer.Option("--jobs", "-j", min=1, metavar="N", help="Cores to use.  [default: all]")]
Works = Annotated[
    Path | None,
    typer.Option("--works", metavar="FILE", help="A TOML file that forces or forbids merges of works."),
]
Decisions = Annotated[
    Path | None,
    typer.Option("--decisions", metavar="FILE", help="A TOML file that settles reproductions and matches."),
]
Withhold = Annotated[
    list[str] | None,
    typer.Option(
        "--withhold",
        metavar="FIELDS",
        help="Keep these out of the graph and of all that is served, from now on: 590,9XX,4700. none: start afresh.",
    ),
]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write here, wholly or not at all, not to standard output."),
]
Warnings = Annotated[
    Path | None,
    typer.Option("--warnings", metavar="FILE", help="Write every warning and rejection here, not only the first."),
]
Lang = Annotated[Language | None, typer.Option("--lang", help="The language of findings.  [default: the locale's]")]


def form_named_by(output: Path | None, forms: Iterable[str]) -> str | None:
    """Whoever writes to report.html expects a page."""
    ending = output.suffix.lower().removeprefix(".") if output else ""
    return next((form for form in forms if form == ending), None)
