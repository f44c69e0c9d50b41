"""What one request may cost. The command line shows these defaults, so this module imports nothing heavy."""

from dataclasses import dataclass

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

    @property
    def query_bytes(self) -> int:
        """Room for the longest query when it is percent-encoded, and for the headers beside it."""
        return 9 * self.query_length + 65_536
