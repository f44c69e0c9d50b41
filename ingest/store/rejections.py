"""The records that loads have rejected. One is kept until a record with its id is loaded, or it is cleared."""

import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from ...errors import InputError
from .database import open_database, require_catalogue, storage_errors
from .writing import exclusively


@dataclass(frozen=True)
class Rejection:
    """`position` is the file and the place in it; `raw` is the record as it came."""

    number: int
    position: str
    id: str
    cause: str
    raw: bytes = field(repr=False)

    @property
    def file_name(self) -> str:
        start = self.raw.lstrip()[:1]
        suffix = {b"<": "xml", b"{": "json", b"[": "json"}.get(start, "dat" if b"\x1e" in self.raw else "txt")
        id = re.sub(r"[^A-Za-z0-9-]+", "_", self.id)[:40]
        return f"{self.number:06}{'-' if id else ''}{id}.{suffix}"


def rejected(directory: Path) -> Iterator[Rejection]:
    """In the order in which they were rejected."""
    require_catalogue(directory)
    return _rows(directory)


def _rows(directory: Path) -> Iterator[Rejection]:
    with storage_errors(directory), closing(open_database(directory)) as connection:
        for row in connection.execute("SELECT number, position, id, cause, raw FROM rejected ORDER BY number"):
            yield Rejection(*row)


def write_rejected(directory: Path, folder: Path) -> int:
    """Writes each into a file of its own, since their formats may differ. Gives the number of files."""
    rejections = rejected(directory)
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder} exists and is not an empty folder; corrections in it would be overwritten")
    folder.mkdir(parents=True, exist_ok=True)
    written = 0
    for rejection in rejections:
        if rejection.raw:
            (folder / rejection.file_name).write_bytes(rejection.raw)
            written += 1
    return written


def clear_rejected(directory: Path) -> int:
    """Forgets them all, and gives their number."""
    require_catalogue(directory)
    with exclusively(directory) as connection:
        return connection.execute("DELETE FROM rejected").rowcount
