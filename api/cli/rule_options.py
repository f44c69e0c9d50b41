"""The flags that choose and configure the rules."""

from pathlib import Path
from typing import Annotated

import typer

Profiles = Annotated[
    list[str] | None,
    typer.Option(
        "--profile",
        metavar="NAME",
        help="auto, core, k10plus, dnb, b3kat, exchange or all; repeatable. Each includes core, and auto"
        " goes by each record's catalogue.",
    ),
]
Shapes = Annotated[
    list[Path] | None,
    typer.Option("--shapes", metavar="FILE", help="Add your own SHACL shapes: Turtle, or a folder; repeatable."),
]
Config = Annotated[
    Path | None,
    typer.Option("--config", metavar="FILE", help="A TOML file that switches rules off or sets their severity."),
]
