"""Reads the original's imprint and year from a statement such as "Nachdr. der Ausg. Leipzig, Brockhaus 1823"."""

import re

from ..dates import years_in
from ..description import Facts, Imprint
from ..notes import add_imprint, cited_imprint
from ..wordings import means

_CITED_EDITION = re.compile(
    r"(?:originally published(?: in| by)?:?|(?:repr(?:int|\.|od\.|oduction)|facsim(?:ile|\.)) (?:of|de):"
    r"|(?:digiti[sz]ed|reproduced|scanned|filmed) from:"
    r"|(?:reproduktion|digitalisat|nachdr(?:\.|uck)|faks(?:\.|imile)) von:"
    r"|(?:ausg(?:\.|abe)|aufl(?:\.|age))\]?,?(?: von| aus dem Jahre?)?"
    r"|\b[ée]d(?:\.|ition|izione|ición),?(?: de| di| published (?:by|in))?"
    r"|(?:uitg(?:\.|ave)|u[td]g(?:\.|[aå]v\w+)|uppl(?:\.|agan)),?:?(?: van)?)\s+",
    re.IGNORECASE,
)
_NO_PLACE = re.compile(r"^\[?(?:de[rs]|aus|of|the|vom|von) |\d|\bAu(?:fl|sg)|^[^A-ZÀ-Þ]*$")
# Shelfmarks, the size of a print run and anniversaries look like years.
_NO_YEAR = re.compile(
    r"(?:\b(?:cod(?:ex)?|mss?|hs|cgm|clm|cpg|nr|no|inv|sign(?:atur)?|lat|germ|gr|fr|vindob|fol)\b[.:]*\s*)\d+"
    r"|\b(?:shelf ?mark|signatur|call n(?:o|umber))\b[^;)]*|\b(?:add\.|wing|e?stc|evans) \w?\d+"
    r"|\b(?:manuscri(?:pt|t)|\w*handschrift|[ck]odex|manoscritto|c[oó]dice),? (?-i:[A-Z]\w*\.? ){1,4}\d+"
    r"|\d+ (?:num\w*\.? )?(?:Stück|copies|esemplari|ejemplares)|\bzu[mr] (?:\d+\. ?\w+|\w+jahr \d{4})"
    r"|\d+\.?(?:\s*-\s*\d+\.?)? ?(?:Tsd|Tausend|Ex(?:\.|empl))|\bnach dem Ex(?:\.|empl).*",
    re.IGNORECASE,
)
# A title or an edition may stand before the imprint: "The story of his life. 2nd ed. London : Hutchinson".
_BEFORE_PLACE = re.compile(r"^(?:[^:]|(?<! ):)*(?:\w{4}|\bed)\. (?:- )?(?=[^:]+ : )")
# The Library of Congress names the publisher first: "Reprint of the 1901 ed. published by Ginn, Boston".
_PUBLISHED_BY = re.compile(
    r"of the (?:(\d{4}[\d-]*) )?ed(?:\.|ition),? published by ([^,:]+), ([^,:\d]+?)(?:, (\d{4}[\d-]*))?(?:[,;] .*|\.)?$"
)
_IN_PROSE = (
    re.compile(r"published in (?P<place>[A-Z][^,:\d]+?) by (?P<name>[^,:\d]+?)(?:,| in) (?P<date>\d{4})"),
    re.compile(r"de[rs] (?P<date>\d{4}) bei (?P<name>[^,:\d]+?) in (?P<place>[^,:\d]+?) ersch"),
)
_YEAR_OF_EDITION = re.compile(r"\b(?:of|from) the (\d{4}) (?:print )?ed(?:\.|ition)")
# What follows the date may have a year of its own: "1891 mit einem Vorwort von 1972".
_AFTER_DATE = re.compile(
    r"(?<=\d{4})\)?(?:,? (?:mit|nebst|with|avec|con|first|originally|zuerst) [^:]*|, [A-ZÀ-Þ][^\d:]+ \d{4})$"
)
_BEFORE_YEAR = re.compile(r" von (?=\d{4})")
# RAK cites "Leipzig, Jacobi, 1747" and "Leipzig, Jacobi 1747", but also "Halle, Saale 1747".
_WITH_COMMAS = re.compile(r"([^:,\d]+), ([^:,\d]{3,}?),? (\d{4}[\d -]*)")
_AFTER_A_TOWN = re.compile(
    r"(?:am?|an der|im?|bei|ob der) .*|Saale|Main|Oder|Breisgau|Lahn|Donau|Ohio|Iowa|Texas|England|Eng|Scotland|Germany"
    r"|France|Italy|Massachusetts|Connecticut|\w{1,5}\.(?: ?\w\.)?|[A-Z]{2}"
)
_ONLY_A_PLACE = re.compile(r"[A-ZÀ-Þ][^\W\d]{2,}(?:[ -][A-ZÀ-Þ]\w+)?(?:(?:,| :) [A-ZÀ-Þ][^\d,:;]{2,40})?")
_BY_WITHOUT_YEAR = re.compile(r"published by ([^,:\d]+), ([^,:\d]+?)(?:[,;] .*|\.)?$")


