"""The years that a record gives, and the years by which they are judged."""

from ....ontology.types import CARRIERS, Form
from ..dates import coded_year, span
from ..description import Description

FIRST_ONLINE_YEAR = CARRIERS["cr"].since
FIRST_MICROFORM_YEAR = CARRIERS["hz"].since
# Before this year hardly a book or thesis was published online.
FIRST_E_BOOKS = 1995
# Handbook §1.1: an e-book from this year on is taken for a parallel edition.
PARALLEL_EDITIONS_SINCE = 2005
# Handbook §1.2.1 counts no reprint "after a few years", and says that it mostly follows after "several decades".
REPRINT_GAP = 10
DECADES = 20

_FIRST_YEARS = {"online": FIRST_ONLINE_YEAR, "disc": FIRST_ONLINE_YEAR, "microform": FIRST_MICROFORM_YEAR}
_FIRST_PRINTS = 1450
_OF_ISLAMIC_CALENDARS = frozenset(("ara", "per", "urd", "ota", "pus", "kur", "tur"))


def is_older_than_form(year: int | None, form: Form) -> bool:
    """True for a year in which nothing was issued in that form."""
    return year is not None and year < _FIRST_YEARS.get(form, year)


def may_be_of_other_calendar(description: Description, year: int) -> bool:
    """1389 is 2010 in Iran and 1969 by the Hijra."""
    converted = (year + 621, round(year * 0.97 + 622))
    is_converted = any(abs(other - (description.body.year or 0)) <= 1 for other in converted)
    return year < _FIRST_PRINTS and (is_converted or not _OF_ISLAMIC_CALENDARS.isdisjoint(description.languages))


def original_year(description: Description) -> int | None:
    return next((note.facts.year for note in description.original_notes if note.facts.year), None)


def body_year(description: Description) -> int | None:
    """The year of the body's imprint. Older Anglo-American records code the reproduction's year instead."""
    body = description.body
    if any(note.facts.year == body.year for note in description.reproduction_notes):
        return next((year for imprint in body.imprints if (year := span(imprint.date)[0])), body.year)
    return body.year


def copyright_year(description: Description) -> int | None:
    """From its own statement, or from a date such as "[1974, c1935]"."""
    for imprint in description.body.imprints:
        _, sign, rest = imprint.date.replace("©", "c").partition(", c")
        if year := span(imprint.date if imprint.kind == "copyright" else rest if sign else "")[0]:
            return year
    return None


def is_continuing(description: Description) -> bool:
    return description.level in ("serial", "series", "integrating")


def latest_year(description: Description) -> int | None:
    """The year in which the publication was complete at the latest. None for one that may still run."""
    body, codes = description.body, dict(description.codes)
    is_open = "9999" in (codes.get("secondDate"), codes.get("endDate")) or (
        description.level == "multipart" and any(found.date.rstrip(" ]").endswith("-") for found in body.imprints)
    )
    if is_open and not body.last_year:
        return None
    if body.last_year or not is_continuing(description):
        return body.last_year or body_year(description)
    return coded_year(codes.get("secondDate", "").replace("u", "9")) if codes.get("dateType") == "d" else None


def runs_on(description: Description) -> bool:
    """A journal that went on into the time of parallel editions is one, though its back volumes are scans."""
    return is_continuing(description) and (latest_year(description) or 9999) >= PARALLEL_EDITIONS_SINCE
