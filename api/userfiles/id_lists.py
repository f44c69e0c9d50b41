"""Reads a list of record ids: a column of a table, or lines with one id or several."""

import re
from collections.abc import Iterable
from os import PathLike

from ...errors import InputError
from ...ingest.lift.text import fold, plain
from .small_files import read_bytes
from .tables import Table, TableSource, Upload, as_typed, read_table

# Folded headings that can only mean a record's id, and those that also head other numbers ("lfd. Nr.").
RECORD_HEADING = re.compile(
    r"(?:[a-z]\w* )?(?:ppn|idn)s?(?: [a-z]\w*){0,2}|record|001|(?:zdb|oclc|bv|ht)"
    r"|(?:record|mms|hbz|b3kat|bv|ht|ac|zdb|oclc|bib|satz|datensatz|katalog|verbund|system|control|kontroll|ident)"
    r" ?(?:ids?|nummer|nr|number|no)"
)
_HEADINGS = {
    "record": RECORD_HEADING,
    "id": re.compile(r"ids?|identifier|identifikator"),
    "number": re.compile(r"[a-z]+ id|(?:[a-z]+ ?)?(?:nummer|nr|number)"),
    "catalogue": re.compile(r"catalogue|catalog|katalog"),
}
_LABEL = re.compile(r"\b(?:PPN|IDN|ZDB-ID)[\s:]+(?=\S)|(?:^|\s)#.*", re.IGNORECASE)
# A number that a spreadsheet has rounded stays whole: its "1" before the comma might name another record.
_CELL = re.compile(r'\s*(\d,\d+E\+\d+|"[^"]*"(?=[,;\t|]|$)|[^,;\t|]*)(?:[,;\t|]|$)')
_WORD = re.compile(r"\([^()]+\)\s*[^\s(]+|\S+")
_YEAR = re.compile(r"1[4-9]\d\d|20\d\d")
_LONG_NUMBER = re.compile(r"\d{6}")
_ISIL = re.compile(r"[A-Z]{1,4}-[\w/:-]+")
_SHORTEST_TELLING_ID = 6

Ids = TableSource | Iterable[str]


def listed_ids(ids: Ids) -> list[str]:
    """The ids that a caller in Python means: a string is one id, and a `Path` a list to be read."""
    if isinstance(ids, str | int):
        return [str(ids)]
    return read_ids(ids) if isinstance(ids, PathLike | Upload) else list(map(str, ids))


def read_ids(source: TableSource) -> list[str]:
    """Each id once, in the order of the list. Lines that start with # are passed over."""
    source = source if isinstance(source, Upload) else Upload(str(source), read_bytes(source))
    table = read_table(source, _column_of, repeatable=True)
    if table.heading and any(_LONG_NUMBER.search(cell) for cell in table.heading.cells):
        # A row with an id is no heading, though its title may be "Katalog".
        table = read_table(source, lambda heading: None)
    heading = table.heading
    if heading and sum(map(bool, heading.cells)) > 1 and set(table.columns) != {"catalogue"}:
        return list(dict.fromkeys(_headed_ids(table)))
    # A heading that is all of its line may as well stand between two lists.
    rows = [*table.above, *table.rows]
    if heading:
        rows = [row for row in table.above if all(map(_are_ids, _cells(row.cells)))] + table.rows
    lines = [cells for row in rows if not _is_remark(row.cells) and any(cells := _cells(row.cells))]
    return list(dict.fromkeys(written for cell in _id_cells(lines) for written in ids_in(cell)))


def ids_in(cell: str) -> list[str]:
    """The ids in one cell, without labels such as "PPN" and without what a spreadsheet adds to a number."""
    found = []
    for part in _cells([as_typed(cell)]):
        words = _WORD.findall(as_typed(part))
        if not _are_ids(part):
            words = words[:1] if _are_ids(words[0]) and len(words[0]) >= _SHORTEST_TELLING_ID else [part]
        found += [as_typed(word) for word in words if word]
    return found


def _column_of(heading: str) -> str | None:
    return next((name for name, pattern in _HEADINGS.items() if pattern.fullmatch(heading)), None)


def _headed_ids(table: Table) -> list[str]:
    column = next(name for name in _HEADINGS if name in table.columns)
    place, *others = table.columns[column]
    if others and place:
        raise InputError(
            f"{table.name}: the ids may stand in {' or in '.join(table.headings(column))}; "
            "make the right one the first column"
        )
    ids = []
    for row in table.rows:
        if place < len(row.cells) and not _is_remark(row.cells[place : place + 1]):
            isil = table.value(row, "catalogue")
            prefix = f"({isil})" if _ISIL.fullmatch(isil) else ""
            ids += [one if one.startswith("(") or "://" in one else prefix + one for one in ids_in(row.cells[place])]
    return ids


def _is_remark(cells: list[str]) -> bool:
    """A comment, or a heading once more. A spreadsheet's "#NV" is neither: it is to be named as unknown."""
    line = " ".join(cells).strip()
    return (line.startswith("#") and not _is_error(line)) or (not _are_ids(line) and bool(_column_of(fold(line))))


def _is_error(cell: str) -> bool:
    return bool(re.fullmatch(r"#(?:NV|N/A|[A-Z/0]+[!?])", cell))


def _cells(cells: list[str]) -> list[str]:
    """Without headings a line of text comes as one cell, and is cut here."""
    if len(cells) == 1:
        line = re.sub(r"[\r\n]+", ";", cells[0].strip(" \r\n"))
        cells = _CELL.findall(line if _is_error(line) else _LABEL.sub("", line))
        while cells and not cells[-1].strip():
            cells.pop()
    return [plain(cell).strip('"') for cell in cells]


def _are_ids(cell: str) -> bool:
    return all(any(map(str.isdigit, word)) for word in _WORD.findall(cell))


def _id_cells(lines: list[list[str]]) -> list[str]:
    """All cells where all are ids. Else it is a table without a known heading, and one column has them."""
    width = max(map(len, lines), default=0)
    columns = [[cells[place] for cells in lines if place < len(cells) and cells[place]] for place in range(width)]
    columns = list(filter(None, columns))
    likely = [cells for cells in columns if 2 * sum(map(_are_ids, cells)) >= len(cells)]
    telling = [cells for cells in likely if not _is_count_or_year(cells)]
    has_count = len(lines) > 1 and telling and telling != likely
    if all(_are_ids(cell) for cells in columns for cell in cells) and not has_count:
        return [cell for cells in lines for cell in cells if cell]
    return (telling or likely or columns)[0]


def _is_count_or_year(cells: list[str]) -> bool:
    numbers = [cell.rstrip(".") for cell in cells if _are_ids(cell)]
    return numbers == list(map(str, range(1, len(numbers) + 1))) or all(map(_YEAR.fullmatch, numbers))