def years_cited_in(statement: str) -> list[int]:
    return years_in(_NO_YEAR.sub("", statement))


def edition_cited_in(statement: str) -> Facts:
    """The original in "Reprografischer Nachdruck der Ausgabe London 1868-1869"."""
    statement = _NO_YEAR.sub("", statement)
    if (by := _PUBLISHED_BY.search(statement)) and (date := by[1] or by[4]):
        statement = f"Originally published: {by[3]} : {by[2]}, {date}"
    elif by := next(filter(None, (pattern.search(statement) for pattern in _IN_PROSE)), None):
        statement = f"Originally published: {by['place']} : {by['name']}, {by['date']}"
    elif by := _BY_WITHOUT_YEAR.search(statement):
        date = "".join(map(str, years_in(statement[: by.start()])[:1]))
        facts = Facts()
        add_imprint(facts, Imprint("publication", [by[2]], [by[1]], date))
        return facts
    rests = [statement[found.end() :] for found in _CITED_EDITION.finditer(statement)]
    # The last word for an edition that an imprint follows: "Faks.-Ausg. der 2. Aufl. Leipzig 1765".
    imprints = [_imprint_in(rest) for rest in reversed(rests) if years_in(rest)]
    last = "".join(rests[-1:]).rstrip(".,]) ")
    if (
        not years_in(statement)
        and _ONLY_A_PLACE.fullmatch(last)
        and not means(last, "reprint", "facsimile", "photographic")
    ):
        place, *names = re.split(", | : ", last)
        imprints = [Imprint("publication", [place], names)]
    if not imprints and (dated := _YEAR_OF_EDITION.search(statement)):
        imprints = [Imprint("publication", date=dated[1])]
    facts = Facts()
    for imprint in ([found for found in imprints if found.places] or imprints)[:1]:
        add_imprint(facts, imprint)
    return facts


def _imprint_in(text: str) -> Imprint:
    text = _BEFORE_YEAR.sub(" ", _BEFORE_PLACE.sub("", text.rstrip(".,]) ")))
    text = _AFTER_DATE.sub("", text).removeprefix("(")
    parts = _WITH_COMMAS.fullmatch(text)
    imprint = with_publisher(cited_imprint(f"{parts[1]}, {parts[2]}, {parts[3]}" if parts else text))
    imprint.places = [place for place in imprint.places if not _NO_PLACE.search(place)]
    return imprint


def with_publisher(imprint: Imprint) -> Imprint:
    """Divides a place such as "Leipzig, Jacobi" where no publisher is named."""
    place, comma, name = "".join(imprint.places[-1:]).partition(", ")
    if imprint.names or not comma or ", " in name or _AFTER_A_TOWN.fullmatch(name):
        return imprint
    return Imprint(imprint.kind, [*imprint.places[:-1], place], [name], imprint.date)
