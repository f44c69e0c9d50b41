"""What the JSON serialisations share: finding the records in any arrangement, and decoding one."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import msgspec

from ...errors import InputError, RecordError
from . import limits
from .format import Context, Piece
from .splitting import split_before

_STRING = rb'"(?:[^"\\]++|\\.)*+"'
_FIELD = re.compile(rb'"\d{3}"\s*:|\[\s*"\d{3}[A-Z@]"')
_START = re.compile(rb'^[ \t]*(?:\{\s*["}]|\[\s*(?:[\[{"\]]))', re.MULTILINE)


def _balanced(depth: int) -> bytes:
    inner = b"|" + _balanced(depth - 1) if depth > 1 else b""
    return rb'[\[{](?:[^\[\]{}"]++|%b%b)*+[\]}]' % (_STRING, inner)


_VALUE = re.compile(_balanced(limits.JSON_NESTING))


def is_json(head: bytes) -> bool:
    """Whether a line opens JSON, as opposed to a record of another format that quotes some."""
    return bool(_START.search(head))


def split_json(chunks: Iterable[bytes], start: re.Pattern[bytes]) -> Iterator[Piece]:
    """One piece from each match of `start` to its closing bracket. Other text with fields in it is a
    record whose beginning is damaged. Raises `InputError` at the end of an array that is cut off.
    """
    open_brackets, whole = 0, True
    for number, piece in enumerate(split_before(chunks, start)):
        value = _VALUE.match(piece.data) if number else None
        if piece.fault or (number and not value):
            piece.fault = piece.fault or (
                "the JSON is cut off or malformed: quotes or brackets do not close, "
                f"or nest deeper than the limit of {limits.JSON_NESTING} levels"
            )
            whole = False
            yield piece
            continue
        record = value[0] if value else b""
        rest = piece.data[len(record) :]
        if record:
            yield Piece(record, piece.line)
        if _FIELD.search(rest):
            whole = False
            line = (piece.line or 1) + piece.data.count(b"\n", 0, len(piece.data) - len(rest.lstrip(b", \r\n")))
            yield Piece(rest.strip(b", \r\n"), line, fault="the beginning of this JSON record is malformed")
        rest = re.sub(_STRING + b"?", b"", rest) if number or rest.lstrip().startswith((b"[", b"{")) else b""
        open_brackets += sum(map(rest.count, b"[{")) - sum(map(rest.count, b"]}"))
    if whole and open_brackets > 0:
        raise InputError("the file is cut off: it ends before its closing bracket, so records may be missing")


def decode_json(data: bytes, context: Context) -> Any:
    try:
        return msgspec.json.decode(context.decode(data))
    except (msgspec.DecodeError, UnicodeError) as error:
        raise RecordError(str(error).replace("JSON is", "the JSON is")) from None
