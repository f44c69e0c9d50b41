"""Look-ups and connected components, made of shuffles."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeVar

from ...ingest.graph.disjoint_sets import Partition
from .parts import Parts

Value = TypeVar("Value")
# A node lives in the partition of its first part.
Node = tuple[str, str]
Edge = tuple[Node, Node]


def by_key(rows: Iterable[tuple[str, Value]]) -> dict[str, list[Value]]:
    values = defaultdict(list)
    for key, value in rows:
        values[key].append(value)
    return values


def look_up(index: Parts[tuple[str, Value]], keys: Parts[str]) -> Parts[tuple[str, Value]]:
    """Brings each partition the rows for its `keys`, from an `index` that is shuffled by key.

    A partition asks once for each key, so a key that millions of records cite overloads no worker.
    """
    return index.shuffle(_answer, keys.shuffle(_ask, keys.numbers()))


def _ask(keys: list[str], number: list[int]) -> Iterator[tuple[str, tuple[str, int]]]:
    return ((key, (key, number[0])) for key in set(keys))


def _answer(
    index: list[tuple[str, Value]], questions: list[tuple[str, int]]
) -> Iterator[tuple[int, tuple[str, Value]]]:
    values = by_key(index)
    return ((asker, (key, value)) for key, asker in questions for value in values.get(key, ()))


def components(edges: Parts[Edge]) -> Parts[Edge]:
    """Pairs each node that has an edge with the least node of its component, in the node's own partition.

    In each round a partition joins what it can see and tells both ends of each edge, until all are stars.
    """
    edges = edges.shuffle(_contract)
    while not all(edges.map(_are_stars)):
        edges = edges.shuffle(_contract)
    return edges.map(_with_centres)


def _stars(edges: list[Edge]) -> set[Edge]:
    sets: Partition[Node] = Partition()
    for first, second in edges:
        sets.join(*sorted((sets.find(first), sets.find(second))))
    return {(node, least) for edge in edges for node in edge if (least := sets.find(node)) != node}


def _contract(edges: list[Edge]) -> Iterator[tuple[str, Edge]]:
    return ((node[0], edge) for edge in _stars(edges) for node in edge)


def _are_stars(edges: list[Edge]) -> list[bool]:
    return [_stars(edges) == set(edges)]


def _with_centres(edges: list[Edge]) -> set[Edge]:
    return {*edges, *((least, least) for _, least in edges)}
