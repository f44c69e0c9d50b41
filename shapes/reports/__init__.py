"""Write a report for people, scripts or other SHACL tools. Every format is streamed."""

from collections.abc import Callable, Iterator
from typing import BinaryIO

from ...errors import ShapesError
from ..report import Report, check_language
from .lists import csv_report, id_list, json_report
from .page import SourceLines, html_report
from .text import text_report
from .turtle import turtle_report

__all__ = ["FORMATS", "SourceLines", "write_report"]

FORMATS = ("text", "json", "csv", "html", "ttl", "ids")


def write_report(
    report: Report, format: str, out: BinaryIO, lang: str = "en", source_lines: SourceLines | None = None
) -> None:
    """Write UTF-8. `source_lines(catalogue, id)` gives the HTML page each field's name and display line."""
    check_language(lang)
    writers: dict[str, Callable[[], Iterator[str]]] = {
        "text": lambda: text_report(report, lang),
        "json": lambda: json_report(report, lang),
        "csv": lambda: csv_report(report, lang),
        "html": lambda: html_report(report, lang, source_lines),
        "ttl": lambda: turtle_report(report),
        "ids": lambda: id_list(report),
    }
    if format not in writers:
        raise ShapesError(f"There is no report format {format!r}. Choose {', '.join(FORMATS)}.")
    for piece in writers[format]():
        out.write(piece.encode(errors="replace"))
