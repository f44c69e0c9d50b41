"""A MARC record on its way to a description."""

from ...formats.record import Field, Record
from ..description import Description
from ..mapping import Mapping
from ..table.draft import Draft
from ..text import balanced, clean, without_full_stop


class MarcDraft(Draft):
    def __init__(self, record: Record, description: Description) -> None:
        super().__init__(record, description)
        self.catalogue = description.identity.catalogue
        # German catalogues omit ISBD punctuation (leader/18 c), so a full stop there is part of the text.
        self._punctuated = record.leader[18:19] not in ("c", "n")

    def text(self, value: str) -> str:
        text = clean(value)
        return without_full_stop(text) if self._punctuated and text[-1:] == "." else text

    def first(self, field: Field, code: str) -> str:
        value = field.first(code)
        return self.text(value) if value else ""

    def all(self, field: Field, codes: str) -> list[str]:
        return [text for code, value in field.subfields if code in codes and (text := self.text(value))]

    def statement_parts(self, field: Field, code: str) -> list[str]:
        """Places or names of an imprint, of which one subfield may hold several."""
        return [balanced(part) for value in self.all(field, code) for part in value.split(" ; ")]


MAPPING: Mapping[MarcDraft] = Mapping("marc")
