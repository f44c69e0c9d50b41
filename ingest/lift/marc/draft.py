"""A MARC record on its way to a description."""

from ...formats.record import Field, Record
from ..description import Description
from ..mapping import Mapping
from ..text import balanced, clean, without_full_stop


class MarcDraft:
    def __init__(self, record: Record, description: Description) -> None:
        self.record = record
        self.description = description
        self.body = description.body
        self.catalogue = description.identity.catalogue
        # German catalogues omit ISBD punctuation (leader/18 c), so a full stop there is part of the text.
        self._punctuated = record.leader[18:19] not in ("c", "n")

    def text(self, value: str) -> str:
        return without_full_stop(clean(value)) if self._punctuated else clean(value)

    def first(self, field: Field, code: str) -> str:
        value = field.first(code)
        return self.text(value) if value else ""

    def all(self, field: Field, codes: str) -> list[str]:
        return [text for code, value in field.subfields if code in codes and (text := self.text(value))]

    def statement_parts(self, field: Field, code: str) -> list[str]:
        """Places or names of an imprint, of which one subfield may hold several."""
        return [balanced(part) for value in self.all(field, code) for part in value.split(" ; ")]

    def other_scripts(self, field: Field) -> list[Field]:
        """The 880 fields that $6 pairs with this one."""
        linkage = field.first("6")
        if not linkage.startswith("880-"):
            return []
        back = f"{field.tag}-{linkage[4:6]}"
        return [other for other in self.record.tagged("880") if other.first("6").startswith(back)]


MAPPING: Mapping[MarcDraft] = Mapping()
MAPPING.notes("880", "the same title or name in another script, paired through $6")
