"""Figures about the whole graph. Each change brings them up to date, so that no reader has to count."""

import re
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import msgspec
from pyoxigraph import QuerySolutions, Store

from ...ontology.namespaces import GND, PREFIXES
from .database import set_setting, setting

# By topic, how often each value occurs. "type" and "practice" count their objects, "gnd" the predicates of links.
Census = defaultdict[str, Counter[str]]

_CLASSED = re.compile(rb'#(type(?<=ns#type)|practice)> <([^>"]+)> \.\n')
_TO_GND = re.compile(rb'> <%b[^>"]+> \.\n' % re.escape(GND).encode())
_SUBJECT = re.compile(rb"^<[^>]*/(?:manifestation|match)/[^>]*>", re.MULTILINE)
_OF_REPRODUCTIONS = {
    "reproductions": "a rk:Reproduction",
    "digitisations": "rdam:P30136 []",
    "years": "a rk:Reproduction ; rk:year ?value",
    "carriers": "a rk:Reproduction ; rdam:P30001 ?value",
    "institutions": "a rk:Reproduction ; rk:institution ?value",
}
# A reproduction that several catalogues have counts once.
_COUNT = """SELECT ?value (COUNT(DISTINCT ?it) AS ?many) {{
    {} ?it {} OPTIONAL {{ ?it rk:inMatch ?match . ?match rk:representative ?one }} FILTER (COALESCE(?one = ?it, true))
}} GROUP BY ?value"""
_MOST_TOUCHED = 5000


def stored_census(connection: sqlite3.Connection) -> Census:
    stored = msgspec.json.decode(setting(connection, "census", "{}"), type=dict[str, dict[str, int]])
    return defaultdict(Counter, {topic: Counter(counts) for topic, counts in stored.items()})


class CensusTaker:
    """For one change. `former` is the graph that it builds on, if any.

    What single triples show is counted as they pass. What takes a join is asked of the graphs: about the
    manifestations that the change has touched, or about all where those are many.
    """

    def __init__(self, connection: sqlite3.Connection, former: Path | None) -> None:
        self._connection, self._former = connection, former
        self._census: Census = stored_census(connection) if former else defaultdict(Counter)
        self._touched: set[bytes] = set()

    def passing(self, blocks: Iterable[bytes], sign: int) -> Iterator[bytes]:
        """`sign` is 1 for triples that are added, and -1 for those that are removed."""
        classed, links, triples = Counter[tuple[bytes, bytes]](), Counter[bytes](), 0
        for block in blocks:
            triples += block.count(b"\n")
            classed.update(_CLASSED.findall(block))
            for link in _TO_GND.finditer(block):
                links[block[block.rfind(b"<", 0, link.start()) + 1 : link.start()]] += 1
            if self._is_small:
                self._touched.update(_SUBJECT.findall(block))
            yield block
        self._census["triples"][""] += sign * triples
        for (topic, value), many in (*classed.items(), *(((b"gnd", link), many) for link, many in links.items())):
            self._census[topic.decode()][value.decode()] += sign * many

    def finish(self, graph: Path) -> None:
        """Stores the figures of the new graph."""
        stores, chosen = {1: Store.read_only(str(graph))}, ""
        if self._is_small:
            stores[-1] = Store.read_only(str(self._former))
            chosen = self._touched_manifestations(stores.values())
        for topic, pattern in _OF_REPRODUCTIONS.items():
            counts = self._census[topic] = self._census[topic] if self._is_small else Counter()
            for sign, store in stores.items():
                for value, many in _rows(store, _COUNT.format(chosen, pattern)):
                    counts[value] += sign * int(many)
        kept = {topic: +counts for topic, counts in self._census.items() if +counts}
        set_setting(self._connection, "census", msgspec.json.encode(kept, order="sorted").decode())

    @property
    def _is_small(self) -> bool:
        return self._former is not None and len(self._touched) <= _MOST_TOUCHED

    def _touched_manifestations(self, stores: Iterable[Store]) -> str:
        """As a VALUES clause. With a match, all its members count as touched."""
        touched = {subject.decode() for subject in self._touched}
        members = f"SELECT ?it {{ VALUES ?match {{ {' '.join(touched)} }} ?it rk:inMatch ?match }}"
        touched.update(f"<{iri}>" for store in stores for (iri,) in _rows(store, members))
        return f"VALUES ?it {{ {' '.join(touched)} }}"


def _rows(store: Store, query: str) -> list[list[str]]:
    solutions = store.query(query, prefixes=PREFIXES)
    assert isinstance(solutions, QuerySolutions)
    return [[term.value if term else "" for term in solution] for solution in solutions]
