"""A manifestation reduced to what tells one edition from another."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice, starmap
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from ...ontology.designators import is_reproducing
from ..lift.addresses import is_full_text
from ..lift.description import Agent, Description, Facts, Identifier, Imprint, Title
from ..lift.identifiers import PERSISTENT, PRINT_NUMBERS, identifier
from ..lift.practice.reading import DESCRIBED, Reading, Side
from ..lift.record_ids import LOCAL
from ..lift.resolvers import number_in
from ..lift.text import fold
from .guesses import Span, guessed_span
from .spelling import edition_words, music_format, name_words, person, title_words

Kind = Literal["", "single", "whole", "serial", "component"]

_KINDS: dict[str, Kind] = {
    "multipart": "whole",
    "serial": "serial",
    "series": "serial",
    "integrating": "serial",
    "component": "component",
}
_MOST, _MOST_PARALLEL = 12, 3
_NO_LANGUAGE = ("und", "zxx", "mul", "mis")
_MINUTES = re.compile(r"(\d{1,4}) ?min", re.IGNORECASE)
_MOST_IDENTIFIERS = 100
_LONGEST_TEXT = 600
_YEAR = re.compile(r"(?<!\d)(1[4-9]\d\d|20\d\d)(?!\d)")
_NO_PAGES = re.compile(
    r"[\d.,:]+ ?(cm|mm|[KMG]i?B|bytes|min|sek|sec|std|rpm|upm|tours|x\b|°)|\bin \d+|\d+ ?-?(o|to|vo|mo)\b",
    re.IGNORECASE,
)
_COUNT = re.compile(r"\d{1,5}")
_CARRIERS_COUNTED = re.compile(
    r"\s*(\d+) ?(?:B(?:ä|a)nde?|Bde?\b|v\b|vol|Teile|t\b|CD|DVD|Compact|[Dd]is[ckq]|Schallpl|[Mm]i[ck]rof|sound|audio)"
)
_SCHEME_AND_HOST = re.compile(r"^\w+://(www\.)?")
_SHORTEST_ORDER_NUMBER = 3
_SUFFIX = re.compile(r"\d ?([a-zA-Z])$")
# Reel and roll are two words for one thing, and a code in z only names the media type.
_CARRIER_CLASSES = {"hj": "hd", "nb": "", "nc": "", "cr": ""}


class Profile(Struct, array_like=True, frozen=True):
    """Texts are in the form of `spelling`. What is not known is empty, and counts neither for nor against.

    `identifiers` pair a scheme with a value. A record id has the scheme "id", or "eki" if it is known only from a
    (DE-599) number or from a reproduction; the DOI or URN of its scan has "scan". `series` pair a series' title with
    the number in it. `guess` has the first and last year that a guessed date allows. `is_citation`: it comes from a
    user's list, so its title may be cut and its gaps mean nothing. `original` is what a reproduction reproduces.
    `role` is that of its side, and is not compared. `author` is the first creator's surname, forenames and GND number.
    """

    title: str = ""
    has_parts: bool = False
    subtitle: str = ""
    parallel_titles: tuple[str, ...] = ()
    volume: str = ""
    creators: tuple[str, ...] = ()
    year: int | None = None
    guess: Span | None = None
    printing: str = ""
    edition: str = ""
    publishers: tuple[str, ...] = ()
    places: tuple[str, ...] = ()
    pages: tuple[int, ...] = ()
    carriers: int = 0
    minutes: int = 0
    form: str = ""
    other_forms: tuple[str, ...] = ()
    carrier: str = ""
    kind: Kind = ""
    content: str = ""
    music_format: str = ""
    languages: tuple[str, ...] = ()
    series: tuple[tuple[str, str], ...] = ()
    host: str = ""
    is_unpublished: bool = False
    work: str = ""
    identifiers: tuple[tuple[str, str], ...] = ()
    is_citation: bool = False
    original: "Profile | None" = None
    role: str = ""
    author: tuple[str, ...] = ()
    respondents: tuple[str, ...] = ()

    @property
    def is_dated(self) -> bool:
        return self.year is not None and self.guess is None

    @property
    def span(self) -> Span | None:
        return self.guess or (None if self.year is None else (self.year, self.year))


def profiles_of(description: Description, reading: Reading) -> list[Profile]:
    """One for each side of the reading, by position."""
    profiles = [profile_of(description, reading, position) for position in range(len(reading.sides))]
    copies = [tie for tie in reading.ties if is_reproducing(tie.property)]
    originals = Counter(tie.source for tie in copies)
    for tie in copies[:_MOST]:
        if originals[tie.source] == 1:
            profiles[tie.target] = with_scans(profiles[tie.target], [profiles[tie.source]])
    return profiles


def profile_of(description: Description, reading: Reading, position: int, side: Side | None = None) -> Profile:
    """The manifestation at this position. `side` stands in for it where several records have told of it."""
    side = side or reading.sides[position]
    facts, originals = side.facts, list(islice((at for at, s in enumerate(reading.sides) if s.role == "original"), 2))
    # The record's creators and languages are those of every side, unless it is a compilation of several originals.
    is_same_text = side.role != "original" or len(originals) == 1
    title = facts if facts.full_title or not is_same_text else description.body
    agents = sorted(description.agents, key=_is_not_main) if is_same_text else []
    names, respondents = [agent.name for agent in agents], [agent.name for agent in agents if "rsp" in agent.roles]
    kind = _KINDS.get(description.level, "single") if is_same_text else ""
    coded_forms = reading.physical.forms if position == DESCRIBED and not reading.practice else []
    carrier = facts.carriers[0] if facts.carriers else ""
    ids = description.identity.ids if position == DESCRIBED else reading.sides[position].ids
    body = description.body if is_same_text and position in (DESCRIBED, reading.body) else facts
    parallel_titles, content = [*title.parallel_titles, *title.script_titles], "".join(reading.physical.contents[:1])
    # The languages of a film or a recording are coded too variously to tell editions apart.
    languages = description.languages[:_MOST] if is_same_text and content in ("", "txt") else []
    if position != DESCRIBED:
        originals = [DESCRIBED] * (side.role == "reproduction")
    return Profile(
        title=_title(title),
        has_parts=bool(title.parts),
        subtitle=title_words(" ".join(title.other_titles)[:_LONGEST_TEXT]),
        parallel_titles=tuple(title_words(text[:_LONGEST_TEXT]) for text in parallel_titles[:_MOST_PARALLEL]),
        volume=_volume(body),
        creators=_surnames([*names, facts.creator]),
        year=facts.year,
        guess=guessed_span(facts.imprints[0].date, facts.year) if facts.imprints else None,
        printing=_printing(facts),
        edition=edition_words(" ".join(facts.editions)[:_LONGEST_TEXT], facts.year),
        publishers=_names(facts.publishers),
        places=_names([*(place for imprint in facts.imprints for place in imprint.places), *facts.normalised_places]),
        pages=_pages(facts.extent),
        carriers=int(counted[1]) if (counted := _CARRIERS_COUNTED.match(facts.extent)) else 0,
        minutes=sum(map(int, _MINUTES.findall(facts.extent))),
        form=side.form or ("print" if side.role == "original" else ""),
        other_forms=tuple(form for form in coded_forms if form != side.form),
        carrier="" if carrier.endswith("z") else _CARRIER_CLASSES.get(carrier, carrier),
        kind=kind,
        content=content if is_same_text else "",
        music_format=music_format(facts.extent) if content == "ntm" else "",
        languages=tuple(code for code in languages if code not in _NO_LANGUAGE),
        series=_series(facts),
        host=_host(body) if kind == "component" else "",
        is_unpublished=description.unpublished,
        work=description.work.gnd if is_same_text else "",
        identifiers=_identifiers(side, ids, kind, description.identity.network_ids if position == DESCRIBED else ()),
        role=side.role,
        author=_author(agents[0]) if agents else (),
        respondents=_surnames(respondents) if respondents else (),
        original=profile_of(description, reading, originals[0]) if len(originals) == 1 else None,
    )


def cited(
    title: str = "",
    creators: Sequence[str] = (),
    year: int | None = None,
    place: str = "",
    publisher: str = "",
    edition: str = "",
    volume: str = "",
    extent: str = "",
    identifiers: Sequence[Identifier] = (),
    ids: Sequence[str] = (),
) -> Profile:
    """What a row of a user's list says. `ids` are record ids as "(ISIL)id"; names may be in either order."""
    facts = Facts(Title(title), imprints=[Imprint()], identifiers=list(identifiers))
    return Profile(
        title=_title(facts),
        volume=_numbering(volume),
        creators=_names(creators),
        year=year,
        edition=edition_words(edition, year),
        publishers=_names([publisher]),
        places=_names([place]),
        pages=_pages(extent),
        identifiers=_identifiers(Side("described", facts), ids, ""),
        is_citation=True,
        author=(*person(_inverted(creators[0][:_LONGEST_TEXT])), "") if creators else (),
    )


