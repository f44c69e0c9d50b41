"""Compares a row with the records that the index offers, and leads from each to the edition that the row means."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import msgspec

from ...ingest.lift.record_ids import record_id
from ...ingest.match.comparison import Verdict
from ...ingest.match.profiles import Profile
from ...ingest.match.titles import Likeness
from ...ingest.store.profiles import stored_profiles
from ...ingest.store.record_names import RecordKey, records_named
from ...ingest.store.snapshot import Snapshot
from ...ontology import rda
from ..graph.briefs import Brief, brief
from ..graph.resources import Graph, Resource
from ..graph.views import key_of
from .lookup import Lookup
from .numbers import Numbers, Pair
from .rows import AskedRow, barely_probable
from .wanted import Wanted

_MOST_TITLES_LOOKED_UP = 4
_MOST_OTHER_EDITIONS = 5
_CACHED_RECORDS = 4096
# A shorter id may well be the user's own running number.
_SHORTEST_TELLING_ID = 6
_TIES = {
    "original": (rda.REPRODUCTION_OF,),
    "equivalent": (rda.ALSO_ISSUED_AS, rda.EQUIVALENT),
}


@dataclass(eq=False)
class Candidate:
    """An edition that a row may mean. `key` is its record, or for a stand-in the record that tells of it."""

    manifestation: Resource
    key: RecordKey
    profile: Profile
    verdict: Verdict
    title: Likeness | None
    asked: Profile

    @cached_property
    def brief(self) -> Brief:
        return brief(self.manifestation)

    @cached_property
    def edition(self) -> str:
        """The same for all members of a match."""
        return self.manifestation.first("rk:inMatch") or self.manifestation.iri

    @property
    def is_named(self) -> bool:
        """Whether the row gives its record's own id."""
        return self.verdict.shared == ("id", str(self.key))

    @property
    def is_cut(self) -> bool:
        """Whether the row has only the beginning of its title."""
        return self.title is Likeness.BEGUN and len(self.profile.title) > len(self.asked.title)

    @property
    def rank(self) -> tuple[int, bool, int, bool]:
        """Candidates of one rank fit equally well. The first creator counts for more than another."""
        is_first = not set(self.profile.creators[:1]).isdisjoint(self.asked.creators)
        return self.verdict.score, self.verdict.shared is not None, self.title or 0, is_first


class _Record(NamedTuple):
    key: RecordKey
    # Each manifestation that it tells of, with the numbers of others that lead to that one.
    sides: list[tuple[Profile, tuple[Pair, ...]]]


