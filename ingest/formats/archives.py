"""Compressed files and archives, recognised by their content and unpacked as a stream."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import tempfile
import zipfile
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, NamedTuple, Self

from ...errors import InputError
from . import limits
from .chunks import READ_ERRORS, ChunkFile, cause_of, peek, read_chunks

_DECOMPRESSORS: list[tuple[re.Pattern[bytes], Callable[[IO[bytes]], io.BufferedIOBase]]] = [
    (re.compile(rb"\x1f\x8b"), lambda stream: gzip.GzipFile(fileobj=stream, mode="rb")),
    (re.compile(rb"BZh[1-9]"), bz2.BZ2File),
    (re.compile(rb"\xfd7zXZ\0"), lzma.LZMAFile),
]
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_PARTS = {"[Content_Types].xml", "META-INF/manifest.xml"}
# zipfile answers damaged headers, passwords and unknown methods with these.
_ZIP_ERRORS = (*READ_ERRORS, RuntimeError, ValueError, OverflowError)


class Member(NamedTuple):
    """A plain file, on disk or in an archive."""

    name: str
    chunks: Iterator[bytes]


@dataclass(frozen=True)
class Unreadable:
    """A file, or the rest of one, that gave no records."""

    file: str
    cause: str

    def __str__(self) -> str:
        return f"{self.file}: {self.cause}"


def is_hidden(path: str) -> bool:
    """What file managers put into folders and archives without being asked."""
    return any(
        part in ("__MACOSX", "Thumbs.db", "desktop.ini") or (part.startswith(".") and part.strip("."))
        for part in path.split("/")
    )


def printable(name: str) -> str:
    """A file name from another code page holds surrogates, which no report could store."""
    return name.encode("utf-8", "replace").decode()


class _CheckedEntry(tarfile.TarInfo):
    """tarfile takes a damaged or missing header for the end of the archive."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Self:
        try:
            return super().fromtarfile(archive)
        except tarfile.EOFHeaderError:  # type: ignore[attr-defined]
            raise
        except (tarfile.HeaderError, ValueError) as error:
            raise tarfile.ReadError(error) from error


class Unpacker:
    """Unpacks one file, reports the progress in it and holds it to the limits on decompression."""

    def __init__(self, progress: Callable[[int], None], size: int | None) -> None:
        self._progress = progress
        self._size = size
        self._consumed = 0
        self._unpacked = 0

    def members(self, name: str, stream: IO[bytes]) -> Iterator[Member | Unreadable]:
        if self._size and stream.read(4) in _ZIP:
            found = self._zip(name, stream, 1)
        else:
            if self._size:
                stream.seek(0)
            found = self._unpack(name, self._counted(read_chunks(stream.read)), 0)
        yield from _or_cause(name, found)
        self._advance((self._size or 0) - self._consumed)

    def _unpack(self, name: str, chunks: Iterator[bytes], depth: int) -> Iterator[Member | Unreadable]:
        head, chunks = peek(chunks, 512)
        decompressor = next((opener for magic, opener in _DECOMPRESSORS if magic.match(head)), None)
        is_tar = head[257:263] in (b"ustar\0", b"ustar ")
        if not (decompressor or is_tar or head.startswith(_ZIP)):
            yield Member(name, chunks)
        elif depth >= limits.ARCHIVE_NESTING:
            raise InputError(f"archives are nested deeper than the limit of {limits.ARCHIVE_NESTING} layers")
        elif decompressor:
            with decompressor(io.BufferedReader(ChunkFile(chunks))) as stream:
                yield from self._unpack(name, self._limited(read_chunks(stream.read1)), depth + 1)
        elif is_tar:
            yield from self._tar(name, chunks, depth + 1)
        else:
            # A zip file's directory is at its end, so it cannot be streamed.
            with tempfile.TemporaryFile() as spool:
                spool.writelines(chunks)
                yield from self._zip(name, spool, depth + 1, on_disk=False)

    def _tar(self, name: str, chunks: Iterator[bytes], depth: int) -> Iterator[Member | Unreadable]:
        with tarfile.open(fileobj=ChunkFile(chunks), mode="r|", tarinfo=_CheckedEntry) as archive:
            while entry := archive.next():
                archive.members.clear()  # type: ignore[attr-defined]  # it would remember every entry
                if entry.isfile() and not is_hidden(entry.name) and (stream := archive.extractfile(entry)):
                    inner = f"{name}/{printable(entry.name).removeprefix('./')}"
                    content = _in_small_steps(stream)
                    if entry.issparse():
                        content = self._limited(content)
                    yield from _or_cause(inner, self._unpack(inner, content, depth))
        # A checksum is tested only after the last byte.
        deque(chunks, maxlen=0)

    def _zip(self, name: str, stream: IO[bytes], depth: int, on_disk: bool = True) -> Iterator[Member | Unreadable]:
        try:
            archive = zipfile.ZipFile(stream)
        except _ZIP_ERRORS as error:
            raise InputError("the zip archive is damaged or cut off") from error
        if _OFFICE_PARTS.intersection(archive.namelist()):
            raise InputError("this is a spreadsheet or an office document, not MARC, PICA or MAB")
        for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
            if not entry.filename.endswith("/") and not is_hidden(entry.filename):
                inner = f"{name}/{printable(entry.filename)}"
                chunks = self._limited(_zip_entry(archive, entry))
                if on_disk:
                    chunks = self._counted(chunks, entry.compress_size / max(entry.file_size, 1))
                yield from _or_cause(inner, self._unpack(inner, chunks, depth))

    def _counted(self, chunks: Iterator[bytes], share_on_disk: float = 1) -> Iterator[bytes]:
        for chunk in chunks:
            self._advance(int(len(chunk) * share_on_disk))
            yield chunk

    def _advance(self, size: int) -> None:
        if self._size is not None:
            size = min(size, self._size - self._consumed)
        if size > 0:
            self._consumed += size
            self._progress(size)

    def _limited(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self._unpacked += len(chunk)
            if self._unpacked > max(limits.EXPANSION_FREE_BYTES, self._consumed * limits.EXPANSION_RATIO):
                raise InputError(
                    f"it unpacks to more than the limit of {limits.EXPANSION_RATIO} times its size; "
                    "if that is right, unpack it first"
                )
            yield chunk


def _or_cause(name: str, found: Iterator[Member | Unreadable]) -> Iterator[Member | Unreadable]:
    try:
        yield next(found, Unreadable(name, "the archive holds no files"))
        yield from found
    except (InputError, *READ_ERRORS) as error:
        yield Unreadable(name, cause_of(error))


def _in_small_steps(stream: IO[bytes]) -> Iterator[bytes]:
    """A read that runs into the end of a cut-off tar archive loses all that it had asked for."""
    return read_chunks(lambda _: stream.read(io.DEFAULT_BUFFER_SIZE))


def _zip_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Iterator[bytes]:
    if entry.flag_bits & 1:
        raise InputError("it is protected by a password; unpack it first")
    # zipfile unpacks the other methods without any bound on memory.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("it is packed by another method than deflate; unpack it first")
    try:
        with archive.open(entry) as stream:
            yield from read_chunks(stream.read)
    except _ZIP_ERRORS as error:
        raise InputError(cause_of(error)) from error
