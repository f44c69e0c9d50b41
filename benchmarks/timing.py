"""Times whole processes."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

REPROKAT = [sys.executable, "-m", "reprokat"]


class Run(NamedTuple):
    """`cpu_seconds` includes worker processes; `peak_mb` is that of the largest single process."""

    seconds: float
    cpu_seconds: float
    peak_mb: float


def timed(command: Sequence[object], accepted: tuple[int, ...] = (0,)) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in accepted:
        sys.exit(f"exit status {process.returncode}: {' '.join(map(str, command))}")
    return Run(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def best_of(rounds: int, measures: dict[str, Callable[[], float]]) -> dict[str, float]:
    """The least of each measure. They take turns, so that a disturbance does not hit one alone."""
    results = [{name: measure() for name, measure in measures.items()} for _ in range(rounds)]
    return {name: min(result[name] for result in results) for name in measures}
