"""Brings each partition the groups of other partitions that its records' rules look at.

A group offers keys and wants keys; it gets the groups that offer what it wants. A rule that looks further
than these keys reach needs a new one here, and a line in docs/cluster.md.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from ...ontology import rda
from ...ontology.namespaces import expand
from .graph import Group
from .joins import by_key, look_up
from .parts import Parts

# For a key that begins so, a rule only asks whether there is another record. A few groups are enough to tell:
# its own, those of the same record in other formats, and a true other.
_ANY, _WITNESSES = "any ", 10

_PIDS = ("rk:urn", "rk:doi", "rk:handle")
_CITING = ("rk:targetRecord", "rk:possibleTargetRecord")
_READ = (*_PIDS, *_CITING, "rk:target", "rk:describes", "rk:catalogue", "rk:level", "rk:resolves")
_NAMES = {expand(name): name for name in (*_READ, rda.URL, rda.PART_OF, rda.WORK_MANIFESTED)}
_TRIPLE = re.compile(rf"^(\S+) <({'|'.join(map(re.escape, _NAMES))})> (.*) \.$", re.MULTILINE)
_MULTIPART = f"<{expand('rk:Multipart')}>"

Keys = tuple[str, set[str], set[str]]


def neighbours(groups: Parts[Group]) -> Parts[tuple[str, Group]]:
    keys = groups.map(_keys)
    found = look_up(keys.shuffle(_offers).map(_without_surplus), keys.map(_wants))
    return look_up(groups.shuffle(_by_name), found.map(_foreign_names, keys))


class _Facts:
    """The few triples of a group that lead out of it, with their terms as written."""

    def __init__(self, group: Group) -> None:
        self._values: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for subject, predicate, value in _TRIPLE.findall(group.own_text().decode()):
            self._values[_NAMES[predicate]][subject].append(value)

    def pairs(self, *predicates: str) -> list[tuple[str, str]]:
        found = (self._values[predicate].items() for predicate in predicates)
        return [(subject, value) for items in found for subject, values in items for value in values]

    def of(self, subject: str, *predicates: str) -> list[str]:
        return [value for predicate in predicates for value in self._values[predicate].get(subject, ())]


def _keys(groups: list[Group]) -> Iterator[Keys]:
    for group in groups:
        facts = _Facts(group)
        yield group.name, set(_offered(facts)), set(_wanted(facts))


def _offered(facts: _Facts) -> Iterator[str]:
    # Every manifestation has a work, a stand-in too.
    yield from (f"node {node}" for node, _ in facts.pairs("rk:describes", rda.WORK_MANIFESTED))
    for statement, record in facts.pairs(*_CITING):
        if "#whole-" not in statement:
            yield f"link to {record}"
    for part, whole in facts.pairs(rda.PART_OF):
        yield from (f"part of {whole}", f"{_ANY}part of {whole}")
        yield from (f"{_ANY}part of {whole} at {url}" for url in facts.of(part, rda.URL))
    for record, manifestation in facts.pairs("rk:describes"):
        yield from (f"{_ANY}{pid}" for pid in facts.of(manifestation, *_PIDS))
        yield from _pids_in_catalogue(facts, record, manifestation)


def _wanted(facts: _Facts) -> Iterator[str]:
    yield from (f"node {node}" for _, node in facts.pairs(*_CITING, "rk:target"))
    yield from (f"{_ANY}{pid}" for _, pid in facts.pairs("rk:resolves"))
    targets = by_key((statement.partition("#")[0] + ">", node) for statement, node in facts.pairs("rk:target"))
    for record, manifestation in facts.pairs("rk:describes"):
        yield f"link to {record}"
        # A serial may have fifty thousand parts.
        yield f"{'' if _MULTIPART in facts.of(record, 'rk:level') else _ANY}part of {manifestation}"
        yield from _pids_in_catalogue(facts, record, manifestation)
        for whole, url in product(targets.get(record, ()), facts.of(manifestation, rda.URL)):
            yield f"{_ANY}part of {whole} at {url}"


def _pids_in_catalogue(facts: _Facts, record: str, manifestation: str) -> Iterator[str]:
    pairs = product(facts.of(manifestation, *_PIDS), facts.of(record, "rk:catalogue"))
    return (f"{_ANY}{pid} in {catalogue}" for pid, catalogue in pairs)


def _offers(keys: list[Keys]) -> Iterator[tuple[str, tuple[str, str]]]:
    offers = _without_surplus([(key, name) for name, offered, _ in keys for key in offered])
    return ((offer[0], offer) for offer in offers)


def _without_surplus(offers: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    for key, names in by_key(offers).items():
        yield from ((key, name) for name in (sorted(names)[:_WITNESSES] if key.startswith(_ANY) else names))


def _wants(keys: list[Keys]) -> set[str]:
    return {key for _, _, wanted in keys for key in wanted}


def _foreign_names(found: list[tuple[str, str]], keys: list[Keys]) -> set[str]:
    return {name for _, name in found} - {name for name, _, _ in keys}


def _by_name(groups: list[Group]) -> Iterator[tuple[str, tuple[str, Group]]]:
    return ((group.name, (group.name, group)) for group in groups)
