"""The items of a digitisation or filming project, from a table as a spreadsheet saves it."""

import csv
from dataclasses import dataclass, fields
from io import StringIO
from os import PathLike

from ...errors import InputError
from ...ingest.lift.text import fold, plain
from ..userfiles.small_files import read_text


@dataclass(frozen=True)
class Item:
    """One reproduction to be made from the record `id`. `new_id` is its own number, if it has one yet;
    `whole_id` that of the reproduction of a volume's whole. `where` names the row in messages.
    """

    id: str
    shelfmark: str = ""
    url: str = ""
    urn: str = ""
    doi: str = ""
    handle: str = ""
    year: str = ""
    extent: str = ""
    new_id: str = ""
    whole_id: str = ""
    where: str = ""


_COLUMNS = {fold(column.name): column.name for column in fields(Item) if column.name != "where"}
_COLUMNS |= {"ppn": "id", "idn": "id", "signatur": "shelfmark", "jahr": "year", "umfang": "extent"}


def read_project(path: str | PathLike[str]) -> list[Item]:
    """The first line names the columns; others than those of `Item` are passed over."""
    text = read_text(path)
    heading, _, rest = text.lstrip().partition("\n")
    if heading.lower().startswith("sep="):
        text, heading = rest, heading[4:5]
    rows = csv.reader(StringIO(text, newline=""), delimiter=max(";\t,", key=heading.count))
    try:
        filled = [(rows.line_num, list(map(plain, row))) for row in rows if any(map(str.strip, row))]
    except csv.Error as error:
        raise InputError(f"{path}, line {rows.line_num}: {error}") from error
    columns = [_COLUMNS.get(fold(name), "") for name in filled[0][1]] if filled else []
    if "id" not in columns:
        raise InputError(f"{path}: the first line must name the columns, such as id, shelfmark and url")
    if repeated := [name for name in columns if name and columns.count(name) > 1]:
        raise InputError(f"{path}: there are two columns for {repeated[0]}")
    items = []
    for line, row in filled[1:]:
        if any(row[len(columns) :]):
            raise InputError(f"{path}, line {line}: more cells than columns; put a cell with a separator in quotes")
        cells = {name: cell for name, cell in zip(columns, row, strict=False) if name}
        items.append(Item(**{"id": "", **cells}, where=f"{path}, line {line}"))
    return items
