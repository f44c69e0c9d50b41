"""The notes on a reproduction or its original that a record gives only in free text or in codes."""

import re

from msgspec.structs import replace

from ....ontology.designators import find_wording
from ....ontology.types import form_of
from ..dates import coded_year, span
from ..description import Description, Facts, Imprint, OriginalNote, ReproductionNote
from ..notes import reproduction_in_prose
from ..physical import Physical, carrier_in
from . import wording
from .citations import REPRINT_GAP
from .detection import is_older_than_form
from .facts import completed

# A year up to this one may be of the Islamic or Persian calendar.
_OTHER_CALENDARS = 1500
_PUBLISHERS_REPRINT = re.compile(r"\bReprint (20\d\d)\b")


def with_implied_notes(description: Description, carrier: Physical) -> Description:
    """Only for scans and microforms: in a print's record the same words tell of another manifestation."""
    year = description.body.year
    if carrier.form not in ("online", "disc", "microform") or year is None:
        return description
    coded = _coded_later_year(description, year, carrier)
    if stated := _year_of_original_imprint(description, year, carrier):
        coded, year = year, stated
        description = replace(description, body=replace(description.body, year=stated))
    notes = description.reproduction_notes
    if len(notes) > 1 or (notes and notes[0].facts.year):
        return description
    if told := _later_reproduction(description, year, carrier, coded):
        return replace(description, reproduction_notes=[_completed(notes[0], told) if notes else told])
    if not notes and not description.original_notes and (original := _earlier_original(description, year)):
        return replace(description, original_notes=[original])
    return description


def _coded_later_year(description: Description, year: int, carrier: Physical) -> int | None:
    """008/06=r codes both years, also where the imprint is the original's."""
    codes = dict(description.codes)
    if codes.get("dateType") != "r":
        return None
    earlier, later = sorted(coded_year(codes[name]) or 0 for name in ("firstDate", "secondDate"))
    return later if year == earlier < later and not is_older_than_form(later, carrier.form) else None


def _year_of_original_imprint(description: Description, year: int, carrier: Physical) -> int | None:
    """Some records code the reproduction's year, although their imprint is from before its form existed."""
    stated = next((span(found.date)[0] for found in description.body.imprints[:1]), None)
    wordings = (find_wording(link.wording) for link in description.links)
    is_told = description.reproduction_notes or any(w and w.designator.target == "original" for w in wordings)
    if not is_told or description.body.last_year or is_older_than_form(year, carrier.form):
        return None
    return stated if stated and stated > _OTHER_CALENDARS and is_older_than_form(stated, carrier.form) else None


def _dated(note: ReproductionNote, year: int | None) -> ReproductionNote:
    imprints = [replace(found, date=found.date or str(year)) for found in note.facts.imprints or [Imprint()]]
    return replace(note, facts=replace(note.facts, year=year, imprints=imprints))


def _completed(undated: ReproductionNote, told: ReproductionNote) -> ReproductionNote:
    if not undated.facts.imprints:
        return replace(undated, facts=completed(undated.facts, told.facts))
    is_other_agency = told.facts.publishers and told.facts.publishers != undated.facts.publishers
    return undated if is_other_agency else _dated(undated, told.facts.year)


def _later_reproduction(
    description: Description, year: int, carrier: Physical, coded: int | None
) -> ReproductionNote | None:
    remarks = [text for note in description.reproduction_notes for text in note.facts.notes]
    for note in filter(None, map(reproduction_in_prose, remarks + description.body.notes)):
        is_own_form = (form_of(carrier_in(note.kind) or "cr") == "microform") == (carrier.form == "microform")
        if is_own_form and (note.facts.year or year) > year:
            return note
    if (reprinted := _publishers_reprint(description)) and int(reprinted[1]) - year >= REPRINT_GAP:
        return _dated(ReproductionNote(["edition"], reprinted[0]), int(reprinted[1]))
    return _dated(ReproductionNote(["008"]), coded) if coded else None


def _publishers_reprint(description: Description) -> re.Match[str] | None:
    """ "Reprint 2019" on an e-book is the edition statement that handbook §1.1 takes for proof."""
    return next(filter(None, map(_PUBLISHERS_REPRINT.search, description.body.editions)), None)


def _earlier_original(description: Description, year: int) -> OriginalNote | None:
    body = description.body
    for text in filter(wording.names_edition_reproduced, body.editions + body.notes):
        cited = wording.edition_cited_in(text)
        if cited.year and cited.year < year:
            return OriginalNote("note", text, cited)
    if _publishers_reprint(description):
        dates = (coded_year(found.date.strip("©℗c[] ")) for found in body.imprints if found.kind == "copyright")
        if (earlier := next(dates, None)) and year - earlier >= REPRINT_GAP:
            return OriginalNote("copyright date", facts=Facts(year=earlier))
    return None
