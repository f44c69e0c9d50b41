"""The phrases by which a record's notes and edition statement tell how it came about. All model-labelled."""

import re

from ..dates import years_in
from ..description import Description, Facts, Imprint
from ..notes import add_imprint, cited_imprint

DIGITISED = re.compile(r"digital(\.|is|iz|e? ?-?ausg)|elektronische reproduktion|\bscan", re.IGNORECASE)
PAPER_COPY = re.compile(r"photocop|fotokop|xerox|photoreprod|reprint|nachdr|fa[ck]sim", re.IGNORECASE)
FACSIMILE = re.compile(r"fa[ck]-?sim|\bfaks\b", re.IGNORECASE)

_PRINTOUT = re.compile(r"(papier)?ausdruck (der|des|einer|eines|aus dem) (online|internet|elektron)", re.IGNORECASE)
_NOTE_ON_ORIGINAL = re.compile(r"(elektronische |mikro)?reproduktion (der|des|von:?|einer|eines) ", re.IGNORECASE)
_REPRINT = re.compile(
    r"\b(nachdr|neudr|reprint|repr\b|r[ée]impr|ristampa|rist\.|fa[ck]-?sim|faks\b)|republication",
    re.IGNORECASE,
)
_PHOTOGRAPHIC = re.compile(r"reprogr|[fp]h?oto-?(m[eé]ch?|gra|lit)|anast(at|\.)|fa[ck]-?sim|\bfaks\b", re.IGNORECASE)
_CITED_EDITION = re.compile(
    r"(?:originally published(?: in)?:?|reprint of:|reproduktion von:|(?:ausg(?:\.|abe)|aufl(?:\.|age))\]?,?(?: von)?"
    r"|\b[ée]d(?:\.|ition|izione),?(?: de| di| published (?:by|in))?)\s+",
    re.IGNORECASE,
)
_NO_PLACE = re.compile(r"^\[?(?:de[rs]|aus|of|the|vom) |\d|\bAu(?:fl|sg)")
_ALTERED = re.compile(r"\b(erw|verb|überarb|bearb|erg|korr|veränd)\w*\.? n(ach|eu)dr", re.IGNORECASE)
_OF_AN_EDITION = re.compile(
    r"\W*(?:(?:mikro\w+|online|digital\w*\.?)[- ]ausg(?:\.|abe)|(?:elektronische |mikro)reproduktion|digitalisat)"
    r" (?:der|d\.) .{0,20}(?:ausg|aufl)|(?:elektronische |mikro)reproduktion von:",
    re.IGNORECASE,
)
# Shelfmarks and the thousands of a print run look like years.
_NO_YEAR = re.compile(
    r"(?:\b(?:cod(?:ex)?|mss?|hs|cgm|clm|cpg|nr|no|inv|sign(?:atur)?|lat|germ|gr|fr|vindob|fol)\b[.:]*\s*)\d+"
    r"|\d+\.?(?:\s*-\s*\d+\.?)? ?(?:Tsd|Tausend|Ex(?:\.|empl))|\bnach dem Ex(?:\.|empl).*",
    re.IGNORECASE,
)
_OPENS_AS_REPRINT = re.compile(rf"\W*(\w+\.? )?(?:{_REPRINT.pattern})", re.IGNORECASE)
_IN_PART = re.compile(
    r"reprinted from|nachdr\w*\.? aus\b|chiefly|mainly|partly|in part|teilw|includes|contains|enth",
    re.IGNORECASE,
)
# A title or an edition may stand before the imprint: "The story of his life. 2nd ed. London : Hutchinson".
_BEFORE_PLACE = re.compile(r"^(?:[^:]|(?<! ):)*(?:\w{4}|\bed)\. (?:- )?(?=[^:]+ : )")
# The Library of Congress names the publisher first: "Reprint of the 1901 ed. published by Ginn, Boston".
_PUBLISHED_BY = re.compile(
    r"of the (?:(\d{4}[\d-]*) )?ed(?:\.|ition),? published by ([^,:]+), ([^,:\d]+?)(?:, (\d{4}[\d-]*))?(?:[,;] .*|\.)?$"
)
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
    notes = (note for note in description.body.notes if _OPENS_AS_REPRINT.match(note) and not _IN_PART.match(note))
    statements = [*editions, *notes]
    return next(filter(years_cited_in, statements), "".join(statements[:1]))


def years_cited_in(statement: str) -> list[int]:
    return years_in(_NO_YEAR.sub("", statement))


def names_edition_reproduced(text: str) -> bool:
    """True for "Mikrofiche-Ausg. der Ausg. Leipzig 1765"."""
    return bool(_OF_AN_EDITION.match(text))


def names_alterations(statement: str) -> bool:
    return bool(_ALTERED.search(statement))


def names_photographic_process(statement: str) -> bool:
    return bool(_PHOTOGRAPHIC.search(statement))


def edition_cited_in(statement: str) -> Facts:
    """The original in "Reprografischer Nachdruck der Ausgabe London 1868-1869"."""
    statement = _NO_YEAR.sub("", statement)
    if (by := _PUBLISHED_BY.search(statement)) and (date := by[1] or by[4]):
        statement = f"Originally published: {by[3]} : {by[2]}, {date}"
    rests = [statement[found.end() :] for found in _CITED_EDITION.finditer(statement)]
    # The last word for an edition that an imprint follows: "Faks.-Ausg. der 2. Aufl. Leipzig 1765".
    imprints = [_imprint_in(rest) for rest in reversed(rests) if years_in(rest)]
    facts = Facts()
    for imprint in ([found for found in imprints if found.places] or imprints)[:1]:
        add_imprint(facts, imprint)
    return facts


def _imprint_in(text: str) -> Imprint:
    text = _BEFORE_YEAR.sub(" ", _BEFORE_PLACE.sub("", text.rstrip(".,]) ")))
    parts = _WITH_COMMAS.fullmatch(text)
    imprint = cited_imprint(f"{parts[1]} : {parts[2]}" if parts else text)
    imprint.places = [place for place in imprint.places if not _NO_PLACE.search(place)]
    return imprint
