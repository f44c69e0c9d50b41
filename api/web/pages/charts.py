"""The start page's charts, as shares of their highest bar."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

_MOST_BARS = 7
_MOST_YEARS = 75
_FEWEST_YEARS = 10


@dataclass(frozen=True)
class Bar:
    value: str
    count: int
    percent: float


def bars(counts: Counter[str]) -> list[Bar]:
    return _scaled(counts.most_common(_MOST_BARS))


def year_bars(counts: Counter[str]) -> list[Bar]:
    """One for each year of the latest decades, so that gaps show."""
    years = [year for year in map(int, counts) if year <= date.today().year + 1]
    if not years:
        return []
    last = max(years)
    first = min(last + 1 - _FEWEST_YEARS, *(year for year in years if year > last - _MOST_YEARS))
    return _scaled([(str(year), counts[str(year)]) for year in range(first, last + 1)])


def _scaled(counts: list[tuple[str, int]]) -> list[Bar]:
    highest = max((count for _, count in counts), default=1)
    return [Bar(value, count, round(100 * count / highest, 1)) for value, count in counts]
