"""Rows that are spread over a cluster, and the two things done to them: map and shuffle.

Rows travel as pickled parcels, one for each pair of partitions. So Dask handles few objects, and knows their
size when it has to spill them to disk. Every function must be repeatable: Dask redoes what a dead worker held.
"""

import pickle
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import count
from operator import itemgetter
from typing import Any, Generic, TypeVar
from zlib import crc32

from dask.bag.core import Bag, from_sequence, groupby_tasks
from distributed import Client, futures_of

from .connection import build, require_build, result_of

Row = TypeVar("Row")
New = TypeVar("New")
# Rows with the same text meet in one partition. A number names the partition itself.
Destination = str | int

_MOST_BRANCHES = 32


def partition_count(wanted: int) -> int:
    """Dask shuffles in stages of equal width, so beyond one stage only a power keeps its number of partitions."""
    stages = next(stages for stages in count(1) if _MOST_BRANCHES**stages >= wanted)
    return int(next(width**stages for width in count(1) if width**stages >= wanted))


class Parts(Generic[Row]):
    """Work begins at once. A function gets one partition's rows, and those of the same partition of `others`."""

    def __init__(self, client: Client, parcels: Bag) -> None:
        self._client, self._parcels = client, client.persist(parcels)

    @staticmethod
    def of(client: Client, partitions: Sequence[list[New]]) -> "Parts[New]":
        """For small rows only: the scheduler keeps them."""
        return Parts(client, from_sequence(map(pickle.dumps, partitions), partition_size=1))

    def numbers(self) -> "Parts[int]":
        """Each partition's own number as its only row."""
        return Parts.of(self._client, [[number] for number in range(self._parcels.npartitions)])

    def map(self, function: Callable[..., Iterable[New]], *others: "Parts[Any]") -> "Parts[New]":
        return Parts(self._client, self._each(partial(_map, build(), function), others))

    def shuffle(
        self, function: Callable[..., Iterable[tuple[Destination, New]]], *others: "Parts[Any]"
    ) -> "Parts[New]":
        """The function gives each new row with its destination."""
        addressed = self._each(partial(_address, build(), function, self._parcels.npartitions), others)
        arrived = groupby_tasks(addressed, itemgetter(0), hash=int, max_branch=_MOST_BRANCHES)
        return Parts(self._client, arrived.map_partitions(_without_addresses))

    def __iter__(self) -> Iterator[Row]:
        """Fetches one partition at a time."""
        for future in sorted(futures_of(self._parcels), key=lambda future: future.key):
            yield from _unpack(result_of(self._client, future))

    def _each(self, task: Callable[..., object], others: Sequence["Parts[Any]"]) -> Any:
        return self._parcels.map_partitions(task, *(other._parcels for other in others))


def _unpack(parcels: Iterable[bytes]) -> list[Any]:
    return [row for parcel in parcels for row in pickle.loads(parcel)]


def _map(wanted: str, function: Callable[..., Iterable[Any]], *partitions: Iterable[bytes]) -> list[bytes]:
    require_build(wanted)
    return [pickle.dumps(list(function(*map(_unpack, partitions))))]


def _address(
    wanted: str,
    function: Callable[..., Iterable[tuple[Destination, Any]]],
    partition_count: int,
    *partitions: Iterable[bytes],
) -> list[tuple[int, bytes]]:
    require_build(wanted)
    parcels = defaultdict(list)
    for to, row in function(*map(_unpack, partitions)):
        number = to if isinstance(to, int) else crc32(to.encode(errors="replace")) % partition_count
        parcels[number].append(row)
    return [(number, pickle.dumps(rows)) for number, rows in parcels.items()]


def _without_addresses(groups: Iterable[tuple[int, list[tuple[int, bytes]]]]) -> list[bytes]:
    return [parcel for _, addressed in groups for _, parcel in addressed]
