"""The reports for scripts, spreadsheets and WinIBW."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from itertools import groupby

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

    It reads 012345678 as a number and drops the zero, so the last column repeats the id as (DE-627)012345678.
    """
    yield "\ufeff" + csv_line([*_COLUMNS, "reference"])
    for finding in report.findings(lang):
        yield csv_line([*(getattr(finding, column) or "" for column in _COLUMNS), heading(finding)])


def id_list(report: Report) -> Iterator[str]:
    records = ((row.catalogue, row.record) for row, _ in report.results() if not row.unattached)
    for (_, record), _ in groupby(records):
        yield one_line(record) + "\n"


def csv_line(cells: Iterable[str]) -> str:
    line = io.StringIO()
    texts = map(one_line, cells)
    csv.writer(line, delimiter=";", quoting=csv.QUOTE_ALL).writerow(
        f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) else text for text in texts
    )
    return line.getvalue()
