"""Takes a citation apart. Punctuation seldom settles where its title begins and ends, so it has several readings."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ...ingest.lift.text import plain
from .wanted import MOST_LETTERS, Wanted, named

_MOST_READINGS = 12
_MOST_NAME_WORDS = 12
_MOST_PLACE_WORDS = 5

# In a line of a table that has no headings.
_BETWEEN_CELLS = re.compile(r'\t+|" ?[,;] ?"|(?<=\S);(?=\S)|(?<=[^\s\d]),(?=\S)|(?<=\d),(?=[^\s\d])')
_BULLET = re.compile(r"^(?:\[\d{1,4}\]|\(?\d{1,4}\)|\d{1,3}\.(?= [A-ZÄÖÜ])|[-–•*])\s+")
_NUMBER = re.compile(
    r"\bVD ?1[678](?:[- ]N(?:r|ummer)\.?)?:? ?(?:[A-Z]{1,2} \d+|[\d:]+[A-Z]?(?:-\d{3})?)\b"
    r"|\b(?:IS[BS]N(?:-1[03])?|PPN|IDN|ZDB(?:-ID)?):? ?\d[\d-]*[\dXx]\b"
    r"|https?://\S+|\b(?:doi: ?)?10\.\d{4,9}/\S+|\burn:\S+|\([A-Za-z]{2,5}(?:-\w+)?\) ?[A-Z]*\d[\w-]{3,}"
    r"|\b(?:97[89]-?)?\d{1,5}-\d{1,7}-\d{1,7}-[\dXx]\b|\b(?:BV|HT|AC)?\d{8,18}[Xx]?\b",
    re.IGNORECASE,
)
_EDITION = re.compile(
    r"(?<=[.,;:(–-])\s*((?:\d{1,2}(?:\.|st|nd|rd|th|e|te|ème)?|zweite|dritte|vierte|second|third|fourth),?\s"
    r"(?:[\w.,]+\s){0,5}?(?:Aufl(?:age)?|Ausg(?:abe)?|[eé]d(?:ition|n)?)\b\.?)",
    re.IGNORECASE,
)
_VOLUME_WORD = r"(?:Bd|Band|Th?(?:eil)?|Tl|Vol(?:ume)?|Tome|Heft)"
_VOLUME = re.compile(
    rf"(?<=[.,;:(–-])\s*((?i:{_VOLUME_WORD})\.? ?(?:\d{{1,3}}|[IVX]+)\b|\d{{1,3}}\. ?{_VOLUME_WORD}\b\.?)"
)
_EXTENT = re.compile(
    r"(?<=[.,;–-])\s*(?:(?:S|pp?)\. ?\d[\d–-]*f*|(?:[IVXL]+, )?\d+ (?:S|Seiten|pp?|pages|Bl|Bde|vols)\b)"
)
_EDITORS = re.compile(r"\s*\((?:Hrsg|Hgg?|Eds?|Bearb)\.?\)|,? (?:et al\b\.?|u\. ?a\.)|\s*\[u\. ?a\.\]", re.IGNORECASE)
_YEAR = r"\[?(?:(?:ca?|um)\.? ?)?(1[4-9]\d\d|20\d\d)[a-z]?\??\]?"
_AUTHOR_DATE = re.compile(rf"(.{{2,150}}?),? ?(?:\({_YEAR}\)[.:,]?|[ .]{_YEAR}[.:]) (.+)")
_LAST_YEAR = re.compile(rf"(.*\S)[ (]+{_YEAR}(?:[-–/]\d{{0,4}})?\)?(?:\W*|(?:[.,;] | ?\().*)")
_SEPARATOR = re.compile(r" ?\[?(?:…|\.\.\.)\]?[.,]? |\.? [-–—] |[.?!]+[\"“”»«]? |[,;] |\.? ?: | / | \(")
# "Albany, NY", "Cambridge, Mass." and "Halle, S." name no publisher.
_REGION = re.compile(r"[A-Z]{1,2}|(?:[A-Z]\.?[- ]?){2,3}|[A-Z][a-z]{0,4}\.|Mass|Conn|Calif|Ill|Pa|Ont|Main|Saale|Oder")
_PARTICLES = "von van vom zu zur de der den du da di del della la le ten ter und and u y am an im in a ob bei upon sur"
_ARTICLES = "der die das ein eine the a an le la les il zur zum vom von über ueber on"
_EDGES = ' ….,;:-–—"„“”»«()'


def readings(citation: str) -> list[Wanted]:
    """The likeliest first. Each accounts for all the words, so none can overlook what speaks against a record."""
    text = _BULLET.sub("", plain(_BETWEEN_CELLS.sub("; ", citation.strip(' \t"')[:MOST_LETTERS])))
    numbers = tuple(found.rstrip(".,;)") for found in _NUMBER.findall(text))
    text = _EXTENT.sub("", _EDITORS.sub("", _NUMBER.sub("", text)))
    edition, volume = (found[1] if (found := pattern.search(text)) else "" for pattern in (_EDITION, _VOLUME))
    text, start = _EDITION.sub("", text), Wanted(edition=edition, numbers=numbers)
    # A volume's number may stand in the middle of its title.
    ways = [(replace(start, volume=volume), _VOLUME.sub("", text, 1)), *[(start, text)] * bool(volume)]
    read = (whole for wanted, left in ways for whole in islice(_readings(wanted, left), _MOST_READINGS))
    return list(dict.fromkeys(read)) or [start]


def _readings(wanted: Wanted, text: str) -> Iterator[Wanted]:
    text = re.sub(r"([.,;])(?:\s*[.,;])+|\(\s*\)", r"\1", text).strip()
    for dated, rest in _dated(wanted, text):
        yield from _with_title(dated, rest)


def imprint(text: str) -> Wanted:
    """Of a statement such as "Leipzig : Brockhaus, 1823"."""
    years = re.findall(r"(?<!\d)(?:1[4-9]\d\d|20\d\d)(?!\d)", text)
    names = re.sub(rf"{_YEAR}|\s*\[u\. ?a\.\]", "", text[:MOST_LETTERS])
    places, _, publisher = names.partition(":" if ":" in names else ",")
    if ":" not in names and _REGION.fullmatch(publisher.strip()):
        publisher = ""
    places, publisher = places.strip(f"{_EDGES}[]"), publisher.strip(f"{_EDGES}[]")
    return Wanted(
        years=tuple(map(int, years[:1])), places=named([places]), publishers=(publisher,) * bool(named([publisher]))
    )


def _dated(wanted: Wanted, text: str) -> Iterator[tuple[Wanted, str]]:
    """Each way to take out the year, with the text that is left."""
    first, last = _AUTHOR_DATE.fullmatch(text), _LAST_YEAR.fullmatch(text)
    first = first if first and _is_name(first[1]) else None
    if first:
        yield replace(wanted, creators=_creators(first[1]), years=(int(first[2] or first[3]),)), first[4]
    if last and not (first and first[2] and last.start(2) == first.start(2)):
        yield replace(wanted, years=(int(last[2]),)), last[1]
    # "Der Krieg von 1870" has no date.
    if not first and (not last or re.search(r"\b[a-zäöü]+$", last[1])):
        yield wanted, text


def _with_title(wanted: Wanted, text: str) -> Iterator[Wanted]:
    for placed, head in _placed(wanted, text.strip(_EDGES)):
        title, slash, responsibility = head.partition(" / ")
        if slash:
            names = re.sub(r"^(?:\w+\.? )?(?:von|by|par) ", "", responsibility.strip(_EDGES))
            yield replace(placed, title=title.strip(_EDGES), creators=placed.creators or named([names]))
        for cut in [] if placed.creators else _name_ends(head):
            before, after = head[: cut.start()], head[cut.end() :].strip(_EDGES)
            if after and _is_name(before):
                yield replace(placed, title=after, creators=_creators(before))
            elif ";" in cut[0] and _is_name(after):
                yield replace(placed, title=before.strip(_EDGES), creators=_creators(after))
        if head:
            yield replace(placed, title=head)
        # A body's name may look like anything.
        body, _, title = head.partition(": ")
        if title and not placed.creators:
            yield replace(placed, title=title, creators=(body,))


def _name_ends(head: str) -> list[re.Match[str]]:
    """Where the creator may end: most likely at a colon, and not within initials."""
    cuts = [cut for cut in _SEPARATOR.finditer(head) if ":" in cut[0] or not re.match(r"\w\.|\w$", head[cut.end() :])]
    return sorted(
        cuts,
        key=lambda cut: (":" not in cut[0] or bool(re.search(r"\w{3}\. ", head[: cut.start()])), "." not in cut[0]),
    )


def _placed(wanted: Wanted, text: str) -> Iterator[tuple[Wanted, str]]:
    """Each way to take place and publisher off the end, and then none."""
    cuts = [cut for cut in _SEPARATOR.finditer(text) if ":" not in cut[0] and "/" not in cut[0]]
    # The comma of "Müller, Jörg: Titel" is not that of "Titel, Berlin: Reimer".
    cuts = (
        cuts[1:]
        if not wanted.creators and re.match(r"\S+(?: \S+)?, [^,:]+: ", text) and _is_name(text.partition(":")[0])
        else cuts
    )
    for cut in reversed(cuts[-3:]):
        stated = imprint(tail := text[cut.end() :])
        place = tail.partition(":" if ":" in tail else ",")[0]
        is_place = len(place.split()) <= _MOST_PLACE_WORDS and (_is_name(place) or not stated.places)
        # A sentence or a second colon belongs to the title.
        is_short = (
            not re.search(r"\w{4}\. ", place) and not re.search(r"\w{6}\. |:.*:", tail) and len(place.strip()) > 1
        )
        if is_place and is_short and (wanted.years or stated.publishers):
            yield replace(wanted, places=stated.places, publishers=stated.publishers), text[: cut.start()].strip(_EDGES)
    yield wanted, text


def _is_name(text: str) -> bool:
    words = re.findall(r"[^\W\d]+|\d+", text)
    if (
        not 0 < len(words) <= _MOST_NAME_WORDS
        or ":" in text
        or (words[0].lower() in _ARTICLES.split() and "," not in text)
    ):
        return False
    return all(word[0].isupper() or len(word) == 1 or word in _PARTICLES.split() for word in words)


def _creators(text: str) -> tuple[str, ...]:
    return named([text.strip(_EDGES).replace("/", ";")])
