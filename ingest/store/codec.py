"""How source records, keys and triples are stored: MessagePack and text, compressed with Zstandard."""

import threading
from hashlib import blake2b
from typing import Any

import msgspec
import zstandard

from ...errors import StoreError
from ..formats.record import Dialect, Envelope, Family, Field, Record
from ..graph.keys import Keys


class _Source(msgspec.Struct, array_like=True):
    """Part of the catalogue format: fields may be added at the end, with defaults, and never changed."""

    family: Family
    leader: str
    fields: list[Field]
    dialect: Dialect | None
    format: str
    envelope: Envelope
    isil: str | None


class _Zstandard(threading.local):
    """Setting a context up costs as much as a record does, and threads cannot share one."""

    def __init__(self) -> None:
        self.compress = zstandard.ZstdCompressor(level=1).compress
        self.decompress = zstandard.ZstdDecompressor().decompress


_ZSTD = _Zstandard()
_SOURCE = msgspec.msgpack.Decoder(_Source)
_KEYS = msgspec.msgpack.Decoder(Keys)


def pack_source(record: Record, isil: str | None) -> tuple[bytes, bytes]:
    """The stored form, and a digest that is the same whenever the record is."""
    # Left out where it is empty, the title's id changes no digest of the records that earlier releases stored.
    envelope: Any = record.envelope if record.envelope.title_id else msgspec.structs.astuple(record.envelope)[:-1]
    source = _Source(record.family, record.leader, record.fields, record.dialect, record.format, envelope, isil)
    packed = msgspec.msgpack.encode(source)
    return _ZSTD.compress(packed), blake2b(packed, digest_size=16).digest()


def is_intact(stored: bytes, digest: bytes) -> bool:
    try:
        return blake2b(_ZSTD.decompress(stored), digest_size=16).digest() == digest
    except zstandard.ZstdError:
        return False


def unpack_source(stored: bytes) -> tuple[Record, str | None]:
    """The record, and the ISIL that was given when it was loaded."""
    try:
        source = _SOURCE.decode(_ZSTD.decompress(stored))
    except (zstandard.ZstdError, msgspec.DecodeError) as error:
        raise StoreError(f"a stored record is damaged ({error}); restore a backup") from error
    record = Record(source.family, source.fields, source.leader, source.format, source.dialect, source.envelope)
    return record, source.isil


def pack_keys(keys: Keys) -> bytes:
    return msgspec.msgpack.encode(keys)


def unpack_keys(stored: bytes) -> Keys:
    return _KEYS.decode(stored)


def pack_lines(lines: list[str]) -> bytes:
    return _ZSTD.compress(b"".join(map(str.encode, lines))) if lines else b""


def unpack_text(stored: bytes) -> bytes:
    return _ZSTD.decompress(stored) if stored else b""


def unpack_lines(stored: bytes) -> list[bytes]:
    return unpack_text(stored).splitlines(keepends=True)
