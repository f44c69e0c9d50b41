"""The buffer that a job writes its result into."""

import io
from collections.abc import Iterable

from ....ontology.words import Phrase
from ..limits import MB, Limits
from ..refusal import Refusal


class Capped(io.BytesIO):
    """Refuses to grow past the limits. `counts_rows`: each line but the first is a row."""

    def __init__(self, limits: Limits, *, counts_rows: bool = False) -> None:
        super().__init__()
        self._limits, self._counts_rows, self._rows = limits, counts_rows, -1

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self._rows += self._counts_rows and data.count(b"\n")
        if self._rows > self._limits.rows:
            raise Refusal(422, Phrase("limit_rows", self._limits.rows))
        if self.tell() + len(data) > self._limits.result_size * MB:
            raise Refusal(422, Phrase("limit_size", self._limits.result_size))
        return super().write(data)

    def writelines(self, lines: Iterable[bytes]) -> None:  # type: ignore[override]
        for line in lines:
            self.write(line)
