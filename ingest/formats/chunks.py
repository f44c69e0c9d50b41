"""A file's content as an iterator of chunks, which raises `InputError` after the last good byte."""

import io
import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from ...errors import InputError

CHUNK_BYTES = 256 * 1024
READ_ERRORS = (OSError, EOFError, zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile)


def read_chunks(read: Callable[[int], bytes]) -> Iterator[bytes]:
    """Call `read` until it gives nothing. Decompressors give small parts, which are joined.

    Chunks start small, since what is read ahead counts in a file's favour under the limit on expansion.
    """
    chunk, size = bytearray(), CHUNK_BYTES // 16
    try:
        while part := read(size):
            chunk += part
            if len(chunk) >= size:
                yield bytes(chunk)
                chunk, size = bytearray(), min(CHUNK_BYTES, size + size // 4)
    except (InputError, *READ_ERRORS) as error:
        yield bytes(chunk)
        raise InputError(cause_of(error)) from error
    yield bytes(chunk)


def cause_of(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, FileNotFoundError):
        return "there is no such file or folder"
    if isinstance(error, OSError) and error.strerror:
        return f"the file cannot be read: {error.strerror.lower()}"
    if isinstance(error, EOFError):
        return "the compressed data is cut off; the rest of the file is missing"
    return f"the archive is damaged or cut off ({error})"


def peek(chunks: Iterator[bytes], size: int) -> tuple[bytes, Iterator[bytes]]:
    """The first `size` bytes, and all chunks again, of which the first holds those bytes."""
    first, failure = b"", None
    try:
        while len(first) < size and (chunk := next(chunks, None)) is not None:
            first += chunk
    except InputError as error:
        failure = error

    def again() -> Iterator[bytes]:
        yield first
        if failure:
            raise failure
        yield from chunks

    return first[:size], again()


class ChunkFile(io.RawIOBase):
    """Chunks as the file object that decompressors ask for."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = filter(None, chunks)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size
