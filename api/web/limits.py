"""What one request may cost. The command line shows these defaults, so this module imports nothing heavy."""

from dataclasses import dataclass, replace

MB = 1024 * 1024


@dataclass(frozen=True)
class Limits:
    """`memory` is per worker process; it, `result_size` and `upload_size` are in MB."""

    timeout: float = 20
    rows: int = 100_000
    result_size: int = 100
    query_length: int = 100_000
    query_depth: int = 32
    memory: int = 1024
    workers: int = 4
    queue: int = 100
    upload_size: int = 2

    def for_one_user(self) -> "Limits":
        """At a cataloguer's own desk, the limits that were left as they are give room for a larger batch."""
        own = {"timeout": 300, "upload_size": 10, "workers": 1}
        return replace(
            self, **{name: value for name, value in own.items() if getattr(self, name) == getattr(Limits, name)}
        )

    @property
    def query_bytes(self) -> int:
        """Room for the longest query when it is percent-encoded, and for the headers beside it."""
        return 9 * self.query_length + 65_536
