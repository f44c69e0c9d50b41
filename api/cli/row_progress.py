"""Shows on standard error how far a long list has been worked through."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from .console import say

Item = TypeVar("Item")

_SECONDS_BETWEEN_LINES = 5


def with_progress(rows: Iterable[Item], total: int) -> Iterator[Item]:
    """A bar on a terminal; in a log, a line now and then."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import track

        yield from track(rows, "matching", total, console=Console(stderr=True), transient=True)
        return
    said = time.monotonic()
    for done, row in enumerate(rows, 1):
        if time.monotonic() - said > _SECONDS_BETWEEN_LINES:
            say(f"{done:,} of {total:,} rows")
            said = time.monotonic()
        yield row
