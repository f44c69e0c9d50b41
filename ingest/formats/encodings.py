"""Bytes to text, for files that do not say how they are encoded or say it wrongly."""

import codecs
import re
from collections.abc import Callable, Iterator
from itertools import chain

from ...errors import InputError, RecordError
from .chunks import peek

_LIBRARY_CODES = {"marc8": "marc-8", "ansel": "marc-8", "iso5426": "iso5426", "ansi": "cp1252"}
_WIDE_MARKS = [
    (re.compile(rb"\xff\xfe\0\0|\0\0\xfe\xff"), "utf-32"),
    (re.compile(rb"\xff\xfe|\xfe\xff"), "utf-16"),
    (re.compile(rb"(?:[\t-~]\0){4}"), "utf-16-le"),
    (re.compile(rb"(?:\0[\t-~]){4}"), "utf-16-be"),
]
_NON_ASCII = re.compile(r"[^\x00-\x7f\ufffd]")


def decode_text(data: bytes, chosen: str | None, likely: str | None, warn: Callable[[str], None]) -> str:
    if chosen:
        return _decode_strictly(data, chosen)
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    if is_damaged_utf8(data):
        warn("some bytes are not valid UTF-8 and were replaced by U+FFFD")
        return data.decode("utf-8", "replace")
    if not likely:
        warn("the text is not UTF-8 and was read as cp1252; if that is wrong, use --encoding")
    return _decode_strictly(data, likely or "cp1252")


def is_damaged_utf8(data: bytes) -> bool:
    """Code pages hardly ever form a valid UTF-8 sequence, so a majority of valid ones settles it."""
    text = data.decode("utf-8", "replace")
    return "\ufffd" not in text or len(_NON_ASCII.findall(text)) >= text.count("\ufffd")


def _decode_strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise RecordError(
            f"byte 0x{data[error.start]:02X} is not valid in {encoding}; name the right one with --encoding"
        ) from None
    except (LookupError, UnicodeError):
        raise RecordError(f"this format cannot be read as {encoding}") from None


def encoding_name(name: str) -> str:
    """The one spelling of an encoding that the readers know."""
    if library_code := _LIBRARY_CODES.get(re.sub(r"[\W_]", "", name.lower())):
        return library_code
    try:
        "a".encode(name)
        return codecs.lookup(name).name.removesuffix("-sig")
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {name!r}; try utf-8, utf-16, cp1252, cp850, marc-8 or iso5426") from None


def without_marks(chunks: Iterator[bytes], chosen: str | None) -> tuple[Iterator[bytes], str | None]:
    """Drop a byte order mark and turn UTF-16 and UTF-32 into UTF-8, so that splitters can look for ASCII.

    Also gives the encoding that is binding from here on: what a file marks overrules the user's choice.
    """
    head, chunks = peek(chunks, 64)
    if head.startswith(codecs.BOM_UTF8):
        return chain([next(chunks).removeprefix(codecs.BOM_UTF8)], chunks), None
    if wide := next((name for mark, name in _WIDE_MARKS if mark.match(head)), None):
        return _as_utf8(chunks, wide), "utf-8"
    if chosen and chosen.startswith(("utf-16", "utf-32")):
        return _as_utf8(chunks, chosen if chosen.endswith("e") else f"{chosen}-le"), "utf-8"
    return chunks, chosen


def _as_utf8(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    # A lone surrogate passes, so that it is reported with its record.
    decoder = codecs.getincrementaldecoder(encoding)("surrogatepass")
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode("utf-8", "surrogatepass")
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise InputError(f"the file is cut off or is not {encoding.upper()} throughout") from error