def _inverted(name: str) -> str:
    *forenames, surname = name.split() or [""]
    return name if "," in name else f"{surname}, {' '.join(filter(str.istitle, forenames))}"


def _is_not_main(agent: Agent) -> bool:
    return not agent.main


def _author(agent: Agent) -> tuple[str, ...]:
    return (*person(agent.name[:_LONGEST_TEXT]), agent.gnd) if agent.main and agent.kind == "person" else ()


def _title(facts: Facts) -> str:
    whole = "" if facts.title.text else next((each.title for each in facts.wholes if each.kind == "multipart"), "")
    return title_words(" ".join([facts.title.text or whole, *facts.parts])[:_LONGEST_TEXT])


def _volume(facts: Facts) -> str:
    numberings = [whole.numbering or whole.sort_number for whole in facts.wholes if whole.kind == "multipart"]
    return _numbering(numberings[0]) if numberings else ""


def _numbering(text: str) -> str:
    """The numbers and single letters; without any, the words, as in "Tafelband"."""
    words = title_words(text[:_LONGEST_TEXT])
    return " ".join(word for word in words.split() if word.isdigit() or len(word) == 1) or words


def _series(facts: Facts) -> tuple[tuple[str, str], ...]:
    """A series that only a link names goes by its id."""
    found = (
        (title_words(whole.title) or "".join(whole.ids[:1]), _marks(title_words(whole.numbering), facts.year))
        for whole in facts.wholes[:_MOST]
        if whole.kind == "series" and whole.numbering
    )
    return tuple(dict.fromkeys(pair for pair in found if all(pair)))


