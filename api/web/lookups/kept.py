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
    def __init__(self, make: Callable[[Snapshot], Value]) -> None:
        self._make = make
        self._lock = threading.Lock()
        self._values: dict[object, Value] = {}

    def of(self, snapshot: Lent) -> Value:
        with self._lock:
            if snapshot.state not in self._values:
                self._values[snapshot.state] = self._make(snapshot)
                if len(self._values) > _GENERATIONS:
                    del self._values[next(iter(self._values))]
            return self._values[snapshot.state]
