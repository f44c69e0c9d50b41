"""Brings a named graph of an external store up to date with the catalogue."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from time import sleep
from typing import TypeVar

from pyoxigraph import Literal

from ...errors import RemoteError
from ...ingest.store.snapshot import Snapshot
from .endpoint import Address, Endpoint, UnavailableError
from .ledger import ADDED, REMOVED, Ledger, open_ledger

Value = TypeVar("Value")

_ATTEMPTS = 5
_SAMPLED_BLOCKS = 20
_CHECKED_AT_ONCE = 100


@dataclass(frozen=True)
class Sent:
    added: int
    removed: int
    triples: int


def publish_to_store(
    snapshot: Snapshot,
    directory: Path,
    address: Address,
    warn: Callable[[str], None],
    *,
    batch: int,
    replace: bool = False,
    verify: bool = False,
) -> Sent:
    """`directory` is the catalogue's. `verify` looks for every triple that was sent, instead of a sample."""
    with closing(Endpoint(address)) as endpoint, open_ledger(directory, address) as ledger:
        run = _Run(endpoint, ledger, warn, batch)
        if replace:
            # An address that does not answer must not cost the ledger.
            run.count("")
            ledger.start_anew()
        run.flush()
        run.compare(_SAMPLED_BLOCKS)
        added, removed = run.send_changes(snapshot)
        if added or removed or verify:
            run.compare(None if verify else _SAMPLED_BLOCKS)
        return Sent(added, removed, ledger.triples)


@dataclass(frozen=True)
class _Run:
    endpoint: Endpoint
    ledger: Ledger
    warn: Callable[[str], None]
    batch: int

    def send_changes(self, snapshot: Snapshot) -> tuple[int, int]:
        """Removals come last, when all that merely moved to another block has cancelled out."""
        self.ledger.withdraw_outdated(snapshot)
        added = entered = 0
        for many in self.ledger.enter_new(snapshot):
            entered += many
            if entered >= 10 * self.batch:
                added, entered = added + self._send(ADDED), 0
        return added + self._send(ADDED), self._send(REMOVED)

    def flush(self) -> None:
        if request := self.ledger.sending:
            self._patiently(partial(self.endpoint.update, request))
            self.ledger.confirm()

    def compare(self, blocks: int | None) -> None:
        found, expected = self.count(""), self.ledger.triples
        if found != expected:
            raise self._differs(f"holds {found:,} triples where this catalogue has sent {expected:,}")
        patterns = self.ledger.sent_patterns(blocks)
        while some := list(islice(patterns, _CHECKED_AT_ONCE)):
            rows = " ".join(f"({pattern})" for pattern in some)
            if self.count(f"VALUES (?s ?p ?o) {{ {rows} }}") < len(some):
                raise self._differs("lacks triples that this catalogue has sent")

    def count(self, values: str) -> int:
        query = f"SELECT (COUNT(*) AS ?n) WHERE {{ {values} ?s ?p ?o }}"
        match self._patiently(partial(self.endpoint.select, query)):
            case [(Literal() as many,)] if many.value.isdecimal():
                return int(many.value)
        raise RemoteError(f"{self.endpoint.address.url} does not answer a COUNT with a number")

    def _send(self, change: int) -> int:
        total = 0
        while many := self.ledger.prepare(change, self.batch):
            self.flush()
            total += many
        return total

    def _differs(self, how: str) -> RemoteError:
        address = self.endpoint.address
        return RemoteError(
            f"the graph <{address.graph}> at {address.url} {how}; "
            "--replace empties that graph and sends everything, --graph names another"
        )

    def _patiently(self, ask: Callable[[], Value]) -> Value:
        for attempt in range(1, _ATTEMPTS):
            try:
                return ask()
            except UnavailableError as error:
                self.warn(f"{error}; trying again in {2**attempt} seconds")
                sleep(2**attempt)
        return ask()
