"""The work that needs no database, and so runs in worker processes: parse, lift, render and compress."""

import io
from itertools import repeat
from typing import Literal, NamedTuple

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


class _Read(NamedTuple):
    record: Record
    isil: str | None
    fingerprint: bytes | None


class Preparer(Struct, frozen=True):
    iris: Iris
    isil: str | None
    lasting: bool

    def batches(self, batches: list[Batch]) -> list[Outcome]:
        """One outcome for each piece."""
        outcomes: list[Outcome] = []
        for batch in batches:
            marks = fingerprints(batch, self.isil) if self.lasting else repeat(None)
            read = parse_batch(batch)
            sound = [
                _Read(one, self.isil, mark) for one, mark in zip(read, marks, strict=False) if isinstance(one, Record)
            ]
            prepared = iter(self._each(sound))
            outcomes += [next(prepared) if isinstance(one, Record) else one for one in read]
        return outcomes

    def stored(self, sources: list[tuple[str, bytes | None, bytes]]) -> list[Outcome]:
        """Prepares kept records again, each given with its position and its fingerprint."""
        records = []
        for position, fingerprint, source in sources:
            record, isil = unpack_source(source)
            record.position = Position(position)
            records.append(_Read(record, isil, fingerprint))
        return self._each(records)

    def _each(self, records: list[_Read]) -> list[Outcome]:
        try:
            return self._together(records)
        except Exception as error:
            # Even a fault of this program must cost one record only, and must not lose it.
            if len(records) > 1:
                return [outcome for read in records for outcome in self._each([read])]
            record = records[0].record
            cause = str(error) if isinstance(error, ReprokatError) else f"cannot be lifted ({error!r})"
            return [Rejected(record.position, cause, _own_id(record), as_bytes(record))]

    def _together(self, records: list[_Read]) -> list[Outcome]:
        """Step by step rather than record by record: each step's code then stays in the processor's cache."""
        lifted = [lift(read.record, read.isil) for read in records]
        kept = [(read, one) for read, one in zip(records, lifted, strict=True) if not isinstance(one, Deletion)]
        entries = [_entry(one) for _, one in kept]
        keys = [keys_of(entry) for entry in entries]
        alone = Context(self.iris)
        rendered = [render([entry], alone)[0] for entry in entries]
        packed = [_pack(done) for done in rendered]
        sources = [pack_source(read.record, read.isil) for read, _ in kept]
        steps = zip(keys, packed, sources, strict=True)
        outcomes: list[Outcome] = []
        for read, one in zip(records, lifted, strict=True):
            one.identity.warnings[:0] = read.record.warnings
            if isinstance(one, Deletion):
                outcomes.append(Removal(one, read.record.position, read.record.envelope, read.isil))
            else:
                outcomes.append(self._prepared(read, one, *next(steps)))
        return outcomes

    def _prepared(
        self, read: _Read, lifted: Lifted, keys: Keys, packed: Packed, source: tuple[bytes, bytes]
    ) -> Prepared:
        kind: Kind = "holdings"
        title, words = "", None
        if isinstance(lifted, Description):
            kind, title = "title", lifted.body.full_title
            words = indexed_words(lifted) if self.lasting else None
        elif isinstance(lifted, Authority):
            kind, title = "authority", lifted.name
        origin = (read.record.position, read.record.envelope, *source, read.fingerprint)
        return Prepared(lifted.identity, kind, title, *origin, keys, pack_keys(keys), packed, words)


Group = tuple[Context, list[tuple[int, bytes]]]


def render_groups(groups: list[Group]) -> list[tuple[int, Packed]]:
    """Renders groups of stored records, each record given with its number."""
    results = []
    for context, group in groups:
        entries = [_entry(lift(*unpack_source(source))) for _, source in group]
        results += [(number, _pack(done)) for (number, _), done in zip(group, render(entries, context), strict=True)]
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
