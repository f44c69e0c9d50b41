"""PICA3 that can be pasted into WinIBW: only what a cataloguer types, in the order of the numbers."""

from collections.abc import Callable
from dataclasses import replace
from itertools import takewhile

from .....errors import RecordError
from .....ontology.words import Phrase
from ...cleaning import without_controls
from ...format import ByteSyntax, Format, Writer
from ...record import Field, Record
from ..dialect import dialect_of
from ..fields import fields_with_ppn, is_pica_plus, label_of
from .files import PICA3
from .table import Definition, definition_of_tag
from .writing import typed_line

_FIRST_TYPED_NUMBER = "0500"
# The tags of dates, record numbers and import stamps that the system writes and PICA3 has no number for.
_SYSTEM_TAGS = ("001", "003@", "003H", "042@")
# What is typed behind a link, by the beginning of the tag. All else there is the system's account of the target.
_TYPED_BEHIND_LINK = {"013": "xyz", "028": "B4", "029": "B4", "033": "4", "036": "l"}
# These open no expansion, so a link that they follow has none.
_NEVER_EXPANDED = "ABCkvln4"


def pasteable_lines(record: Record, warn: Callable[[str], None]) -> list[str]:
    """The title's fields, without those of the system, of libraries and copies, and without expansions."""
    if any(found.first("0").startswith("T") for found in record.tagged("002@")):
        raise RecordError("authority records cannot be written for WinIBW")
    dialect = record.dialect or dialect_of(record)
    lines, unnumbered = [], []
    for found in takewhile(_is_of_title, record.fields):
        if found.tag.startswith(_SYSTEM_TAGS):
            continue
        definition = definition_of_tag(found.tag, found.indicators, dialect)
        typed = without_controls(_as_typed(found, definition) if definition else found, warn)
        if line := typed_line(typed, dialect):
            lines += [line] if line >= _FIRST_TYPED_NUMBER else []
        else:
            unnumbered.append(label_of(found))
    if unnumbered:
        warn(Phrase("winibw_left_out", ", ".join(dict.fromkeys(unnumbered))))
    return sorted(lines, key=lambda line: line[:4])


def _is_of_title(found: Field) -> bool:
    """A library's fields follow the title's. Typed ones begin with the number of a copy."""
    return found.tag[0] == "0" if is_pica_plus(found) else not found.tag.startswith(("E", "70", "71"))


def _as_typed(found: Field, definition: Definition) -> Field:
    codes = [code for code, _ in found.subfields]
    # K10plus computes the sort number in $x from the typed one in $X.
    generated = "8x" if found.tag.startswith("036") and "X" in codes else "8"
    if "9" not in codes:
        # A GND number links nothing in WinIBW, which wants the catalogue's own; so the name stands alone.
        has_gnd = found.first("7").startswith("gnd/") or found.tag.startswith(("041", "044"))
        unlinked = "A07V" if found.first("A") == "gnd" else "7V" if has_gnd else ""
        return Field(found.tag, found.indicators, [pair for pair in found.subfields if pair[0] not in unlinked])
    before, link = found.subfields[: codes.index("9")], found.subfields[codes.index("9")]
    behind = found.subfields[len(before) + 1 :]
    if not definition.signs.has_link:
        kept = [(code, value) for code, value in before + behind if code in definition.signs.codes]
    elif behind and (behind[0][0] not in f"8{_NEVER_EXPANDED}" or behind[0] == ("A", "gnd")):
        typed = _TYPED_BEHIND_LINK.get(found.tag[:3], "")
        kept = [*before, link, *((code, value) for code, value in behind if code in typed)]
    else:
        kept = [*before, link, *behind]
    return Field(found.tag, found.indicators, [(code, value) for code, value in kept if code not in generated])


def ppn_of(record: Record) -> str:
    return next((found.first("0") for found in fields_with_ppn(record) if found.tag == "003@"), "")


def _encode(record: Record, warn: Callable[[str], None]) -> bytes:
    """As in a download, a heading names the record that the lines belong to."""
    heading = [f"SET: PPN: {ppn}"] if (ppn := ppn_of(record)) else []
    return "".join(line + "\n" for line in heading + pasteable_lines(record, warn)).encode()


assert isinstance(PICA3.syntax, ByteSyntax)
# What is written here is read, and recognised, as PICA3.
WINIBW = Format(
    "winibw",
    "pica",
    replace(PICA3.syntax, recognise=lambda head: False),
    Writer(_encode, separator=b"\n"),
    PICA3.find_id,
)
