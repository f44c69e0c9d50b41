"""Cut a stream of chunks into one piece per record, without parsing and in constant memory.

All splitters give a piece with a `fault` for a record past the size limit, and go on with the next one.
"""

from collections.abc import Callable, Iterable, Iterator
from re import Pattern

from . import limits
from .format import Piece

_KEPT_OF_OVERSIZED = 64 * 1024
_LONGEST_START = 1000
# What editors and transfers leave between records: blanks, line ends, padding, DOS's end of file.
_FILLER = b" \t\r\n\x00\x1a"
_BOM = b"\xef\xbb\xbf"


class Gathered:
    """The parts of one record. Past the size limit they are only counted."""

    def __init__(self) -> None:
        self.parts: list[bytes] = []
        self.size = 0

    def add(self, part: bytes) -> None:
        if self.size <= limits.RECORD_BYTES:
            self.parts.append(part)
        self.size += len(part)

    def take(self, line: int | None = None, offset: int | None = None) -> Piece:
        piece = Piece(b"".join(self.parts), line, offset)
        if self.size > limits.RECORD_BYTES:
            piece.data = piece.data[:_KEPT_OF_OVERSIZED]
            piece.fault = f"the record is larger than the limit of {limits.RECORD_BYTES // limits.MB} MB"
        self.parts, self.size = [], 0
        return piece


def split_after(chunks: Iterable[bytes], terminator: bytes) -> Iterator[Piece]:
    """Records that end with one byte, such as 0x1D. Pieces have an `offset` and keep their terminator, so a
    last piece without it was cut off. Blanks and line ends before a record are dropped.
    """
    gathered, offset = Gathered(), 0

    def finish() -> Iterator[Piece]:
        nonlocal offset
        start, offset = offset, offset + gathered.size
        piece = gathered.take()
        data = piece.data.lstrip(_FILLER).removeprefix(_BOM)
        if piece.fault or data not in (b"", terminator):
            yield Piece(data, None, start + len(piece.data) - len(data), piece.fault)

    for chunk in chunks:
        *ended, rest = chunk.split(terminator)
        for part in ended:
            gathered.add(part + terminator)
            yield from finish()
        gathered.add(rest)
    yield from finish()


def split_before(chunks: Iterable[bytes], start: Pattern[bytes]) -> Iterator[Piece]:
    """Records that begin with a match of `start`, of at most 1,000 bytes. Pieces have a `line`.

    The first piece is what precedes the first match, and may be empty.
    """
    gathered, line, next_line, pending = Gathered(), 1, 1, b""
    stream = iter(chunks)
    while True:
        chunk = next(stream, None)
        pending += chunk or b""
        safe = len(pending) if chunk is None else max(0, len(pending) - _LONGEST_START)
        done = 0
        for found in start.finditer(pending):
            if found.start() >= safe:
                break
            gathered.add(pending[done : found.start()])
            next_line += pending.count(b"\n", done, found.start())
            yield gathered.take(line)
            line, done, safe = next_line, found.start(), max(safe, found.end())
        gathered.add(pending[done:safe])
        next_line += pending.count(b"\n", done, safe)
        pending = pending[safe:]
        if chunk is None:
            yield gathered.take(line)
            return


def split_lines(
    chunks: Iterable[bytes],
    belongs: Callable[[bytes], object],
    starts_record: Callable[[bytes, list[bytes], bool], object],
) -> Iterator[Piece]:
    """Records made of lines. Pieces have a `line`; in their data none is blank, and each ends with LF,
    but for a last line that had no line end in the file.

    Lines before the first for which `belongs(line)` holds are a heading and are dropped. From then on,
    `starts_record(line, lines of the current record, whether a blank line precedes)` says where to cut.
    `line` comes without its line end; the lines of the current record end with LF, and there is at least one.
    """
    gathered, first, after_blank = Gathered(), 0, False
    for number, line in enumerate(lines_of(chunks), 1):
        if not line.strip(_FILLER):
            after_blank = True
            continue
        line = line.removeprefix(_BOM)
        if not first:
            if not belongs(line):
                continue
            first = number
        elif starts_record(line, gathered.parts, after_blank):
            yield gathered.take(first)
            first = number
        gathered.add(line + b"\n")
        after_blank = False
    if first:
        last = gathered.take(first)
        last.data = last.data if after_blank else last.data.removesuffix(b"\n")
        yield last


def lines_of(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Lines ended by LF, CRLF or CR. Of a line past the size limit, only enough to exceed it is kept."""
    unfinished, after_return = Gathered(), False
    for chunk in filter(None, chunks):
        lines = (chunk.removeprefix(b"\n") if after_return else chunk).splitlines()
        after_return = chunk.endswith(b"\r")
        rest = b"" if after_return or chunk.endswith(b"\n") else lines.pop()
        if lines:
            lines[0] = b"".join([*unfinished.parts, lines[0]])
            unfinished = Gathered()
            yield from lines
        unfinished.add(rest)
    yield b"".join(unfinished.parts)
