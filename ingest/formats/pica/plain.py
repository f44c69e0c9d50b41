"""PICA Plain, also annotated, and WinIBW's downloads, which have ƒ for $."""

import re
from collections.abc import Callable

from ....errors import RecordError
from ..cleaning import excerpt
from ..flaws import FieldError, sound_fields
from ..format import ByteSyntax, Context, Format, Writer, id_finder
from ..record import Field, Record
from . import lines
from .fields import LABEL, label_of, pica_field, pica_record, writable_fields
from .ppn import EXPANSION_ID, split_link

FIELD_LINE = re.compile(rf"(?:(?P<annotation>[^\w\s]) +)?(?P<label>{LABEL})(?:\s*(?P<content>[$ƒ\x1f].*))?")

_DOLLAR_SUBFIELD = re.compile(r"\$ ?([0-9A-Za-z])((?:[^$]++|\$\$|\$(?![0-9A-Za-z]))*+)")
_FLORIN_SUBFIELD = re.compile(r"[ƒ\x1f] ?([0-9A-Za-z])((?:[^ƒ\x1f]++|ƒ(?![0-9A-Za-z]))*+)")
_GARBLED_TAG = re.compile(r"(?=\S{0,3}[0-9])([^\s$ƒ]{3,8}) [$ƒ\x1f]\w")
_HAS_SUBFIELD = re.compile(r"[$ƒ]\w")


def parse(data: bytes, context: Context) -> Record:
    content, header_ppn = lines.content_lines(context.decode(data))
    starts = (at for at, line in enumerate(content) if FIELD_LINE.fullmatch(line) or _HAS_SUBFIELD.search(line))
    start = next(starts, None)
    for line in content[:start]:
        context.warn(f"the line {excerpt(line)} above the record was skipped")
    fields = [] if start is None else sound_fields(content[start:], lambda line: _field(line, context), context)
    return pica_record(fields, context, header_ppn)


def _field(line: str, context: Context) -> Field | None:
    if not (found := FIELD_LINE.fullmatch(line)):
        # Any other line may be the rest of the field above, which would then be incomplete.
        if garbled := _GARBLED_TAG.match(line):
            raise FieldError(f"{excerpt(garbled[1])} is not a PICA+ tag")
        raise RecordError(f"the line {excerpt(line)} is not a PICA+ field")
    if found["annotation"] == "-":
        context.warn(f"field {found['label']} is annotated as removed and was left out")
        return None
    return parse_field(found["label"], found["content"] or "", context.warn)


def parse_field(label: str, content: str, warn: Callable[[str], None]) -> Field:
    has_dollars = content.startswith("$")
    pattern = _DOLLAR_SUBFIELD if has_dollars else _FLORIN_SUBFIELD
    if content and not pattern.match(content):
        raise FieldError(f"field {label} does not start with a subfield code")
    subfields = [
        (code, (value.replace("$$", "$") if has_dollars else value).strip()) for code, value in pattern.findall(content)
    ]
    if "9" in content:
        subfields = _with_expansions(subfields, warn)
    return pica_field(label, subfields)


def _with_expansions(subfields: list[tuple[str, str]], warn: Callable[[str], None]) -> list[tuple[str, str]]:
    for place, (code, value) in enumerate(subfields):
        if code != "9":
            continue
        number, expansion = split_link(value, warn)
        # An expansion has $ signs of its own, which pass for subfields once a download's ƒ is replaced.
        rest = subfields[place + 1 :]
        if rest and rest[0][0] == "8":
            break
        end = max((i + 1 for i, (_, text) in enumerate(rest) if EXPANSION_ID.search(text)), default=0)
        expansion += "".join(f"${inner}{text}" for inner, text in rest[:end])
        if expansion:
            return [*subfields[:place], ("9", number), ("8", expansion), *rest[end:]]
        break
    return subfields


def field_line(field: Field) -> str:
    content = "".join(f"${code}{value.replace('$', '$$')}" for code, value in field.subfields)
    return f"{label_of(field)} {content}"


def encode(record: Record, warn: Callable[[str], None]) -> bytes:
    return "".join(field_line(field) + "\n" for field in writable_fields(record, warn)).encode()


PLAIN = Format(
    "pica",
    "pica",
    ByteSyntax(lambda head: lines.syntax_of(head) == "pica", lines.split_plus, parse, lines.guess_encoding),
    Writer(encode, separator=b"\n"),
    id_finder(re.compile(rb"(?:003@ ?\W{1,2}0 ?|PPN: )([0-9]+X?)")),
)