def _marks(words: str, year: int | None) -> str:
    """The numbers but for the year, each with the letter that follows it: 500-12a is not 500-12b."""
    marks = re.findall(r"\b(\d+)\b( [a-z]\b)?", words)
    return " ".join(number + letter.strip() for number, letter in marks if number != str(year))


def _host(facts: Facts) -> str:
    hosts = [whole for whole in facts.wholes if whole.kind == "host"]
    return _marks(title_words(hosts[0].numbering), facts.year) if hosts else ""


def _surnames(names: Iterable[str]) -> tuple[str, ...]:
    """The first one begins the tuple. A name that is not inverted may have its surname anywhere."""
    return _names([name.partition(",")[0] for name in names], 2 * _MOST)


def _names(names: Sequence[str], most: int = _MOST) -> tuple[str, ...]:
    return tuple({word: None for name in names[:most] for word in name_words(name[:_LONGEST_TEXT])})[:most]


def _printing(facts: Facts) -> str:
    """The year of a later printing, as in "1970 (1985 printing)"."""
    dates = [each.date for each in facts.imprints if each.kind == "manufacture" or "print" in each.date]
    later = [year for date in dates for year in _YEAR.findall(date) if int(year) > (facts.year or 0)]
    return max(later, default="")


@lru_cache(maxsize=2048)
def _pages(extent: str) -> tuple[int, ...]:
    """The numbers of an extent, the largest first, without that of the carriers: "1 Partitur (225 S.)" is 225."""
    if counted := _CARRIERS_COUNTED.match(extent):
        extent = extent[counted.end() :]
    numbers = {int(number) for number in _COUNT.findall(_NO_PAGES.sub("", extent.partition("+")[0]))}
    return tuple(sorted(numbers - {0, 1}, reverse=True)[:_MOST])


