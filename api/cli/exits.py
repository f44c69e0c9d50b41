"""The exit statuses that scripts rely on."""

from enum import IntEnum


class Exit(IntEnum):
    FINE = 0
    VIOLATION = 1
    FAILED = 2
    REJECTED = 3
