"""Runs generators side by side, for work that Oxigraph does without Python's lock."""

import threading
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from queue import Queue
from typing import TypeVar

Item = TypeVar("Item")

_CHUNK = 500
_CHUNKS_AHEAD = 20
_STREAMS_AHEAD = 4


def chained_ahead(streams: Iterable[Generator[Item, None, None]], threads: int) -> Iterator[Item]:
    """Like `itertools.chain`, but later streams are already read, up to a bound, while earlier ones are used."""
    stopped = threading.Event()
    started: deque[tuple[Future[None], Queue[list[Item]]]] = deque()
    pool = ThreadPoolExecutor(threads)

    def rest_of_first() -> Iterator[Item]:
        run, queue = started[0]
        while chunk := queue.get():
            yield from chunk
        run.result()
        started.popleft()

    try:
        for stream in streams:
            queue: Queue[list[Item]] = Queue(_CHUNKS_AHEAD)
            started.append((pool.submit(_feed, stream, queue, stopped), queue))
            if len(started) > _STREAMS_AHEAD * threads:
                yield from rest_of_first()
        while started:
            yield from rest_of_first()
    finally:
        stopped.set()
        for _, queue in started:
            while not queue.empty():
                queue.get()
        pool.shutdown(cancel_futures=True)


def _feed(stream: Generator[Item, None, None], queue: Queue[list[Item]], stopped: threading.Event) -> None:
    try:
        while not stopped.is_set() and (chunk := list(islice(stream, _CHUNK))):
            queue.put(chunk)
    finally:
        # Oxigraph's results must be dropped by the thread that asked for them.
        stream.close()
        queue.put([])
