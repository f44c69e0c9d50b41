"""A row of a mapping table: one kind of field, read into named parts and written from them."""

from collections.abc import Iterator
from dataclasses import dataclass
from string import digits

from ....ontology.table import TABLES, read_table
from ...formats.record import Field
from ..description import Description, Parts
from .conversions import CONVERSIONS, Conversion, Trace
from .draft import Draft

VALUE = "value"
DITTO = '"'
# In the column `becomes`: each subfield names what it fills; a step of the lifter reads it; it is the system's own.
GATHERS, IN_CODE, ADMINISTRATIVE = "*", "code", "-"

_INDICATORS = ("i1", "i2")
_TRACES: dict[str, Trace] = {"~": "row", "@": "number"}


@dataclass(frozen=True)
class Subfield:
    """Subfields of one `rank` keep the order that they came in."""

    codes: str
    part: str
    conversion: Conversion
    rank: int


class Row:
    def __init__(self, cells: dict[str, str], is_pica: bool) -> None:
        self.cells, self.way = cells, cells["way"]
        labels = list(_labels(cells["tags"]))
        self.tags = [label.partition("/")[0] for label in labels]
        self.occurrences = _occurrences(labels[0].partition("/")[2])
        self.indicators = "".join(self.occurrences[:1]) if is_pica else cells["indicators"].replace("#", " ")
        name, *constants = cells["becomes"].split()
        self.name, self.reader = name.removesuffix("()"), name[:-2] if name.endswith("()") else ""
        self.constants = [(part, text.replace("_", " ")) for part, _, text in (c.partition("=") for c in constants)]
        self._take_conditions(cells["if"].split())
        self._take_subfields(cells["subfields"].split())

    def _take_conditions(self, conditions: list[str]) -> None:
        self.dialect = next((word for word in conditions if word in ("k10plus", "dnb")), "")
        self.is_first_only, self.needs_no_value = "first" in conditions, "any" in conditions
        self.required = [(word[1], word[3:]) for word in conditions if word[0] == "$"]
        self._allowed = [
            (at, word[3:].replace("#", " ") or self.indicators[at])
            for word in conditions
            for at, name in enumerate(_INDICATORS)
            if word[:2] == name
        ]
        self.fits_all = not (self.dialect or self.occurrences or self.required or self._allowed)

    def _take_subfields(self, tokens: list[str]) -> None:
        self.subfields: list[Subfield] = []
        self.traces: dict[str, Trace] = {code: "row" for code, text in self.required if text}
        self._indicator_parts: dict[int, tuple[str, str]] = {}
        for rank, token in enumerate(tokens):
            if "=" not in token:
                self.traces |= dict.fromkeys(token.lstrip("~@"), _TRACES.get(token[0], "words"))
                continue
            for codes, _, named in (member.partition("=") for member in token.split("/")):
                part, _, conversion = named.partition(":")
                if codes in _INDICATORS:
                    self._indicator_parts[_INDICATORS.index(codes)] = part, conversion or digits
                else:
                    self.subfields.append(Subfield(codes, part, CONVERSIONS[conversion], rank))
                    self.traces |= dict.fromkeys(codes, CONVERSIONS[conversion].trace)
        self._by_code = {code: subfield for subfield in reversed(self.subfields) for code in subfield.codes}
        self.value_codes = {code for code, subfield in self._by_code.items() if subfield.part == VALUE}
        self._keeps_values_together = any("/" in token and f"={VALUE}" in token for token in tokens)

    def fits(self, field: Field, dialect: str) -> bool:
        if self.dialect not in ("", dialect) or (self.occurrences and field.indicators not in self.occurrences):
            return False
        for at, allowed in self._allowed:
            if (field.indicators[at : at + 1] or " ") not in allowed:
                return False
        for code, wanted in self.required:
            found = field.first(code).strip(" .").lower()
            if not found or wanted.lower() not in ("", found):
                return False
        return True

    def parts(self, draft: Draft, field: Field) -> Parts:
        """In the field's order."""
        parts: Parts = []
        subfields, joined = draft.subfields(field), set()
        for code, text in subfields:
            subfield = self._by_code.get(code)
            if subfield is None or subfield.codes in joined:
                continue
            if (joint := subfield.conversion.joint) is None:
                text = subfield.conversion.read(text, draft)
            else:
                joined.add(subfield.codes)
                texts = [text for wanted in subfield.codes for code, text in subfields if code == wanted]
                # Without a joint between them, the pieces mean nothing by themselves.
                pieces = (subfield.conversion.read(text, draft) for text in (texts if joint else ["".join(texts)]))
                text = joint.join(filter(None, pieces))
            if text:
                parts.append((subfield.part, text))
        for at, (part, allowed) in self._indicator_parts.items():
            indicator = field.indicators[at : at + 1] or " "
            if indicator in allowed and indicator != self.indicators[at]:
                parts.append((part, indicator))
        return parts + self.constants

    def items(self, draft: Draft, field: Field) -> list[Parts]:
        """A field that repeats its value tells of several things, to which its other parts are common."""
        parts = self.parts(draft, field)
        if len(parts) == 1 and parts[0][0] == VALUE:
            return [parts]
        values = [part for part in parts if part[0] == VALUE]
        if len(values) == 1 and parts[0] is values[0]:
            return [parts]
        if not values:
            return [parts] if self.needs_no_value and len(parts) > len(self.constants) else []
        if self._keeps_values_together:
            return [parts]
        others = list(dict.fromkeys(part for part in parts if part[0] != VALUE))
        return [[value, *others] for value in values]

    def takes(self, parts: Parts, dialect: str) -> bool:
        """Whether an item with these parts can be written by this row."""
        if self.way == "in" or self.dialect not in ("", dialect) or not set(self.constants) <= set(parts):
            return False
        present = {part for part, _ in parts}
        return all(text or self._by_code[code].part in present for code, text in self.required)

    def written(self, parts: Parts, description: Description) -> Parts:
        """The subfields for those of the parts that the row has a place for."""
        ranked, served = [], set()
        for subfield in self.subfields:
            # Of several subfields that are read alike, the first is written.
            if (subfield.part, subfield.conversion) in served:
                continue
            served.add((subfield.part, subfield.conversion))
            texts = [(at, text) for at, (part, text) in enumerate(parts) if part == subfield.part and text]
            if texts and subfield.conversion.joint:
                texts = [(texts[0][0], subfield.conversion.joint.join(text for _, text in texts))]
            write = subfield.conversion.write
            ranked += [((subfield.rank, at), write(subfield.codes[0], text, description)) for at, text in texts]
        return [(code, text) for _, made in sorted(ranked) for code, text in made if text]

    def fields(self, parts: Parts, description: Description) -> list[Field]:
        subfields, indicators, named = self.written(parts, description), list(self.indicators), dict(parts)
        for at, (part, _) in self._indicator_parts.items():
            indicators[at] = named.get(part, indicators[at])[:1]
        fixed = [(code, text) for code, text in self.required if text]
        # PICA types a field's kind before its text.
        all_subfields = fixed + subfields if len(self.tags[0]) == 4 else subfields + fixed
        return [Field(self.tags[0], "".join(indicators), all_subfields)] if subfields else []


def _labels(written: str) -> Iterator[str]:
    """MAB repeats a group of fields under new numbers: "100..196+4" is every fourth tag."""
    for label in written.split():
        if ".." in label:
            yield from map(str, range(int(label[:3]), int(label[5:8]) + 1, int(label[9:])))
        else:
            yield label


def _occurrences(written: str) -> list[str]:
    """Of "01" or "00-29". A field has none for 00, and a row that names none reads them all."""
    steps = range(int(written[:2]), int(written[-2:]) + 1) if written else ()
    return [f"{step:02}" if step else "" for step in steps]


def read_rows(family: str) -> list[Row]:
    rows: list[Row] = []
    for cells in read_table(TABLES / "mapping" / f"{family}.tsv"):
        cells = {"indicators": "", **cells}
        if cells["subfields"] == DITTO:
            cells["subfields"] = rows[-1].cells["subfields"]
        rows.append(Row(cells, family == "pica"))
    return rows
