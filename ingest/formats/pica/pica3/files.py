"""PICA3 records as they are downloaded, typed or pasted."""

import re
from collections.abc import Callable

from .....errors import RecordError
from ...cleaning import excerpt
from ...format import ByteSyntax, Context, Format, Writer, id_finder
from ...pasted import unwrapped
from ...record import Dialect, Field, Record
from .. import lines
from ..dialect import title_votes
from ..fields import pica_record
from ..plain import FIELD_LINE, parse_field
from ..wrapping import continues_field
from .reading import subfields_of
from .table import COPY_NOTE, definition_of_number
from .writing import lines_of

_LINE = re.compile(r"([0-9]{3}[0-9A-Z]|E[0-9]{3})(?:\s+(.*))?")
_COPY = re.compile(r"(?:E0|70)([0-9]{2})")

_Entry = tuple[str, str] | Field


def _parse(data: bytes, context: Context) -> Record:
    content, header_ppn = lines.content_lines(context.decode(data))
    entries = [_entry(line, context) for line in _unwrapped(content, context)]
    typed = [entry for entry in entries if not isinstance(entry, Field)]
    if any(number == "0500" and text.startswith("T") for number, text in typed):
        raise RecordError("authority records are not read from PICA3; download them as PICA+")
    plus_fields = [entry for entry in entries if isinstance(entry, Field)]
    if not typed:
        return pica_record(plus_fields, context, header_ppn)
    dialect = context.dialect or typed_dialect(typed, plus_fields)
    record = pica_record(_fields(entries, dialect, context), context, header_ppn)
    record.dialect = dialect
    return record


def _unwrapped(content: list[str], context: Context) -> list[str]:
    """Mail programs and PDFs break long fields over several lines."""
    fields: list[list[str]] = []
    previous, seen = "", set[str]()
    for line in content:
        if continues_field(line, previous, seen):
            context.warn(f"the line {excerpt(line)} is no field {line[:4]}, and was joined to field {previous}")
            fields[-1].append(line)
        elif _LINE.fullmatch(line) or FIELD_LINE.fullmatch(line):
            fields.append([line])
            previous = line[:4] if line[:4].isdigit() else ""
            seen.add(previous)
        elif fields:
            context.warn(f"a line without a field number was joined to field {fields[-1][0][:4]}")
            fields[-1].append(line)
        else:
            context.warn(f"the line {excerpt(line)} above the record was skipped")
    return list(map(unwrapped, fields))


def _entry(line: str, context: Context) -> _Entry:
    """A field may stand in PICA+, as those do for which PICA3 has no number."""
    if (plus := FIELD_LINE.fullmatch(line)) and (plus["content"] or not _LINE.fullmatch(line)):
        return parse_field(plus["label"], plus["content"] or "", context.warn)
    if not (typed := _LINE.fullmatch(line)):
        raise RecordError(f"the line {excerpt(line)} is not a PICA3 field")
    return typed[1], typed[2] or ""


def _fields(entries: list[_Entry], dialect: Dialect, context: Context) -> list[Field]:
    fields, unknown, copy = [], [], "01"
    for entry in entries:
        if isinstance(entry, Field):
            fields.append(entry)
            continue
        number, text = entry
        if found := _COPY.fullmatch(number):
            copy = found[1]
        if definition := definition_of_number(number, dialect):
            # A data mask leaves the numbers of fields that were not filled in.
            if subfields := subfields_of(text, definition, dialect, context.warn):
                fields.append(Field(definition.tag, definition.occurrence, subfields))
        elif number == COPY_NOTE and dialect == "k10plus":
            fields.append(Field("209B", copy, [("a", text), ("x", "01")]))
        elif text:
            fields.append(Field(number, "", [], text))
            unknown.append(number)
    if unknown:
        context.warn(f"unknown PICA3 fields were kept unconverted: {', '.join(dict.fromkeys(unknown))}")
    return fields


def _encode(record: Record, warn: Callable[[str], None]) -> bytes:
    return "".join(line + "\n" for line in lines_of(record, warn)).encode()


PICA3 = Format(
    "pica3",
    "pica",
    ByteSyntax(lambda head: lines.syntax_of(head) == "pica3", lines.split_pica3, _parse, lines.guess_encoding),
    Writer(_encode, separator=b"\n"),
    id_finder(re.compile(rb"(?:^0100[ \t]+|PPN: )([0-9]+X?)", re.MULTILINE)),
)


# Each pattern votes once: up for K10plus, down for the DNB and the ZDB.
_VOTES = [
    (re.compile(pattern, re.MULTILINE), vote)
    for pattern, vote in [
        (r"^(?:0110|2003|2097|2098|4950|496[01]|497[01]|498[05]|5301|5090) ", 3),
        (r" ; (?:[A-Z]+-)?ID: ", 3),
        (r"^425[56] .*[$ƒ]C", 3),
        (r"^(?:403[04]|404[568]) .*[$ƒ][np]|^4000 .*[$ƒ][dh]", 2),
        (r"^4065 .*[$ƒ]c|^2000 .*[$ƒ]f|^(?:1500|1700) [A-Za-z]", 1),
        (r"^0500 .{2}[uy]$", 1),
        (r"! ?--[A-Z]\w{0,3}--|\[T[a-z][1-9z]\]", -3),
        (r"^425[56] .*[$ƒ](?:i[0-9][0-9Xx-]{9}|[xyuo])", -3),
        (r"^4238 .*[$ƒ][bcd]", -4),
        (r"^(?:1500|1700) /1|^2000 [0-9Xx-]{10,17}\*|^4065 [A-Z-]*#", -3),
        (r"^0500 .{3}z|^(?:0600|2040 97[89]|2150)|^4085 .*=u |^4237 .* # ", -2),
        (r"^(?:403[04]|404[568]) (?!.*[$ƒ][np]).* : ", -2),
        (r"^4000 (?!.*[$ƒ][dh]).* / ", -1),
    ]
]


def typed_dialect(lines: list[tuple[str, str]], plus_fields: list[Field]) -> Dialect:
    """`lines` are numbers with their content, `plus_fields` what the record has in PICA+ besides."""
    text = "\n".join(f"{number} {content}" for number, content in lines)
    votes = title_votes(plus_fields) + sum(vote for pattern, vote in _VOTES if pattern.search(text))
    return "k10plus" if votes >= 0 else "dnb"
