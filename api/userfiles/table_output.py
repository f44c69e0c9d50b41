"""Writes a table as .xlsx or CSV, so that its text stays text: no spreadsheet runs or converts it."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any, BinaryIO

from ...errors import InputError
from ...shapes.reports.lists import csv_line

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
}
_MOST_ROWS = 1_048_576
_MOST_LETTERS = 32_767
_MEASURED_ROWS = 100
_WIDEST_COLUMN = 60
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Excel reads _x0041_ as the letter A.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")

Cells = Sequence[str | int | float | None]


def write_table(
    out: BinaryIO, format: str, headings: Sequence[str], rows: Iterable[Cells], above: Sequence[Cells] = ()
) -> None:
    """`format` is a key of `MEDIA_TYPES`. Only Python's numbers become numbers. `above` stands over the headings."""
    if format == "xlsx":
        _write_workbook(out, headings, rows, above)
        return
    # A German Excel needs the byte order mark.
    out.write("\ufeff".encode())
    for row in chain(above, [headings], rows):
        out.write(csv_line("" if cell is None else str(cell) for cell in row).encode(errors="replace"))


def _write_workbook(out: BinaryIO, headings: Sequence[str], rows: Iterable[Cells], above: Sequence[Cells]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("reprokat")

    def cell_of(value: str | int | float | None, is_heading: bool) -> Any:
        if not isinstance(value, str):
            return value
        text = _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", value))
        cell = WriteOnlyCell(sheet, text if len(text) <= _MOST_LETTERS else f"{text[: _MOST_LETTERS - 1]}…")
        cell.data_type = "s"
        if not text[0].isalpha():
            # It then stays text even when the user edits the cell.
            cell.quotePrefix = True
        if is_heading:
            cell.font = Font(bold=True)
        return cell

    rows = iter(rows)
    first = list(islice(rows, _MEASURED_ROWS))
    for place in range(len(headings)):
        longest = max(len(str(row[place] or "")) for row in (headings, *first) if place < len(row))
        sheet.column_dimensions[get_column_letter(place + 1)].width = min(longest + 3, _WIDEST_COLUMN)
    heading_number = len(above) + 1
    sheet.freeze_panes = f"A{heading_number + 1}"
    try:
        for number, row in enumerate(chain(above, [headings], first, rows), 1):
            if number > _MOST_ROWS:
                raise InputError(f"a workbook holds {_MOST_ROWS:,} rows, and there are more; choose CSV")
            sheet.append([None if value == "" else cell_of(value, number == heading_number) for value in row])
    except BaseException:
        sheet.close()
        raise
    if headings:
        sheet.auto_filter.ref = f"A{heading_number}:{get_column_letter(len(headings))}{number}"
    workbook.save(out)
