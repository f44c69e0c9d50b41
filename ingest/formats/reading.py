"""Read records from files of any format.

`batches` only cuts bytes at record boundaries; `parse_batch` does the work and can run in other processes.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from typing import get_args

from ...errors import InputError
from . import limits
from .archives import Member, Unreadable
from .batch import Batch, parse_batch
from .chunks import peek
from .encodings import encoding_name, without_marks
from .format import ByteSyntax, Piece
from .pasted import is_quoted, unquoted
from .recognition import HEAD_BYTES, recognise
from .record import Dialect, Record, Rejected
from .registry import format_named
from .sources import Source, Upload, is_file_source, members, total_size

__all__ = [
    "Batch",
    "ReadOptions",
    "Source",
    "Unreadable",
    "Upload",
    "batches",
    "parse_batch",
    "read_records",
    "total_size",
]

BATCH_BYTES = limits.MB
BATCH_RECORDS = 5000


@dataclass(frozen=True)
class ReadOptions:
    """What is None is recognised from the content. An unknown name raises `InputError` at once."""

    format: str | None = None
    encoding: str | None = None
    dialect: Dialect | None = None

    def __post_init__(self) -> None:
        if self.format is not None:
            format_named(self.format)
        if self.encoding is not None:
            encoding_name(self.encoding)
        if self.dialect not in (None, *get_args(Dialect)):
            raise InputError(f"unknown dialect {self.dialect!r}; use {' or '.join(get_args(Dialect))}")


_RECOGNISE_ALL = ReadOptions()


def read_records(sources: Iterable[Source], options: ReadOptions = _RECOGNISE_ALL) -> Iterator[Record | Rejected]:
    """All records, parsed in this process. Raises `InputError` on reaching a file that cannot be read."""
    for batch in batches(sources, options):
        if isinstance(batch, Unreadable):
            raise InputError(str(batch))
        yield from parse_batch(batch)


def batches(
    sources: Iterable[Source],
    options: ReadOptions = _RECOGNISE_ALL,
    progress: Callable[[int], None] | None = None,
) -> Iterator[Batch | Unreadable]:
    """Batches of about 1 MB, in constant memory. `progress` gets the number of bytes newly read from disk.

    A file that is bad from some point on gives its good batches and then an `Unreadable`.
    """
    given = 0
    for are_files, run in groupby(sources, is_file_source):
        if are_files:
            yield from _file_batches(run, options, progress or (lambda size: None))
            continue
        from .marc.pymarc_records import pieces_of

        for format, pairs in groupby((pair for source in run for pair in pieces_of(source)), itemgetter(0)):
            for group in _groups(piece for _, piece in pairs):
                yield Batch("pymarc", format, group, given + 1)
                given += len(group)


def _file_batches(
    sources: Iterable[Source], options: ReadOptions, progress: Callable[[int], None]
) -> Iterator[Batch | Unreadable]:
    for member in members(sources, progress):
        if isinstance(member, Unreadable):
            yield member
            continue
        content = _Content()
        try:
            yield from _batches_of(member, content, options)
        except InputError as error:
            # A cut-off archive also looks empty or malformed; the first cause is the one to name.
            content.failure = content.failure or str(error)
        if content.failure:
            yield Unreadable(member.name, content.failure)


class _Content:
    """Lets a stream that fails end like any other, so that a splitter gives up what it holds."""

    failure = ""

    def until_failure(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        try:
            yield from chunks
        except InputError as error:
            self.failure = str(error)

    def distrusting_last(self, pieces: Iterator[Piece]) -> Iterator[Piece]:
        """A record made of lines does not show that it lost its last ones."""
        last = next(pieces, None)
        if last is None:
            return
        for piece in pieces:
            yield last
            last = piece
        if self.failure and not last.data.endswith(b"\x1d"):
            last.fault = last.fault or "the file breaks off in or right after this record"
        yield last


def _batches_of(member: Member, content: _Content, options: ReadOptions) -> Iterator[Batch]:
    chunks, encoding = without_marks(member.chunks, options.encoding and encoding_name(options.encoding))
    head, chunks = peek(content.until_failure(chunks), HEAD_BYTES)
    if is_quoted(head):
        head, chunks = peek(unquoted(chunks), HEAD_BYTES)
    chosen = format_named(options.format) if options.format else None
    format, pieces, likely_encoding = recognise(head, chunks, chosen)
    if isinstance(format.syntax, ByteSyntax):
        pieces = content.distrusting_last(pieces)
    number = 1
    for group in _groups(pieces):
        yield Batch(member.name, format.name, group, number, encoding, likely_encoding, options.dialect)
        number += len(group)
    if number == 1:
        raise InputError(f"it holds no records in the format {format.name}")


def _groups(pieces: Iterator[Piece]) -> Iterator[list[Piece]]:
    group: list[Piece] = []
    size = 0
    try:
        for piece in pieces:
            group.append(piece)
            size += len(piece.data)
            if size >= BATCH_BYTES or len(group) >= BATCH_RECORDS:
                yield group
                group, size = [], 0
    except InputError:
        if group:
            yield group
        raise
    if group:
        yield group
