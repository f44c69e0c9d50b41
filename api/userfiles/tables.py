"""Reads a table as people save it (.xlsx, .ods, CSV), and finds its columns by their headings."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from os import PathLike
from typing import NamedTuple

from ...errors import InputError
from ...ingest.formats.sources import Upload as Upload
from ...ingest.lift.text import fold, plain
from .small_files import decoded, read_bytes

_ROWS_BEFORE_HEADINGS = 50
# No text holds the first of these, so it reads each line as one cell.
_SEPARATORS = "\x1f;\t,|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*\s*', re.IGNORECASE)
_FORMATTED_NUMBER = re.compile(r"([1-9]\d{0,2}([., ])\d{3}(?:\2\d{3})+|\d{6,}(?=[.,]0))(?:[.,]0{1,2})?")
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')

# Gives the caller's name for a folded heading ("vd18 nummer"), or None for one that it does not know.
ColumnOf = Callable[[str], str | None]


TableSource = str | PathLike[str] | Upload


class Row(NamedTuple):
    """`number` is the one that the spreadsheet or editor shows; the cells are as they were written."""

    number: int
    cells: list[str]


@dataclass
class Table:
    """The rows that are not empty. Where no heading is known, `columns` is empty and a line of text is one cell."""

    name: str
    rows: list[Row]
    sheet: str | None = None
    heading: Row | None = None
    columns: dict[str, list[int]] = field(default_factory=dict)
    above: list[Row] = field(default_factory=list)
    other_sheets: list[str] = field(default_factory=list)

    def values(self, row: Row, column: str) -> list[str]:
        cells = (plain(row.cells[place]) for place in self.columns.get(column, ()) if place < len(row.cells))
        return list(filter(None, cells))

    def value(self, row: Row, column: str) -> str:
        return next(iter(self.values(row, column)), "")

    def where(self, row: Row) -> str:
        return f"{self.name}, {'line' if self.sheet is None else 'row'} {row.number}"

    def headings(self, column: str) -> list[str]:
        """The user's own words for a column."""
        return self.values(self.heading, column) if self.heading else []

    @property
    def passed_over(self) -> list[str]:
        """The headings of the columns that are not used."""
        used = {place for places in self.columns.values() for place in places}
        cells = enumerate(self.heading.cells if self.heading else ())
        return [plain(cell) for place, cell in cells if place not in used and plain(cell)]


def as_typed(cell: str) -> str:
    """An identifier without what a spreadsheet adds to a number: separators of thousands, ".0", an apostrophe."""
    text = unicodedata.normalize("NFKC", cell).strip()
    if number := _FORMATTED_NUMBER.fullmatch(text):
        return re.sub(r"\D", "", number[1])
    return text.lstrip("'")


def read_table(source: TableSource, column_of: ColumnOf, *, repeatable: bool = False) -> Table:
    """The row with the most known headings heads the table, and so chooses the sheet or the separator.

    Two columns of one meaning are refused unless they are `repeatable`.
    """
    name, data = (source.name, source.data) if isinstance(source, Upload) else (str(source), read_bytes(source))
    if data.startswith(b"PK\x03\x04"):
        table = _from_workbook(name, data, column_of)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old .xls workbook or has a password; save it as .xlsx, .ods or CSV")
    else:
        table = _from_text(name, data, column_of)
    for column, places in table.columns.items():
        if len(places) > 1 and not repeatable:
            raise InputError(f"{name}: there are two columns for {column}: {' and '.join(table.headings(column))}")
    return table


def _from_workbook(name: str, data: bytes, column_of: ColumnOf) -> Table:
    from .workbooks import read_sheets

    sheets = read_sheets(name, data).items()
    tables = [_headed(name, [Row(*row) for row in rows], column_of, sheet) for sheet, rows in sheets]
    # Without headings, the longest sheet is more likely the list than a sheet of notes is.
    best = max(tables, key=lambda one: (_fit(one), 0 if one.heading else len(one.rows)), default=Table(name, [], ""))
    best.other_sheets = [table.sheet or "" for table in tables if table is not best]
    return best


def _from_text(name: str, data: bytes, column_of: ColumnOf) -> Table:
    text = decoded(name, data)
    if "\0" in text or text.startswith(("%PDF", "{\\rtf")) or re.match(r"\s*<(\?xml|html|!doctype|table)", text, re.I):
        raise InputError(f"{name} is no table and no list; save it as .xlsx, .ods, CSV or plain text")
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+\Z", text)
    separators = _SEPARATORS
    if lines and (stated := _SEPARATOR_LINE.fullmatch(lines[0])) and stated[1] in _SEPARATORS:
        lines[0], separators = "", separators[0] + stated[1]

    def fit(separator: str) -> tuple[int, int]:
        return _fit(_headed(name, list(islice(_rows(name, lines, separator), _ROWS_BEFORE_HEADINGS)), column_of))

    table = _headed(name, list(_rows(name, lines, max(separators, key=fit))), column_of)
    for row in table.rows:
        if table.heading and any(map(str.strip, row.cells[len(table.heading.cells) :])):
            raise InputError(f"{table.where(row)}: more cells than columns; put a cell with a separator in quotes")
    return table


def _rows(name: str, lines: list[str], separator: str) -> Iterator[Row]:
    at = 0
    while at < len(lines):
        rest = (lines[number] for number in range(at, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            cells, length = next(reader), reader.line_num
        except csv.Error:
            if len(lines[at]) > csv.field_size_limit():
                raise InputError(f"{name}, line {at + 1}: the line is too long for a table") from None
            # A title that begins with a quotation mark must not swallow the lines after it.
            cells, length = [re.sub(r'^"([^"]*)"$', r"\1", cell.strip()) for cell in lines[at].split(separator)], 1
        if any(map(str.strip, cells)):
            yield Row(at + 1, [kept[1] if (kept := _KEPT_AS_TEXT.fullmatch(cell)) else cell for cell in cells])
        at += length


def _headed(name: str, rows: list[Row], column_of: ColumnOf, sheet: str | None = None) -> Table:
    best, below = Table(name, [], sheet), 0
    for at, row in enumerate(rows[:_ROWS_BEFORE_HEADINGS]):
        table = Table(name, [], sheet, row, above=rows[:at])
        for place, cell in enumerate(row.cells):
            if cell and (column := column_of(fold(cell))):
                table.columns.setdefault(column, []).append(place)
        if _fit(table) > _fit(best):
            best, below = table, at + 1
    best.rows = rows[below:]
    return best


def _fit(table: Table) -> tuple[int, int]:
    """More known headings fit better, and a row of several cells better than a title above the table."""
    if not (table.heading and table.columns):
        return 0, 0
    return len(table.columns), min(sum(map(bool, table.heading.cells)), 2)
