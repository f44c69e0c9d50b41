"""Sorts profiles into matches. A false match is worse than a missed one, so what could go two ways goes neither."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, groupby, product, starmap

from msgspec.structs import replace

from .blocks import blocking_keys
from .comparison import Verdict, compare, contradict, differences, strength
from .features import ZDB, share_a_name
from .profiles import Profile

BY_USER = "the user's decision"

Pair = tuple[int, int]

# In a larger block a profile meets only those of its publisher, if they are few, and its neighbours in two orders.
_LARGEST_FULL_BLOCK, _NEIGHBOURS = 40, 6
_ORDERS: tuple[Callable[[Profile], tuple[object, ...]], ...] = (
    lambda p: (p.form, p.year or 0, p.title, p.volume, p.publishers[:1], p.edition, p.pages[:1], p.series),
    lambda p: (p.form, p.pages[:1], p.year or 0, p.volume, p.title, p.publishers[:1], p.edition),
)
_MOST_VARIANTS = 30
_MOST_PROBABLE = 40


@dataclass(eq=False)
class Match:
    """Profiles of one edition, by position. `variants` are their distinct descriptions."""

    members: list[int]
    variants: dict[Profile, int]
    apart: set[int] = field(default_factory=set)
    reasons: set[str] = field(default_factory=set)


@dataclass
class Matching:
    """`matches` have two members or more. A `probable` pair is given once, the lesser position first."""

    matches: list[Match]
    probable: list[Pair]


def find_matches(profiles: Sequence[Profile], same: Iterable[Pair] = (), apart: Iterable[Pair] = ()) -> Matching:
    """`same` pairs match whatever they look like, and `apart` pairs never do. The result depends on the order."""
    sets = _Sets(profiles, apart)
    for first, second in same:
        sets.merge(sets.of[first], sets.of[second], BY_USER)
    verdicts = {pair: found for pair in _candidates(profiles) if (found := sets.compare(*pair)).level != "none"}
    certain = sorted((strength(found), pair) for pair, found in verdicts.items() if found.level == "certain")
    for _, tier in groupby(certain, key=lambda ranked: ranked[0]):
        sets.join({pair: verdicts[pair] for _, pair in tier})
    matches = [match for match in dict.fromkeys(sets.of) if len(match.members) > 1]
    return Matching(matches, sets.probable(sorted(verdicts, key=lambda pair: (-verdicts[pair].score, pair))))


def _candidates(profiles: Sequence[Profile]) -> set[Pair]:
    blocks = defaultdict(list)
    for position, profile in enumerate(profiles):
        for key in set(blocking_keys(profile)):
            blocks[key].append(position)
    distinct = {tuple(block) for block in blocks.values() if len(block) > 1}
    return {pair for block in distinct for pair in _pairs_in(block, profiles)}


def _pairs_in(block: Sequence[int], profiles: Sequence[Profile]) -> Iterator[Pair]:
    if len(block) <= _LARGEST_FULL_BLOCK:
        yield from combinations(block, 2)
        return
    by_publisher = defaultdict(list)
    for position in block:
        for name in profiles[position].publishers:
            by_publisher[name].append(position)
    for part in by_publisher.values():
        yield from combinations(part, 2) if len(part) <= _LARGEST_FULL_BLOCK else ()
    for order in _ORDERS:
        ranked = [position for _, position in sorted((order(profiles[position]), position) for position in block)]
        for at, position in enumerate(ranked):
            yield from ((min(position, other), max(position, other)) for other in ranked[at + 1 : at + 1 + _NEIGHBOURS])


class _Sets:
    def __init__(self, profiles: Sequence[Profile], apart: Iterable[Pair]) -> None:
        self._profiles = profiles
        self._found: dict[Pair, set[str]] = {}
        self.of = [Match([at], {_described(profile): at}) for at, profile in enumerate(profiles)]
        for first, second in apart:
            self.of[first].apart.add(second)
            self.of[second].apart.add(first)

    def compare(self, first: int, second: int) -> Verdict:
        if second in self.of[first].apart:
            return Verdict("none")
        return compare(self._profiles[first], self._profiles[second])

    def join(self, verdicts: dict[Pair, Verdict]) -> None:
        """Merges along certain pairs of one strength, except where a profile fits two that exclude each other."""
        fitting: dict[Match, dict[Match, None]] = defaultdict(dict)
        for first, second in verdicts:
            ours, theirs = self.of[first], self.of[second]
            if ours is not theirs and not self._exclude(ours, theirs):
                fitting[ours][theirs] = fitting[theirs][ours] = None
        torn = {
            (match, other)
            for match, others in fitting.items()
            for rivals in combinations(others, 2)
            if rivals[1] not in fitting[rivals[0]] and self._exclude(*rivals)
            for other in rivals
        }
        before = {position: self.of[position] for pair in verdicts for position in pair}
        for (first, second), verdict in sorted(verdicts.items(), key=lambda item: (-item[1].score, item[0])):
            ours, theirs = self.of[first], self.of[second]
            is_torn = (before[first], before[second]) in torn or (before[second], before[first]) in torn
            is_roomy = len(ours.variants.keys() | theirs.variants.keys()) <= _MOST_VARIANTS
            if ours is not theirs and not is_torn and is_roomy and not self._exclude(ours, theirs):
                self.merge(ours, theirs, verdict.reason)

    def merge(self, kept: Match, other: Match, reason: str) -> None:
        if len(kept.members) < len(other.members):
            kept, other = other, kept
        kept.reasons |= other.reasons | {reason}
        if kept is not other:
            for position in other.members:
                self.of[position] = kept
            kept.members += other.members
            kept.variants = other.variants | kept.variants
            kept.apart |= other.apart

    def probable(self, pairs: list[Pair]) -> list[Pair]:
        """What is probable for one member of a match is so for all. Each keeps only its best few."""
        found: list[Pair] = []
        counts = [0] * len(self.of)
        seen: set[frozenset[Match]] = set()
        for pair in pairs:
            ours, theirs = self.of[pair[0]], self.of[pair[1]]
            if ours is theirs or (both := frozenset((ours, theirs))) in seen or self._are_kept_apart(ours, theirs):
                continue
            seen.add(both)
            is_told_more = len(ours.members) + len(theirs.members) > 2
            if is_told_more and any(starmap(contradict, product(ours.variants, theirs.variants))):
                continue
            is_small = len(ours.members) * len(theirs.members) <= _MOST_PROBABLE
            for first, second in product(ours.members, theirs.members) if is_small else [pair]:
                if max(counts[first], counts[second]) < _MOST_PROBABLE:
                    counts[first] += 1
                    counts[second] += 1
                    found.append((min(first, second), max(first, second)))
        return sorted(found)

    def _are_kept_apart(self, ours: Match, theirs: Match) -> bool:
        if len(ours.apart) > len(theirs.apart):
            ours, theirs = theirs, ours
        return any(self.of[position] is theirs for position in ours.apart)

    def _exclude(self, ours: Match, theirs: Match) -> bool:
        """Every description of one must be compatible with every one of the other: so no match grows by chaining."""
        if self._are_kept_apart(ours, theirs):
            return True
        # Of two publishers, one record names the first, another the second, and a third both.
        names = (tuple({name for each in match.variants for name in each.publishers}) for match in (ours, theirs))
        tolerated = {"publisher"} if share_a_name(*names) else set()
        pairs = product(ours.variants.values(), theirs.variants.values())
        return any(self._differences(pair) - tolerated for pair in pairs)

    def _differences(self, pair: Pair) -> set[str]:
        pair = min(pair), max(pair)
        if pair not in self._found:
            self._found[pair] = differences(self._profiles[pair[0]], self._profiles[pair[1]])
        return self._found[pair]


def _described(profile: Profile) -> Profile:
    """Without the ids that set each record apart from its twins. A serial's ZDB number tells an edition."""
    identifiers = tuple(each for each in profile.identifiers if each[0] not in ("id", "eki", "scan") or ZDB in each[1])
    return replace(
        profile, role="", identifiers=identifiers, original=profile.original and _described(profile.original)
    )
