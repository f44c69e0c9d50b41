"""A baseline: the findings that a user has accepted, so that only new ones fail.

It has one JSON object a line, sorted, and so can be kept under version control. A finding is known by its
record, rule, field and value; its wording and severity may change. A JSON report is read as a baseline too.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

import msgspec

from ..errors import ShapesError
from .spool import Key


class _Entry(msgspec.Struct, kw_only=True):
    record: str | None
    catalogue: str | None = None
    rule: str
    field: str | None = None
    value: str | None = None
    focus: str | msgspec.UnsetType = msgspec.UNSET

    def key(self) -> Key:
        record = self.record or self.focus or ""
        return Key(self.catalogue or "", record, self.rule, self.field or "", self.value or "")


class _JsonReport(msgspec.Struct):
    findings: list[_Entry]


def read_baseline(file: Path) -> Iterator[Key]:
    number = 1
    try:
        with file.open(encoding="utf-8-sig") as lines:
            first = lines.readline()
            lines.seek(0)
            if first.strip() == "{" or '"findings":' in first:
                yield from map(_Entry.key, msgspec.json.decode(lines.read(), type=_JsonReport).findings)
                return
            for line in lines:
                if line.strip():
                    yield msgspec.json.decode(line, type=_Entry).key()
                number += 1
    except OSError as error:
        raise ShapesError(f"{file}: the baseline cannot be read: {error.strerror or error}.") from None
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise ShapesError(f"{file}, line {number}: this is not a baseline: {error}.") from None


def write_baseline(keys: Iterable[Key], out: BinaryIO) -> None:
    for key in keys:
        out.write(msgspec.json.encode({name: part or None for name, part in key._asdict().items()}) + b"\n")
