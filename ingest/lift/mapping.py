"""The table through which a lifter reads its format. It also feeds the coverage report and the reference."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from ..formats.record import Field

Draft = TypeVar("Draft")
Reader = Callable[[Draft, Field], None]


@dataclass
class Mapping(Generic[Draft]):
    """Readers by tag, and rows of (tags, what they become) for people."""

    readers: dict[str, Reader[Draft]] = field(default_factory=dict)
    rows: list[tuple[str, str]] = field(default_factory=list)

    def reads(self, tags: str, becomes: str) -> Callable[[Reader[Draft]], Reader[Draft]]:
        """Enters the decorated function as the reader of these blank-separated tags."""

        def enter(reader: Reader[Draft]) -> Reader[Draft]:
            self.readers.update(dict.fromkeys(tags.split(), reader))
            self.rows.append((tags, becomes))
            return reader

        return enter

    def notes(self, tags: str, becomes: str) -> None:
        """Enters tags that the lifter reads before or after its pass over the fields."""
        self.reads(tags, becomes)(lambda draft, found: None)
