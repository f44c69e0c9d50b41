"""Choose the cheapest way to the focus nodes that can break a shape, by counting in the store."""

from functools import cache, partial

from pyoxigraph import Store

from .clues import Clue, Trail
from .focus import FOCUS, count_matches
from .steps import chain, union

# Below this many focus nodes, counting costs more than it saves.
_FEW = 50


class Narrowing:
    def __init__(self, store: Store) -> None:
        self._count = cache(partial(count_matches, store))

    def focus_pattern(self, target: str, clue: Clue) -> str | None:
        """A pattern for the targets that have the clue, or for all; None if there is none."""
        size = self._count(target)
        if size < _FEW:
            return target if size else None
        cost, trails = self._cheapest(clue, size)
        if cost >= size:
            return target
        if cost == 0:
            return None
        starts = f"{{ SELECT DISTINCT {FOCUS} {{ {union(chain(_backwards(trail)) for trail in trails)} }} }}"
        return chain([starts, f"FILTER EXISTS {{ {target} }}"])

    def _cheapest(self, clue: Clue, limit: int) -> tuple[int, list[Trail]]:
        """The number of look-ups, counted up to `limit`, and the trails that together find every node."""
        if isinstance(clue, Trail):
            if not clue.hops:
                return limit, []
            return self._count(_backwards(clue)[0], limit // 2 + 1) * (len(clue.hops) + 1), [clue]
        choices = [self._cheapest(part, limit) for part in clue.parts]
        if clue.all:
            return min(choices, key=lambda choice: choice[0], default=(limit, []))
        return sum(cost for cost, _ in choices), [trail for _, trails in choices for trail in trails]


def _backwards(trail: Trail) -> list[str]:
    stops = [FOCUS, *(f"?stop{number}" for number in range(1, len(trail.hops))), trail.end or "?end"]
    steps = [
        f"{there} {hop[1:]} {here}" if hop.startswith("^") else f"{here} {hop} {there}"
        for hop, here, there in zip(trail.hops, stops, stops[1:], strict=False)
    ]
    return steps[::-1]
