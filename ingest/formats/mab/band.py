"""MAB2 band (tape) and diskette: the same fields, parted by 1E or written one a line."""

import re
from collections.abc import Callable, Iterable, Iterator

from ....errors import RecordError
from ..cleaning import excerpt
from ..flaws import sound_fields
from ..format import ByteSyntax, Context, Format, Piece, Writer, id_finder
from ..pasted import unwrapped
from ..record import Field, Record
from ..splitting import split_after, split_lines
from . import charsets
from .fields import LEADER_LENGTH, leader_to_write, mab_field, mab_record, plain_fields

_BAND_RECORD = re.compile(rb"M2\.0[^\x1d-\x1f\r\n]{14}[0-9A-Z]{3}[^\x1d\x1e]{0,2000}+\x1e")
_DISKETTE_LEADER = re.compile(rb"(?:\A|(?<=[\r\n]))[ \t]*### ?.{6}M2\.0")
# Any other line continues a field, so a line such as "1848 und die Folgen" must not match.
_FIELD_LINE = re.compile(
    r"[0-9]{3}(?:[\sa-zA-Z]|$)|[0-9A-Z]{3}.(?:\x1f|\$\$)|(?:FMT|SYS|LOW|OWN|DEL|[A-Z][0-9]{2})[ a-z]"
)
_ALEPH_MARK = re.compile(r"\$\$(?=[0-9A-Za-z])")
_TYPED_START = re.compile(r"\s*\$[a-z]")
_TYPED_MARK = re.compile(r"\s*\$([0-9A-Za-z])\s*")
_LONGEST_RECORD = 99_999


def _field(line: str) -> Field:
    content = line[4:]
    if "\x1f" not in content and "$$" in content:
        content = _ALEPH_MARK.sub("\x1f", content)
    text, *subfields = content.split("\x1f")
    indicator = line[3:4].strip() or " "
    return mab_field(line[:3], indicator, text, [(part[:1], part[1:]) for part in subfields])


def _parse_band(data: bytes, context: Context) -> Record:
    if not data.endswith(b"\x1d"):
        raise RecordError("the file ends in the middle of the record")
    start = data.find(b"M2.0", 0, 1000) - 6
    if start < -6 or b"\x1e" in data[: max(start, 0)]:
        raise RecordError("the record does not start with a MAB2 leader")
    # Blanks at the start of the leader went with those between the records.
    text = charsets.decode(data[start:-1] if start >= 0 else b" " * -start + data[:-1], context)
    lines = (line.strip("\r\n") for line in text[LEADER_LENGTH:].split("\x1e"))
    return mab_record(text[:LEADER_LENGTH], sound_fields(filter(None, lines), _field, context))


def _split_diskette(chunks: Iterable[bytes]) -> Iterator[Piece]:
    def is_leader(line: bytes, *_: object) -> bool:
        return line.lstrip().startswith(b"###") and b"M2.0" in line

    def starts_record(line: bytes, _: object, after_blank: bool) -> bool:
        # A record whose leader is damaged must not run into the one before.
        return line.lstrip().startswith(b"###") or (after_blank and b"M2.0" in line)

    return split_lines(chunks, is_leader, starts_record)


def _parse_diskette(data: bytes, context: Context) -> Record:
    leader, *lines = (line.rstrip(" \t\xa0\x1a") for line in charsets.decode(data, context).split("\n"))
    if "M2.0" not in leader or not leader.lstrip().startswith("###"):
        raise RecordError("the record does not start with ### and a MAB2 leader")
    fields: list[list[str]] = []
    for line in filter(None, lines):
        if _FIELD_LINE.match(line):
            fields.append([line])
        elif fields:
            fields[-1].append(line.lstrip())
        else:
            raise RecordError(f"the line {excerpt(line)} is not a MAB field")
    leader = leader.rjust(40)[max(leader.rjust(40).index("M2.0") - 6, 0) :]
    return mab_record(leader, sound_fields(fields, lambda parts: _field(_with_marks(unwrapped(parts))), context))


def _with_marks(line: str) -> str:
    """Nobody can type 1F: `419 $aLondon $bEvans` has subfields too."""
    if "\x1f" in line or not _TYPED_START.match(line, 4):
        return line
    return line[:4] + _TYPED_MARK.sub("\x1f\\1", re.sub(r"\s+", " ", line[4:]))


def _lines(record: Record, warn: Callable[[str], None]) -> list[str]:
    lines = [
        field.tag + field.indicators + field.text + "".join(f"\x1f{code}{value}" for code, value in field.subfields)
        for field in plain_fields(record, warn)
    ]
    for line in lines:
        if "\x1f" not in line and _ALEPH_MARK.search(line):
            warn(f"the $$ in field {line[:3]} will be read as the start of a subfield")
    if all(map(str.isascii, lines)):
        return lines
    # The output is UTF-8, and other readers trust the character set that 030 names.
    return [re.sub(r"^(030 ...)[a-z]", r"\1u", line) for line in lines]


def _encode_band(record: Record, warn: Callable[[str], None]) -> bytes:
    body = (leader_to_write(record)[5:] + "".join(line + "\x1e" for line in _lines(record, warn)) + "\x1d").encode()
    if len(body) + 5 > _LONGEST_RECORD:
        raise RecordError("the record is longer than the 99,999 bytes of MAB2 band; write it as mab-xml")
    return b"%05d%b" % (len(body) + 5, body)


def _encode_diskette(record: Record, warn: Callable[[str], None]) -> bytes:
    lines = _lines(record, warn)
    for line in lines:
        if not _FIELD_LINE.match(line):
            raise RecordError(f"field {line[:4]!r} cannot be written as MAB2 diskette; write it as mab-xml")
    return "\n".join([f"### {leader_to_write(record)}", *lines, ""]).encode()


BAND = Format(
    "mab",
    "mab",
    ByteSyntax(
        lambda head: bool(_BAND_RECORD.search(head)),
        lambda chunks: split_after(chunks, b"\x1d"),
        _parse_band,
        charsets.guess_encoding,
    ),
    Writer(_encode_band),
    id_finder(re.compile(rb"(?:M2\.0.{14}|\x1e)001 ([^\x1d-\x1f]{1,40})")),
)
DISKETTE = Format(
    "mab-diskette",
    "mab",
    ByteSyntax(
        lambda head: bool(_DISKETTE_LEADER.search(head)),
        _split_diskette,
        _parse_diskette,
        charsets.guess_encoding,
    ),
    Writer(_encode_diskette, separator=b"\n"),
    id_finder(re.compile(rb"\n001 ([^\n]{1,40})")),
)
