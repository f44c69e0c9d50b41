"""Hands jobs to worker processes, and ends the process of a job that is too slow or no longer wanted."""

import asyncio
import logging
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Generic, TypeVar, cast

from ..limits import MB, Limits
from ..refusal import Refusal
from . import process

State = TypeVar("State")
Result = TypeVar("Result")

_LONG_SECONDS = 1.0
_RETRY_SECONDS = 5
_log = logging.getLogger(__name__)


class _Worker:
    def __init__(self, child: asyncio.subprocess.Process) -> None:
        self._child = child

    @classmethod
    async def start(cls) -> "_Worker":
        pipe, program = asyncio.subprocess.PIPE, f"from {process.__name__} import main; main()"
        return cls(
            await asyncio.create_subprocess_exec(
                sys.executable, "-P", "-c", program, stdin=pipe, stdout=pipe, limit=MB
            )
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

    `task` names the jobs in messages. Long jobs may hold all workers but one while others are waiting.
    """

    def __init__(self, task: str, make_state: Callable[[], State], size: int, limits: Limits) -> None:
        self._task, self._make_state, self._size, self._limits = task, make_state, size, limits
        self._idle: asyncio.Queue[_Worker] = asyncio.Queue()
        self._workers: set[_Worker] = set()
        self._starting: set[asyncio.Task[None]] = set()
        self._long: list[_Worker] = []
        self.waiting = self.running = 0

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
        self.running += 1
        try:
            outcome = await self._supervise(worker, job)
        except BaseException:
            self._replace(worker)
            raise
        finally:
            self.running -= 1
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
        limits, answer = self._limits, asyncio.ensure_future(worker.ask(job))
        try:
            async with asyncio.timeout(limits.timeout):
                while not (await asyncio.wait([answer], timeout=_LONG_SECONDS))[0]:
                    if worker not in self._long:
                        self._long.append(worker)
                    if self.waiting and 1 < self._size == len(self._long) and worker is self._long[-1]:
                        raise self._busy()
            return answer.result()
        except TimeoutError:
            raise Refusal(504, f"The {self._task} was ended at the limit of {limits.timeout:g} s.") from None
        except EOFError:
            cause = f"its process died, most likely at the limit of {limits.memory:,} MB of memory"
            raise Refusal(507, f"The {self._task} failed: {cause}.") from None
        finally:
            answer.cancel()
            if worker in self._long:
                self._long.remove(worker)

    def _busy(self) -> Refusal:
        return Refusal(
            503, f"The server is too busy for this {self._task}. Try again shortly.", _RETRY_SECONDS
        )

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
