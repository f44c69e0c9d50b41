"""Takes apart the ISBD strings in which records cite an imprint, a reproduction or a copy."""

import re

from .dates import span
from .description import Address, Copy, Facts, Imprint, ReproductionNote, Whole
from .text import balanced, clean, without_full_stop

_DATED = re.compile(r"(?<!\d)(1\d{3}|20\d\d|1\d[\d-]-|\[\d\d\]\d\d)(?!\d)|^\[?(o\.\s?J|s\.\s?a|n\.\s?d)\b")
_CLOSING_DATE = re.compile(r"(?:^|\s)((?:\[?(?:ca\.|um|circa)\s)?[\[c©]*(?:1\d{3}|20\d\d)[\d\s\-–\[\]?./]*)$")
_AREAS = re.compile(r"\. - (?=[^\d\[]|\[?\d+\]? (?:S|p|Bl)|\[\D)")
_ROMAN_DATE = re.compile(r"(?:(?:Anno|Im Jahre?)(?: \w+)?,? )?M[MDCLXVIJ. ]{2,}")
_KIND = (
    r"\[?(?:Auch als )?(?:Mikro[\w-]*|Online|Digital[\w.]*|CD-ROM|DVD[\w-]*|Internet|Elektron[\w.]*)"
    r"[- ]?(?:[Aa]usg(?:\.|abe|\b)|Ressource)\]?"
)
_KIND_ALONE = re.compile(rf"{_KIND}:?")
# Converted notes may have kept the PICA3 tag before a kind, or the sign # after it.
_NEXT_REPRODUCTION = re.compile(
    rf"(?:^|(?<=\S)\s+-\s+(?:\d{{4}} )?|(?:(?<=\.)|\s?;)\s+(?={_KIND}[:#]))({_KIND})(?:: ?#\s*|[:#]\s*|$|(?=\s+-\s))"
)
_IN_PROSE = re.compile(
    rf"(?:.*\. - )?({_KIND}|Micro(?:film|fiche|opaque|form)|Photocopy|Electronic reproduction"
    r"|Elektronische Reproduktion)[.:;]*\s+(?:- )?([A-ZÄÖÜ\[].*)"
)
_BY_SEMICOLONS = re.compile(r"([^:;]+); ([^:;]+); (\d{4})")
_NEXT_IMPRINT = re.compile(r"(?: - |(?<=\S); )(?=[A-ZÄÖÜ][^:;()\d]{1,40} : \D)")
_SERIES = re.compile(r"(\.|\s;|)\s?\(((?:[^()]|\([^()]*\))+)\)\.?$")
_IMPRINT_WITHOUT_BLANK = re.compile(r"[^:\d]{2,40}: \D")
_AN_EXTENT = re.compile(
    r"[\[(]?(?:\d|[IVXLC]+\b|ca\b|je )|\S*(?:mi[ck]ro|online|CD|DVD|rolle|spule|reel)", re.IGNORECASE
)
_NO_DATES = ("0000", "9999", "9999-")
_AFTER_IMPRINT = re.compile(
    r"(?<=[\d\]\-])\.\s+|\.\s+-\s+|\.\s+(?=\d+ (?:Mikro|mm|CD|DVD|Online)|Online-R|Mikrof)"
    r"|(?<=\d{4}),\s+(?=\d+ Mikro)"
)
_COPY = re.compile(r"(?:Reproduktion von:|Exemplar mit der Signatur:)?\s*([^:]*?)\s+--\s+(.+)")
_COPY_WITHOUT_DASHES = re.compile(r"(?:Reproduktion von|Exemplar mit der Signatur):\s*(.+)")
_COPY_OF_LIBRARY = re.compile(r"Exemplar de[rs] (.+?) mit der Signatur:? (.+)")
_DIGITISED_BY = re.compile(
    r"(?:(\d{4}) )?(?:digitalisiert (?:von|vom|durch)|digiti[sz]ed by|numérisé par|digitalizzato da)"
    r"(?: de[mr]| the)?:? "
    r"(.+?)(?:\.? Exemplar (?:mit|de[rs]) .*|[.,;]? (?:Signatur|shelf ?mark|from (?:the|an?)|nach de[mr])\b.*|\.)?$",
    re.IGNORECASE,
)


def cited_imprint(text: str) -> Imprint:
    """Reads "Place ; Place : Publisher, Date", of which any part may be missing."""
    text = _imprint_area(clean(text))
    places, colon, rest = text.partition(" : " if " : " in text else ": ")
    head, date = _split_date(rest if colon else places)
    names = [name.rpartition(" ; ")[0] or name for name in head.split(" : ")] if colon else []
    place_list = (places if colon else head).split(" ; ")
    if colon:
        place_list += [name.rpartition(" ; ")[2] for name in head.split(" : ")[:-1] if " ; " in name]
    return Imprint(places=_tidy(place_list), names=_tidy(names), date=balanced(date.rstrip(". ")))


def _imprint_area(text: str) -> str:
    """Of "2. Aufl. - Leipzig : Teubner, 1901. - 200 S." the middle."""
    areas = [area for area in _AREAS.split(text) if " : " in area and _DATED.search(area)]
    return areas[0] if len(areas) == 1 else text


def _split_date(text: str) -> tuple[str, str]:
    segments = re.split(r",\s+|,(?=[c©\[]?\d{4})|(?<=[a-zß]{6})\. (?=\d{4}$)", text)
    start = len(segments)
    while start > 1 and _DATED.search(segments[start - 1]):
        start -= 1
    if start < len(segments):
        return ", ".join(segments[:start]), ", ".join(segments[start:])
    if len(segments) > 1 and _ROMAN_DATE.fullmatch(segments[-1]) and span(segments[-1])[0]:
        return ", ".join(segments[:-1]), segments[-1]
    closing = _CLOSING_DATE.search(text)
    return (text[: closing.start()], closing[1]) if closing else (text, "")


