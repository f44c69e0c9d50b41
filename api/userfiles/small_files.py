"""Lists, settings and queries that a user has saved from an editor or a spreadsheet."""

import re
import sys
from contextlib import nullcontext
from os import PathLike
from pathlib import Path

from ...errors import InputError
from ...ingest.formats.encodings import is_damaged_utf8, without_marks

MOST_BYTES = 500_000_000

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Only in their usual places, since one code page's quotation marks are another's letters.
_LIKELY_LETTERS = re.compile(r"(?<=[A-Za-z])[äöüßéèêàáâçíóôúñ](?=[a-z])|\b[ÄÖÜ](?=[a-z])|\B„\b|\b’s|\s–\s")


def read_text(path: str | PathLike[str]) -> str:
    data = read_bytes(path)
    if data.startswith(_WORKBOOKS):
        raise InputError(f"{path} is a workbook or an archive; save it as text")
    return decoded(str(path), data)


def read_bytes(path: str | PathLike[str]) -> bytes:
    """The name "-" means standard input."""
    try:
        with nullcontext(sys.stdin.buffer) if str(path) == "-" else Path(path).open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    if len(data) > MOST_BYTES:
        raise InputError(f"{path} is larger than {MOST_BYTES // 10**6} MB; divide it")
    return data


def decoded(name: str, data: bytes) -> str:
    """Unicode in any form, or the code page of Excel's "CSV", "CSV (MS-DOS)" or "CSV (Macintosh)"."""
    try:
        data = b"".join(without_marks(iter([data]), None)[0]) if data else data
    except InputError as error:
        raise InputError(f"{name}: {error}") from error
    if is_damaged_utf8(data):
        return data.decode("utf-8", "replace")
    readings = (data.decode(code_page, "replace") for code_page in ("cp1252", "cp850", "mac_roman"))
    return max(readings, key=lambda text: len(_LIKELY_LETTERS.findall(text)))
