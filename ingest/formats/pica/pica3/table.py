"""The concordance of PICA3 and PICA+ in fields.tsv. docs/pica3.md gives its notation and sources."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

from ...record import Dialect

VALUE = "…"
LINK = "!…!"
# K10plus keeps these notes on a copy in 209B, where a closing $x tells them from its other uses.
COPY_NOTE = "8001"


@dataclass
class Signs:
    """How one field's subfields are typed. Those with no other sign are opened by $ and their code."""

    codes: list[str] = field(default_factory=list)
    # The subfield of the text before the first sign.
    unsigned: str = ""
    # Code, opening and closing sign of what may stand before that text, and of what may end it.
    leading: list[tuple[str, str, str]] = field(default_factory=list)
    trailing: list[tuple[str, str, str]] = field(default_factory=list)
    # Signs within that text and their codes, in the order in which punctuation may follow.
    inner: dict[str, str] = field(default_factory=dict)
    inner_pattern: re.Pattern[str] | None = None
    # Letters after $ that are not the subfield's own code.
    renamed: dict[str, str] = field(default_factory=dict)
    has_link: bool = False

    @property
    def default(self) -> str:
        """Where text without a sign goes, even if the format demands one."""
        return self.unsigned or next((code for code in "aup" if code in self.codes), self.codes[0])


@dataclass(frozen=True)
class Definition:
    number: str
    tag: str
    occurrence: str
    signs: Signs


def definition_of_number(number: str, dialect: Dialect) -> Definition | None:
    return _table(dialect)[0].get(number)


def definition_of_tag(tag: str, occurrence: str, dialect: Dialect) -> Definition | None:
    return _table(dialect)[1].get((tag, occurrence if occurrence.strip("0") else ""))


def pica3_number(tag: str, occurrence: str, dialect: Dialect | None) -> str | None:
    """The number under which cataloguers know a PICA+ field, or None. Without a dialect, that of K10plus."""
    definition = definition_of_tag(tag, occurrence, dialect or "k10plus")
    return definition.number if definition else None


@cache
def _table(dialect: Dialect) -> tuple[dict[str, Definition], dict[tuple[str, str], Definition]]:
    definitions = list(_definitions(dialect))
    # Of two numbers for one tag, the first is written.
    by_tag = {(each.tag, each.occurrence): each for each in reversed(definitions)}
    return {each.number: each for each in definitions}, by_tag


def _definitions(dialect: Dialect) -> Iterator[Definition]:
    _, *rows = files(__package__).joinpath("fields.tsv").read_text("utf-8").splitlines()
    for row in rows:
        numbers, label, row_dialect, notation = row.split("\t")
        if row_dialect not in (dialect, "both"):
            continue
        signs = _signs(notation)
        first, _, last = numbers.partition("-")
        for step in range(int(last) - int(first) + 1 if last else 1):
            occurrence = int(label[5:7] or 0) + step
            number = f"{int(first) + step:04}" if step else first
            yield Definition(number, label[:4], f"{occurrence:02}" if occurrence else "", signs)


def _signs(notation: str) -> Signs:
    signs = Signs()
    for token in notation.split():
        code, sign = token[0], token[2:].replace("_", " ")
        signs.codes.append(code)
        opening, encloses, closing = sign.partition(VALUE)
        if token[1:] == "=":
            signs.unsigned = code
        elif sign == LINK:
            signs.has_link = True
        elif encloses:
            place = signs.trailing if opening.startswith("~") else signs.leading
            place.append((code, opening.removeprefix("~"), closing))
        elif sign.startswith("$"):
            signs.renamed[sign[1]] = code
        elif sign:
            signs.inner[sign] = code
    if signs.inner:
        # The blank before a sign such as " |a|" is missing where it starts the text.
        patterns = (re.sub(r"^\\ (?=.*\w)", " ?", re.escape(sign)) for sign in signs.inner)
        signs.inner_pattern = re.compile("|".join(f"({pattern})" for pattern in patterns))
    return signs
