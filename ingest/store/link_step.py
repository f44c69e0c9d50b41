"""The link step: finds the records whose triples a load has changed, and renders their groups again."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import starmap
from typing import NamedTuple

from ...ontology.iris import Iris
from ..graph.context import Context, Holder, WorkRules, shortlist
from ..graph.decisions import DecisionIndex, Decisions
from ..graph.keys import Keys
from ..lift.record_ids import GND_ISIL, record_id
from ..lift.withholding import ONLY_PRIVATE, Withheld
from .codec import unpack_keys
from .database import Role
from .preparing import Group, render_groups
from .tables import Tables
from .workers import map_in_order

_RECORDS_PER_JOB = 200
_OWNS, _JOINS, _LOOKS_UP = (role.value for role in Role)

_NEW = "new_key AS new JOIN record USING (number)"
_DIRTY = (
    # New records that meet another,
    f"""SELECT number FROM new_key AS new WHERE role <= {_JOINS}
        AND EXISTS (SELECT 1 FROM key WHERE key.key = new.key AND key.role <= {_JOINS} AND key.number != new.number)""",
    f"""SELECT number FROM new_key AS new WHERE role = {_LOOKS_UP}
        AND EXISTS (SELECT 1 FROM key WHERE key.key = new.key AND key.role = {_OWNS})""",
    # what is left of the groups of removed ones,
    f"""SELECT key.number FROM (SELECT DISTINCT key FROM old_key WHERE role <= {_JOINS}) AS old
        CROSS JOIN key ON key.key = old.key AND key.role <= {_JOINS}""",
    # and those that look up an id whose holder has come, gone or changed.
    f"""WITH held AS (SELECT key, holder FROM {_NEW} WHERE role = {_OWNS}),
             was_held AS (SELECT key, holder FROM old_key WHERE role = {_OWNS}),
             changed AS (SELECT key FROM (SELECT * FROM held EXCEPT SELECT * FROM was_held)
                         UNION SELECT key FROM (SELECT * FROM was_held EXCEPT SELECT * FROM held))
        SELECT key.number FROM changed CROSS JOIN key ON key.key = changed.key AND key.role = {_LOOKS_UP}""",
)


class Settled(NamedTuple):
    """The user's decisions on works, and on records and matches."""

    works: WorkRules
    decisions: Decisions

    @property
    def ties(self) -> list[tuple[str, ...]]:
        """The pairs of records that must be rendered together."""
        return [*self.works.merge, *(ids for kind, ids in self.decisions if kind == "same")]

    @property
    def cases(self) -> set[tuple[str, tuple[str, ...]]]:
        merges, splits = (("merge", pair) for pair in self.works.merge), (("split", pair) for pair in self.works.split)
        return {*merges, *splits, *self.decisions}


def relink(
    tables: Tables,
    iris: Iris,
    rules: Settled,
    former_rules: Settled,
    processes: int,
    from_nothing: bool,
    withheld: Withheld = ONLY_PRIVATE,
) -> None:
    connection = tables.connection
    connection.execute(f"INSERT INTO key SELECT key, role, number FROM {_NEW} ORDER BY 1, 2, 3")
    for query in _DIRTY[:2] if from_nothing else _DIRTY:
        connection.execute(f"INSERT OR IGNORE INTO dirty {query}")
    groups = _Groups(connection, rules)
    groups.mark_ruled(tables.first_number, former_rules)
    groups.mark_redirected()
    for rendered in map_in_order(partial(render_groups, withheld=withheld), groups.jobs(iris), processes):
        for number, packed in rendered:
            tables.store_triples(number, packed)


def without_record(connection: sqlite3.Connection, decisions: Decisions) -> list[str]:
    """The ids in the decisions that are no title's own."""
    query = "SELECT catalogue, id FROM key JOIN record USING (number) WHERE key = ? AND role = ? AND kind = 'title'"
    named = sorted(DecisionIndex(decisions).ids)
    return [own for own in named if own not in starmap(record_id, connection.execute(query, (own, _OWNS)).fetchall())]


