"""Makes the items of a record: cleaned, each once, and only those that are on a shelf."""

import re
from collections.abc import Iterable

from ..description import Item
from ..text import plain
from .libraries import main_library

# Acquisition writes these in place of a shelfmark.
_NOT_ON_THE_SHELF = re.compile(
    r"\W*(bestellt|storniert|ausgesondert|ausgeschieden|makuliert|vermi(ss|ß)t|(kriegs)?verlust"
    r"|on order|withdrawn)\b",
    re.IGNORECASE,
)


def item(library: str, shelfmark: str = "", location: str = "", *, within: str = "", name: str = "") -> Item:
    """`within` is the institution, where the record tells it apart from the library."""
    library = library or within
    within = within or main_library(library)
    shelfmark = plain(shelfmark) if shelfmark.strip("-. ") else ""
    return Item(library, "" if within == library else within, plain(name), plain(location), shelfmark)


def joined(parts: Iterable[str], separator: str = " ") -> str:
    return separator.join(part for part in map(str.strip, parts) if part)


def shelved(items: Iterable[Item]) -> list[Item]:
    """Copies that agree in holder, location and shelfmark are one item."""
    return [
        found
        for found in dict.fromkeys(items)
        if (found.library or found.name or found.shelfmark) and not _NOT_ON_THE_SHELF.match(found.shelfmark)
    ]
