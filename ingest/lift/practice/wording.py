"""The phrases by which a record's notes and edition statement tell how it came about. All model-labelled."""

import re

from ..description import Description, Facts
from ..notes import add_imprint, cited_imprint

DIGITISED = re.compile(r"digital(\.|is|iz|e? ?-?ausg)|elektronische reproduktion|\bscan", re.IGNORECASE)
PAPER_COPY = re.compile(r"photocop|fotokop|xerox|photoreprod|reprint|nachdr|fa[ck]sim", re.IGNORECASE)
FACSIMILE = re.compile(r"fa[ck]-?sim|\bfaks\b", re.IGNORECASE)

_PRINTOUT = re.compile(
    r"(papier)?ausdruck (der|des|einer|eines|aus dem) (online|internet|elektron)", re.IGNORECASE
)
_NOTE_ON_ORIGINAL = re.compile(
    r"(elektronische |mikro)?reproduktion (der|des|von|einer|eines) ", re.IGNORECASE
)
_REPRINT = re.compile(
    r"\b(nachdr|neudr|reprint|repr\.|réimpr|ristampa|fa[ck]-?sim|faks\b)|republication", re.IGNORECASE
)
_PHOTOGRAPHIC = re.compile(
    r"reprogr|[fp]h?oto-?(m[eé]ch?|gra|lit)|anastat|fa[ck]-?sim|\bfaks\b", re.IGNORECASE
)
_CITED_EDITION = re.compile(
    r"(?:originally published(?: in)?:?|\bausg(?:\.|abe)\]?(?: von)?|édition de|\bed\. published by)\s+(.*\d{4}.*)",
    re.IGNORECASE,
)
_OPENS_AS_REPRINT = re.compile(rf"\W*(\w+\.? )?(?:{_REPRINT.pattern})", re.IGNORECASE)
_IN_PART = re.compile(r"chiefly|mainly|partly|in part|teilw|includes|contains|enth", re.IGNORECASE)
# A title or an edition may stand before the imprint: "The story of his life. 2nd ed. London : Hutchinson".
_BEFORE_PLACE = re.compile(r"^[^:]*(?:\w{4}|\bed)\. (?=[^:]+ : )")
_BEFORE_YEAR = re.compile(r" von (?=\d{4})")
# RAK cites "Leipzig, Jacobi, 1747", but "Halle, Saale 1747" where it names no publisher.
_WITH_COMMAS = re.compile(r"([^:,\d]+), ([^:,\d]{3,}[^:,\d.], \d{4}[\d -]*)")


def printout_note(description: Description) -> str:
    return next((note for note in description.body.notes if _PRINTOUT.match(note)), "")


def note_on_original(description: Description) -> str:
    """The unstructured link of handbook §3.2.28: "Elektronische Reproduktion der Druck-Ausgabe"."""
    return next((note for note in description.body.notes if _NOTE_ON_ORIGINAL.match(note)), "")


def reprint_statement(description: Description) -> str:
    """An edition statement that calls the resource a reprint or facsimile, or a note that begins so."""
    editions = (edition for edition in description.body.editions if _REPRINT.search(edition))
    notes = (
        note for note in description.body.notes if _OPENS_AS_REPRINT.match(note) and not _IN_PART.match(note)
    )
    return next(editions, "") or next(notes, "")


def names_photographic_process(statement: str) -> bool:
    return bool(_PHOTOGRAPHIC.search(statement))


def edition_cited_in(statement: str) -> Facts:
    """The original in "Reprografischer Nachdruck der Ausgabe London 1868-1869"."""
    facts = Facts()
    if cited := _CITED_EDITION.search(statement):
        imprint = _BEFORE_YEAR.sub(" ", _BEFORE_PLACE.sub("", cited[1].rstrip(".]) ")))
        if parts := _WITH_COMMAS.fullmatch(imprint):
            imprint = f"{parts[1]} : {parts[2]}"
        add_imprint(facts, cited_imprint(imprint))
    return facts
