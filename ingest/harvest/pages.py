"""What both protocols give: pages of records, each with the place from which the harvest would go on."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from ...errors import RemoteError

if TYPE_CHECKING:
    from lxml.etree import _Element

Warn = Callable[[str], None]

_MOST_EMPTY_PAGES = 1000


class Bookmark(Struct, frozen=True, omit_defaults=True):
    """Kept in the catalogue, in the same transaction as the records before it.

    `next` is a resumption token or an SRU position, and is empty unless a list was broken off. Of that list,
    `fetched` records have come, and the server has `announced` so many. The harvest covers the times from `since` to
    `until`, and the server `began` it at that time. If that was too much for one list, the present one covers
    `part_since` to `part_until`. `complete_until` is the time up to which all changes have been fetched.
    """

    next: str = ""
    since: str = ""
    until: str = ""
    began: str = ""
    complete_until: str = ""
    fetched: int = 0
    announced: int = 0
    part_since: str = ""
    part_until: str = ""

    @property
    def is_under_way(self) -> bool:
        return bool(self.next or self.part_since or self.part_until)

    def after(self, records: int, total: int | None, following: str) -> "Bookmark":
        """The largest total counts: when a list shrinks, records move up into pages that were already fetched."""
        is_counted = self.fetched > 0 or not self.next
        announced = max(self.announced, total or 0) if is_counted else 0
        return replace(self, next=following, fetched=self.fetched + records if is_counted else 0, announced=announced)

    def at_start_of_list(self) -> "Bookmark":
        return replace(self, next="", fetched=0, announced=0)


class Page(Struct):
    """`data` is None for an answer without records. `total` is the size of the list, if the server tells."""

    data: bytes | None
    bookmark: Bookmark
    records: int = 0
    total: int | None = None


class IncompleteError(RemoteError):
    """The list cannot be trusted to be whole, so the next harvest must fetch it from its start."""


@dataclass
class Watch:
    """Notices a list that goes round in circles or ends early. With `trust_end`, an early end is only a warning."""

    server: str
    warn: Warn
    trust_end: bool = False
    _seen: set[int] = field(default_factory=set)
    _empty_pages: int = 0

    def begin_list(self) -> None:
        self._seen, self._empty_pages = set(), 0

    def check_page(self, records: "Iterable[_Element]") -> None:
        """`records` has an element for each record of the page, whose text tells it from the others."""
        content = tuple("".join(map(str, record.itertext())) for record in records)
        self._empty_pages = 0 if content else self._empty_pages + 1
        if self._empty_pages > _MOST_EMPTY_PAGES:
            raise IncompleteError(f"{self.server} does not page: it gave {_MOST_EMPTY_PAGES:,} empty pages in a row")
        if content and hash(content) in self._seen:
            raise IncompleteError(f"{self.server} does not page: it gave the same records twice")
        self._seen.add(hash(content))

    def check_end(self, bookmark: Bookmark, abrupt_end: str = "") -> None:
        """`abrupt_end` says how the list ended, if that is a fault unless all the announced records have come."""
        if bookmark.fetched < bookmark.announced:
            cause = f"{bookmark.fetched:,} of the {bookmark.announced:,} records that it announced"
        elif abrupt_end and not bookmark.announced:
            cause = f"{bookmark.fetched:,} records, {abrupt_end}"
        else:
            return
        message = f"{self.server} ended the list early, after {cause}"
        if not self.trust_end:
            raise IncompleteError(f"{message}; the next harvest fetches it anew (--trust-end accepts such an end)")
        self.warn(message)


def number(text: str | None) -> int | None:
    return int(text) if text and text.strip().isdecimal() and len(text) < 20 else None
