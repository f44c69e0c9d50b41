"""The years that a cataloguer's guess at a date allows."""

import re

from ..lift.dates import years_in

Span = tuple[int, int]

_OPEN_DIGITS = re.compile(r"^\W*(1\d|20)(?:(\d)\.? ?[-?xXu]|--|\?\?|[xXu]{2})")
_BETWEEN = re.compile(r"\b(zwischen|between|entre|tra|oder|or|ou)\b")
_BOUND = re.compile(r"\b(?P<not>not |nicht )?((?P<after>nach|after|apr[eè]s)|vor|before|avant)\b")
_ABOUT = re.compile(r"\b(ca|circa|about|approximately|etwa|um|vers)\b")
_QUERIED = re.compile(r"\?|\bprobably\b")
_QUERIED_REACH, _NEAR, _FAR = 2, 5, 20


def guessed_span(date: str, year: int | None) -> Span | None:
    """None if the date is no guess. `year` is the one that the record is filed under."""
    if len(date) <= 4 and date.isdigit():
        return None
    if found := _OPEN_DIGITS.match(date):
        start, width = (int(found[1] + found[2]) * 10, 10) if found[2] else (int(found[1]) * 100, 100)
        return start, start + width - 1
    years = years_in(date) or ([year] if year else [])
    if not years:
        return None
    first, last = min(years), max(years)
    if _BETWEEN.search(date):
        return first, last
    if bound := _BOUND.search(date):
        is_after = bool(bound["not"]) != bool(bound["after"])
        return (first, first + _FAR) if is_after else (first - _FAR, first)
    if _ABOUT.search(date):
        # "ca. 1900" is much vaguer than "ca. 1903".
        reach = _NEAR if first % 10 else _FAR
        return first - reach, last + reach
    return (first - _QUERIED_REACH, last + _QUERIED_REACH) if _QUERIED.search(date) else None
