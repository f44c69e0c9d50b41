"""Compares a row with the records that the index offers, and leads from each to the edition that the row means."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import msgspec

from ...ingest.lift.identifiers import PERSISTENT
from ...ingest.lift.record_ids import record_id
from ...ingest.match.comparison import Verdict, compare
from ...ingest.match.profiles import Profile, cited
from ...ingest.match.titles import Likeness, likeness
from ...ingest.store.profiles import stored_profiles
from ...ingest.store.record_names import RecordKey, records_named
from ...ingest.store.snapshot import Snapshot
from ...ontology import rda
from ..graph.briefs import Brief, brief
from ..graph.resources import Graph, Resource
from ..graph.views import key_of
from .lookup import Lookup
from .numbers import Numbers
from .wanted import Wanted

_MOST_TITLES_LOOKED_UP = 4
_MOST_YEARS = 5
_MOST_OTHER_EDITIONS = 5
_CACHED_RECORDS = 4096
# A shorter id may well be the user's own running number.
_SHORTEST_TELLING_ID = 6
_LOWEST_PROBABLE = 50
# A title that was cut off before its volume's number.
_DANGLING_VOLUME = re.compile(r"(?<=[.,;:]) (?:Band|Bd|Th?eil|Vol(?:ume)?|Tome|Part)\W*$", re.IGNORECASE)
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
    def rank(self) -> tuple[int, bool, int]:
        return self.verdict.score, self.verdict.shared is not None, self.title or 0


class _Record(NamedTuple):
    key: RecordKey
    sides: list[tuple[str, Profile]]


class _Row:
    """A row's readings as profiles, one for each of its years."""

    def __init__(self, readings: Sequence[Wanted]) -> None:
        self.numbers = Numbers.of(*readings)
        self.profiles = [
            cited(
                _DANGLING_VOLUME.sub("", one.title),
                one.creators,
                year,
                " ".join(one.places),
                " ".join(one.publishers),
                one.edition,
                one.volume,
                identifiers=self.numbers.identifiers,
            )
            for one in readings
            for year in one.years[:_MOST_YEARS] or [None]
        ]

    def compared(self, profile: Profile) -> tuple[Verdict, Likeness | None, Profile]:
        """The title chooses among the readings. Were it the verdict, the one that says least would win."""
        shared = self.numbers.among(profile.identifiers)
        fits = [likeness(one, profile) if one.title and profile.title else None for one in self.profiles]
        title = max(fits, key=lambda fit: -1 if fit is None else fit)
        chosen = [one for one, fit in zip(self.profiles, fits, strict=True) if fit == title]
        numbered = (msgspec.structs.replace(one, identifiers=one.identifiers + shared) for one in chosen)
        verdict, asked = max(((compare(one, profile), one) for one in numbered), key=lambda pair: pair[0].score)
        if verdict.level == "certain" and not verdict.shared and _is_of_another_body(asked, profile):
            agreeing = tuple(name for name in verdict.agreeing if name != "creator")
            verdict = Verdict("probable", _LOWEST_PROBABLE, None, agreeing, ("creator",))
        return verdict, title, asked


def _is_of_another_body(asked: Profile, serial: Profile) -> bool:
    """Every school has a "Jahresbericht", and many are a "Kaiser-Gymnasium": there all of the name must agree."""
    is_generic = serial.kind == "serial" and asked.title.count(" ") < 2
    return is_generic and not set(asked.creators) <= set(serial.creators)


