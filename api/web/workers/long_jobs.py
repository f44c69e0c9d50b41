"""Work on the whole catalogue that is beyond the limits of a request: dumps, findings, whole results.

There are only so many such jobs, and each is done once for each state of the catalogue, when it is first asked for.
So no number of requests can make more work, and a job goes on when its client has left.
"""

import asyncio
import shutil
import tempfile
import time
import weakref
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ..limits import Limits
from ..refusal import Refusal
from ..snapshots import Lent, Snapshots
from .pool import Pool

Job = Callable[[Lent, Path], object]

_AT_ONCE = 2
_MOST_SECONDS = 6 * 3600
_LEAST_MEMORY = 4096
_RETRY_SECONDS = 60


class Made:
    """The file that a job wrote, and the value that it gave. The file goes with the last request that holds this."""

    def __init__(self, name: str, state: object) -> None:
        folder = tempfile.mkdtemp(prefix="reprokat-")
        self.remove = weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        self.file, self.state = Path(folder, name), state
        self.value: Any = None


@dataclass
class _Slot:
    begun_for: object = None
    running: asyncio.Task[None] | None = None
    latest: Made | Refusal | None = None
    failed_at: float = 0


class LongJobs:
    def __init__(self, catalogue: Callable[[], Snapshots], limits: Limits) -> None:
        self._catalogue = catalogue
        self._limits = replace(limits, timeout=_MOST_SECONDS, memory=max(limits.memory, _LEAST_MEMORY))
        self._turns = asyncio.Semaphore(_AT_ONCE)
        self._slots: dict[str, _Slot] = {}

    async def latest(self, name: str, job: Job, state: object, patience: float | None) -> Made | None:
        """The newest file of this name, after waiting so many seconds for a running job. It may be an older state's."""
        slot = self._slots.setdefault(name, _Slot())
        if isinstance(slot.latest, Refusal) and time.monotonic() > slot.failed_at + _RETRY_SECONDS:
            slot.latest = slot.begun_for = None
        if slot.running is None and slot.begun_for != state:
            slot.begun_for, slot.running = state, asyncio.ensure_future(self._run(slot, job, Made(name, state)))
        if slot.running:
            await asyncio.wait([slot.running], timeout=patience)
        if isinstance(slot.latest, Refusal):
            raise slot.latest.with_traceback(None)
        return slot.latest

    async def close(self) -> None:
        for slot in self._slots.values():
            if running := slot.running:
                running.cancel()
                await asyncio.wait([running])
            if isinstance(slot.latest, Made):
                slot.latest.remove()

    async def _run(self, slot: _Slot, job: Job, made: Made) -> None:
        pool = Pool("work", self._catalogue, 1, self._limits)
        try:
            async with self._turns:
                pool.start()
                made.value = await pool.run(partial(_on_snapshot, job, made.file))
            slot.latest = made
        except Refusal as refusal:
            slot.latest, slot.failed_at = refusal, time.monotonic()
        finally:
            await pool.close()
            slot.running = None
            if slot.latest is not made:
                made.remove()


def _on_snapshot(job: Job, file: Path, snapshots: Snapshots) -> object:
    with snapshots.borrow() as snapshot:
        return job(snapshot, file)
