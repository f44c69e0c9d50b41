"""A MAB record on its way to a description."""

import re
from collections.abc import Iterable, Sequence

from ...formats.record import Field, Record
from ..description import Agent, Description, Parts
from ..mapping import Mapping
from ..scripts import Twins
from ..table.draft import Draft
from ..text import clean

PART_SEPARATOR = "‡"

# Tag, indicator, occurrence, script and direction; then the same of the field that it stands for.
_SCRIPT_PREFIX = re.compile(r"(\d{3})(.)..([A-Z][a-z]{3}).(?:\d{3}...[A-Z][a-z]{3}.|[| ]{11})?")


def indicator(field: Field) -> str:
    return field.indicators[:1] or " "


def content(field: Field) -> str:
    """The field's plain text, which Aleph keeps in $a."""
    return field.text or field.first("a")


def first(field: Field, code: str) -> str:
    value = field.first(code)
    return clean(value) if value else ""


def every(field: Field, codes: str) -> list[str]:
    return [text for code, value in field.subfields if code in codes and (text := clean(value))]


def pieces(field: Field) -> list[str]:
    """The values of a field that repeats them behind the part separator, or in Aleph as $a."""
    written = field.text.split(PART_SEPARATOR) if field.text else field.all("a")
    return [text for value in written if (text := clean(value))]


def every_nth(start: int, stop: int, step: int) -> str:
    """The tags of a group of fields that MAB repeats under new numbers."""
    return " ".join(map(str, range(start, stop + 1, step)))


class Fields:
    """Fields in their order and by tag."""

    def __init__(self, fields: list[Field]) -> None:
        self.fields = fields
        self.by_tag: dict[str, list[Field]] = {}
        for field in fields:
            self.by_tag.setdefault(field.tag, []).append(field)

    @classmethod
    def divided(cls, fields: list[Field]) -> tuple["Fields", "Fields"]:
        """The record's own, and those that Aleph copied from its parent. It marks a library's own with 9."""
        own = [field for field in fields if field.indicators[1:] not in ("2", "9")]
        copied = [] if len(own) == len(fields) else [f for f in fields if f.indicators[1:] == "2"]
        return cls(own), cls(copied)

    def has(self, tags: Iterable[str]) -> bool:
        return not self.by_tag.keys().isdisjoint(tags)

    def tagged(self, tag: str, indicators: str = "") -> Sequence[Field]:
        """The fields with one of these indicators, or with any."""
        found = self.by_tag.get(tag, ())
        return [field for field in found if indicator(field) in indicators] if found and indicators else found

    def written(self, tag: str, indicators: str = "") -> str:
        """The first such field's text as it stands."""
        found = self.tagged(tag, indicators)
        return content(found[0]) if found else ""

    def text(self, tag: str, indicators: str = "") -> str:
        written = self.written(tag, indicators)
        return clean(written) if written else ""

    def texts(self, tag: str, indicators: str = "") -> list[str]:
        if tag not in self.by_tag:
            return []
        return [text for field in self.tagged(tag, indicators) for text in pieces(field)]

    def add_twins(self, twins: Twins) -> None:
        """A field in its original script is a 671, or in Aleph A00 for 100, B00 for 200 and C31 for 331."""
        for other in (field for field in self.fields if field.tag == "671" or field.tag[0] in "ABCDEF"):
            prefix = _SCRIPT_PREFIX.match(content(other)) if other.tag == "671" else None
            tag = prefix[1] if prefix else f"{ord(other.tag[0]) - ord('A') + 1}{other.tag[1:]}"
            by_field = twins.get(script := prefix[3] if prefix else other.first("6"), {})
            for field in [field for field in self.tagged(tag) if id(field) not in by_field][:1]:
                said = ([], content(other)[prefix.end() :]) if prefix else (other.subfields, "")
                twins.setdefault(script, by_field)[id(field)] = Field(tag, field.indicators, *said)


class MabDraft(Draft):
    """`agents` are those read so far by their tag, for the fields that give their numbers."""

    def __init__(self, record: Record, own: Fields, parent: Fields, description: Description) -> None:
        super().__init__(record, description)
        self.own, self.parent = own, parent
        self.identity = description.identity
        self.agents: dict[int, Agent] = {}

    def subfields(self, field: Field) -> Parts:
        """Plain text is $a, as in Aleph. A number in 580 or 700 may be followed by the name of its system."""
        if field.subfields:
            return field.subfields
        texts = field.text.split(PART_SEPARATOR)
        if field.tag in ("580", "700"):
            return list(zip("a2", [texts[0].lstrip("| "), *texts[1:]], strict=False))
        return [("a", text) for text in texts]


MAPPING: Mapping[MabDraft] = Mapping("mab")
