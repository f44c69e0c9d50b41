"""What the tables need to know of a record that is being lifted."""

from ...formats.record import Field, Record
from ..description import Description, Parts
from ..text import clean


class Draft:
    """A record on its way to a description. Each family adds its own ways of writing text."""

    def __init__(self, record: Record, description: Description) -> None:
        self.record, self.description, self.body = record, description, description.body

    def text(self, value: str) -> str:
        return clean(value)

    def number(self, field: Field) -> str:
        """The field's name among cataloguers."""
        return field.tag

    def subfields(self, field: Field) -> Parts:
        return field.subfields
