"""Lists, settings and queries that a user has saved from an editor or a spreadsheet."""

import re
from os import PathLike
from pathlib import Path

from ...errors import InputError
from ...ingest.formats.encodings import decode_text

_HEADING = re.compile(r"ppn|idn|record|(?:[a-z]+[- _]?)?(?:id|nummer|nr\.?)", re.IGNORECASE)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_ids(path: str | PathLike[str]) -> list[str]:
    """One id a line, or the first column of a table. Blank lines and those that start with # are passed over."""
    lines = (line.strip() for line in read_text(path).splitlines())
    ids = [found for line in lines if not line.startswith("#") and (found := re.split("[,;\t]", line)[0].strip('" '))]
    return ids[1:] if ids and _HEADING.fullmatch(ids[0]) else ids


def read_text(path: str | PathLike[str]) -> str:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    if data.startswith(_WORKBOOKS):
        raise InputError(f"{path} is a workbook or an archive; save it as CSV or as text")
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", "replace")
    return decode_text(data.removeprefix(b"\xef\xbb\xbf"), None, None, lambda warning: None)
