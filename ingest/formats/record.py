"""The record as it was read: one model for MARC 21, PICA+, MAB2 and MODS.

Text is kept as it came, Unicode form and non-sorting marks included, so that a record can be written back
unchanged. Only the quirks of a serialisation are undone: its encoding, its escapes and its signs for blanks.
"""

from typing import TYPE_CHECKING, Literal

from msgspec import Struct

if TYPE_CHECKING:
    import pymarc

Family = Literal["marc", "pica", "mab", "mods"]
Dialect = Literal["k10plus", "dnb"]


class Field(Struct, array_like=True, gc=False):
    """A field has either subfields or plain `text` (MARC control fields, most MAB fields, MODS elements).

    `indicators` holds MARC's two, MAB's one (in Aleph data followed by Aleph's second), or the PICA
    occurrence without its slash, where none and "00" are both "". A blank indicator is a space.
    """

    tag: str
    indicators: str
    subfields: list[tuple[str, str]]
    text: str = ""

    def first(self, code: str) -> str:
        """The first value of a subfield, or ""."""
        for found, value in self.subfields:
            if found == code:
                return value
        return ""

    def all(self, codes: str) -> list[str]:
        """The values of all subfields with one of these codes, in the field's order."""
        return [value for code, value in self.subfields if code in codes]


class Position(Struct, array_like=True, frozen=True, gc=False):
    """Where a record stood. `number` counts from 1 in its file; text formats give a line, others a byte."""

    file: str = ""
    number: int = 0
    line: int | None = None
    offset: int | None = None

    def __str__(self) -> str:
        where = f"{self.file}, record {self.number}" if self.number else self.file
        if self.line is not None:
            return f"{where} (line {self.line})"
        return where if self.offset is None else f"{where} (byte {self.offset})"


class Envelope(Struct, array_like=True, frozen=True, gc=False):
    """What a wrapper (OAI-PMH, a CBS harvest, a WinIBW download, Aleph sequential) says about its record.

    `title_id` is the number of the title that a holdings record was delivered with.
    """

    id: str = ""
    deleted: bool = False
    datestamp: str = ""
    title_id: str = ""


class Record(Struct):
    """A deleted record may be an envelope with no fields. `format` names the serialisation it came in."""

    family: Family
    fields: list[Field]
    leader: str = ""
    format: str = ""
    dialect: Dialect | None = None
    envelope: Envelope = Envelope()
    position: Position = Position()
    warnings: list[str] = []

    def tagged(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    def to_pymarc(self) -> "pymarc.Record":
        """A MARC record as a new `pymarc.Record`, whose leader/09 says Unicode. Others raise `RecordError`."""
        from .marc.pymarc_records import to_pymarc

        record: pymarc.Record = to_pymarc(self)
        return record


class Rejected(Struct):
    """A record that could not be used, with its bytes so that it can be corrected."""

    position: Position
    cause: str
    id: str = ""
    raw: bytes = b""

    def __str__(self) -> str:
        return f"{self.position}{f', id {self.id}' if self.id else ''}: {self.cause}"
