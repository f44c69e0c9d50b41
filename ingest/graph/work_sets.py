"""Decides which records of a group embody one work. A false merge is worse than a missed one."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..lift.record_ids import GND_ISIL, record_id
from .context import Context
from .disjoint_sets import Partition
from .members import Member
from .subtitles import common_forms
from .work_keys import WorkKeys, WorkMarks, work_keys, work_marks

BY_USER = "the user's decision"
BY_GND = "GND work id"
BY_LINK = "a reproduction or parallel-edition link"
BY_MATCH = "a match"
BY_WORK_TITLE = "creator and work title"
BY_TITLE_PROPER = "creator and title proper"


@dataclass(eq=False)
class Cluster:
    """The members that embody one work. Two clusters that differ in one of the `marks` are not merged by title.

    `titled` has the members under each title proper, since subtitles can be compared only there, and not with those
    of a translation. `named` are its plain work titles.
    """

    members: list[Member]
    gnds: set[str]
    marks: dict[str, set[str]]
    titled: dict[str, list[Member]]
    named: set[str]
    reasons: set[str] = field(default_factory=set)


class Clustering:
    def __init__(self, members: list[Member], context: Context) -> None:
        # A record that is alone, as most are, has nothing to match.
        self._keys = {member: work_keys(member.description) if members[1:2] else WorkKeys() for member in members}
        self._marks = {member: work_marks(member.description) if members[1:2] else WorkMarks() for member in members}
        self._partition: Partition[Member] = Partition()
        self._clusters = {
            member: _alone(member, self._keys[member], self._marks[member], context) for member in members
        }
        by_id = {own: member for member in members for own in member.description.identity.ids[:1]}
        self._split, forced = (
            [(by_id[first], by_id[second]) for first, second in pairs if first in by_id and second in by_id]
            for pairs in (context.work_rules.split, context.work_rules.merge)
        )
        for first, second in forced:
            self._merge(first, second, BY_USER)
        for bucket in _buckets((gnd, member) for member in members for gnd in self.of(member).gnds).values():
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
        for key, bucket in _buckets(uniform).items():
            self._join_agreeing(bucket, _title_in(key), BY_WORK_TITLE)
        for key, bucket in _buckets(proper + uniform).items():
            self._join_agreeing(bucket, _title_in(key), BY_TITLE_PROPER)

    def _join_agreeing(self, bucket: list[Member], title: str, reason: str) -> None:
        clusters = list(dict.fromkeys(map(self.of, bucket)))
        if len(clusters) == 1:
            return
        marks = [cluster.marks | {"work": cluster.gnds} for cluster in clusters]
        # A work title vouches for its records, whatever else they say, unless it is only their title with a date.
        if reason != BY_WORK_TITLE or not any(cluster.named for cluster in clusters):
            marks = [ours | more for ours, more in zip(marks, self._marks_under(title, clusters), strict=True)]
        disputed = [name for name in marks[0] if _disagree([mark[name] for mark in marks])]
        alike: dict[tuple[frozenset[str], ...], Member] = {}
        for cluster, mark in zip(clusters, marks, strict=True):
            first = alike.setdefault(tuple(frozenset(mark[name]) for name in disputed), cluster.members[0])
            self.join(first, cluster.members[0], reason)

    def _marks_under(self, title: str, clusters: list[Cluster]) -> list[dict[str, set[str]]]:
        """For each cluster the subtitles, genres and series numbers of its records with this title proper."""
        titled = [cluster.titled.get(title, []) for cluster in clusters]
        marks = {member: self._marks[member] for members in titled for member in members}
        # Where a title is known to name several works, the lack of a subtitle is no agreement.
        is_shared = any(mark.is_qualified for mark in marks.values())
        if not is_shared and any(title in cluster.named for cluster in clusters):
            # A cataloguer would have qualified this work title if the creator had another work of the name.
            marks = {member: WorkMarks(genre=mark.genre) for member, mark in marks.items()}
        forms = common_forms(mark.subtitle for mark in marks.values() if mark.subtitle)
        # A novel or a play comes out under ever new numbers of one paperback series.
        is_literature = any(mark.genre in ("prose", "drama") for mark in marks.values())
        counted = set() if is_literature else _series_with_several_numbers(marks.values())

        def subtitle(member: Member) -> str:
            return forms.get(marks[member].subtitle) or (f"of {member.description.body.year}" if is_shared else "")

        return [
            {
                "subtitle": set(map(subtitle, members)) - {""},
                "genre": {marks[member].genre for member in members} - {""},
                "series": {number for member in members for name, number in marks[member].series if name in counted},
            }
            for members in titled
        ]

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
        kept.named |= other.named
        for title, members in other.titled.items():
            kept.titled.setdefault(title, []).extend(members)
        for name, values in other.marks.items():
            kept.marks[name] |= values


def _alone(member: Member, keys: WorkKeys, marks: WorkMarks, context: Context) -> Cluster:
    work = member.description.work
    gnd, _ = context.authority(work.gnd, work.ids)
    ids = {record_id(GND_ISIL, gnd)} if gnd else set(work.ids[:1])
    given = {"creator": marks.creator, "title": marks.work_title, "qualifier": marks.qualifier, "volume": marks.volume}
    titled = {_title_in(key): [member] for key in keys.proper[:1]}
    named = {marks.work_title} if marks.is_named else set()
    return Cluster([member], ids, {name: {value} - {""} for name, value in given.items()}, titled, named)


def _title_in(key: str) -> str:
    return key.rpartition("/")[2]


def _series_with_several_numbers(marks: Iterable[WorkMarks]) -> set[str]:
    """One record may give two numbers for a series. It counts only if no number is common to all."""
    numbers: dict[str, list[set[str]]] = defaultdict(list)
    for mark in marks:
        for series in {name for name, _ in mark.series}:
            numbers[series].append({number for name, number in mark.series if name == series})
    return {series for series, given in numbers.items() if _disagree(given)}


def _disagree(marks: list[set[str]]) -> bool:
    """True unless some value is common to all that have one."""
    given = [mark for mark in marks if mark]
    return bool(given) and not set.intersection(*given)


def _buckets(keyed: Iterable[tuple[str, Member]]) -> dict[str, list[Member]]:
    buckets = defaultdict(list)
    for key, member in keyed:
        buckets[key].append(member)
    return {key: buckets[key] for key in sorted(buckets) if len(buckets[key]) > 1}
