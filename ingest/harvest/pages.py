"""What both protocols give: pages of records, each with the place from which the harvest would go on."""

from msgspec import Struct


class Bookmark(Struct, frozen=True, omit_defaults=True):
    """Kept in the catalogue, in the same transaction as the records before it.

    `next` is a resumption token or an SRU position, and is empty unless a list was broken off. Such a list
    covers the times from `since` to `until`, and the server `began` it at that time. `complete_until` is the time
    up to which all changes have been fetched.
    """

    next: str = ""
    since: str = ""
    until: str = ""
    began: str = ""
    complete_until: str = ""


class Page(Struct):
    """`data` is None for an answer without records. `total` is the size of the list, if the server tells."""

    data: bytes | None
    bookmark: Bookmark
    records: int = 0
    total: int | None = None


def number(text: str | None) -> int | None:
    return int(text) if text and text.strip().isdecimal() and len(text) < 20 else None
