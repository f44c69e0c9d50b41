"""What the triples of a group of records depend on besides the records themselves."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Protocol, TypeVar

from msgspec import Struct

from ...ontology.iris import Iris
from ..lift.record_ids import GND_ISIL, record_id, split_id
from ..match.profiles import Profile
from .decisions import DecisionIndex, Decisions

# Records that all have and cite one id would otherwise each list all the others.
MOST_CANDIDATES = 10


class Holder(Struct, array_like=True, frozen=True):
    """The little that others need to know of a record that they cite. `gnd` marks an authority record.

    Serials and other wholes give their `profile`, so that a part can tell whether its candidates are one edition.
    """

    catalogue: str
    id: str
    form: str = ""
    gnd: str = ""
    successor: str = ""
    is_named: bool = False
    network_ids: tuple[str, ...] = ()
    profile: Profile | None = None


def shortlist(cited: str, holders: Iterable[Holder]) -> list[Holder]:
    """The owners of an id in a fixed order. Of equals it keeps one more than a link lists, to show the excess."""
    counts: Counter[tuple[object, ...]] = Counter()
    kept = []
    for holder in sorted(holders, key=lambda holder: (holder.catalogue, holder.id)):
        rank = holder.catalogue, record_id(holder.catalogue, holder.id) == cited, cited in holder.network_ids
        counts[rank] += not holder.gnd
        if holder.gnd or counts[rank] <= MOST_CANDIDATES + 1:
            kept.append(holder)
    return kept


class WorkRules(Struct, frozen=True):
    """The user's decisions on work clusters, as pairs of record ids in the form "(ISIL)id"."""

    merge: tuple[tuple[str, str], ...] = ()
    split: tuple[tuple[str, str], ...] = ()


class Context(Struct):
    """`holders` has the records that own the ids which the group looks up."""

    iris: Iris
    holders: dict[str, list[Holder]] = {}
    work_rules: WorkRules = WorkRules()
    decisions: Decisions = ()

    @classmethod
    def of_group(
        cls, iris: Iris, owned: Iterable[str], holders: dict[str, list[Holder]], rules: WorkRules, index: DecisionIndex
    ) -> "Context":
        """With the decisions on the records that have these ids, and on those that they look up."""
        held = (record_id(holder.catalogue, holder.id) for found in holders.values() if found[1:] for holder in found)
        return cls(iris, holders, rules, index.about(chain(owned, held)))

    def title_records(self, cited: str) -> list[Holder]:
        return [holder for holder in self.holders.get(cited, ()) if not holder.gnd]

    def authority(self, gnd: str, ids: Sequence[str]) -> tuple[str, bool]:
        """The GND number that a link leads to, redirects followed, and whether a record of it gives a name."""
        if not self.holders:
            return gnd, False
        holder = self._authority([record_id(GND_ISIL, gnd)] if gnd else ids)
        visited = set()
        while holder and holder.successor and holder.successor not in visited:
            visited.add(gnd := holder.successor)
            holder = self._authority([record_id(GND_ISIL, gnd)])
        return (holder.gnd, holder.is_named) if holder else (gnd, False)

    def _authority(self, ids: Iterable[str]) -> Holder | None:
        found = [holder for cited in ids for holder in self.holders.get(cited, ()) if holder.gnd]
        # A former number is held by its redirect and by the record that took it over.
        return min(found, key=lambda holder: (not holder.successor, not holder.is_named, holder.gnd), default=None)


class Identified(Protocol):
    @property
    def catalogue(self) -> str: ...
    @property
    def id(self) -> str: ...
    @property
    def network_ids(self) -> Sequence[str]: ...


Owner = TypeVar("Owner", bound=Identified)


def best_owners(owners_by_id: dict[str, list[Owner]], catalogue: str) -> list[Owner]:
    """The records that a link from this catalogue means. More than one: the link is ambiguous.

    An id of the citing record's own catalogue counts first.
    """
    ambiguous: list[Owner] = []
    for cited in sorted(owners_by_id, key=lambda cited: split_id(cited)[0] != catalogue):
        owners = nearest_owners(owners_by_id[cited], cited, catalogue)
        if len(owners) == 1:
            return owners
        ambiguous = ambiguous or owners
    return ambiguous


def nearest_owners(owners: list[Owner], cited: str, catalogue: str) -> list[Owner]:
    """The record whose own id it is comes before those that list it, and those before any that only have it as
    their (DE-599) number. Among equals, the ones in the citing record's catalogue come first."""
    if len(owners) < 2:
        return owners
    ranks = [
        (record_id(owner.catalogue, owner.id) != cited, cited in owner.network_ids, owner.catalogue != catalogue)
        for owner in owners
    ]
    best = min(ranks)
    return [owner for owner, rank in zip(owners, ranks, strict=True) if rank == best]
