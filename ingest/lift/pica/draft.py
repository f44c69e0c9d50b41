"""A PICA record on its way to a description."""

from collections import defaultdict
from functools import lru_cache

from ...formats.pica import pica3_number
from ...formats.pica.dialect import catalogue_of, dialect_of
from ...formats.record import Dialect, Field, Record
from ..description import Description, Identity, Parts
from ..mapping import Mapping
from ..record_ids import GND_ISIL, record_id
from ..scripts import Twins
from ..table.draft import Draft
from ..text import plain
from .expansions import split_expansion, text
from .headings import headings

NO_FIELD = Field("", "", [])


class PicaDraft(Draft):
    """`fields` are those of the title level, without the ones that repeat another in its original script."""

    def __init__(self, record: Record, isil: str) -> None:
        self.dialect = record.dialect or dialect_of(record)
        self.is_dnb = self.dialect == "dnb"
        # A deletion that is only an envelope implies no catalogue.
        self.catalogue = (catalogue_of(record, isil) if record.fields else None) or isil
        super().__init__(record, Description(Identity("pica", self.catalogue, ""), self.dialect))
        self.fields = [field for field in record.fields if field.tag < "1" and field.subfields]
        self._scripts: dict[int, list[Field]] = {}
        self._pair_scripts()
        self._by_tag: dict[str, list[Field]] = {}
        for field in self.fields:
            self._by_tag.setdefault(field.tag, []).append(field)
        self.record_type = self.field("002@").first("0").strip()

    def _pair_scripts(self) -> None:
        pairs = defaultdict(list)
        for field in self.fields:
            if field.subfields[0][0] in "TU" and field.first("T") and field.first("U"):
                pairs[field.tag, field.indicators, field.first("T").strip()].append(field)
        for pair in pairs.values():
            main = next((field for field in pair if field.first("U").strip() == "Latn"), pair[0])
            self._scripts[id(main)] = [field for field in pair if field.first("U") != main.first("U")]
        if repeats := {id(field) for others in self._scripts.values() for field in others}:
            self.fields = [field for field in self.fields if id(field) not in repeats]

    def twins(self) -> Twins:
        twins: Twins = {}
        for main, others in self._scripts.items():
            for other in others:
                unpaired = [subfield for subfield in other.subfields if subfield[0] not in "TU"]
                twins.setdefault(other.first("U").strip(), {})[main] = Field(other.tag, other.indicators, unpaired)
        return twins

    def text(self, value: str) -> str:
        return text(value)

    def subfields(self, field: Field) -> Parts:
        """Of a link, its target's too: text before any code has "_", and $9 and $7 are given as "(ISIL)id"."""
        if not field.all("978"):
            return field.subfields
        heading, own = headings(field)[-1], split_expansion(field)[0].subfields if field.all("8") else []
        ids = [("7", f"({GND_ISIL}){heading.gnd}")] if heading.gnd else []
        ids += [("9", found) for found in self.linked_ids(field)]
        return [part for part in heading.parts + own if part[0] not in "97"] + ids

    def other_scripts(self, field: Field) -> list[Field]:
        """The fields that $T pairs with this one."""
        return self._scripts.get(id(field), [])

    def tagged(self, tag: str) -> list[Field]:
        return self._by_tag.get(tag, [])

    def field(self, tag: str) -> Field:
        """The first field with this tag, or an empty one."""
        found = self._by_tag.get(tag)
        return found[0] if found else NO_FIELD

    def number(self, field: Field) -> str:
        """The field's PICA3 number or, where it has none, its PICA+ tag."""
        return _number(field.tag, field.indicators, self.dialect)

    def linked_ids(self, field: Field) -> list[str]:
        """The record that $9 links to."""
        return [found for number in field.all("9")[:1] if (found := record_id(self.catalogue, plain(number)))]


@lru_cache(maxsize=2048)
def _number(tag: str, occurrence: str, dialect: Dialect) -> str:
    return pica3_number(tag, occurrence, dialect) or (f"{tag}/{occurrence}" if occurrence else tag)


def first(field: Field, code: str) -> str:
    return text(field.first(code))


def texts(field: Field, codes: str) -> list[str]:
    return [found for code, value in field.subfields if code in codes and (found := text(value))]


MAPPING: Mapping[PicaDraft] = Mapping("pica")