class _Groups:
    def __init__(self, connection: sqlite3.Connection, rules: Settled) -> None:
        self._connection, self._rules = connection, rules
        self._owners = lru_cache(maxsize=4096)(self._read_owners)
        self._decisions = DecisionIndex(rules.decisions)
        self._forced = defaultdict(list)
        for first, second in rules.ties:
            self._forced[first].append(second)
            self._forced[second].append(first)

    def _numbers(self, key: str, *roles: int) -> list[int]:
        query = "SELECT number FROM key WHERE key = ? AND role BETWEEN ? AND ?"
        return [number for (number,) in self._connection.execute(query, (key, roles[0], roles[-1]))]

    def _keys(self, number: int) -> Keys | None:
        row = self._connection.execute("SELECT keys FROM record WHERE number = ?", (number,)).fetchone()
        return unpack_keys(row[0]) if row else None

    def _mark(self, numbers: Iterable[int]) -> None:
        self._connection.executemany("INSERT OR IGNORE INTO dirty VALUES (?)", ((number,) for number in numbers))

    def mark_ruled(self, first_number: int, former: Settled) -> None:
        """The records of a user's decision that is new, is withdrawn, or concerns a record of this load."""
        cases = self._rules.cases
        changed = cases ^ former.cases
        for kind, ids in cases | changed:
            numbers = [number for key in ids for number in self._numbers(key, _OWNS)]
            is_removed = (
                self._connection.execute("SELECT 1 FROM old_key WHERE key = ?", (key,)).fetchone() for key in ids
            )
            if (kind, ids) in changed or any(number >= first_number for number in numbers) or any(is_removed):
                self._mark(numbers)
            if (kind, ids) in changed and kind in ("same", "different"):
                # It may settle or unsettle the links to an id that both have.
                owned = {key for number in numbers if (keys := self._keys(number)) for key in keys.owns}
                self._mark([number for key in owned for number in self._numbers(key, _LOOKS_UP)])

    def mark_redirected(self) -> None:
        """Whoever looks up a redirect depends on where that leads in the end."""
        query = "SELECT number FROM dirty CROSS JOIN record USING (number) WHERE kind = 'authority'"
        waiting = [number for (number,) in self._connection.execute(query)]
        visited = set(waiting)
        while waiting:
            keys = self._keys(waiting.pop())
            if keys and keys.holder and keys.holder.successor:
                found = {number for key in keys.owns for number in self._numbers(key, _LOOKS_UP)} - visited
                self._mark(found)
                visited |= found
                waiting += found

    def jobs(self, iris: Iris) -> Iterator[list[Group]]:
        groups: list[Group] = []
        size = 0
        while row := self._connection.execute("SELECT number FROM dirty LIMIT 1").fetchone():
            group = self._group(row[0])
            self._connection.executemany("DELETE FROM dirty WHERE number = ?", [row, *((n,) for n in group)])
            holders = self._holders([key for keys in group.values() for key in keys.looks_up])
            source = "SELECT number, source FROM record WHERE number = ?"
            records = [self._connection.execute(source, (number,)).fetchone() for number in group]
            owned = (key for keys in group.values() for key in keys.owns[:1])
            groups.append((Context.of_group(iris, owned, holders, self._rules.works, self._decisions), records))
            size += len(group)
            if size >= _RECORDS_PER_JOB:
                yield groups
                groups, size = [], 0
        if size:
            yield groups

    def _group(self, start: int) -> dict[int, Keys]:
        group: dict[int, Keys] = {}
        followed: set[str] = set()
        waiting = [start]
        while waiting:
            number = waiting.pop()
            if number in group or (keys := self._keys(number)) is None:
                continue
            group[number] = keys
            for key in {*keys.joins, *keys.owns} - followed:
                followed.add(key)
                waiting += self._numbers(key, _OWNS, _JOINS)
            for partner in self._forced.get(keys.owns[0], ()) if keys.owns else ():
                waiting += [other for other in self._numbers(partner, _OWNS) if self._is_own_id(other, partner)]
        return group

    def _is_own_id(self, number: int, key: str) -> bool:
        keys = self._keys(number)
        return keys is not None and keys.owns[0] == key

    def _holders(self, waiting: list[str]) -> dict[str, list[Holder]]:
        holders: dict[str, list[Holder]] = {}
        while waiting:
            key = waiting.pop()
            if key not in holders:
                holders[key] = found = self._owners(key)
                waiting += [record_id(GND_ISIL, holder.successor) for holder in found if holder.successor]
        return holders

    def _read_owners(self, key: str) -> list[Holder]:
        found = (keys.holder for n in self._numbers(key, _OWNS) if (keys := self._keys(n)) and keys.holder)
        return shortlist(key, found)