def _identifiers(
    side: Side, ids: Sequence[str], kind: Kind, network_ids: Sequence[str] = ()
) -> tuple[tuple[str, str], ...]:
    found = [("eki" if each in network_ids else "id", each) for each in ids if not each.startswith(f"({LOCAL})")]
    numbers = [number for number in side.facts.identifiers if not number.cancelled]
    found += [(number.scheme, value) for number in numbers if (value := _comparable(number, kind))]
    if side.form not in ("online", None):
        # A print's record has the DOI or URN of its online version.
        found += [("scan", value) for scheme, value in _addresses(side) if scheme in PERSISTENT]
    elif not side.shares_addresses:
        found += _addresses(side)
    return tuple(dict.fromkeys(found))[:_MOST_IDENTIFIERS]


def _addresses(side: Side) -> Iterator[tuple[str, str]]:
    """Persistent identifiers, also those within URLs, and the other URLs of the full text."""
    numbers = [number for number in side.facts.identifiers if number.scheme in PERSISTENT and not number.cancelled]
    for address in filter(is_full_text, side.facts.addresses):
        if found := number_in(address.url):
            numbers += starmap(identifier, found.items())
        elif "/" in (url := _SCHEME_AND_HOST.sub("", address.url).rstrip("/")):
            yield "url", url
    # One that is malformed may be cut short, and then many have it.
    yield from ((number.scheme if number.well_formed else "url", number.value.lower()) for number in numbers)


def with_scans(original: Profile, reproductions: Iterable[Profile]) -> Profile:
    """The original with the DOIs and URNs of its scans, since the originals of one scan are one edition; and with
    their further record ids, which often are the original's."""
    scans = []
    for each in islice(reproductions, _MOST):
        scans += [("scan", value) for scheme, value in each.identifiers if scheme in PERSISTENT]
        scans += [("eki", value) for scheme, value in each.identifiers[1:] if scheme in ("id", "eki")]
    identifiers = tuple(dict.fromkeys((*original.identifiers, *scans)))
    return replace(original, identifiers=identifiers) if scans else original


def _comparable(number: Identifier, kind: Kind) -> str:
    """The value as it is compared; "" if it does not name this manifestation."""
    scheme, value = number.scheme, number.value
    if scheme in PRINT_NUMBERS:
        return f"{value[:4]} {''.join(value[4:].upper().split())}".removesuffix("-001")
    if scheme == "fingerprint":
        return "".join(fold(value).split())
    if scheme == "order":
        # A label code is on every disc of its label.
        digits = "" if value.startswith("LC") else re.sub(r"\D", "", value)
        suffix = found[1].lower() if (found := _SUFFIX.search(value)) else ""
        return digits + suffix if len(digits) >= _SHORTEST_ORDER_NUMBER else ""
    if scheme == "ismn":
        return re.sub(r"^M", "9790", value)
    # A monograph's ISSN is that of its series.
    return value if number.well_formed and (scheme == "isbn" or (scheme == "issn" and kind in ("", "serial"))) else ""
