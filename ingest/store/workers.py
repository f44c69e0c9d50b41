"""Runs a function over a stream of jobs on several cores, in order and in bounded memory."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import chain, islice
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import TypeVar

from ...errors import ReprokatError

Job = TypeVar("Job")
Result = TypeVar("Result")

_MOST_ON_WINDOWS = 61


class BystanderThread(threading.Thread):
    """One that holds no lock which a worker needs, and so does not keep a load from forking."""


class _Spawned(SpawnProcess):
    def start(self) -> None:
        """Hides the user's script, which a new process would run again unless it has a `__main__` guard."""
        script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            super().start()
        finally:
            sys.modules["__main__"] = script


class _Spawning(SpawnContext):
    Process = _Spawned


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    """Forking saves each worker the imports, but is only safe on Linux and while no other thread runs."""
    threads = [thread for thread in threading.enumerate() if not isinstance(thread, BystanderThread)]
    return sys.platform == "linux" and len(threads) == 1


def map_in_order(function: Callable[[Job], Result], jobs: Iterable[Job], processes: int) -> Iterator[Result]:
    jobs = iter(jobs)
    first = list(islice(jobs, 2))
    if processes < 2 or len(first) < 2:
        yield from map(function, chain(first, jobs))
        return
    context = multiprocessing.get_context("fork") if can_fork() else _Spawning()
    pool = ProcessPoolExecutor(
        min(processes, _MOST_ON_WINDOWS) if sys.platform == "win32" else processes, context, initializer=_start_worker
    )
    running: deque[Future[Result]] = deque()
    try:
        for job in chain(first, jobs):
            running.append(pool.submit(function, job))
            if len(running) > 3 * processes:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    except BrokenProcessPool as error:
        raise ReprokatError("a worker process was ended, perhaps for lack of memory; try --jobs 1") from error
    finally:
        pool.shutdown(cancel_futures=True)


def collect_rarely() -> None:
    """For a process that only loads: a batch's many small objects make the default collector rescan them all."""
    gc.freeze()
    gc.set_threshold(100_000)


def _start_worker() -> None:
    collect_rarely()
    # The parent answers Ctrl-C. A forked worker has inherited its handlers, which are not for it.
    signal.set_wakeup_fd(-1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker that outlived a killed load would hold the catalogue's lock for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
