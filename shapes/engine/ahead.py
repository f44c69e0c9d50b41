"""Runs generators side by side, for work that Oxigraph does without Python's lock."""

import threading
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from queue import Queue
from typing import TypeVar

Item = TypeVar("Item")

_CHUNK = 500
_CHUNKS_AHEAD = 20


def chained_ahead(streams: Sequence[Generator[Item, None, None]], threads: int) -> Iterator[Item]:
    """Like `itertools.chain`, but later streams are already read, up to a bound, while earlier ones are used."""
    stopped = threading.Event()
    queues: list[Queue[list[Item]]] = [Queue(_CHUNKS_AHEAD) for _ in streams]
    pool = ThreadPoolExecutor(threads)
    try:
        runs = [pool.submit(_feed, stream, queue, stopped) for stream, queue in zip(streams, queues, strict=True)]
        for run, queue in zip(runs, queues, strict=True):
            while chunk := queue.get():
                yield from chunk
            run.result()
    finally:
        stopped.set()
        for queue in queues:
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
