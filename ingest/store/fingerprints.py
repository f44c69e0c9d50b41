"""Recognises a stored record by the bytes that it came as, so that it need not even be parsed again."""

from collections.abc import Iterator
from hashlib import blake2b
from itertools import groupby

import msgspec

from ..formats.reading import Batch
from .code_versions import readers_digest


def fingerprints(batch: Batch, isil: str | None) -> list[bytes]:
    """One for each piece. It covers all that decides how the bytes are read, the readers' code included."""
    circumstances = (
        readers_digest(),
        batch.format,
        batch.encoding,
        batch.likely_encoding,
        batch.dialect,
        isil,
    )
    start = blake2b(msgspec.msgpack.encode(circumstances), digest_size=16)
    found = []
    for piece in batch.pieces:
        digest = start.copy()
        digest.update(msgspec.msgpack.encode((piece.fault, piece.wrapper)))
        digest.update(piece.data)
        found.append(digest.digest())
    return found


def part(batch: Batch, start: int, length: int) -> Batch:
    pieces = batch.pieces[start : start + length]
    return msgspec.structs.replace(batch, pieces=pieces, first_number=batch.first_number + start)


def unknown_parts(batch: Batch, known: list[bytes | None]) -> Iterator[Batch]:
    """The runs of pieces for which `known` has no fingerprint."""
    start = 0
    for is_known, run in groupby(map(bool, known)):
        length = len(list(run))
        if not is_known:
            yield part(batch, start, length)
        start += length
