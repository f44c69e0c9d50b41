"""Where data goes: standard output, or a file that is written wholly or not at all."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from ...errors import InputError
from ...ingest.store.database import FILE_NAME
from ...ingest.store.whole_files import replacing

File = str | PathLike[str]


def refuse_to_overwrite(inputs: Iterable[object], *outputs: object) -> None:
    """Only paths count. An input may also be the text of a query, which is too long for `Path` to test."""
    read = [Path(name) for name in inputs if isinstance(name, str | PathLike) and os.path.exists(name)]  # noqa: PTH110
    for output in (Path(name) for name in outputs if isinstance(name, str | PathLike) and Path(name).is_file()):
        if any(output.samefile(path) or output.resolve().is_relative_to(path.resolve()) for path in read):
            raise InputError(f"{output} is an input, which is never changed; write to another file")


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
    if path.resolve().name.startswith(FILE_NAME) and path.exists():
        raise InputError(f"{path} is a catalogue's database; write to another file")
    if path.exists() and not path.is_file():
        # A pipe or device cannot be replaced.
        with path.open("wb") as device:
            yield device
        return
    with replacing(path) as partial, partial.open("wb") as out:
        yield out
