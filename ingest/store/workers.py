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
from typing import TypeVar

from ...errors import ReprokatError

Job = TypeVar("Job")
Result = TypeVar("Result")


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    """Forking saves each worker the imports, but is only safe on Linux and while no other thread runs."""
    return sys.platform == "linux" and threading.active_count() == 1


def map_in_order(function: Callable[[Job], Result], jobs: Iterable[Job], processes: int) -> Iterator[Result]:
    jobs = iter(jobs)
    first = list(islice(jobs, 2))
    if processes < 2 or len(first) < 2:
        yield from map(function, chain(first, jobs))
        return
    context = multiprocessing.get_context("fork" if can_fork() else "spawn")
    pool = ProcessPoolExecutor(processes, context, initializer=_start_worker)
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
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker that outlived a killed load would hold the catalogue's lock for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
