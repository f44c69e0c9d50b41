"""Query results as a table for people."""

import shutil
import sys

from pyoxigraph import Literal, NamedNode, QuerySolutions

from ...ontology.namespaces import compact
from .console import inert

_NARROWEST = 12


def table_lines(solutions: QuerySolutions, base: str) -> list[str]:
    """Columns are cut to fit a terminal; in a pipe or file they are whole."""
    header = [variable.value for variable in solutions.variables]
    rows = [[_cell(term, base) for term in solution] for solution in solutions]
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    if sys.stdout.isatty():
        room = shutil.get_terminal_size().columns - 2 * len(widths)
        while sum(widths) > room and max(widths) > _NARROWEST:
            widths[widths.index(max(widths))] -= 1
    return [
        "  ".join(_fitted(cell, width) for cell, width in zip(row, widths, strict=True)).rstrip()
        for row in (header, ["-" * width for width in widths], *rows)
    ]


def _cell(term: object, base: str) -> str:
    if isinstance(term, NamedNode):
        return f"<{term.value.removeprefix(base)}>" if term.value.startswith(base) else compact(term.value)
    return " ".join(inert(term.value).split()) if isinstance(term, Literal) else str(term or "")


def _fitted(cell: str, width: int) -> str:
    return cell.ljust(width) if len(cell) <= width else f"{cell[: width - 1]}…"
