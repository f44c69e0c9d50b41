"""A record while it is being changed, with what it says at each step."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec.structs import replace

from ...errors import RecordError
from ...ingest.formats.record import Field, Record
from ...ingest.lift.description import Description
from ...ingest.lift.lifting import lift
from ...ingest.lift.practice.reading import DESCRIBED, Side
from ...ontology.words import Phrase
from ..userfiles.constants import Constants
from . import mab, marc, pica
from .areas import Area, items_in, order_of, with_fields
from .conventions.bodies import reading_of
from .from_graph.entries import Entry

_REVISERS = {"mab": mab.revise, "marc": marc.revise, "pica": pica.revise}


class Left(Exception):
    """The reason why a repair leaves the record as it was."""


class RecordEditor:
    """`entry` is the record in the graph, as it was before any change. `left` are reasons for people."""

    def __init__(
        self, record: Record, entry: Entry, *, is_asked_by_name: bool = False, constants: Constants | None = None
    ) -> None:
        if record.family not in _REVISERS:
            raise RecordError(Phrase("mods_is_only_read"))
        self.is_asked_by_name, self.constants = is_asked_by_name, constants
        self.entry, self.catalogue = entry, entry.record.text("rk:catalogue")
        self.left: list[str] = []
        self.take(record)

    def take(self, record: Record) -> None:
        description = lift(record, self.catalogue)
        if not isinstance(description, Description):
            raise RecordError("it is no title record")
        self.record, self.description = record, description
        self.reading = reading_of(description, self.entry)

    @property
    def own(self) -> Side:
        return self.reading.sides[DESCRIBED]

    def follows(self, *practices: str) -> bool:
        """An inferred practice does not count, since a repair would write the inference into the record."""
        return self.reading.practice in practices and self.reading.certainty == "Stated"

    def revise(self, description: Description) -> None:
        self.take(_REVISERS[self.record.family](self.record, self.description, description))

    def revise_body(self, **facts: Any) -> None:
        self.revise(replace(self.description, body=replace(self.description.body, **facts)))

    def exchange(self, dropped: Sequence[Field], made: Sequence[Field]) -> None:
        record = replace(self.record, fields=with_fields(self.record.fields, dropped, made, order_of(self.record)))
        self.take(mab.in_style_of(self.record, record) if record.family == "mab" else record)

    def edit(self, old: Field, new: Field) -> None:
        if new != old:
            self.take(replace(self.record, fields=[new if found is old else found for found in self.record.fields]))

    def fields_of(self, item: object, tags: str, items: Callable[[Description], Sequence[Any]]) -> list[Field]:
        """Those of the fields with these tags that an item of the description was read from."""
        area = Area(tuple(tags.split()), items, lambda item, description: [])
        candidates = self.record.tagged(*area.tags)
        return [found for found in candidates if item in items_in(area, found, self.record, self.description)]


def with_value(field: Field, code: str, change: Callable[[str], str]) -> Field:
    """The field with the values of one subfield changed. One that becomes empty goes."""
    subfields = [(c, change(value) if c == code else value) for c, value in field.subfields]
    return replace(field, subfields=[(c, value) for c, value in subfields if value or c != code])
