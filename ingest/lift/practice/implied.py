"""The notes on a reproduction or its original that a record gives only in free text or in codes."""

import re

from msgspec.structs import replace

from ....ontology.types import form_of
from ..dates import coded_year, span, years_in
from ..description import Description, Facts, Imprint, OriginalNote, ReproductionNote
from ..notes import digitisation_beside, digitisation_in, reproduction_in_prose
from ..physical import Physical, carrier_in
from ..wordings import means, position_of
from .cited_editions import edition_cited_in
from .facts import completed
from .statements import statements_of
from .years import FIRST_E_BOOKS, copyright_year, is_continuing, is_older_than_form, may_be_of_other_calendar

# "Mikrofiche-Ausg. der Ausg. Leipzig 1765" cites the original, "Mikrofiche-Ausg. München 1990" the microform.
_OF_AN_EDITION = re.compile(r" (?:der|d\.|von:?|of:?|from|de l'|dell'|van) ?\S")


def with_implied_notes(description: Description, carrier: Physical) -> Description:
    """In a print's record, the words for a scan or microform tell of another manifestation."""
    year = description.body.year
    if carrier.form == "print" and not description.reproduction_notes:
        copies = (reproduction_in_prose(note) for note in description.body.notes if means(note[:20], "paper-copy"))
        notes = list(filter(None, copies))
        return replace(description, reproduction_notes=notes) if notes else description
    if carrier.form not in ("online", "disc", "microform") or year is None:
        return description
    if turned := _with_coded_year_as_originals(description, year, carrier):
        return turned
    coded = _coded_later_year(description, year, carrier)
    if stated := _year_of_original_imprint(description, year, carrier):
        coded, year = year, stated
        description = replace(description, body=replace(description.body, year=stated))
    notes = description.reproduction_notes
    if len(notes) > 1 or (notes and notes[0].facts.year):
        return description
    told = _later_reproduction(description, year, carrier, coded)
    may_cite = not (notes or description.original_notes or (told and told.facts.year))
    original = _earlier_original(description, year) if may_cite else None
    # "Digitized by … from the 1890 edition" leaves the body to the scan, unless it is too old for one.
    if told and not (original and original.tag == "note" and not is_older_than_form(year, carrier.form)):
        return replace(description, reproduction_notes=[_completed(notes[0], told) if notes else told])
    return replace(description, original_notes=[original]) if original else description


def _with_coded_year_as_originals(description: Description, year: int, carrier: Physical) -> Description | None:
    """Swiss and provider-neutral records may code the original's years beside the imprint of the scan."""
    body = description.body
    own, last = next((span(found.date) for found in body.imprints if found.kind == "publication"), (None, None))
    if not own or not is_older_than_form(year, carrier.form) or is_older_than_form(own, carrier.form):
        return None
    if description.reproduction_notes or (is_continuing(description) and not description.original_notes):
        return None
    coded = OriginalNote("008", facts=Facts(year=year, last_year=body.last_year))
    notes = [*description.original_notes, coded]
    return replace(description, body=replace(body, year=own, last_year=last), original_notes=notes)


def _coded_later_year(description: Description, year: int, carrier: Physical) -> int | None:
    """008/06=r codes both years, also where the imprint is the original's."""
    codes = dict(description.codes)
    if codes.get("dateType") != "r":
        return None
    earlier, later = sorted(coded_year(codes.get(name, "")) or 0 for name in ("firstDate", "secondDate"))
    return later if year == earlier < later and not is_older_than_form(later, carrier.form) else None


def _year_of_original_imprint(description: Description, year: int, carrier: Physical) -> int | None:
    """Some records code the reproduction's year, although their imprint is from before its form existed."""
    stated = next((span(found.date)[0] for found in description.body.imprints[:1]), None)
    if description.body.last_year or is_older_than_form(year, carrier.form):
        return None
    is_too_early = stated and is_older_than_form(stated, carrier.form)
    return stated if stated and is_too_early and not may_be_of_other_calendar(description, stated) else None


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
    if carrier.form != "microform":
        scans = [*map(digitisation_in, description.body.notes), *map(digitisation_beside, description.body.addresses)]
        if scan := next((facts for facts in scans if facts and (facts.year or year + 1) > year), None):
            return ReproductionNote(["note"], "digitalisiert", scan)
    if reprinted := _publishers_reprint(description):
        later = years_in(reprinted)[0]
        if later > year:
            return _dated(ReproductionNote(["edition"], reprinted), later)
    return _dated(ReproductionNote(["008"]), coded) if coded else None


def _publishers_reprint(description: Description) -> str:
    """ "Reprint 2019" on an e-book is the edition statement that handbook §1.1 takes for proof."""
    starts = ((edition, position_of(edition, "publishers-reprint")) for edition in description.body.editions)
    return next((edition[start:] for edition, start in starts if start is not None and years_in(edition[start:])), "")


def _earlier_original(description: Description, year: int) -> OriginalNote | None:
    is_copy = False
    for statement in statements_of(description):
        if statement.says("scan", "microform", "reproduction", "online-edition", "publishers-reprint"):
            is_copy |= not means(statement.text, "online-edition") or means(statement.text, "scan")
            cited = edition_cited_in(statement.text)
            if cited.year and cited.year < year and _OF_AN_EDITION.search(statement.text):
                return OriginalNote("note", statement.text, cited)
    if not is_copy:
        return None
    for statement in statements_of(description):
        cited = edition_cited_in(statement.text) if statement.says("first-published") else Facts()
        if cited.year and cited.year < year:
            return OriginalNote("note", statement.text, cited)
    earlier = copyright_year(description)
    is_originals = earlier and earlier < year - 1 and (earlier < FIRST_E_BOOKS or _publishers_reprint(description))
    return OriginalNote("copyright date", facts=Facts(year=earlier)) if is_originals else None
