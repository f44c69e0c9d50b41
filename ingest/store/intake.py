"""Decides what becomes of each record that a load reads, and counts it once."""

import re
from collections.abc import Callable
from hashlib import blake2b

from ..formats.batch import NO_LINE_END
from ..formats.reading import Unreadable
from ..formats.record import Position, Rejected
from ..lift.description import Identity
from ..lift.text import fold
from . import deletions
from .codec import unpack_source
from .corrections import forget_corrected
from .cut_records import is_cut_off
from .database import Role
from .preparing import Outcome, Prepared, Removal, as_bytes
from .summary import Notice, Summary
from .tables import Stored, Tables
from .versions import datestamp, is_older

REPEATS = "repeats the id of another record of this load"
LISTS_ANOTHER = "lists the id of the stored record {} as its own; both stay until that is deleted"

_BREAKS_OFF = re.compile("file (?:ends|breaks off)")
_CUT_OFF = (
    "the file has no line end after this record, which looks like the stored one cut short; the stored one stays."
    " If it is whole, add the line end or --force"
)

# Pairs of records of one catalogue, at least one of them new, of which the second lists the first one's id.
_LISTED_BY_ANOTHER = f"""
    SELECT DISTINCT new.key, other.id, other.position FROM new_key AS new
    CROSS JOIN key ON key.key = new.key AND key.role = {Role.OWNS.value} AND key.number != new.number
    CROSS JOIN record AS former ON former.number IN (new.number, key.number)
    CROSS JOIN record AS other ON other.number = new.number + key.number - former.number
    WHERE new.role = {Role.OWNS.value} AND new.number >= ? AND former.kind = 'title' AND other.kind = 'title'
        AND new.key = '(' || former.catalogue || ')' || former.id AND other.catalogue = former.catalogue"""


