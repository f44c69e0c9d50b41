"""A worker process: runs the jobs that arrive on standard input, one at a time."""

import faulthandler
import logging
import os
import pickle
import signal
import struct
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, BinaryIO

from ....errors import ReprokatError
from ....ontology.words import Phrase
from ..refusal import Refusal

LENGTH = struct.Struct("!Q")
# The server ends a job at its limit. This much later the process ends itself, in case the server is gone.
_GRACE_SECONDS = 5
_NICENESS = 5
_WATCH_SECONDS = 0.1


def framed(message: object) -> bytes:
    data = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    return LENGTH.pack(len(data)) + data


def _send(stream: BinaryIO, message: object) -> None:
    stream.write(framed(message))
    stream.flush()


def _receive(stream: BinaryIO) -> Any:
    head = stream.read(LENGTH.size)
    return pickle.loads(stream.read(LENGTH.unpack(head)[0])) if head else None


def _limit_memory(size: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        ceiling = resource.getrlimit(resource.RLIMIT_DATA)[1]
        if sys.platform == "linux" and (ceiling == resource.RLIM_INFINITY or size < ceiling):
            resource.setrlimit(resource.RLIMIT_DATA, (size, size))
    if sys.platform != "linux":
        threading.Thread(target=_watch_memory, args=(size,), daemon=True).start()


def _watch_memory(size: int) -> None:
    """Only Linux refuses a process further memory."""
    import psutil

    while psutil.Process().memory_info().rss <= size:
        time.sleep(_WATCH_SECONDS)
    os._exit(1)


def _give_way() -> None:
    """The server's own process sets the pages, and gets the processor first."""
    if sys.platform != "win32":
        os.nice(_NICENESS)


def _set_alarm(seconds: float) -> None:
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_REAL, seconds)
    elif seconds:
        faulthandler.dump_traceback_later(seconds, exit=True)
    else:
        faulthandler.cancel_dump_traceback_later()


def _outcome(job: Callable[[Any], object], state: object) -> object:
    try:
        return job(state)
    except Refusal as refusal:
        return refusal
    except ReprokatError as error:
        return Refusal(400, str(error))
    except MemoryError:
        os._exit(1)
    except Exception:
        logging.getLogger(__name__).exception("a job failed")
        return Refusal(500, Phrase("server_failed"))


def main() -> None:
    """The first message gives the limits and makes the state that each job is called with."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    jobs = sys.stdin.buffer
    with suppress(BrokenPipeError), os.fdopen(os.dup(1), "wb") as answers:
        # Whatever a library prints must not end up among the answers.
        os.dup2(2, 1)
        make_state, timeout, memory = _receive(jobs)
        state = make_state()
        _limit_memory(memory)
        _give_way()
        _send(answers, "ready")
        while job := _receive(jobs):
            _set_alarm(timeout + _GRACE_SECONDS)
            _send(answers, _outcome(job, state))
            _set_alarm(0)
