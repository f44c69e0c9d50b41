"""Hands jobs to worker processes, and ends the process of a job that is too slow or no longer wanted."""

import asyncio
import logging
import pickle
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Generic, TypeVar, cast

from ....ontology.words import Phrase
from ..limits import MB, Limits
from ..refusal import Refusal
from . import process

State = TypeVar("State")
Result = TypeVar("Result")

_STALL_SECONDS = 2.0
_WATCH_SECONDS = 0.25
_RETRY_SECONDS = 5
_log = logging.getLogger(__name__)


class _Worker:
    def __init__(self, child: asyncio.subprocess.Process) -> None:
        self._child = child

    @classmethod
    async def start(cls) -> "_Worker":
        pipe, program = asyncio.subprocess.PIPE, f"from {process.__name__} import main; main()"
        return cls(
            await asyncio.create_subprocess_exec(sys.executable, "-P", "-c", program, stdin=pipe, stdout=pipe, limit=MB)
        )

    @property
    def is_alive(self) -> bool:
        return self._child.returncode is None

    async def ask(self, message: object) -> Any:
        """Raises EOFError if the process dies."""
        jobs, answers = self._child.stdin, self._child.stdout
        assert jobs and answers
        jobs.write(process.framed(message))
        (length,) = process.LENGTH.unpack(await answers.readexactly(process.LENGTH.size))
        return pickle.loads(await answers.readexactly(length))

    async def end(self) -> None:
        with suppress(ProcessLookupError):
            self._child.kill()
        await self._child.communicate()


class Pool(Generic[State]):
    """`make_state` is called once in each process, and each job with its result. Both must be picklable.

    The word "task_" + `task` names the jobs in messages.
    Long jobs may hold all workers, but not while others wait behind them.
    """

    def __init__(self, task: str, make_state: Callable[[], State], size: int, limits: Limits) -> None:
        self._task, self._make_state, self._size, self._limits = Phrase(f"task_{task}"), make_state, size, limits
        # The worker that has just finished has the warmest caches.
        self._idle: asyncio.LifoQueue[_Worker] = asyncio.LifoQueue()
        self._workers: set[_Worker] = set()
        self._starting: set[asyncio.Task[None]] = set()
        self._working: list[_Worker] = []
        self.waiting = 0

    @property
    def running(self) -> int:
        return len(self._working)

    def start(self) -> None:
        for _ in range(self._size):
            self._replace(None)

    async def close(self) -> None:
        for starting in self._starting:
            starting.cancel()
        await asyncio.gather(*self._starting, return_exceptions=True)
        await asyncio.gather(*(worker.end() for worker in self._workers))

    async def run(self, job: Callable[[State], Result]) -> Result:
        """Cancelling this ends the job."""
        worker = await self._acquire()
        self._working.append(worker)
        try:
            outcome = await self._supervise(worker, job)
        except BaseException:
            self._replace(worker)
            raise
        finally:
            self._working.remove(worker)
        self._idle.put_nowait(worker)
        if isinstance(outcome, Refusal):
            raise outcome
        return cast(Result, outcome)

    async def _acquire(self) -> _Worker:
        if self.waiting + self.running >= self._size + self._limits.queue:
            raise self._busy()
        self.waiting += 1
        try:
            async with asyncio.timeout(max(self._limits.timeout, Limits.timeout)):
                while not (worker := await self._idle.get()).is_alive:
                    self._replace(worker)
        except TimeoutError:
            raise self._busy() from None
        finally:
            self.waiting -= 1
        return worker

    async def _supervise(self, worker: _Worker, job: object) -> object:
        limits, answer, start = self._limits, asyncio.ensure_future(worker.ask(job)), time.monotonic()
        try:
            async with asyncio.timeout(limits.timeout):
                while not (await asyncio.wait([answer], timeout=_WATCH_SECONDS))[0]:
                    if self._must_yield(worker, time.monotonic() - start):
                        raise self._busy()
            return answer.result()
        except TimeoutError:
            raise Refusal(504, Phrase("limit_time", self._task, f"{limits.timeout:g}")) from None
        except EOFError:
            raise Refusal(507, Phrase("limit_memory", self._task, limits.memory)) from None
        finally:
            answer.cancel()

    def _must_yield(self, worker: _Worker, seconds: float) -> bool:
        """If even the youngest job is long, the queue has stalled. That job has the least to lose."""
        is_youngest = 1 < self._size == self.running and worker is self._working[-1]
        return is_youngest and seconds > _STALL_SECONDS and self.waiting > 0

    def _busy(self) -> Refusal:
        return Refusal(503, Phrase("limit_busy", self._task), _RETRY_SECONDS)

    def _replace(self, ended: _Worker | None) -> None:
        starting = asyncio.ensure_future(self._start_worker(ended))
        self._starting.add(starting)
        starting.add_done_callback(self._starting.discard)

    async def _start_worker(self, ended: _Worker | None) -> None:
        while True:
            if ended:
                await ended.end()
                self._workers.discard(ended)
            try:
                worker = ended = await _Worker.start()
                self._workers.add(worker)
                await worker.ask((self._make_state, self._limits.timeout, self._limits.memory * MB))
            except (EOFError, OSError) as error:
                _log.warning("a %s worker did not start (%s); trying again", self._task, error)
                await asyncio.sleep(_RETRY_SECONDS)
            else:
                self._idle.put_nowait(worker)
                return
