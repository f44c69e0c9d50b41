"""The original's year as a code beside the reproduction's: MARC 008/06=r, PICA3 1100 $r."""

from msgspec.structs import replace

from ....ingest.lift.description import Description, Facts, OriginalNote

_CODED = ("008", "1100", "647")


def is_serial(description: Description) -> bool:
    return description.level in ("serial", "series", "integrating")


def coded_year_of_original(description: Description) -> int | None:
    return next((note.facts.year for note in description.original_notes if note.tag in _CODED), None)


def spelled_notes_on_original(description: Description) -> list[OriginalNote]:
    return [note for note in description.original_notes if note.tag not in _CODED]


def with_year_of_original(description: Description, year: int | None) -> Description:
    """A serial's codes have no room for it."""
    notes = spelled_notes_on_original(description)
    if year and not is_serial(description):
        notes.append(OriginalNote(_CODED[0], facts=Facts(year=year)))
    return replace(description, original_notes=notes)