class Intake:
    def __init__(
        self,
        tables: Tables,
        notify: Callable[[Notice], None],
        keep_newer: bool,
        clears_rejected: bool = True,
        isil: str | None = None,
    ) -> None:
        self._isil = isil
        self._tables, self._notify, self._keep_newer = tables, notify, keep_newer
        self._connection, self._first_number = tables.connection, tables.next_number()
        self._connection.execute("DELETE FROM seen")
        query = "SELECT coalesce(max(number), 0) FROM rejected"
        self._last_rejected: int = self._connection.execute(query).fetchone()[0] if clears_rejected else 0
        self.summary = Summary()

    def take(self, outcome: Outcome) -> None:
        if isinstance(outcome, Unreadable):
            self.summary.unreadable.append(str(outcome))
            self._notify(Notice("unreadable", str(outcome)))
            return
        self.summary.read += 1
        if isinstance(outcome, Rejected):
            self._reject(outcome, awaits=outcome.id)
        elif isinstance(outcome, Removal):
            self._delete(outcome)
        else:
            self._put(outcome)

    def take_unchanged(self, fingerprint: bytes) -> bool:
        """False if the record has to be read after all, since this load has met its id meanwhile."""
        number = self._tables.with_fingerprint(fingerprint)
        if number is None or self._tables.is_seen(number):
            return False
        self.summary.read += 1
        self.summary.unchanged += 1
        self._tables.mark_seen(number)
        return True

    def finish(self) -> None:
        """After linking: forgets the rejected records that have now come corrected, and reports merges."""
        if self._last_rejected:
            forget_corrected(self._connection, self._last_rejected)
        for key, id, position in self._connection.execute(_LISTED_BY_ANOTHER, (self._first_number,)):
            self._warn(Position(position), id, LISTS_ANOTHER.format(key))

    def _warn(self, position: Position, id: str, cause: str, topic: str = "") -> None:
        self.summary.may_be_incomplete |= cause == NO_LINE_END
        self._notify(self.summary.warned(f"{position}, id {id}", cause, topic))

    def _reject(self, rejected: Rejected, awaits: str = "") -> None:
        self.summary.rejected += 1
        self._notify(Notice("rejected", str(rejected)))
        self.summary.may_be_incomplete |= not rejected.id or bool(_BREAKS_OFF.search(rejected.cause))
        self._tables.pass_over(rejected.id)
        content = rejected.raw or str(rejected).encode(errors="replace")
        digest = blake2b(content + (self._isil or "").encode(), digest_size=16).digest()
        row = (digest, str(rejected.position), rejected.id, awaits or None, rejected.cause, rejected.raw, self._isil)
        self._connection.execute("INSERT OR REPLACE INTO rejected VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", row)

    def _is_older(self, identity: Identity, old: Stored) -> bool:
        return self._keep_newer and is_older(identity.modified, old.modified)

    def _put(self, new: Prepared) -> None:
        identity, tables = new.identity, self._tables
        old = tables.find(identity.catalogue, identity.id, new.kind)
        if old and old.digest == new.digest and not tables.is_seen(old.number):
            self.summary.unchanged += 1
            tables.mark_seen(old.number)
            saved_anew = "UPDATE record SET fingerprint = ? WHERE number = ?"
            self._connection.execute(saved_anew, (new.fingerprint, old.number))
            return
        for warning in identity.warnings:
            self._warn(new.position, identity.id, warning)
        if old is None:
            self._add(new)
        elif self._keep_newer and NO_LINE_END in identity.warnings and (cut := self._as_cut_off(new, old)):
            self._reject(cut, awaits=old.id)
        elif tables.is_seen(old.number):
            self._repeat(old, new)
        elif self._is_older(identity, old):
            self.summary.older += 1
            tables.pass_over(old.id)
            self._warn(new.position, old.id, "is older than the stored record, which stays (--force replaces it)")
        else:
            self.summary.replaced += 1
            if not _is_same_publication(old.title, new.title):
                self._warn(new.position, old.id, f"replaces a record with another title: {old.title!r}")
            tables.remove(old.number)
            tables.insert(new)

    def _as_cut_off(self, new: Prepared, old: Stored) -> Rejected | None:
        record, _ = unpack_source(new.source)
        if not is_cut_off(record, self._tables.source(old.number)):
            return None
        # Without its line end, so that it is not taken when it is written out and loaded as it is.
        return Rejected(new.position, _CUT_OFF, old.id, as_bytes(record).rstrip(b"\n"))

    def _add(self, new: Prepared) -> None:
        catalogue, id = new.identity.catalogue, new.identity.id
        deleted = deletions.time_of_deletion(self._tables, catalogue, id, new.kind)
        if deleted is not None:
            # A repository that restores a record gives it a new datestamp, and may leave the record as it was.
            if self._keep_newer and is_older(max(new.identity.modified, datestamp(new.envelope)), deleted):
                self.summary.older += 1
                self._warn(new.position, id, "was deleted later and stays deleted (--force restores it)")
                return
            deletions.unbury(self._tables, catalogue, id, new.kind)
        self._tables.insert(new)

    def _repeat(self, old: Stored, new: Prepared) -> None:
        """One id twice in a load: the newer version stays. If they are two publications, the other is rejected."""
        keeps_old = old.digest == new.digest or self._is_older(new.identity, old)
        if _is_same_publication(old.title, new.title):
            self.summary.repeated += 1
            kept = "the earlier one stays" if keeps_old else "this one replaces it"
            self._warn(new.position, old.id, f"repeats the id of {old.position}; {kept}", REPEATS)
        else:
            lost = unpack_source(new.source)[0] if keeps_old else self._tables.source(old.number)
            here, there = new.position, Position(old.position)
            cause = f"its id is also that of another title, at {there if keeps_old else here}"
            self._reject(Rejected(here if keeps_old else there, cause, old.id, as_bytes(lost)))
        if not keeps_old:
            self._tables.remove(old.number)
            self._tables.insert(new)

    def _delete(self, removal: Removal) -> None:
        tables, position, deletion = self._tables, removal.position, removal.deletion
        self.summary.deletions += 1
        if NO_LINE_END in deletion.identity.warnings:
            self._warn(position, deletion.identity.id, NO_LINE_END)
        for catalogue, id, kind in deletions.named_by(removal, tables):
            old = tables.find(catalogue, id, kind)
            if old and self._keep_newer and deletions.is_superseded(removal, old, tables):
                self._warn(position, id, "is a deletion older than the stored record, which stays")
                continue
            if old:
                self.summary.deleted += 1
                # A record that this load has read and then deletes counts as a repeated id.
                self.summary.repeated += tables.is_seen(old.number)
                tables.remove(old.number)
            self._warn(position, id, f"is marked as deleted{'' if old else _why_none(tables, id)}")
            deletions.bury(
                tables, catalogue, id, deletion.identity.modified, deletion.successor, old.kind if old else kind
            )


def _why_none(tables: Tables, id: str) -> str:
    others = " and ".join(f"({other.catalogue}){id}{_kind_unless_title(other)}" for other in tables.with_id(id))
    return f", but is not known to mean {others}, so nothing is removed" if others else ", and was not in the catalogue"


def _kind_unless_title(stored: Stored) -> str:
    return "" if stored.kind == "title" else f" ({stored.kind})"


def _is_same_publication(title: str, other: str) -> bool:
    words, other_words = set(fold(title).split()), set(fold(other).split())
    return 2 * len(words & other_words) >= min(len(words), len(other_words))
