"""The process of a command: its standard streams, its end on a signal, and its cap on memory."""

import errno
import io
import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType

from ...errors import InputError
from ...ingest.store.whole_files import remove_unfinished
from ...ingest.store.workers import BystanderThread
from .exits import Exit

MEMORY_VARIABLE = "REPROKAT_MAX_MEMORY"

_MB = 1024 * 1024
_LEAST_DEFAULT_CAP = 2048 * _MB
_WATCH_SECONDS = 0.2
# Python handles a signal only between its own steps, and one step of a query may take hours.
_PATIENCE_SECONDS = 2
_STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


def use_utf8() -> None:
    """Data is UTF-8 whatever the code page. A terminal keeps its own, and shows "?" for a letter that it lacks."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=sys.stdout.encoding if sys.stdout.isatty() else "utf-8", errors="replace")


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports a write to one as an invalid argument."""
    is_invalid_write = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or is_invalid_write


class Supervisor:
    """Turns each request to stop into Ctrl-C, and ends a command that outgrows its memory or cannot hear the request.

    `status` is the exit status that the last such request asks for.
    """

    def __init__(self) -> None:
        self.status: int = Exit.INTERRUPTED
        self._is_heard = False
        self._cap = _given_cap()

    @contextmanager
    def watching(self) -> Iterator[None]:
        if threading.current_thread() is not threading.main_thread():
            yield
            return
        # A signal that was ignored, as under nohup, stays so.
        stops = [number for number in _STOPS if signal.getsignal(number) != signal.SIG_IGN]
        handlers = {number: signal.signal(number, self._stop) for number in stops}
        bell, ear = socket.socketpair()
        bell.setblocking(False)
        former_bell = signal.set_wakeup_fd(bell.fileno(), warn_on_full_buffer=False)
        BystanderThread(target=self._watch, args=(ear,), daemon=True).start()
        try:
            yield
        finally:
            signal.set_wakeup_fd(former_bell)
            bell.shutdown(socket.SHUT_WR)
            bell.close()
            for number, handler in handlers.items():
                signal.signal(number, handler)

    def _stop(self, number: int, frame: FrameType | None) -> None:
        self.status, self._is_heard = 128 + number, True
        raise KeyboardInterrupt

    def _watch(self, ear: socket.socket) -> None:
        ear.settimeout(_WATCH_SECONDS)
        with ear, suppress(ConnectionError):
            while True:
                try:
                    rung = ear.recv(1)
                except TimeoutError:
                    self._check_memory()
                    continue
                if not rung:
                    return
                # The server has handlers of its own.
                if signal.getsignal(rung[0]) == self._stop:
                    time.sleep(_PATIENCE_SECONDS)
                    if not self._is_heard:
                        _end_at_once(128 + rung[0], "interrupted")

    def _check_memory(self) -> None:
        import psutil

        self._cap = self._cap or max(_LEAST_DEFAULT_CAP, _memory_at_hand(psutil.virtual_memory().total) // 2)
        if psutil.Process().memory_info().rss > self._cap:
            _end_at_once(
                Exit.FAILED,
                f"stopped at the limit of {self._cap // _MB:,} MB of memory. A damaged graph can cause this:"
                f" `reprokat status --check` tells, and `reprokat rebuild` mends it. {MEMORY_VARIABLE} sets the limit",
            )


def _given_cap() -> int:
    given = os.environ.get(MEMORY_VARIABLE, "").strip()
    if given and not (given.isdecimal() and int(given)):
        raise InputError(f"{MEMORY_VARIABLE} must be a number of megabytes, not {given!r}")
    return int(given or 0) * _MB


def _memory_at_hand(installed: int) -> int:
    """A container has less than its machine."""
    with suppress(OSError, ValueError):
        return min(installed, int(Path("/sys/fs/cgroup/memory.max").read_bytes()))
    return installed


def _end_at_once(status: int, message: str) -> None:
    """A catalogue is safe against this, as against any crash."""
    remove_unfinished()
    with suppress(OSError):
        os.write(2, f"reprokat: {message}\n".encode())
    os._exit(status)
