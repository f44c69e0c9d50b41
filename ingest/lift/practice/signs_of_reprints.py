"""The signs that a record describes a facsimile or a reprint, and not one more print run (handbook §1.2.1)."""

import re

from ..description import Description
from ..text import fold
from ..wordings import Meaning, means
from .cited_editions import edition_cited_in, years_cited_in
from .signs import Signs, Strength
from .statements import Statement, statements_of
from .years import DECADES, FIRST_ONLINE_YEAR, REPRINT_GAP, copyright_year, original_year

_EXACT: tuple[Meaning, ...] = ("facsimile", "exact-reprint", "reproduction")
_OWN_YEAR = re.compile(r"\breprint:? \(?20\d\d", re.IGNORECASE)
# So long after, a reissue is worth a look though no word calls it a reprint.
_LIFETIME = 50
_BY_GROUNDS: tuple[Strength, ...] = ("excepts", "suggests", "states")
_REPRINTS: tuple[Meaning, ...] = (*_EXACT, "reprint")


def reprint_statements(description: Description) -> list[Statement]:
    """The statements that call the resource a reprint or facsimile, first those that cite a year."""
    subtitles = [Statement("subtitle", text) for text in description.body.other_titles]
    found = [s for s in (*statements_of(description), *subtitles) if s.says(*_REPRINTS) and _is_of_the_whole(s)]
    return sorted(found, key=lambda statement: not years_cited_in(statement.text))


def _is_of_the_whole(statement: Statement) -> bool:
    """ "Faksimile eines Briefes" is about a plate, and "Repr.: Nendeln : Kraus" about another publication."""
    if statement.kind in ("edition", "field"):
        return True
    is_dated = bool(years_cited_in(statement.text))
    is_exact = means(statement.text, "facsimile", "exact-reprint", "photographic")
    if statement.kind == "subtitle" and not (is_dated or is_exact):
        # Books are written about reprints and reproduction too.
        return False
    is_bare = len(statement.text.split()) <= (3 if statement.kind == "note" else 2) and not is_dated
    return is_bare or means(statement.text, "whole") or bool(edition_cited_in(statement.text).imprints)


def year_reprinted(description: Description, statement: Statement) -> int | None:
    """The original's year by this statement. Where it says "of the edition published by", the copyright date is."""
    # "Reprint 2019" gives the reproduction's own year.
    text = _OWN_YEAR.sub("", statement.text)
    own, cited = description.body.year, edition_cited_in(text)
    years = [cited.year] if cited.year else years_cited_in(text)
    if not years and means(text, "whole") and (year := copyright_year(description)):
        years = [year]
    return min((year for year in years if year != own), default=None)


def signs_of_reprint(description: Description) -> Signs:
    signs = Signs("reprint")
    year, coded = description.body.year, original_year(description)
    statements = reprint_statements(description)
    for statement in statements:
        if means(statement.text, "altered") or (
            means(statement.text, "print-run") and not means(statement.text, *_EXACT)
        ):
            signs.add("excepts", statement.kind, *statement.values)
        else:
            signs.add(_strength(description, statement), statement.kind, *statement.values)
    gap = year - coded if year and coded else 0
    is_long_after = gap >= REPRINT_GAP
    by_gap: Strength = "suggests" if gap >= _LIFETIME else "hints" if is_long_after else "supports"
    for position, note in enumerate(description.original_notes):
        signs.add("supports" if position else by_gap, "original", note.tag, note.facts.year)
    for term in description.terms:
        if term.kind == "content" and term.label.lower() in ("faksimile", "facsimiles"):
            signs.add("states" if is_long_after else "suggests", "form_term", term.label)
    if is_long_after:
        for copy in description.copies[:1]:
            signs.add("states", "copy", copy.tag)
    _publisher_and_extent(signs, description)
    return signs


def _strength(description: Description, statement: Statement) -> Strength:
    text, year, coded = statement.text, description.body.year, original_year(description)
    is_exact = means(text, *_EXACT, "photographic")
    earlier = coded or year_reprinted(description, statement)
    if year and earlier:
        if year - earlier < REPRINT_GAP:
            # An original that is the younger of the two shows that the years are swapped or mistyped.
            return "excepts" if earlier <= year + 1 else "suggests"
        if is_exact or coded:
            return "states"
        # A book that was set by computer can be printed again for decades, with no reproduction at all.
        grounds = (earlier < FIRST_ONLINE_YEAR) + (year - earlier >= DECADES)
        return _BY_GROUNDS[grounds]
    if is_exact:
        # A serial's or set's note may tell of a facsimile that somebody else has issued.
        return "states" if statement.kind != "note" or description.level not in ("serial", "series") else "suggests"
    if earlier or means(text, "first-edition") or _cites_other_place(description, text):
        return "suggests"
    return "hints" if statement.kind == "edition" else "supports"


def _cites_other_place(description: Description, text: str) -> bool:
    own = fold(" ".join(place for imprint in description.body.imprints for place in imprint.places))
    return any(fold(place) not in own for imprint in edition_cited_in(text).imprints for place in imprint.places)


def _publisher_and_extent(signs: Signs, description: Description) -> None:
    body = description.body
    if not (signs or dict(description.codes).get("dateType") == "r"):
        return
    names = (*body.publishers, *(whole.title for whole in body.wholes))
    if house := next((name for name in names if means(name, "reprint-house")), None):
        signs.add("hints", "publisher", house)
    if means(body.extent, "facsimile"):
        signs.add("hints", "extent", body.extent)
