"""Where data goes: standard output, or a file that is written wholly or not at all."""

import os
import sys
import uuid
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from ..errors import InputError

File = str | PathLike[str]


def opened(target: File | BinaryIO) -> AbstractContextManager[BinaryIO]:
    """A named file, or a stream that the caller keeps open."""
    return whole_file(target) if isinstance(target, str | PathLike) else nullcontext(target)


@contextmanager
def whole_file(target: File | None) -> Iterator[BinaryIO]:
    """None and "-" mean standard output."""
    if target is None or os.fspath(target) == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    path = Path(target)
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"cannot write {path}: {'it is a folder' if path.is_dir() else 'its folder does not exist'}")
    if path.exists() and not path.is_file():
        # A pipe or device cannot be replaced.
        with path.open("wb") as device:
            yield device
        return
    path = path.resolve()
    partial = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.partial")
    try:
        with partial.open("wb") as out:
            yield out
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
