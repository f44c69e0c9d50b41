"""Files that are written wholly or not at all: under another name first, and then put in place."""

import os
import stat
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...errors import InputError

_UNFINISHED: set[Path] = set()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A new, empty file, which the block must write and close. It takes over the mode and owner of the old one."""
    path = path.resolve()
    partial = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.partial")
    old = path.stat() if path.exists() else None
    _UNFINISHED.add(partial)
    try:
        partial.touch(0o600 if old else 0o666, exist_ok=False)
        yield partial
        if old:
            _inherit(partial, old)
        try:
            partial.replace(path)
        except PermissionError as error:
            raise InputError(f"cannot replace {path}: it is open in another program, or write-protected") from error
    finally:
        partial.unlink(missing_ok=True)
        _UNFINISHED.discard(partial)


def remove_unfinished() -> None:
    """For a process that has to end at once, without leaving its blocks."""
    for partial in list(_UNFINISHED):
        with suppress(OSError):
            partial.unlink()


def _inherit(path: Path, old: os.stat_result) -> None:
    # Windows has only a read-only flag here, with which the file could not be removed again.
    if sys.platform != "win32":
        for owner in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(path, *owner)
        with suppress(OSError):
            path.chmod(stat.S_IMODE(old.st_mode))
