"""Keeps what is costly to work out for as long as its generation is served."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from ....ingest.store.snapshot import Snapshot
from ..snapshots import Lent

Value = TypeVar("Value")

# Requests that began before a load still use the generation before it.
_GENERATIONS = 2


class Kept(Generic[Value]):
    """`discard` is called with each value that is no longer kept."""

    def __init__(
        self, make: Callable[[Snapshot], Value], discard: Callable[[Value], None] = lambda value: None
    ) -> None:
        self._make, self._discard = make, discard
        self._lock = threading.Lock()
        self._values: dict[object, Value] = {}

    def of(self, snapshot: Lent) -> Value:
        with self._lock:
            if snapshot.state not in self._values:
                self._values[snapshot.state] = self._make(snapshot)
                if len(self._values) > _GENERATIONS:
                    self._discard(self._values.pop(next(iter(self._values))))
            return self._values[snapshot.state]

    def clear(self) -> None:
        while self._values:
            self._discard(self._values.popitem()[1])
