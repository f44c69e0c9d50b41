"""Aleph sequential: one field a line behind the record's number. It carries MAB2 or MARC 21."""

import re
from collections.abc import Callable, Iterable, Iterator

from ....errors import RecordError
from ..cleaning import excerpt, without_controls
from ..flaws import sound_fields
from ..format import ByteSyntax, Context, Format, Piece, Writer, id_finder
from ..marc.fields import checked_tag
from ..marc.unimarc import refuse_by_content
from ..record import Envelope, Field, Record
from ..splitting import split_lines
from . import charsets
from .fields import CODED, aleph_field, aleph_fields, leader_to_write, mab_record

_LINE = re.compile(r"[0-9]{9} (\S.{2,5}?)(..) [A-Z](?: (.*))?")
_LINE_START = re.compile(rb"(?:\A|(?<=[\r\n]))[0-9]{9} [0-9A-Za-z]{3}.. [A-Z] ")
_MARK = re.compile(r"\$\$(?=[^\s$])")
_NUMBER = re.compile(r"[0-9]{1,9}")
# Aleph takes records that have no number yet under this one.
_UNNUMBERED = "000000000"
_MARC_CODED = ("006", "007", "008")
_BLANK_SIGNS = str.maketrans("^#", "  ")

_Line = tuple[str, str, str, list[tuple[str, str]]]


def _split(chunks: Iterable[bytes]) -> Iterator[Piece]:
    def starts_record(line: bytes, lines: list[bytes], _: bool) -> bool:
        if line[:9] != lines[0][:9]:
            return bool(_LINE_START.match(line))
        return line[10:13] == b"LDR" and any(earlier[10:13] == b"LDR" for earlier in lines[:3])

    return split_lines(chunks, _LINE_START.match, starts_record)


def _parse(data: bytes, context: Context) -> Record:
    text = charsets.decode(data, context) if b"M2.0" in data else context.decode(data)
    lines = [_line(line.rstrip(" \t\x1a")) for line in text.split("\n") if line]
    leader = next((content for tag, _, content, _ in lines if tag == "LDR"), "")
    lines = [line for line in lines if line[0] != "LDR"]
    if "M2.0" in leader or (not leader and any(tag == "331" for tag, *_ in lines)):
        record = mab_record(leader, sound_fields(lines, lambda line: aleph_field(*line), context))
    else:
        leader = leader.translate(_BLANK_SIGNS).replace("-", " ")
        fields = sound_fields(lines, lambda line: _marc_field(*line), context)
        record = Record("marc", fields, leader and leader.ljust(24))
        refuse_by_content(record.leader, fields)
    if text[:9] != _UNNUMBERED:
        record.envelope = Envelope(id=text[:9])
    return record


def _line(line: str) -> _Line:
    found = _LINE.fullmatch(line)
    if not found:
        raise RecordError(f"the line {excerpt(line)} is not an Aleph sequential field")
    text, *subfields = _MARK.split(found[3] or "")
    return found[1], found[2], text, [(part[0], part[1:]) for part in subfields]


def _marc_field(tag: str, indicators: str, text: str, subfields: list[tuple[str, str]]) -> Field:
    checked_tag(tag)
    if subfields:
        before = [("a", text)] if text.strip() else []
        return Field(tag, indicators.translate(_BLANK_SIGNS).replace("-", " "), before + subfields)
    return Field(tag, "", [], text.translate(_BLANK_SIGNS) if tag in _MARC_CODED else text)


def _encode(record: Record, warn: Callable[[str], None]) -> bytes:
    if record.family == "mab":
        leader, fields = leader_to_write(record), aleph_fields(record, warn)
    else:
        leader, fields = record.leader, [without_controls(field, warn) for field in record.fields]
    number = _number(record)
    # Aleph puts FMT first, but unnumbered records can be told apart only by their leaders.
    place = 1 if fields[0].tag == "FMT" and number != _UNNUMBERED else 0
    leaders = [without_controls(Field("LDR", "", [], leader), warn)] if leader else []
    coded = {"LDR", *(CODED if record.family == "mab" else _MARC_CODED)}
    return "".join(
        f"{number} {field.tag}{field.indicators:2} L {_content(field, field.tag in coded)}\n"
        for field in [*fields[:place], *leaders, *fields[place:]]
    ).encode()


def _number(record: Record) -> str:
    candidates = [record.envelope.id, *(field.text for field in record.tagged("SYS"))]
    return next((number.zfill(9) for number in candidates if _NUMBER.fullmatch(number)), _UNNUMBERED)


def _content(field: Field, is_coded: bool) -> str:
    if any(map(_MARK.search, [field.text, *(value for _, value in field.subfields)])):
        raise RecordError(f"field {field.tag} contains $$, which Aleph sequential cannot escape")
    text = field.text.replace(" ", "^") if is_coded else field.text
    return text + "".join(f"$${code}{value}" for code, value in field.subfields)


ASEQ = Format(
    "aseq",
    "mab",
    ByteSyntax(
        lambda head: bool(_LINE_START.search(head)),
        _split,
        _parse,
        lambda head: charsets.guess_encoding(head) if b"M2.0" in head else None,
    ),
    Writer(_encode),
    id_finder(re.compile(rb"\A([0-9]{9}) ")),
    also_carries=("marc",),
)
