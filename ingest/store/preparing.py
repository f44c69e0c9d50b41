"""The work that needs no database, and so runs in worker processes: parse, lift, render and compress."""

import io
from typing import Literal

from msgspec import Struct

from ...errors import ReprokatError
from ...ontology.iris import Iris
from ..formats.reading import Batch, Unreadable, parse_batch
from ..formats.record import Position, Record, Rejected
from ..formats.writing import write_records
from ..graph.context import Context
from ..graph.keys import Keys, keys_of
from ..graph.linking import Member
from ..graph.rendering import Entry, Outline, Rendered, render
from ..lift.description import Authority, Deletion, Description, Identity, Lifted
from ..lift.lifting import lift
from ..lift.record_ids import LOCAL
from .codec import pack_keys, pack_lines, pack_source, unpack_source
from .search import indexed_words

Kind = Literal["title", "authority", "holdings"]


class Packed(Struct, array_like=True):
    outline: Outline
    shared: bytes
    own: bytes


class Prepared(Struct, array_like=True):
    """A record ready to be stored, rendered as if it were alone. That is final for most records."""

    identity: Identity
    kind: Kind
    title: str
    position: Position
    source: bytes
    digest: bytes
    keys: Keys
    packed_keys: bytes
    packed: Packed
    words: tuple[str, str] | None


class Removal(Struct, array_like=True):
    deletion: Deletion
    position: Position
    names_no_catalogue: bool = False


Outcome = Prepared | Removal | Rejected | Unreadable


class Preparer(Struct, frozen=True):
    iris: Iris
    isil: str | None
    index_words: bool

    def batch(self, batch: Batch | Unreadable) -> list[Outcome]:
        if isinstance(batch, Unreadable):
            return [batch]
        return [
            self.record(read, self.isil) if isinstance(read, Record) else read for read in parse_batch(batch)
        ]

    def stored(self, sources: list[tuple[str, bytes]]) -> list[Outcome]:
        """Prepares kept records again, each given with the position that it came from."""
        outcomes = []
        for position, source in sources:
            record, isil = unpack_source(source)
            record.position = Position(position)
            outcomes.append(self.record(record, isil))
        return outcomes

    def record(self, record: Record, isil: str | None) -> Outcome:
        try:
            return self._prepare(record, isil)
        except Exception as error:
            # Even a fault of this program must cost one record only, and must not lose it.
            cause = str(error) if isinstance(error, ReprokatError) else f"cannot be lifted ({error!r})"
            return Rejected(record.position, cause, record.envelope.id, as_bytes(record))

    def _prepare(self, record: Record, isil: str | None) -> Prepared | Removal:
        lifted = lift(record, isil)
        lifted.identity.warnings[:0] = record.warnings
        if isinstance(lifted, Deletion):
            return Removal(lifted, record.position, lifted.identity.catalogue == (isil or LOCAL))
        entry = _entry(lifted)
        keys = keys_of(entry)
        packed = _pack(render([entry], Context(self.iris))[0])
        source, digest = pack_source(record, isil)
        kind: Kind = "holdings"
        title, words = "", None
        if isinstance(lifted, Description):
            kind, title = "title", lifted.body.full_title
            words = indexed_words(lifted) if self.index_words else None
        elif isinstance(lifted, Authority):
            kind, title = "authority", lifted.name
        identity, position = lifted.identity, record.position
        return Prepared(identity, kind, title, position, source, digest, keys, pack_keys(keys), packed, words)


def render_groups(job: tuple[Context, list[list[tuple[int, bytes]]]]) -> list[tuple[int, Packed]]:
    """Renders groups of stored records, each given with its number."""
    context, groups = job
    results = []
    for group in groups:
        entries = [_entry(lift(*unpack_source(source))) for _, source in group]
        results += [
            (number, _pack(done)) for (number, _), done in zip(group, render(entries, context), strict=True)
        ]
    return results


def as_bytes(record: Record) -> bytes:
    """The record in the format that it came in, for the user to correct."""
    out = io.BytesIO()
    write_records([record], record.format, out, lambda record, message, refused: None)
    return out.getvalue()


def _entry(lifted: Lifted) -> Entry:
    if isinstance(lifted, Deletion):
        raise ReprokatError(f"the stored record {lifted.identity.id} is a deletion; run `reprokat rebuild`")
    return Member.of(lifted) if isinstance(lifted, Description) else lifted


def _pack(rendered: Rendered) -> Packed:
    return Packed(rendered.outline, pack_lines(rendered.shared), pack_lines(rendered.lines))
