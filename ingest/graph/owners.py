"""Finds the records that the ids in a link mean."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from itertools import islice

from ..lift.record_ids import split_id
from .context import MOST_CANDIDATES, best_owners, nearest_owners
from .members import Member


class Owners:
    """Which records an id may mean. All who cite it alike share one answer, so that the cost stays linear."""

    def __init__(self, members: list[Member], twins: Mapping[Member, Hashable]) -> None:
        self._twins = twins
        self._answers: dict[tuple[str, str, str], list[Member]] = {}
        self._by_id: dict[str, list[Member]] = defaultdict(list)
        for member in members:
            for own in member.description.identity.ids:
                self._by_id[own].append(member)

    def resolve(self, member: Member) -> None:
        member.owners = {
            position: self._settled(
                best_owners({id: self._of(id, member) for id in side.ids}, member.catalogue), member
            )
            for position, side in enumerate(member.reading.sides)
            if side.ids
        }

    def _of(self, cited: str, member: Member) -> list[Member]:
        owners = self._by_id.get(cited, [])
        if len(owners) > MOST_CANDIDATES:
            question = cited, member.catalogue, member.reading.physical.form
            if question not in self._answers:
                possible = [owner for owner in owners if not _only_borrows(owner, cited, member)]
                self._answers[question] = self._varied(nearest_owners(possible, cited, member.catalogue))
            owners = self._answers[question]
        borrowed = _is_borrowed(member, cited)
        return [o for o in owners if not (_only_borrows(o, cited, member) or (o is member and borrowed))]

    def _varied(self, owners: list[Member]) -> list[Member]:
        """The first few, and among them two of different matches if there are such."""
        match = self._twins.get(owners[0]) if owners else None
        others = (owner for owner in owners if match is not None and self._twins.get(owner) is not match)
        return list(dict.fromkeys([*owners[:1], *islice(others, 1), *owners[:MOST_CANDIDATES]]))[:MOST_CANDIDATES]

    def _settled(self, owners: list[Member], member: Member) -> list[Member]:
        """Candidates that are one match are one candidate, unless the citing record is of that match itself."""
        matches = {self._twins.get(owner) for owner in owners}
        return owners[:1] if len(matches) == 1 and matches.isdisjoint((None, self._twins.get(member))) else owners


def _is_borrowed(owner: Member, cited: str) -> bool:
    """Records of reproductions often keep their original's OCLC or LC number, so that alone makes no target."""
    return split_id(cited)[0] in ("OCoLC", "DLC") and owner.description.identity.ids[0] != cited


def _only_borrows(owner: Member, cited: str, citer: Member) -> bool:
    return owner.reading.physical.form == citer.reading.physical.form != "print" and _is_borrowed(owner, cited)


def target_of(member: Member, position: int) -> Member | None:
    owners = member.owners.get(position, ())
    return owners[0] if len(owners) == 1 and owners[0] is not member else None
