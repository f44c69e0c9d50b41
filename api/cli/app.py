"""The entry point: gathers the commands and turns the project's errors into messages."""

import functools
import gc
import importlib
import os
import pkgutil
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from ...errors import ReprokatError
from . import commands
from .exits import Exit
from .process import Supervisor, is_closed_pipe, use_utf8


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


def build_app(supervisor: Supervisor | None = None) -> typer.Typer:
    app = typer.Typer(
        callback=_main_flags,
        context_settings={"help_option_names": ["-h", "--help"]},
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    for module in pkgutil.iter_modules(commands.__path__):
        command = importlib.import_module(f"{commands.__name__}.{module.name}").command
        app.command(module.name)(_with_exit_statuses(command, supervisor))
    return app


def main() -> None:
    use_utf8()
    # Imports make many objects and no garbage; by default, the collector would search them a hundred times.
    gc.set_threshold(20_000)
    try:
        supervisor = Supervisor()
        with supervisor.watching():
            build_app(supervisor)(prog_name="reprokat")
    except (ReprokatError, OSError) as error:
        print(f"reprokat: {error}", file=sys.stderr)
        sys.exit(Exit.FAILED)
    except KeyboardInterrupt:
        sys.exit(supervisor.status)


def _with_exit_statuses(command: Callable[..., None], supervisor: Supervisor | None) -> Callable[..., None]:
    """Typer would answer a closed pipe with 1, which here means a violation, and any signal with 130."""

    @functools.wraps(command)
    def run(**options: object) -> None:
        try:
            try:
                command(**options)
            finally:
                sys.stdout.flush()
        except KeyboardInterrupt:
            raise typer.Exit(supervisor.status if supervisor else Exit.INTERRUPTED) from None
        except OSError as error:
            if not is_closed_pipe(error):
                raise
            # The reader has gone, as after `| head`; keep the interpreter's last flush quiet too.
            for stream in (sys.stdout, sys.stderr):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
            raise typer.Exit(Exit.CLOSED_PIPE) from None

    return run
