"""The work that needs no database, and so runs in worker processes: parse, lift, render and compress."""

import io
from collections.abc import Sequence
from itertools import repeat
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ...errors import ReprokatError
from ...ontology.iris import Iris
from ..formats.reading import Batch, Unreadable, parse_batch
from ..formats.record import Envelope, Position, Record, Rejected
from ..formats.writing import display, write_records
from ..graph.context import Context
from ..graph.keys import Keys, keys_of
from ..graph.members import Member
from ..graph.rendering import Entry, Outline, Rendered, render
from ..lift.description import Authority, Deletion, Description, Holdings, Identity, Lifted
from ..lift.lifting import lift
from ..lift.record_ids import LOCAL
from ..lift.withholding import ONLY_PRIVATE, Withheld
from .codec import pack_keys, pack_lines, pack_source, unpack_source
from .fingerprints import fingerprints
from .record_kinds import Kind, kind_of, stated_kind
from .search import indexed_words, search_form


class Packed(Struct, array_like=True):
    outline: Outline
    shared: bytes
    own: bytes
    imprint_words: str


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
    kind: Kind | None = None

    @property
    def names_no_catalogue(self) -> bool:
        return self.deletion.identity.catalogue == (self.isil or LOCAL)


Outcome = Prepared | Removal | Rejected | Unreadable


class _Begun(NamedTuple):
    lifted: Description | Authority | Holdings
    kind: Kind
    position: Position
    envelope: Envelope
    source: bytes
    digest: bytes
    fingerprint: bytes | None


class Preparer(Struct, frozen=True):
    """The order of the steps suits the processor's caches.

    A record's many fields are parsed, lifted, packed and freed in one go. The later steps have little data and
    much code, so each of them runs over the whole batch.
    """

    iris: Iris
    isil: str | None
    lasting: bool
    withheld: Withheld = ONLY_PRIVATE

    def batches(self, batches: list[Batch]) -> list[Outcome]:
        """One outcome for each piece."""
        begun: list[_Begun | Outcome] = []
        for batch in batches:
            marks = fingerprints(batch, self.isil) if self.lasting else repeat(None)
            for one, mark in zip(parse_batch(batch), marks, strict=False):
                begun.append(_begin(one, self.isil, mark, self.withheld) if isinstance(one, Record) else one)
        return self._finish(begun)

    def stored(self, sources: list[tuple[str, bytes | None, bytes]]) -> list[Outcome]:
        """Prepares kept records again, each given with its position and its fingerprint."""
        begun = []
        for position, fingerprint, source in sources:
            record, isil = unpack_source(source)
            record.position = Position(position)
            begun.append(_begin(record, isil, fingerprint, self.withheld))
        return self._finish(begun)

    def _finish(self, begun: list[_Begun | Outcome]) -> list[Outcome]:
        finished = iter(self._each([one for one in begun if isinstance(one, _Begun)]))
        return [next(finished) if isinstance(one, _Begun) else one for one in begun]

    def _each(self, records: list[_Begun]) -> Sequence[Outcome]:
        try:
            return self._together(records)
        except Exception as error:
            if len(records) > 1:
                return [outcome for one in records for outcome in self._each([one])]
            record, _ = unpack_source(records[0].source)
            return [_rejected(replace(record, position=records[0].position), error)]

    def _together(self, records: list[_Begun]) -> list[Prepared]:
        entries = [_entry(one.lifted) for one in records]
        keys = [keys_of(entry) for entry in entries]
        alone = Context(self.iris)
        rendered = [render([entry], alone)[0] for entry in entries]
        packed = [_pack(done) for done in rendered]
        return list(map(self._prepared, records, keys, packed))

    def _prepared(self, begun: _Begun, keys: Keys, packed: Packed) -> Prepared:
        lifted, title, words = begun.lifted, "", None
        if isinstance(lifted, Description):
            title = lifted.body.full_title
            words = indexed_words(lifted) if self.lasting else None
        elif isinstance(lifted, Authority):
            title = lifted.name
        return Prepared(lifted.identity, begun.kind, title, *begun[2:], keys, pack_keys(keys), packed, words)


def _begin(record: Record, isil: str | None, fingerprint: bytes | None, withheld: Withheld) -> _Begun | Outcome:
    try:
        lifted = _lift_public(record, isil, withheld)
        lifted.identity.warnings[:0] = record.warnings
        if isinstance(lifted, Deletion):
            return Removal(lifted, record.position, record.envelope, isil, stated_kind(record.family, record.leader))
        kind = kind_of(lifted, record)
        return _Begun(lifted, kind, record.position, record.envelope, *pack_source(record, isil), fingerprint)
    except Exception as error:
        return _rejected(record, error)


def _lift_public(record: Record, isil: str | None, withheld: Withheld) -> Lifted:
    """Without the withheld fields. The record keeps its id and catalogue, which any field may have decided."""
    public = withheld.public(record)
    lifted = lift(public, isil)
    if public is not record and (withheld.names or lifted.identity.id.startswith("sha-")):
        whole = lift(record, isil).identity
        shown = [known for known in whole.ids if known == whole.ids[0] or known in lifted.identity.ids]
        lifted.identity = replace(whole, ids=shown, network_ids=[one for one in whole.network_ids if one in shown])
    return lifted


def _rejected(record: Record, error: Exception) -> Rejected:
    """Even a fault of this program must cost one record only, and must not lose it."""
    cause = str(error) if isinstance(error, ReprokatError) else f"cannot be lifted ({error!r})"
    return Rejected(record.position, cause, _own_id(record), as_bytes(record))


Group = tuple[Context, list[tuple[int, bytes]]]


def render_groups(groups: list[Group], withheld: Withheld = ONLY_PRIVATE) -> list[tuple[int, Packed]]:
    """Renders groups of stored records, each record given with its number. As in `Preparer`, step by step."""
    lifted = [[_lift_public(*unpack_source(source), withheld) for _, source in group] for _, group in groups]
    entries = [list(map(_entry, group)) for group in lifted]
    rendered = [done for group, (context, _) in zip(entries, groups, strict=True) for done in render(group, context)]
    numbers = [number for _, group in groups for number, _ in group]
    return list(zip(numbers, map(_pack, rendered), strict=True))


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
    shared, own = pack_lines(rendered.shared), pack_lines(rendered.lines)
    return Packed(rendered.outline, shared, own, search_form(rendered.imprints))