def _tidy(values: list[str]) -> list[str]:
    return [balanced(value) for value in map(clean, values) if value]


def add_imprint(facts: Facts, imprint: Imprint) -> None:
    """Adds an imprint that says anything, and takes the years from it unless they are known."""
    if imprint.date in _NO_DATES:
        imprint.date = ""
    if imprint.places or imprint.names or imprint.date:
        facts.imprints.append(imprint)
        if facts.year is None:
            facts.year, facts.last_year = span(imprint.date)


def cited_series(text: str, tag: str) -> Whole:
    """Reads "(Title ; numbering)"."""
    text = clean(text).rstrip(".") if text.startswith("(") else clean(text)
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1]
    title, _, numbering = text.partition(" ; ")
    return Whole("series", title, numbering, tag=tag)


def is_kind_of_reproduction(text: str) -> bool:
    """True for "Mikrofilm-Ausg.", which converted data repeats in the subfields for place and agency."""
    return bool(_KIND_ALONE.fullmatch(text))


def reproductions_in(text: str, tag: str) -> list[ReproductionNote]:
    """Reads "Kind: Place : Agency, Date. Extent. (Series)", of which one note may hold several."""
    pieces = _NEXT_REPRODUCTION.split(clean(text))
    described = [("", pieces[0])] if pieces[0] else []
    described += zip(pieces[1::2], pieces[2::2], strict=True)
    return [_reproduction(kind, part, tag) for kind, rest in described for part in _by_imprint(rest.strip())]


def reproduction_in_prose(text: str, tag: str = "note") -> ReproductionNote | None:
    """Reads "Microfilm. New Haven : Research Publications, 1975. 1 reel" in a general note."""
    found = _IN_PROSE.fullmatch(text)
    if not found:
        return None
    by_semicolons = _BY_SEMICOLONS.match(found[2])
    note = _reproduction(found[1], by_semicolons.expand(r"\1 : \2, \3") if by_semicolons else found[2], tag)
    return note if note.facts.publishers else None


def _by_imprint(text: str) -> list[str]:
    """A further imprint after a dated one is another reproduction of the same kind."""
    parts, start = [], 0
    for sign in _NEXT_IMPRINT.finditer(text):
        before = text[start : sign.start()]
        if _DATED.search(before) and before.count("(") == before.count(")"):
            parts.append(before)
            start = sign.end()
    return [*parts, text[start:]]


def _reproduction(kind: str, text: str, tag: str) -> ReproductionNote:
    facts = Facts()
    # Without a full stop before them, brackets hold a series only after microforms: "1 CD-ROM (20 S.)".
    while (series := _SERIES.search(text)) and (series[1] or ("Mikrof" in text and series[2][0].isalpha())):
        facts.wholes.insert(0, cited_series(series[2], tag))
        text = text[: series.start()]
    imprint, *rest = _AFTER_IMPRINT.split(text, maxsplit=1)
    if " : " in imprint or re.search(r", \[?\d{4}", imprint) or (kind and _IMPRINT_WITHOUT_BLANK.match(imprint)):
        add_imprint(facts, cited_imprint(without_full_stop(imprint)))
        tail = "".join(rest).strip("-. ")
        if _AN_EXTENT.match(tail):
            facts.extent = tail
        elif tail:
            facts.notes.append(tail)
    elif text:
        facts.notes.append(text)
    return ReproductionNote([tag], kind, facts)


def cited_copy(text: str, tag: str) -> Copy | None:
    """Reads "Library -- shelfmark", with or without the phrase that introduces it."""
    text = text.rpartition("//")[2]
    if found := _COPY_OF_LIBRARY.search(text):
        return Copy(found[1], found[2].strip(), tag=tag)
    text = text[max(text.find("Exemplar mit der Signatur"), 0) :].strip()
    if found := _COPY.fullmatch(text):
        return Copy(found[1], found[2], tag=tag)
    return Copy(found[1], tag=tag) if (found := _COPY_WITHOUT_DASHES.fullmatch(text)) else None


def digitisation_in(text: str) -> Facts | None:
    """Reads B3Kat's "2009 digitalisiert von Bayerische Staatsbibliothek, München"."""
    found = _DIGITISED_BY.search(text) if "igit" in text or "umérisé" in text else None
    if not found:
        return None
    facts = Facts()
    if " : " in found[2]:
        imprint = cited_imprint(found[2])
        imprint.date = imprint.date or found[1] or ""
    else:
        name, date = _split_date(found[2])
        agency, comma, place = name.removesuffix(" in").rpartition(", ")
        imprint = Imprint("publication", [place] if comma else [], [agency or place], found[1] or date)
    add_imprint(facts, imprint)
    return facts


def digitisation_beside(address: Address) -> Facts | None:
    """The same, in whichever subfield it stands beside a URL."""
    return next(filter(None, map(digitisation_in, (address.materials, *address.remarks, *address.origins))), None)


def complete_from_text(facts: Facts, from_text: Facts) -> None:
    """Fills the gaps in a reproduction's own fields from the note that tells of it."""
    if not facts.publishers and from_text.imprints:
        date = from_text.imprints[0].date or "".join(imprint.date for imprint in facts.imprints)
        facts.imprints = from_text.imprints
        facts.imprints[0].date = date
    facts.year = facts.year or from_text.year
    facts.extent = facts.extent or from_text.extent
    facts.wholes = facts.wholes or from_text.wholes
    facts.notes += from_text.notes
