"""A format family's mapping table, through which its records are both lifted and written."""

from collections.abc import Callable
from typing import Generic, TypeVar

from ...ontology.details import DETAILS
from ..formats.record import Field
from .description import Description, Parts
from .table.draft import Draft
from .table.rows import ADMINISTRATIVE, GATHERS, IN_CODE, VALUE, Row, read_rows
from .table.slots import slot_of

# A part that no field has: all the words of an item, for a field with one subfield.
LABEL = "label"

_CODED_PARTS = ("kind", "isil", "sourceCode", "authorityId", "firstIndicator", "secondIndicator")

FamilyDraft = TypeVar("FamilyDraft", bound=Draft)
Reader = Callable[[FamilyDraft, Field], None]


class Mapping(Generic[FamilyDraft]):
    """`by_tag` has the rows that read a tag, in the table's order."""

    def __init__(self, family: str) -> None:
        self.rows = read_rows(family)
        self.by_tag: dict[str, list[Row]] = {}
        self._writing: dict[str, list[Row]] = {}
        self._readers: dict[str, Reader[FamilyDraft]] = {}
        for row in self.rows:
            for tag in row.tags if row.way != "out" and row.name != ADMINISTRATIVE else ():
                self.by_tag.setdefault(tag, []).append(row)
        # The row that says most about an item writes it.
        for row in sorted(self.rows, key=lambda row: (-len(row.constants), -len(row.required), not row.dialect)):
            self._writing.setdefault(row.name, []).append(row)
        passed = ((tag, [row for row in rows if row.name != IN_CODE]) for tag, rows in self.by_tag.items())
        self._passed = {tag: rows for tag, rows in passed if rows}

    def reader(self, read: Reader[FamilyDraft]) -> Reader[FamilyDraft]:
        """Enters the decorated function for an irregular field: `_agent` serves the rows that say `agent()`."""
        self._readers[read.__name__.lstrip("_")] = read
        return read

    def read(self, draft: FamilyDraft, fields: list[Field]) -> None:
        spent = set()
        for field in fields:
            if rows := self._passed.get(field.tag):
                for row in self._fitting(rows, field, draft.description.dialect):
                    if row not in spent:
                        self._read(row, draft, field)
                    if row.is_first_only:
                        spent.add(row)

    def _read(self, row: Row, draft: FamilyDraft, field: Field) -> None:
        if row.reader:
            self._readers[row.reader](draft, field)
        elif row.name == GATHERS:
            for name, text in row.parts(draft, field):
                slot_of(name).add(draft, field, [(VALUE, text)])
        else:
            for parts in row.items(draft, field):
                slot_of(row.name).add(draft, field, parts)

    @staticmethod
    def _fitting(rows: list[Row], field: Field, dialect: str) -> list[Row]:
        """The first row that fits, and those after it that take their value from other subfields."""
        if len(rows) == 1:
            return rows if rows[0].fits_all or rows[0].fits(field, dialect) else []
        fitting: list[Row] = []
        for row in rows:
            for other in fitting:
                if not (row.value_codes and other.value_codes and row.value_codes.isdisjoint(other.value_codes)):
                    break
            else:
                if row.fits(field, dialect):
                    fitting.append(row)
        return fitting

    def rows_of(self, field: Field, dialect: str) -> list[Row]:
        """The rows that read this field."""
        in_code = [row for row in self.by_tag.get(field.tag, ()) if row.name == IN_CODE and row.fits(field, dialect)]
        return in_code + self._fitting(self._passed.get(field.tag, []), field, dialect)

    def row_of(self, draft: FamilyDraft, field: Field) -> Row:
        """For a reader: the row that called it, which may state constants and name subfields."""
        return self._fitting(self._passed[field.tag], field, draft.description.dialect)[0]

    def row_for(self, name: str, parts: Parts, dialect: str) -> Row | None:
        return next((row for row in self._writing.get(name, ()) if row.takes(parts, dialect)), None)

    def fields(self, name: str, parts: Parts, description: Description) -> list[Field]:
        """The field for one item; none if the format has no place for it."""
        if row := self.row_for(name, parts, description.dialect):
            is_labelled = any(subfield.part == LABEL for subfield in row.subfields) and LABEL not in dict(parts)
            return row.fields([*parts, (LABEL, _spelled_out(parts))] if is_labelled else parts, description)
        substitute = DETAILS[name].substitute if name in DETAILS else ""
        return self.fields(substitute, [(VALUE, _spelled_out(parts))], description) if substitute else []


def _spelled_out(parts: Parts) -> str:
    return " ".join(text for name, text in parts if name not in _CODED_PARTS)
