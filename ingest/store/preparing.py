"""The work that needs no database, and so runs in worker processes: parse, lift, render and compress."""

import io
from itertools import repeat
from typing import Literal

from msgspec import Struct

from ...errors import ReprokatError
from ...ontology.iris import Iris
from ..formats.reading import Batch, Unreadable, parse_batch
from ..formats.record import Envelope, Position, Record, Rejected
from ..formats.writing import display, write_records
from ..graph.context import Context
from ..graph.keys import Keys, keys_of
from ..graph.linking import Member
from ..graph.rendering import Entry, Outline, Rendered, render
from ..lift.description import Authority, Deletion, Description, Identity, Lifted
from ..lift.lifting import lift
from ..lift.record_ids import LOCAL
from .codec import pack_keys, pack_lines, pack_source, unpack_source
from .fingerprints import fingerprints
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
    envelope: Envelope
    source: bytes
    digest: bytes
    fingerprint: bytes | None
    keys: Keys
    packed_keys: bytes
    packed: Packed
    words: tuple[str, str] | None


class Removal(Struct, array_like=True):
    """`isil` is the one that the user gave for records that name none."""

    deletion: Deletion
    position: Position
    envelope: Envelope
    isil: str | None

    @property
    def names_no_catalogue(self) -> bool:
        return self.deletion.identity.catalogue == (self.isil or LOCAL)


Outcome = Prepared | Removal | Rejected | Unreadable


class Preparer(Struct, frozen=True):
    iris: Iris
    isil: str | None
    lasting: bool

    def batches(self, batches: list[Batch]) -> list[Outcome]:
        """One outcome for each piece."""
        outcomes: list[Outcome] = []
        for batch in batches:
            marks = fingerprints(batch, self.isil) if self.lasting else repeat(None)
            for read, mark in zip(parse_batch(batch), marks, strict=False):
                outcomes.append(self._record(read, self.isil, mark) if isinstance(read, Record) else read)
        return outcomes

    def stored(self, sources: list[tuple[str, bytes | None, bytes]]) -> list[Outcome]:
        """Prepares kept records again, each given with its position and its fingerprint."""
        outcomes = []
        for position, fingerprint, source in sources:
            record, isil = unpack_source(source)
            record.position = Position(position)
            outcomes.append(self._record(record, isil, fingerprint))
        return outcomes

    def _record(self, record: Record, isil: str | None, fingerprint: bytes | None) -> Outcome:
        try:
            return self._prepare(record, isil, fingerprint)
        except Exception as error:
            # Even a fault of this program must cost one record only, and must not lose it.
            cause = str(error) if isinstance(error, ReprokatError) else f"cannot be lifted ({error!r})"
            return Rejected(record.position, cause, _own_id(record), as_bytes(record))

    def _prepare(self, record: Record, isil: str | None, fingerprint: bytes | None) -> Prepared | Removal:
        lifted = lift(record, isil)
        lifted.identity.warnings[:0] = record.warnings
        if isinstance(lifted, Deletion):
            return Removal(lifted, record.position, record.envelope, isil)
        entry = _entry(lifted)
        keys = keys_of(entry)
        packed = _pack(render([entry], Context(self.iris))[0])
        source, digest = pack_source(record, isil)
        kind: Kind = "holdings"
        title, words = "", None
        if isinstance(lifted, Description):
            kind, title = "title", lifted.body.full_title
            words = indexed_words(lifted) if self.lasting else None
        elif isinstance(lifted, Authority):
            kind, title = "authority", lifted.name
        read = (record.position, record.envelope, source, digest, fingerprint)
        return Prepared(lifted.identity, kind, title, *read, keys, pack_keys(keys), packed, words)


Group = tuple[Context, list[tuple[int, bytes]]]


def render_groups(groups: list[Group]) -> list[tuple[int, Packed]]:
    """Renders groups of stored records, each record given with its number."""
    results = []
    for context, group in groups:
        entries = [_entry(lift(*unpack_source(source))) for _, source in group]
        results += [
            (number, _pack(done)) for (number, _), done in zip(group, render(entries, context), strict=True)
        ]
    return results


def _own_id(record: Record) -> str:
    """As far as it can be told without lifting the record."""
    numbers = (field.text or field.first("0") or field.first("a") for field in record.tagged("001", "003@"))
    return next(numbers, record.envelope.id).strip()


def as_bytes(record: Record) -> bytes:
    """The record in the format that it came in, for the user to correct; if that cannot hold it, as text."""
    out = io.BytesIO()
    if write_records([record], record.format, out, lambda record, message, refused: None):
        return out.getvalue()
    return "\n".join([record.leader, *display(record), ""]).lstrip("\n").encode(errors="replace")


def _entry(lifted: Lifted) -> Entry:
    if isinstance(lifted, Deletion):
        raise ReprokatError(f"the stored record {lifted.identity.id} is a deletion; run `reprokat rebuild`")
    return Member.of(lifted) if isinstance(lifted, Description) else lifted


def _pack(rendered: Rendered) -> Packed:
    return Packed(rendered.outline, pack_lines(rendered.shared), pack_lines(rendered.lines))
