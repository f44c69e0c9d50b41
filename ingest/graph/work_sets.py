"""Decides which records of a group embody one work. A false merge is worse than a missed one."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..lift.record_ids import GND_ISIL, record_id
from .context import Context
from .disjoint_sets import Partition
from .pairs import Member
from .work_keys import WorkKeys, work_keys

BY_USER = "the user's decision"
BY_GND = "GND work id"
BY_LINK = "a reproduction or parallel-edition link"
BY_MATCH = "a match"
BY_WORK_TITLE = "creator and work title"
BY_TITLE_PROPER = "creator and title proper"


@dataclass(eq=False)
class Cluster:
    """The members that embody one work. Two clusters that differ in one of the `marks` are not merged by title."""

    members: list[Member]
    gnds: set[str]
    marks: dict[str, set[str]]
    reasons: set[str] = field(default_factory=set)


class Clustering:
    def __init__(self, members: list[Member], context: Context) -> None:
        # A record that is alone, as most are, has nothing to match.
        self._keys = {member: work_keys(member.description) if members[1:2] else WorkKeys() for member in members}
        self._partition: Partition[Member] = Partition()
        self._clusters = {member: _alone(member, keys, context) for member, keys in self._keys.items()}
        by_id = {own: member for member in members for own in member.description.identity.ids[:1]}
        self._split, forced = (
            [(by_id[first], by_id[second]) for first, second in pairs if first in by_id and second in by_id]
            for pairs in (context.work_rules.split, context.work_rules.merge)
        )
        for first, second in forced:
            self._merge(first, second, BY_USER)
        for bucket in _buckets((gnd, member) for member in members for gnd in self.of(member).gnds):
            for member in bucket[1:]:
                self.join(bucket[0], member, BY_GND)

    def of(self, member: Member) -> Cluster:
        return self._clusters[self._partition.find(member)]

    def join(self, first: Member, second: Member, reason: str) -> bool:
        """Merges unless two GND works or the user forbid it. True if both are now in one cluster."""
        ours, theirs = self.of(first), self.of(second)
        if ours is not theirs and self._must_differ(ours, theirs):
            return False
        self._merge(first, second, reason)
        return True

    def join_by_titles(self) -> None:
        """The friend-of-a-friend rule is asymmetric: a title proper joins a work title's cluster, but it
        never joins two different work titles, and where it could mean either it joins neither."""
        uniform = [(key, member) for member, keys in self._keys.items() for key in keys.uniform]
        proper = [(key, member) for member, keys in self._keys.items() for key in keys.proper]
        for bucket in _buckets(uniform):
            self._join_agreeing(bucket, BY_WORK_TITLE)
        for bucket in _buckets(proper + uniform):
            self._join_agreeing(bucket, BY_TITLE_PROPER)

    def _join_agreeing(self, bucket: list[Member], reason: str) -> None:
        clusters = list(dict.fromkeys(map(self.of, bucket)))
        marks = [cluster.marks | {"work": cluster.gnds} for cluster in clusters]
        # A work title vouches for its records, whatever their subtitles say.
        names = [name for name in marks[0] if name != "subtitle" or reason != BY_WORK_TITLE]
        disputed = [name for name in names if _disagree([mark[name] for mark in marks])]
        alike: dict[tuple[frozenset[str], ...], Member] = {}
        for cluster, mark in zip(clusters, marks, strict=True):
            first = alike.setdefault(tuple(frozenset(mark[name]) for name in disputed), cluster.members[0])
            self.join(first, cluster.members[0], reason)

    def _must_differ(self, ours: Cluster, theirs: Cluster) -> bool:
        is_split = any({self.of(first), self.of(second)} == {ours, theirs} for first, second in self._split)
        return is_split or _disagree([ours.gnds, theirs.gnds])

    def _merge(self, first: Member, second: Member, reason: str) -> None:
        kept, other = self.of(first), self.of(second)
        if kept is other:
            return
        if len(kept.members) < len(other.members):
            first, second, kept, other = second, first, other, kept
        self._partition.join(first, second)
        kept.members += other.members
        kept.gnds |= other.gnds
        kept.reasons |= other.reasons | {reason}
        for name, values in other.marks.items():
            kept.marks[name] |= values


def _alone(member: Member, keys: WorkKeys, context: Context) -> Cluster:
    work = member.description.work
    gnd, _ = context.authority(work.gnd, work.ids)
    marks = {
        "creator": keys.creator_gnd,
        "title": keys.uniform_title,
        "volume": keys.volume,
        "subtitle": keys.subtitle,
    }
    ids = {record_id(GND_ISIL, gnd)} if gnd else set(work.ids[:1])
    return Cluster([member], ids, {name: {value} if value else set() for name, value in marks.items()})


def _disagree(marks: list[set[str]]) -> bool:
    """True unless some value is common to all that have one."""
    given = [mark for mark in marks if mark]
    return bool(given) and not set.intersection(*given)


def _buckets(keyed: Iterable[tuple[str, Member]]) -> list[list[Member]]:
    buckets = defaultdict(list)
    for key, member in keyed:
        buckets[key].append(member)
    return [buckets[key] for key in sorted(buckets) if len(buckets[key]) > 1]
