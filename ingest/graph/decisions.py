"""What a cataloguer has settled for good: whether a record has to do with a reproduction, and whether two match."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple, TypeVar

Kind = Literal["reproduction", "no_reproduction", "same", "different"]
Item = TypeVar("Item")

NAMES_NO_RECORD = "is named in the decisions, but is no record's own id"


class Decision(NamedTuple):
    """`ids` are the own ids of one record or, for "same" and "different", of two."""

    kind: Kind
    ids: tuple[str, ...]


Decisions = tuple[Decision, ...]


class DecisionIndex:
    """So that a group is given its own few decisions, however many there are."""

    def __init__(self, decisions: Decisions) -> None:
        self._by_id: dict[str, list[Decision]] = defaultdict(list)
        for decision in decisions:
            for own in decision.ids:
                self._by_id[own].append(decision)

    @property
    def ids(self) -> set[str]:
        return set(self._by_id)

    def about(self, ids: Iterable[str]) -> Decisions:
        return tuple(sorted({each for own in ids for each in self._by_id.get(own, ())})) if self._by_id else ()


def rulings(decisions: Decisions) -> dict[str, bool]:
    """Whether a record has to do with a reproduction, by its id."""
    return {ids[0]: kind == "reproduction" for kind, ids in decisions if len(ids) == 1}


def decided(decisions: Decisions, kind: Kind, records: Mapping[str, Item]) -> list[tuple[Item, Item]]:
    """The pairs of one kind of which both are among these records, which go by their own ids."""
    pairs = (ids for named, ids in decisions if named == kind)
    return [(records[first], records[second]) for first, second in pairs if first in records and second in records]
