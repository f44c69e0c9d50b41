"""The PICA+ forms with control characters: 1F opens a subfield, 1E parts the fields.

Normalized ends a record with a line end, binary with 1D. The import format has one field a line.
"""

import re
from collections.abc import Callable, Iterable, Iterator

from ....errors import RecordError
from ..flaws import sound_fields
from ..format import ByteSyntax, Context, Format, Piece, Writer, id_finder
from ..record import Field, Record
from ..splitting import split_after, split_lines
from .fields import LABEL, label_of, pica_field, pica_record, writable_fields

_FIELD = re.compile(rb"(?:\A|[\n\r\x1d\x1e])%b \x1f" % LABEL.encode())
_FIELD_THEN_SEPARATOR = re.compile(rb"\x1f[^\n\r\x1e\x1f]*+\x1e")
_IMPORT_START = re.compile(rb"'?\x1d|##TitleSequenceNumber")
_RECORD_LABEL = re.compile(r"[\s0-9X]*")
_FIND_ID = id_finder(re.compile(rb"003@ \x1f0([^\x00-\x1f]{1,40})"))


def _variant(head: bytes) -> str | None:
    if b"\x1e" not in head or not _FIELD.search(head):
        return None
    if _IMPORT_START.search(head) and not _FIELD_THEN_SEPARATOR.search(head):
        return "pica-import"
    return "pica-binary" if b"\x1d" in head else "pica-normalized"


def _record(parts: Iterable[str], context: Context) -> Record:
    return pica_record(sound_fields(parts, _field, context), context)


def _field(part: str) -> Field | None:
    label, *subfields = part.split("\x1f")
    # Some exports put the record's number and padding before the first field.
    if subfields or not _RECORD_LABEL.fullmatch(label):
        return pica_field(label.strip(), [(text[:1], text[1:]) for text in subfields])
    return None


def _parse_line(data: bytes, context: Context) -> Record:
    text = context.decode(data).strip("\r\n\x1a\x1d")
    if not text.rstrip(" \t").endswith("\x1e") and not text.startswith("\x1e"):
        context.warn("the last field has no terminator; the record may be cut off")
    return _record(text.rstrip("\t").split("\x1e"), context)


def _parse_binary(data: bytes, context: Context) -> Record:
    if not data.endswith(b"\x1d"):
        raise RecordError("the file ends in the middle of the record")
    return _record(context.decode(data[:-1]).split("\x1e"), context)


def _parse_import(data: bytes, context: Context) -> Record:
    lines = (line.lstrip("'\x1d\x1e") for line in context.decode(data).split("\n"))
    return _record((line for line in lines if not line.startswith("#")), context)


def _split_normalized(chunks: Iterable[bytes]) -> Iterator[Piece]:
    # A binary file looks normalized while its first record is longer than the head that is recognised.
    lines = (chunk.replace(b"\x1d", b"\n") for chunk in chunks)
    return split_lines(lines, lambda line: b"\x1f" in line, lambda *_: True)


def _split_import(chunks: Iterable[bytes]) -> Iterator[Piece]:
    pieces = split_lines(chunks, lambda line: b"\x1f" in line, lambda line, *_: _IMPORT_START.match(line))
    return (piece for piece in pieces if piece.fault or b"\x1f" in piece.data)


def _writer(start: str, around_field: str, end: str) -> Writer:
    def encode(record: Record, warn: Callable[[str], None]) -> bytes:
        fields = (
            label_of(field) + " " + "".join(f"\x1f{code}{value}" for code, value in field.subfields)
            for field in writable_fields(record, warn)
        )
        return (start + "".join(map(around_field.format, fields)) + end).encode()

    return Writer(encode)


def _format(
    name: str,
    split: Callable[[Iterable[bytes]], Iterator[Piece]],
    parse: Callable[[bytes, Context], Record],
    writer: Writer,
) -> Format:
    return Format(name, "pica", ByteSyntax(lambda head: _variant(head) == name, split, parse), writer, _FIND_ID)


NORMALIZED = _format("pica-normalized", _split_normalized, _parse_line, _writer("", "{}\x1e", "\n"))
BINARY = _format(
    "pica-binary", lambda chunks: split_after(chunks, b"\x1d"), _parse_binary, _writer("", "{}\x1e", "\x1d")
)
IMPORT = _format("pica-import", _split_import, _parse_import, _writer("\x1d\n", "\x1e{}\n", ""))