class Finder:
    """Finds the candidates of many rows in one state of a catalogue."""

    def __init__(self, snapshot: Snapshot, graph: Graph) -> None:
        self._snapshot, self._graph, self._lookup = snapshot, graph, Lookup(snapshot.connection)
        self._record = lru_cache(_CACHED_RECORDS)(self._read)

    def candidates(self, readings: Sequence[Wanted]) -> list[Candidate]:
        """The best first, one for each edition. Those that do not match have the row's title or number."""
        row = AskedRow(readings)
        found: list[Candidate] = []
        seen: set[int] = set()
        others = 0
        for numbers in self._offered(row, readings):
            for number in (number for number in numbers if number not in seen):
                seen.add(number)
                for candidate in self._fitting(row, self._record(number), others < _MOST_OTHER_EDITIONS):
                    found.append(candidate)
                    others += candidate.verdict.level == "none"
            if any(one.verdict.level == "certain" for one in found):
                break
        editions: dict[str, Candidate] = {}
        for candidate in sorted(found, key=_order):
            editions.setdefault(candidate.edition, candidate)
        return list(editions.values())

    def mentioning(self, *readings: Wanted) -> list[Resource]:
        """The manifestations whose records have a number of the row anywhere, such as their author's."""
        numbers = self._lookup.by_numbers(sorted(Numbers.of(*readings).forms), readings[0])
        return [found for number in numbers for found in self._described(self._record(number).key)]

    def _offered(self, row: AskedRow, readings: Sequence[Wanted]) -> Iterator[list[int]]:
        """Record numbers in rounds, each looser than the one before."""
        named = (
            key for written in sorted(row.numbers.ids) for key in records_named(self._snapshot.connection, written)
        )
        yield [*self._numbers(named), *self._lookup.by_numbers(sorted(row.numbers.forms), readings[0])]
        titled = list({one.title: one for one in reversed(readings) if one.title}.values())[::-1]
        # All readings at once: the one that finds a record may not be the one that finds its rivals.
        yield [number for one in titled[:_MOST_TITLES_LOOKED_UP] for number in self._lookup.by_title(one)]
        yield from map(self._lookup.loosely, titled[: _MOST_TITLES_LOOKED_UP // 2])

    def _fitting(self, row: AskedRow, record: _Record, wants_others: bool) -> Iterator[Candidate]:
        own_id = ("id", record_id(record.key.catalogue, record.key.id))
        is_named = bool(row.numbers.among((own_id,)))
        for side, leading in record.sides:
            verdict, title, asked = row.compared(profile := row.with_given(side, leading))
            if verdict.level == "none":
                if is_named and side.role == "described" and len(record.key.id) >= _SHORTEST_TELLING_ID:
                    verdict = barely_probable(verdict._replace(shared=own_id))
                elif not (wants_others and (verdict.shared or (title or 0) >= Likeness.BEGUN)):
                    continue
            # An external store may not have been sent the newest records yet.
            for described in self._described(record.key):
                if meant := self._meant(row, Candidate(described, record.key, profile, verdict, title, asked)):
                    yield replace(meant, key=record.key) if is_named else meant

    def _meant(self, row: AskedRow, found: Candidate) -> Candidate | None:
        """A scan or film stands for its original, and what a link says for the link's target."""
        role, is_copy = found.profile.role, _is_copy(found.profile)
        if is_copy and not (found.verdict.shared or "publisher" in found.verdict.agreeing):
            # A print of 2015 is not the scan made in 2015. The side of its original is compared by itself.
            return None
        tied = found.manifestation.linked(*_TIES.get("original" if is_copy else role, ()))
        if len({target.iri for target in tied}) != 1:
            return None if role == "equivalent" else found
        found = replace(found, manifestation=tied[0])
        for number in self._numbers(map(key_of, tied[0].linking("rk:describes")[:1])):
            record = self._record(number)
            found.key = record.key
            if not is_copy:
                return _by_own_record(row, found, record)
        return found

    def _described(self, key: RecordKey) -> list[Resource]:
        return Resource(self._graph, self._snapshot.record_iri(key)).linked("rk:describes")[:1]

    def _numbers(self, keys: Iterable[RecordKey]) -> list[int]:
        query = "SELECT number FROM record WHERE id = ? AND catalogue = ? AND kind = 'title'"
        return [
            number for key in keys for (number,) in self._snapshot.connection.execute(query, (key.id, key.catalogue))
        ]

    def _read(self, number: int) -> _Record:
        connection = self._snapshot.connection
        catalogue, id = connection.execute("SELECT catalogue, id FROM record WHERE number = ?", (number,)).fetchone()
        own, *others = stored_profiles(connection, number)
        return _Record(RecordKey(catalogue, id), _sides(own, others, record_id(catalogue, id)))


def _is_copy(profile: Profile) -> bool:
    """A reprint is an edition that lists ask about; a scan or film of one original is not."""
    return profile.role == "described" and profile.original is not None and profile.form != "print"


def _sides(own: Profile, others: list[Profile], own_id: str) -> list[tuple[Profile, tuple[Pair, ...]]]:
    """A list may give a print with the number of its scan."""
    of_scans = (pair for side in others if side.role == "reproduction" for pair in side.identifiers)
    to_own = (("id", own_id), *of_scans)
    to_original = (*to_own, *own.identifiers) if _is_copy(own) else ()
    linked = [(side, to_original if side.role == "original" else ()) for side in others if side.role in _TIES]
    return [(own, to_own), *linked]


def _by_own_record(row: AskedRow, linked: Candidate, record: _Record) -> Candidate:
    """A manifestation's own record tells more than a link to it does, and may contradict the row."""
    own, told = row.with_given(*record.sides[0]), linked.profile
    profile = msgspec.structs.replace(own, year=own.year or told.year, identifiers=own.identifiers + told.identifiers)
    verdict, title, asked = row.compared(profile)
    if linked.verdict.level == "certain" and verdict.level == "none":
        # The records disagree, and the row sides with the link.
        verdict = barely_probable(verdict)
    return Candidate(linked.manifestation, record.key, profile, verdict, title, asked)


def _order(candidate: Candidate) -> tuple[object, ...]:
    """Among equals, a record of its own comes before a stand-in."""
    level = candidate.verdict.level
    return (
        level != "certain",
        level == "none",
        not candidate.is_named,
        *(-part for part in candidate.rank),
        candidate.manifestation.is_a("rk:StandIn"),
        str(candidate.key),
    )
