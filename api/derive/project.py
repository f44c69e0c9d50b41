"""The items of a digitisation or filming project, from its sheet, and the mistakes in its rows."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass, replace

from ...errors import InputError
from ...ingest.store.summary import Notice
from ...ontology.words import Phrase
from ..userfiles.id_lists import RECORD_HEADING
from ..userfiles.tables import Row, Table, TableSource, read_table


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


_MADE = r"(?:digitalisierung|verfilmung|reproduktion|scan|digiti[sz]ation|filming|reproduction)"
# Folded headings; the first that fits counts. Beside a "stated year", a bare "Jahr" is the original's.
_HEADINGS = {
    "new_id": r"new ?id|neue (?:ppn|idn|id)|ppn (?:neu|digital\w*|(?:der )?reproduktion)",
    "whole_id": r"whole ?id",
    "id": rf"id|{RECORD_HEADING.pattern}",
    "shelfmark": r"shelf ?mark|signatur|call number",
    "url": r"p?url|link",
    "urn": "urn",
    "doi": "doi",
    "handle": "handle",
    "stated year": rf"{_MADE}s? ?(?:jahr|year|datum|date)|(?:jahr de[rs]|year of) {_MADE}s?",
    "year": "year|jahr",
    "extent": "extent|umfang",
}
_DATE = re.compile(r"\d\d?[./]\d\d?[./](\d{4})|(\d{4})-\d\d-\d\d(?:[ T][\d:]+)?")
# What Excel and LibreOffice show in place of a value, in English and German.
_SPREADSHEET_ERROR = re.compile(r"#(?:NV|N/A|NAME\?|[A-ZÄÖÜ/0_]+!|#+)|(?:Err|Fehler):\d{3}", re.IGNORECASE)
_ROUNDED = re.compile(r"\d[.,]\d+E\+?\d+", re.IGNORECASE)


def read_project(source: TableSource, notify: Callable[[Notice], None] = lambda notice: None) -> list[Item]:
    """`notify` hears which columns are used, and which columns and sheets are passed over."""
    table = read_table(source, _column_of)
    if "id" not in table.columns:
        raise InputError(Phrase("project_no_id_column", table.name))
    if "stated year" in table.columns:
        table.columns["year"] = table.columns.pop("stated year")
        notify(Notice("note", Phrase("project_year_column", table.name, table.headings("year")[0])))
    for key, names in (("project_columns_passed", table.passed_over), ("project_sheets_passed", table.other_sheets)):
        if names:
            notify(Notice("warning", Phrase(key, table.name, ", ".join(names))))
    return [_item(table, row) for row in table.rows]


def _column_of(heading: str) -> str | None:
    return next((column for column, pattern in _HEADINGS.items() if re.fullmatch(pattern, heading)), None)


def _item(table: Table, row: Row) -> Item:
    cells = {column: table.value(row, column) for column in table.columns}
    if date := _DATE.fullmatch(cells.get("year", "")):
        cells["year"] = date[1] or date[2]
    where = Phrase("project_line" if table.sheet is None else "project_row", table.name, str(row.number))
    return Item(**cells, where=where)


def mistakes_in(items: Sequence[Item], originals: Sequence[object]) -> list[list[str]]:
    """For each item what is wrong with its cells, or with it beside the others.

    `originals` tell apart the records that the items name, and are None where an item names none.
    Of a row that is given twice the first counts. One URL on two originals is wrong in one of them, and there
    is no telling in which, so both are refused.
    """
    by_address, first_rows = defaultdict(list), dict[object, int]()
    for item, original in zip(items, originals, strict=True):
        if item.url and original:
            by_address[_address(item)].append((item, original))
    found = []
    for position, (item, original) in enumerate(zip(items, originals, strict=True)):
        cells = astuple(replace(item, where=""))
        mistakes: list[str] = [Phrase("derive_cell_error", c) for c in cells if _SPREADSHEET_ERROR.fullmatch(c)]
        mistakes += [
            Phrase("derive_rounded", n) for n in (item.id, item.new_id, item.whole_id) if _ROUNDED.fullmatch(n)
        ]
        copy = _address(item) or (item.shelfmark, item.urn, item.doi, item.handle, item.year, item.extent, item.new_id)
        first = first_rows.setdefault((original or item.id, copy), position)
        if first != position:
            mistakes.append(Phrase("derive_row_twice", items[first].where or item.id))
        others = (other for other, its in by_address[_address(item)] if its != original)
        if original and (other := next(others, None)):
            mistakes.append(Phrase("derive_url_twice", item.url, other.id))
        found.append(mistakes)
    return found


def _address(item: Item) -> str:
    return re.sub(r"^(?:https?://)?(?:www\.)?", "", item.url, flags=re.IGNORECASE).rstrip("/")
