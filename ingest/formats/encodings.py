"""Bytes to text, for files that do not say how they are encoded or say it wrongly."""

import re
from collections.abc import Callable

from ...errors import RecordError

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
        warn(
            "the text is not UTF-8 and was read as cp1252; if that is wrong, name the encoding with --encoding"
        )
    return _decode_strictly(data, likely or "cp1252")


def is_damaged_utf8(data: bytes) -> bool:
    """Code pages hardly ever form a valid UTF-8 sequence, so a majority of valid ones settles it."""
    text = data.decode("utf-8", "replace")
    return len(_NON_ASCII.findall(text)) >= text.count("\ufffd")


def _decode_strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise RecordError(
            f"byte 0x{data[error.start]:02X} is not valid in {encoding}; name the right encoding with --encoding"
        ) from None
    except LookupError:
        raise RecordError(f"this format cannot be read as {encoding}") from None