class Finder:
    """Finds the candidates of many rows in one state of a catalogue."""

    def __init__(self, snapshot: Snapshot, graph: Graph) -> None:
        self._snapshot, self._graph, self._lookup = snapshot, graph, Lookup(snapshot.connection)
        self._record = lru_cache(_CACHED_RECORDS)(self._read)

    def candidates(self, readings: Sequence[Wanted]) -> list[Candidate]:
        """The best first, one for each edition. Those that do not match have the row's title or number."""
        row = _Row(readings)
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

    def _offered(self, row: _Row, readings: Sequence[Wanted]) -> Iterator[list[int]]:
        """Record numbers in rounds, each looser than the one before."""
        named = (
            key for written in sorted(row.numbers.ids) for key in records_named(self._snapshot.connection, written)
        )
        yield [*self._numbers(named), *self._lookup.by_numbers(sorted(row.numbers.forms), readings[0])]
        titled = list({one.title: one for one in reversed(readings) if one.title}.values())[::-1]
        yield from map(self._lookup.by_title, titled[:_MOST_TITLES_LOOKED_UP])
        yield from map(self._lookup.loosely, titled[: _MOST_TITLES_LOOKED_UP // 2])

    def _fitting(self, row: _Row, record: _Record, wants_others: bool) -> Iterator[Candidate]:
        own_id = ("id", record_id(record.key.catalogue, record.key.id))
        is_named = bool(row.numbers.among((own_id,)))
        for role, profile in record.sides:
            verdict, title, asked = row.compared(profile)
            if (
                is_named
                and role == "described"
                and verdict.level == "none"
                and len(record.key.id) >= _SHORTEST_TELLING_ID
            ):
                verdict = verdict._replace(level="probable", score=_LOWEST_PROBABLE, shared=own_id)
            if verdict.level == "none" and not (wants_others and (verdict.shared or (title or 0) >= Likeness.BEGUN)):
                continue
            # An external store may not have been sent the newest records yet.
            for described in self._described(record.key):
                candidate = Candidate(described, record.key, profile, verdict, title, asked)
                if meant := self._meant(row, candidate, role):
                    yield replace(meant, key=record.key) if is_named else meant

    def _meant(self, row: _Row, found: Candidate, role: str) -> Candidate | None:
        """A scan or film stands for its original, and what a link says for the link's target."""
        is_copy = role == "described" and found.profile.original is not None and found.profile.form != "print"
        targets = found.manifestation.linked(*_TIES.get("original" if is_copy else role, ()))
        targets = list({target.iri: target for target in targets}.values())
        if len(targets) != 1:
            return None if role == "equivalent" else found
        found = replace(found, manifestation=targets[0])
        for number in self._numbers(map(key_of, targets[0].linking("rk:describes")[:1])):
            record = self._record(number)
            found.key = record.key
            if not (is_copy and found.verdict.shared):
                # Its own record tells more than a link does, and may contradict the row.
                own, told = record.sides[0][1], found.profile
                if is_copy and found.asked.year and found.asked.year == told.year:
                    return found
                year = own.year or (None if is_copy else told.year)
                found.profile = msgspec.structs.replace(own, year=year, identifiers=own.identifiers + told.identifiers)
                linked = found.verdict
                found.verdict, found.title, found.asked = row.compared(found.profile)
                if not is_copy and linked.level == "certain" and found.verdict.level == "none":
                    # The records disagree, and the row sides with the link.
                    found.verdict = found.verdict._replace(level="probable", score=_LOWEST_PROBABLE)
            return found
        # The side of the original has been compared already.
        return None if is_copy and not found.verdict.shared and found.asked.year != found.profile.year else found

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


def _sides(own: Profile, sides: list[Profile], own_id: str) -> list[tuple[str, Profile]]:
    """A list may give a print with the number of its scan. So an original gets the numbers that lead to it."""

    def with_more(profile: Profile, more: Iterable[tuple[str, str]]) -> Profile:
        return msgspec.structs.replace(profile, identifiers=tuple(dict.fromkeys((*profile.identifiers, *more))))

    def leading(profile: Profile) -> list[tuple[str, str]]:
        return [pair for pair in profile.identifiers if pair[0] in ("id", "url", *PERSISTENT)]

    others = [(side.role, side) for side in sides]
    scans = [pair for role, profile in others if role == "reproduction" for pair in leading(profile)]
    own = with_more(own, [("id", own_id), *scans])
    is_of_one = own.original is not None and own.form != "print"
    return [("described", own)] + [
        (role, with_more(profile, leading(own)) if role == "original" and is_of_one else profile)
        for role, profile in others
        if role in _TIES
    ]


def _order(candidate: Candidate) -> tuple[object, ...]:
    """Among equals, a record of its own comes before a stand-in."""
    score, is_numbered, title = candidate.rank
    level = candidate.verdict.level
    return (
        level != "certain",
        level == "none",
        not candidate.is_named,
        -score,
        not is_numbered,
        -title,
        candidate.manifestation.is_a("rk:StandIn"),
        str(candidate.key),
    )
