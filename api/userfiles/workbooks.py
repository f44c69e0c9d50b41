"""The sheets of .xlsx and .ods workbooks, each cell as the text that its user sees."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time
from typing import IO, Any

from lxml import etree

from ...errors import InputError

MOST_UNPACKED_BYTES = 200_000_000
MOST_CELLS = 5_000_000
_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384
_MOST_BLANKS = 100

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"

# A sheet's name, the number of a row, and its cells.
_Line = tuple[str, int, list[str]]


def read_sheets(name: str, data: bytes) -> dict[str, list[tuple[int, list[str]]]]:
    """The rows that are not empty, with their numbers, by the name of their sheet."""
    sheets: dict[str, list[tuple[int, list[str]]]] = {}
    cells_read = 0
    try:
        for sheet, number, cells in _lines(name, data):
            cells_read += len(cells)
            if cells_read > MOST_CELLS or number > _MOST_ROWS:
                raise InputError(f"{name} has more than {MOST_CELLS:,} cells or {_MOST_ROWS:,} rows; divide it")
            if any(map(str.strip, cells)):
                sheets.setdefault(sheet, []).append((number, cells))
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part makes its parsers raise.
        raise InputError(f"{name}: the workbook is damaged or cut off ({error}); save it again") from error
    return sheets


def _lines(name: str, data: bytes) -> Iterator[_Line]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise InputError(f"{name} is larger than {MOST_UNPACKED_BYTES // 10**6} MB when unpacked; divide it")
        members = archive.namelist()
        if "mimetype" in members and b"opendocument.spreadsheet" in archive.read("mimetype"):
            yield from _ods_lines(archive.open("content.xml"))
        elif any(re.fullmatch(r"xl/workbook\w*\.xml", member) for member in members):
            yield from _xlsx_lines(data)
        else:
            raise InputError(f"{name} is an archive or a document, but no table; save it as .xlsx, .ods or CSV")


def _xlsx_lines(data: bytes) -> Iterator[_Line]:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        for sheet in workbook.worksheets:
            if sheet.sheet_state == "visible":
                # Many programs state a sheet's size wrongly.
                sheet.reset_dimensions()
                for number, row in enumerate(sheet.iter_rows(), 1):
                    yield sheet.title, number, list(map(_xlsx_text, row))


def _xlsx_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return re.sub(r"_x00([01][0-9A-F])_", lambda found: chr(int(found[1], 16)), value)
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ")
    if type(value) in (int, float) and value == int(value):
        # The format 000000000 is how people keep a number's leading zeros.
        return str(int(value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0)
    return str(value)


def _ods_lines(content: IO[bytes]) -> Iterator[_Line]:
    sheet, number = "", 0
    tags = (f"{_TABLE}table", f"{_TABLE}table-row")
    for event, element in etree.iterparse(content, ("start", "end"), tag=tags, resolve_entities=False):
        if element.tag == tags[0]:
            sheet, number = element.get(f"{_TABLE}name", ""), 0
        elif event == "end":
            cells, repeats = _ods_cells(element), int(element.get(f"{_TABLE}number-rows-repeated", "1"))
            if cells:
                yield from ((sheet, number + step, list(cells)) for step in range(1, repeats + 1))
            number += repeats
            element.clear()


def _ods_cells(row: etree._Element) -> list[str]:
    cells: list[str] = []
    column = 0
    for cell in row.iterchildren(f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"):
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", "1"))
        if text := _ods_text(cell):
            if column + repeats > _MOST_COLUMNS:
                raise ValueError("a row has too many columns")
            cells += [""] * (column - len(cells)) + [text] * repeats
        column += repeats
    return cells


def _ods_text(cell: etree._Element) -> str:
    shown = "\n".join(map(_ods_paragraph, cell.iterchildren(f"{_TEXT}p")))
    value = cell.get(f"{_OFFICE}value", "")
    # An ISBN is shown as 9,78316E+12, and a year may be shown as 1.801.
    if cell.get(f"{_OFFICE}value-type") == "float" and value.isdigit() and not shown.isdigit():
        return value
    return cell.get(f"{_OFFICE}date-value") or shown or value


def _ods_paragraph(element: etree._Element) -> str:
    if element.tag == f"{_TEXT}s":
        return " " * min(int(element.get(f"{_TEXT}c", "1")), _MOST_BLANKS)
    if element.tag in (f"{_TEXT}tab", f"{_TEXT}line-break"):
        return "\t" if element.tag == f"{_TEXT}tab" else "\n"
    return (element.text or "") + "".join(_ods_paragraph(child) + (child.tail or "") for child in element)
