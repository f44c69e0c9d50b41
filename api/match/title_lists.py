"""Reads a user's list of titles: a table with headings, or one citation a line."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from ...errors import InputError
from ...ingest.lift.text import fold
from ...ontology.table import read_table as read_knowledge
from ...ontology.words import Phrase, say
from ..userfiles.id_lists import RECORD_HEADING, ids_in
from ..userfiles.small_files import read_bytes
from ..userfiles.tables import Row, Table, TableSource, Upload, as_typed, read_table
from . import citations
from .wanted import MOST_LETTERS, Wanted, named, years_in

_PATTERNS = {
    row["column"]: re.compile(row["headings"]) for row in read_knowledge(Path(__file__).with_name("headings.tsv"))
}
Titles = TableSource | Iterable[str | Mapping[str, object]]

_VD_COLUMNS = ("vd16", "vd17", "vd18")
_NUMERIC = {"number", "year", *_VD_COLUMNS}
_TELLING = {"title", "number", "id", "oclc", "citation", *_VD_COLUMNS}


@dataclass(frozen=True)
class TitleList:
    """A user's table, and what each of its rows may mean."""

    table: Table

    def readings(self, row: Row) -> list[Wanted]:
        table = self.table
        if not table.columns:
            return citations.readings("; ".join(filter(str.strip, row.cells)))
        if cited := not table.value(row, "title") and table.value(row, "citation"):
            return [reading.completed(self._stated(row)) for reading in citations.readings(cited)]
        stated = self._stated(row)
        # A lone column headed "Titel" often holds whole citations.
        is_lone = not {"creator", "year", "date", "imprint"} & set(table.columns)
        return [stated, *(one.completed(stated) for one in citations.readings(stated.title) if is_lone)]

    def in_one_line(self, row: Row) -> str:
        """The cells that are used."""
        used = sorted(place for places in self.table.columns.values() for place in places) or range(len(row.cells))
        return " · ".join(filter(None, (row.cells[place].strip() for place in used if place < len(row.cells))))

    def notes(self, lang: str) -> list[str]:
        """Says which sheet and columns are used, and which are not."""
        table, notes = self.table, []
        if table.other_sheets:
            notes.append(say(lang, "list_sheet", table.sheet, ", ".join(table.other_sheets)))
        if not table.columns:
            return [*notes, say(lang, "list_citations")]
        named = ((", ".join(table.headings(name)), say(lang, f"list_column_{name}")) for name in table.columns)
        used = (theirs if fold(theirs) == fold(ours) else f"{theirs} ({ours})" for theirs, ours in named)
        notes.append(say(lang, "list_columns", ", ".join(used)))
        return notes + [say(lang, "list_passed_over", ", ".join(table.passed_over))] * bool(table.passed_over)

    def _stated(self, row: Row) -> Wanted:
        def values(column: str) -> list[str]:
            return [
                as_typed(value[:MOST_LETTERS]) if column in _NUMERIC else value[:MOST_LETTERS]
                for value in self.table.values(row, column)
            ]

        numbers = [one.strip() for value in values("number") for one in re.split(r"[;|]|, ", value)]
        for column in _VD_COLUMNS:
            bare = (
                re.sub(r"(?i)^VD ?1[678]\b\W*", "", one.strip()) for value in values(column) for one in value.split(";")
            )
            numbers += [
                f"{column.upper()} {one.zfill(8) if one.isdigit() else one}"
                for one in bare
                if any(map(str.isdigit, one))
            ]
        ids, oclc = ([one for value in values(column) for one in ids_in(value)] for column in ("id", "oclc"))
        stated = Wanted(
            title=" : ".join(values("title")[:1] + values("subtitle")[:1]),
            creators=named(values("creator")),
            years=years_in("".join((values("year") or values("date"))[:1])),
            places=named(values("place")),
            publishers=tuple(value for value in values("publisher") if named([value])),
            edition=" ".join(values("edition")),
            volume=" ".join(values("volume")),
            numbers=tuple(number for number in numbers if any(map(str.isdigit, number))),
            ids=(*ids, *(one if one.startswith("(") else f"(OCoLC){one}" for one in oclc)),
        )
        return stated.completed(citations.imprint(" ".join(values("imprint"))))


def read_title_list(source: Titles) -> TitleList:
    if not isinstance(source, str | PathLike | Upload):
        return TitleList(_from_python(list(source)))
    source = source if isinstance(source, Upload) else Upload(str(source), read_bytes(source))
    table = read_table(source, _column_of, repeatable=True)
    if table.columns and _TELLING.isdisjoint(table.columns):
        if len(table.columns) > 1:
            raise InputError(Phrase("list_untitled", table.name))
        # One word of a citation looked like a heading.
        table = read_table(source, lambda heading: None)
    if "year" in table.columns:
        # Beside a year, a date is that of an order or a loan.
        table.columns.pop("date", None)
    if not table.rows:
        raise InputError(Phrase("list_empty", table.name))
    return TitleList(table)


def _from_python(rows: list[str | Mapping[str, object]]) -> Table:
    """The rows are numbered from 1. A string is a citation, and a mapping's keys are headings."""
    given = [row if isinstance(row, Mapping) else {"citation": row} for row in rows]
    headings = list(dict.fromkeys(heading for row in given for heading in row))
    cells = ([_as_text(row.get(heading)) for heading in headings] for row in given)
    table = Table("the list", [Row(*row) for row in enumerate(cells, 1)], heading=Row(0, list(map(str, headings))))
    for place, heading in enumerate(headings):
        if column := _column_of(fold(str(heading))):
            table.columns.setdefault(column, []).append(place)
    if rows and _TELLING.isdisjoint(table.columns):
        raise InputError(Phrase("list_untitled", table.name))
    return table


def _as_text(value: object) -> str:
    """A data frame has NaN in its empty cells, and whole numbers as floats."""
    if isinstance(value, float):
        return "" if math.isnan(value) else str(value).removesuffix(".0")
    return "" if value is None else str(value).encode(errors="replace").decode()


def _column_of(heading: str) -> str | None:
    known = (name for name, pattern in _PATTERNS.items() if pattern.fullmatch(heading))
    return next(known, "id" if RECORD_HEADING.fullmatch(heading) else None)
