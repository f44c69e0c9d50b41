"""Remembers the IRIs that a change takes out of the graph, each with the one that took its place.

A successor is found by the links: what pointed to the former IRI now points to a new one that is described alike.
Where that leaves a doubt there is none, since "gone" is better than a redirect to another book or person.
"""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple
from urllib.parse import unquote

from pyoxigraph import DefaultGraph, Literal, NamedNode, Store
from zstandard import ZstdError

from ...ontology.namespaces import GND, expand
from ..lift.record_ids import record_id
from ..lift.text import fold
from .codec import unpack_text

_DEFAULT = DefaultGraph()
_LEAST_LIKENESS = 0.6
_MOST_LINKS = 10
_MOST_STEPS = 20
# Two manifestations that differ in one of these are not the same.
_DECISIVE = (expand("rk:physicalForm"), expand("rk:year"))


class Generation(NamedTuple):
    """A graph with the base of its IRIs. A path is an IRI without the base, or "gnd/" and a GND number."""

    store: Store
    base: str

    def node(self, path: str) -> NamedNode:
        return NamedNode(GND + path[4:] if path.startswith("gnd/") else self.base + path)

    def path(self, term: object) -> str:
        iri = term.value if isinstance(term, NamedNode) and "#" not in term.value else ""
        if iri.startswith(GND):
            return f"gnd/{iri.removeprefix(GND)}"
        return iri.removeprefix(self.base) if iri.startswith(self.base) else ""

    def has(self, path: str) -> bool:
        node, quads = self.node(path), self.store.quads_for_pattern
        return any(quads(node, None, None, _DEFAULT)) or any(quads(None, None, node, _DEFAULT))

    def linked(self, path: str, predicate: NamedNode) -> set[str]:
        quads = self.store.quads_for_pattern(self.node(path), predicate, None, _DEFAULT)
        return {self.path(quad.object) for quad in quads} - {""}

    def traits(self, path: str) -> tuple[set[str], dict[str, object]]:
        """The words of its literals, and its decisive values."""
        quads = list(self.store.quads_for_pattern(self.node(path), None, None, _DEFAULT))
        text = " ".join(quad.object.value for quad in quads if isinstance(quad.object, Literal))
        decisive: dict[str, object] = {q.predicate.value: q.object for q in quads if q.predicate.value in _DECISIVE}
        return set(fold(text).split()), decisive


def remember(connection: sqlite3.Connection, removed: Iterable[bytes], old: Generation, new: Generation) -> None:
    """`removed` has at least the N-Triples that the old generation has and the new one lacks."""
    minted = re.compile(b"<" + re.escape(old.base.encode()) + rb'([^>#"\s\\]+)> ')
    successors = _Successors(connection, old, new)
    connection.execute("CREATE TEMP TABLE mentioned (path TEXT PRIMARY KEY) WITHOUT ROWID")
    paths = ((path.decode(),) for text in removed for path in set(minted.findall(text)))
    connection.executemany("INSERT OR IGNORE INTO mentioned VALUES (?)", paths)
    for (path,) in connection.execute("SELECT path FROM mentioned"):
        # A literal may look like an IRI without being one.
        with suppress(ValueError):
            if not new.has(path):
                connection.execute("INSERT OR REPLACE INTO former_iri VALUES (?, ?)", (path, successors.of(path)))
    connection.execute("DROP TABLE mentioned")


def stored_triples(connection: sqlite3.Connection) -> Iterator[bytes]:
    """All that can still be read of them: a rebuild is also the remedy for their damage."""
    for (stored,) in connection.execute("SELECT own FROM triples"):
        with suppress(ZstdError):
            yield unpack_text(stored)
    for (line,) in connection.execute("SELECT line FROM shared_triple"):
        yield line.encode()


def successors_of(connection: sqlite3.Connection, path: str) -> list[str] | None:
    """The paths that took this one's place, one after the other. None if it never left the graph."""
    chain = [path]
    query = "SELECT successor FROM former_iri WHERE path = ?"
    while len(chain) <= _MOST_STEPS and (row := connection.execute(query, chain[-1:]).fetchone()):
        chain.append(row[0])
    return list(filter(None, chain[1:])) if chain[1:] else None


class _Successors:
    def __init__(self, connection: sqlite3.Connection, old: Generation, new: Generation) -> None:
        self._connection, self._old, self._new = connection, old, new

    def of(self, path: str, steps: int = 2) -> str:
        """What links to it may itself have a new IRI, as an agent's work has; that is followed for `steps`."""
        if not self._may_have_moved(path):
            return ""
        try:
            return self._by_links(path, steps)
        except (OSError, RuntimeError):
            # The old graph of a migrated catalogue has no seal that would have shown its damage.
            return ""

    def _by_links(self, path: str, steps: int) -> str:
        arrived: set[str] = set()
        links = self._old.store.quads_for_pattern(None, None, self._old.node(path), _DEFAULT)
        for link in islice((link for link in links if self._old.path(link.subject)), _MOST_LINKS):
            source = self._old.path(link.subject)
            present = source if self._new.has(source) else self.of(source, steps - 1) if steps else ""
            if present:
                arrived |= self._new.linked(present, link.predicate) - self._old.linked(source, link.predicate)
                if arrived:
                    break
        kinds = (path.partition("/")[0], "gnd")
        ranked = sorted((self._likeness(path, other), other) for other in arrived if other.partition("/")[0] in kinds)
        is_clear = ranked and ranked[-1][0] >= _LEAST_LIKENESS and (len(ranked) == 1 or ranked[-2][0] < ranked[-1][0])
        return ranked[-1][1] if is_clear else ""

    def _may_have_moved(self, path: str) -> bool:
        """A record's successor is told by its deletion. A link whose id was corrected means another book."""
        kind, *parts = map(unquote, path.split("/"))
        if kind == "manifestation" and len(parts) == 2:
            return bool(self._connection.execute("SELECT 1 FROM key WHERE key = ?", (record_id(*parts),)).fetchone())
        return kind != "record"

    def _likeness(self, former: str, other: str) -> float:
        """The share of the shorter description's words that the other has too."""
        (words, decisive), (other_words, others) = self._old.traits(former), self._new.traits(other)
        if any(others.get(name, value) != value for name, value in decisive.items()):
            return 0
        shortest = min(len(words), len(other_words))
        return len(words & other_words) / shortest if shortest else float(not former.startswith("agent/"))
