"""What a row of a list, or a query for reconciliation, says of the publication that it asks about."""

import re
from dataclasses import dataclass

MOST_LETTERS = 2000

_YEAR = re.compile(r"(?<!\d)(1[4-9]\d\d|20\d\d)(?!\d)")
_GROUPED_YEAR = re.compile(r"\b([12])[.,' ](\d{3})\b")
_NOBODY = re.compile(
    r"\W*(?:n\W*n|o\W*[vjo]|s\W*[lnad]|k\W*a|n\W*[vad]|anon\w*|ders|dies|id(?:em)?|unbekannt|unknown|diverse|various"
    r"|ohne \w+|div)?\W*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Wanted:
    """All may be missing. Of several creators, years or places, any one may fit.

    `numbers` are identifiers such as ISBNs, and `ids` those of records; a number is also tried as an id.
    """

    title: str = ""
    creators: tuple[str, ...] = ()
    years: tuple[int, ...] = ()
    places: tuple[str, ...] = ()
    publishers: tuple[str, ...] = ()
    edition: str = ""
    volume: str = ""
    numbers: tuple[str, ...] = ()
    ids: tuple[str, ...] = ()

    def completed(self, more: "Wanted") -> "Wanted":
        """With what `more` says where this says nothing."""
        return Wanted(**{name: value or getattr(more, name) for name, value in vars(self).items()})


def years_in(text: str) -> tuple[int, ...]:
    """The first year of a date such as "[ca. 1801]" or "1801-1805", and the true one of "1801 [i.e. 1802]"."""
    years = [int(year) for year in _YEAR.findall(_GROUPED_YEAR.sub(r"\1\2", text))]
    return tuple(dict.fromkeys(years if "[" in text.lstrip("[") else years[:1]))


def named(texts: list[str]) -> tuple[str, ...]:
    """The names in cells, without those that say that there is none, such as "N.N." and "o.O."."""
    names = (name.strip() for text in texts for name in re.split(r";|\s[/&|]\s|\s(?:and|und|u\.)\s", text))
    return tuple(name for name in names if not _NOBODY.fullmatch(name))
