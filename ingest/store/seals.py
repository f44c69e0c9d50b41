"""The size and checksum of each file of a graph, which the database keeps so that damage is noticed on opening.

Oxigraph does not notice it: with a cut-off MANIFEST it reads as empty, and a spoilt table can send a query into
an endless loop.
"""

import zlib
from pathlib import Path
from typing import NamedTuple

import msgspec
from pyoxigraph import Store

from .graphs import files_of

# How much is read on opening: of files that were touched since they were written, and of the others.
_TOUCHED_BYTES = 1_000_000_000
_UNTOUCHED_BYTES = 32_000_000
_BLOCK_BYTES = 1 << 20


class _File(NamedTuple):
    size: int
    written: int
    checksum: int


def seal_of(folder: Path, earlier: str = "") -> str:
    """A table that the generation shares with an `earlier` one keeps its checksum."""
    known, files = _files(earlier), {}
    for path in files_of(folder):
        if not path.name.startswith(("LOG", "LOCK")):
            found, old = path.stat(), known.get(path.name)
            is_shared = old and path.suffix == ".sst" and old.size == found.st_size
            checksum = old.checksum if old and is_shared else _checksum(path)
            files[path.name] = _File(found.st_size, found.st_mtime_ns, checksum)
    return msgspec.json.encode(files).decode()


def broken_file(folder: Path, seal: str, *, thorough: bool = False) -> str:
    """What is wrong with the first file that is not as it was sealed, or "".

    Sizes are always compared. Unless it is `thorough`, only so much is read that a large graph still opens at once.
    """
    allowance = {True: _TOUCHED_BYTES, False: _UNTOUCHED_BYTES}
    for name, sealed in sorted(_files(seal).items(), key=lambda file: file[1].size):
        try:
            found = (folder / name).stat()
        except (FileNotFoundError, PermissionError):
            if name.endswith(".sst") and _opens(folder):
                continue
            return f"{name} is missing"
        if found.st_size != sealed.size:
            return f"{name} has {found.st_size:,} bytes instead of {sealed.size:,}"
        is_touched = found.st_mtime_ns != sealed.written
        allowance[is_touched] -= sealed.size
        if (thorough or allowance[is_touched] >= 0) and _checksum(folder / name) != sealed.checksum:
            return f"{name} is not what was written"
    return ""


def _opens(folder: Path) -> bool:
    """Oxigraph knows which tables it needs. One that it had discarded may still have been there to be sealed."""
    try:
        Store.read_only(str(folder))
    except (OSError, RuntimeError):
        return False
    return True


def _files(seal: str) -> dict[str, _File]:
    return msgspec.json.decode(seal or "{}", type=dict[str, _File])


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(_BLOCK_BYTES):
            checksum = zlib.crc32(block, checksum)
    return checksum
