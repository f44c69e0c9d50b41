"""The date of an `originInfo`, which may stand there several times: coded, as written, and as the ends of a range."""

import re
from typing import NamedTuple

from ..dates import coded_year, span
from .elements import Element, attribute, text, written

# A month must not be taken for the end of a range: "1801-07" is July.
_ISO = re.compile(r"(\d{4})(?:-?(?:0[1-9]|1[0-2])(?:-?[0-3]\d(?:[T ].*)?)?)?")


class Date(NamedTuple):
    text: str = ""
    year: int | None = None
    last_year: int | None = None


def date_in(parent: Element, name: str) -> Date:
    """The year is that of the key date, else of a coded one, else of the first that has any."""
    elements = [found for found in parent.iterfind(name) if written(found).strip("0u-? ")]
    ends = [written(found) for found in elements if attribute(found, "point") == "end"]
    starts = [found for found in elements if attribute(found, "point") != "end"]
    if not starts:
        return Date()
    ranked = sorted(starts, key=lambda found: (attribute(found, "keyDate") != "yes", not found.get("encoding")))
    dated = [(found, years) for found in ranked if (years := _years(written(found)))[0]]
    key, (year, last) = dated[0] if dated else (ranked[0], (None, None))
    shown = str(year) if year and _ISO.fullmatch(written(key)) else written(key)
    end = _years(ends[0])[0] if ends else None
    if year and end and end > year:
        # A range with a qualifier is one uncertain date, and no run of years.
        shown, last = (f"[zwischen {year} und {end}]", None) if key.get("qualifier") else (f"{year}-{end}", end)
    elif year and key.get("qualifier") and shown.isdigit():
        shown = f"[{year}]" if attribute(key, "qualifier") == "inferred" else f"[{year}?]"
    transcribed = (written(it) for it in starts if not it.get("encoding") and not _ISO.fullmatch(written(it)))
    return Date(next(transcribed, shown), year, last)


def with_display_date(date: Date, origin: Element) -> Date:
    if not (shown := text(origin, "displayDate")):
        return date
    return Date(shown, date.year, date.last_year) if date.year else Date(shown, *_years(shown))


def _years(date: str) -> tuple[int | None, int | None]:
    return (coded_year(iso[1]), None) if (iso := _ISO.fullmatch(date)) else span(date)
