"""The client cuts the input into batches and puts them in a shared file; the workers lift them from there.

Sending the batches through the scheduler would make it keep them all, in case a worker dies.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import msgspec
import zstandard
from distributed import Client

from ...errors import InputError
from ...ingest.formats.reading import Batch, Source, Unreadable, batches
from ...ingest.formats.record import Rejected
from ...ingest.store.loading import LoadOptions
from ...ingest.store.preparing import Prepared, Preparer, Removal
from ...ingest.store.summary import Notice, Summary
from .parts import Parts


class Span(NamedTuple):
    """Where a batch lies in the shared file, and how many records were read before it and are in it."""

    offset: int
    size: int
    records_before: int
    records: int


class Read(NamedTuple):
    """`turn` is the record's place in the whole input."""

    turn: int
    outcome: Prepared | Removal | Rejected

    @property
    def id(self) -> str:
        if isinstance(self.outcome, Rejected):
            return self.outcome.id or str(self.turn)
        named = self.outcome.deletion if isinstance(self.outcome, Removal) else self.outcome
        return named.identity.id


def stage(sources: Iterable[Source], file: Path, options: LoadOptions, summary: Summary) -> list[Span]:
    spans, records = [], 0
    with file.open("wb") as out:
        for batch in batches(sources, options.read, options.progress):
            if isinstance(batch, Unreadable):
                summary.unreadable.append(str(batch))
                options.notify(Notice("unreadable", str(batch)))
                continue
            packed = zstandard.compress(msgspec.msgpack.encode(batch), 1)
            spans.append(Span(out.tell(), len(packed), records, len(batch.pieces)))
            out.write(packed)
            records += len(batch.pieces)
    if summary.unreadable and not records:
        raise InputError("nothing could be read: " + "; ".join(summary.unreadable[:3]))
    return spans


def lift_by_id(client: Client, file: Path, spans: list[Span], preparer: Preparer, count: int) -> Parts[Read]:
    """All that bear one id meet in one of `count` partitions."""
    shares = Parts.of(client, [spans[number::count] for number in range(count)])
    return shares.shuffle(partial(_lift, file, preparer))


def _lift(file: Path, preparer: Preparer, spans: list[Span]) -> Iterator[tuple[str, Read]]:
    with file.open("rb") as staged:
        for span in spans:
            staged.seek(span.offset)
            batch = msgspec.msgpack.decode(zstandard.decompress(staged.read(span.size)), type=Batch)
            for turn, outcome in enumerate(preparer.batches([batch]), span.records_before):
                assert not isinstance(outcome, Unreadable)
                read = Read(turn, outcome)
                yield read.id, read
