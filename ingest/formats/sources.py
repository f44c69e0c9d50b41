"""From what the user names (files, folders, standard input, uploads) to the files in it."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, TYPE_CHECKING, TypeAlias, TypeGuard

from .archives import Member, Unpacker, Unreadable, is_hidden, printable
from .chunks import cause_of

if TYPE_CHECKING:
    import pymarc


@dataclass(frozen=True)
class Upload:
    """A file that exists only in memory."""

    name: str
    data: bytes = field(repr=False)


FileSource = str | os.PathLike[str] | Upload
Source: TypeAlias = "FileSource | pymarc.Record | Iterable[pymarc.Record | None]"


def is_file_source(source: Source) -> TypeGuard[FileSource]:
    return isinstance(source, str | os.PathLike | Upload)


def members(sources: Iterable[Source], progress: Callable[[int], None]) -> Iterator[Member | Unreadable]:
    """Every plain file in the sources, unpacked. A member's chunks are valid until the next is asked for."""
    for file in _files(sources):
        if isinstance(file, Unreadable):
            yield file
            continue
        name = _name(file)
        try:
            with _open(file) as stream:
                yield from Unpacker(progress, _size(file)).members(name, stream)
        except OSError as error:
            yield Unreadable(name, cause_of(error))


def total_size(sources: Iterable[Source]) -> int | None:
    """The bytes that `progress` will add up to, or None if a source is a pipe."""
    sizes = [_size(file) for file in _files(sources) if not isinstance(file, Unreadable)]
    return None if None in sizes else sum(filter(None, sizes))


def _files(sources: Iterable[Source]) -> Iterator[FileSource | Unreadable]:
    for source in filter(is_file_source, sources):
        if isinstance(source, Upload) or _is_stdin(source) or not os.path.isdir(source):  # noqa: PTH112
            yield source
            continue
        files = _walk(Path(source), set())
        yield next(files, Unreadable(_name(source), "the folder holds no files"))
        yield from files


def _walk(folder: Path, seen: set[Path]) -> Iterator[Path | Unreadable]:
    if folder.resolve() in seen:
        return
    seen.add(folder.resolve())
    try:
        entries = [(path, path.is_dir()) for path in sorted(folder.iterdir()) if not is_hidden(path.name)]
    except OSError as error:
        yield Unreadable(_name(folder), cause_of(error))
        return
    for path, is_folder in entries:
        if is_folder:
            yield from _walk(path, seen)
        elif _size(path) is None:
            yield Unreadable(_name(path), "this is not a regular file")
        else:
            yield path


def _is_stdin(source: FileSource) -> bool:
    return not isinstance(source, Upload) and os.fspath(source) == "-"


def _name(file: FileSource) -> str:
    if isinstance(file, Upload):
        return printable(file.name)
    return "standard input" if _is_stdin(file) else printable(os.fspath(file))


def _open(file: FileSource) -> AbstractContextManager[IO[bytes]]:
    if isinstance(file, Upload):
        return io.BytesIO(file.data)
    return nullcontext(sys.stdin.buffer) if _is_stdin(file) else Path(file).open("rb")


def _size(file: FileSource) -> int | None:
    if isinstance(file, Upload):
        return len(file.data)
    if _is_stdin(file):
        return None
    try:
        size = Path(file).stat().st_size
    except OSError:
        return 0
    return size if Path(file).is_file() else None
