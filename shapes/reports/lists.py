"""The reports for scripts, spreadsheets and WinIBW."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from itertools import chain

from ..report import Report
from .words import heading, one_line

_COLUMNS = ("record", "catalogue", "rule", "severity", "field", "value", "message", "remedy", "source")
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def json_report(report: Report, lang: str) -> Iterator[str]:
    yield f'{{"conforms": {json.dumps(report.conforms)}, "records": {report.records}, "findings": ['
    separator = "\n  "
    for finding in report.findings(lang):
        yield separator + json.dumps(finding.as_json(), ensure_ascii=False)
        separator = ",\n  "
    yield "]}\n"


def csv_report(report: Report, lang: str) -> Iterator[str]:
    """A German Excel needs the byte order mark and semicolons.

    It reads 012345678 as a number and drops the zero, so a further column repeats the id as (DE-627)012345678.
    """
    yield "\ufeff" + csv_line([*_COLUMNS, "reference", "title"])
    for finding in chain.from_iterable(report.by_record(lang)):
        yield csv_line(
            [*(getattr(finding, column) or "" for column in _COLUMNS), heading(finding), finding.title or ""]
        )


def id_list(report: Report, rule: str | None = None) -> Iterator[str]:
    return (one_line(record) + "\n" for record in report.ids(rule))


def csv_line(cells: Iterable[str]) -> str:
    line = io.StringIO()
    texts = map(one_line, cells)
    csv.writer(line, delimiter=";", quoting=csv.QUOTE_ALL).writerow(
        f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) else text for text in texts
    )
    return line.getvalue()
