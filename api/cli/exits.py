"""The exit statuses that scripts rely on."""

from enum import IntEnum


class Exit(IntEnum):
    FINE = 0
    VIOLATION = 1
    FAILED = 2
    REJECTED = 3
    # As a shell reports the signals: 128 and the number of SIGINT or SIGPIPE.
    INTERRUPTED = 130
    CLOSED_PIPE = 141
