"""The times of OAI-PMH: days or seconds in UTC, and the parts into which a period is cut."""

import re
from datetime import datetime, timedelta

DAY, SECOND = timedelta(days=1), timedelta(seconds=1)

_TIME = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.ASCII)


def is_time(text: str) -> bool:
    try:
        return bool(_TIME.fullmatch(text) and datetime.fromisoformat(text))
    except ValueError:
        return False


def start_of(time: str) -> str:
    return f"{time}T00:00:00Z" if time and "T" not in time else time


def end_of(time: str) -> str:
    return f"{time}T23:59:59Z" if time and "T" not in time else time


def time_in(written: str) -> str:
    """A server's time. If it is not in UTC as demanded, its day is still about right."""
    return next((start_of(time) for time in (written, written[:10]) if is_time(time)), "")


def in_units(time: str, unit: timedelta) -> str:
    return time[:10] if unit == DAY else time


def end_of_first_half(since: str, until: str, unit: timedelta) -> str:
    """Or "" for a period of a single unit."""
    first, last = (_moment(in_units(time, unit)) for time in (start_of(since), end_of(until)))
    units = (last - first) // unit + 1
    return _written(first + units // 2 * unit - SECOND) if units > 1 else ""


def following(since: str, until: str, limit: str, unit: timedelta) -> tuple[str, str]:
    """The period after this one, twice as long, and with an open end ("") if it reaches the limit."""
    start = _moment(until) + SECOND
    length = 2 * (start - _moment(in_units(start_of(since), unit)))
    reaches_limit = length >= _moment(end_of(limit)) - start
    return _written(start), "" if reaches_limit else _written(start + length - SECOND)


def _moment(time: str) -> datetime:
    return datetime.fromisoformat(start_of(time))


def _written(moment: datetime) -> str:
    return moment.isoformat().replace("+00:00", "Z")
