"""Coded years: the end of a run, and the original's year beside the reproduction's (008/06=r, PICA3 1100 $r)."""

from msgspec.structs import replace

from ....ingest.lift.dates import coded_year
from ....ingest.lift.description import Description, Facts, OriginalNote
from ....ingest.lift.practice.years import is_continuing

RUNNING = "9999"

_CODED = ("008", "1100", "647")


def end_of_run(description: Description) -> str:
    """The body's last year, `RUNNING`, or "" if the record tells neither. A run may end in its first year."""
    body, coded = description.body, dict(description.codes).get("endDate", "")
    if body.last_year:
        return f"{body.last_year:04}"
    if coded == RUNNING or any(found.date.endswith("-") and not found.status for found in body.imprints[:1]):
        return RUNNING
    if coded_year(coded):
        # A reproduction of a closed run that has one year was completed in it.
        return f"{body.year:04}" if body.year else coded
    # MARC's "19uu" and "uuuu" say that it has ended.
    return coded if len(coded) == 4 and coded.endswith("u") else ""


def coded_year_of_original(description: Description) -> int | None:
    return next((note.facts.year for note in description.original_notes if note.tag in _CODED), None)


def spelled_notes_on_original(description: Description) -> list[OriginalNote]:
    return [note for note in description.original_notes if note.tag not in _CODED]


def with_year_of_original(description: Description, year: int | None) -> Description:
    """A serial's codes have no room for it."""
    notes = spelled_notes_on_original(description)
    if year and not is_continuing(description):
        notes.append(OriginalNote(_CODED[0], facts=Facts(year=year)))
    return replace(description, original_notes=notes)
