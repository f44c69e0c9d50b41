"""The entry point: gathers the commands and turns the project's errors into messages."""

import importlib
import os
import pkgutil
import sys
from typing import Annotated

import typer

from ...errors import ReprokatError
from . import commands
from .exits import Exit


def _say_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"reprokat {version('reprokat')}")
        raise typer.Exit


def _main_flags(
    version: Annotated[
        bool, typer.Option("--version", callback=_say_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Lift catalogue records of reproductions into an RDA graph; check, query, export and serve it."""


def build_app() -> typer.Typer:
    app = typer.Typer(
        callback=_main_flags,
        context_settings={"help_option_names": ["-h", "--help"]},
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    for module in pkgutil.iter_modules(commands.__path__):
        app.command(module.name)(importlib.import_module(f"{commands.__name__}.{module.name}").command)
    return app


def main() -> None:
    try:
        build_app()(prog_name="reprokat")
    except BrokenPipeError:
        # The reader has gone, as after `| head`; keep the interpreter's last flush quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (ReprokatError, OSError) as error:
        print(f"reprokat: {error}", file=sys.stderr)
        sys.exit(Exit.FAILED)
