"""Compares two profiles, feature by feature, and says whether they are one edition and why."""

from collections.abc import Callable
from enum import Enum
from typing import Literal, NamedTuple

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from ..lift.identifiers import PERSISTENT, PRINT_NUMBERS
from .profiles import Profile
from .spelling import numbers_in
from .titles import Likeness, is_abbreviation, likeness, of_texts

Level = Literal["certain", "probable", "none"]


class Finding(Enum):
    """What one feature says. `UNSURE` keeps a match by description from being certain, `DOUBTFUL` any match but
    one by a number that names a single edition, and `CONTRADICTS` every match."""

    AGREES = 0
    SILENT = 1
    UNSURE = 2
    DOUBTFUL = 3
    CONTRADICTS = 4


AGREES, SILENT, UNSURE, DOUBTFUL, CONTRADICTS = Finding


class Verdict(NamedTuple):
    """`shared` is the identifier that both have, as (scheme, value). `agreeing` and `differing` name features.

    `score` is from 0 to 100 and only ranks: certain ones have 90 or more, probable ones 50 or more.
    """

    level: Level
    score: int = 0
    shared: tuple[str, str] | None = None
    agreeing: tuple[str, ...] = ()
    differing: tuple[str, ...] = ()

    @property
    def reason(self) -> str:
        """Why they match: "VD18 99000011", or "title, creator, year, publisher"."""
        if self.shared is None:
            return ", ".join(self.agreeing)
        scheme, value = self.shared
        return (
            value if scheme in ("id", "eki", *PRINT_NUMBERS) else f"{_SCHEME_NAMES.get(scheme, scheme.upper())} {value}"
        )


_SCHEME_NAMES = {"hdl": "Handle", "fingerprint": "fingerprint", "scan": "scan"}
# The best first. Those up to "id" name one edition; the others are reused for later printings or whole sets.
_SCHEMES = (*PRINT_NUMBERS, *PERSISTENT, "scan", "id", "eki", "fingerprint", "isbn", "ismn", "issn", "url")
_NAMING = frozenset(_SCHEMES[: _SCHEMES.index("id") + 1])
# Its numbers are given once for each edition, so two different ones mean two editions.
ZDB = "(DE-600)"
_ENOUGH, _ENOUGH_TO_SUSPECT = 5, 2
_LONG_TITLE, _TELLING_START = 5, 3
_PAGES_APART = 2
_FEW_PAGES = 12
_LONG_NUMBER = 6
_WIDEST_LEEWAY = 50


def compare(first: Profile, second: Profile) -> Verdict:
    """The order of the two does not matter."""
    if _form(first, second) is CONTRADICTS:
        return Verdict("none", differing=("form",))
    shared = _shared_identifier(first, second)
    title = likeness(first, second) if first.title and second.title else None
    if title is Likeness.DIFFERENT or (title is None and shared is None):
        return Verdict("none", 0, shared, differing=("title",))
    findings = {name: feature(first, second) for name, (feature, _) in _FEATURES.items()}
    agreeing = [name for name, finding in findings.items() if finding is AGREES]
    differing = tuple(name for name, finding in findings.items() if finding.value >= UNSURE.value)
    weight = sum(_FEATURES[name][1] for name in agreeing) + _weight_of_title(first, second)
    if shared:
        level = _by_identifier(shared[0], title, findings, weight, first.is_citation or second.is_citation)
    else:
        assert title is not None
        level = _by_description(first, second, title, findings, weight)
    merit = weight + (title or 0) + 8 * bool(shared) - 2 * len(differing)
    floor, span = {"certain": (90, 10), "probable": (50, 39), "none": (0, 49)}[level]
    score = floor + span * max(0, min(merit, 16)) // 16
    return Verdict(level, score, shared, ("title",) * (title is not None) + tuple(agreeing), differing)


def strength(verdict: Verdict) -> int:
    """0 for a match by a number that names one edition; higher for one that rests on less."""
    if verdict.shared:
        return int(verdict.shared[0] not in _NAMING)
    return 2 if "order number" in verdict.agreeing else 3 if "extent" in verdict.agreeing else 4


def differences(first: Profile, second: Profile) -> set[str]:
    """The features that speak against their being one edition; a lack of evidence does not."""
    verdict = compare(first, second)
    if verdict.level == "certain" or (verdict.differing == ("title",) and not (first.title and second.title)):
        return set()
    if verdict.differing == ("title",):
        return {"title"}
    grave = (CONTRADICTS,) if verdict.shared and verdict.shared[0] in _NAMING else (DOUBTFUL, CONTRADICTS)
    return {name for name in verdict.differing if _FEATURES[name][0](first, second) in grave}


def contradict(first: Profile, second: Profile) -> bool:
    return any(feature(first, second) is CONTRADICTS for feature in (_year, _edition, _volume, _extent, _identifier))


def _by_identifier(
    scheme: str, title: Likeness | None, findings: dict[str, Finding], weight: int, is_citation: bool
) -> Level:
    against, doubts, unsure = (
        {name for name, finding in findings.items() if finding is kind} for kind in (CONTRADICTS, DOUBTFUL, UNSURE)
    )
    if against:
        slips = {"year", "extent", "publisher"} if scheme in _NAMING else {"extent", "publisher"}
        return "probable" if len(against) == 1 and against <= slips else "none"
    is_dated = findings["year"] is AGREES or (is_citation and findings["year"] is SILENT)
    # A number may be that of the whole set, and then its volumes have it too.
    may_be_part = scheme != "id" and not is_citation and ("volume" in unsure or "kind" in doubts)
    if (
        may_be_part
        or "printing" in doubts
        or ("volume" in doubts and AGREES not in (findings["extent"], findings["order number"]))
    ):
        return "probable"
    doubts.discard("volume")
    if scheme in _NAMING:
        is_borne_out = title is not Likeness.SIMILAR or is_dated
        return "certain" if is_borne_out and len(doubts) <= 1 + (scheme == "id" and is_dated) else "probable"
    is_plain = (
        title is None or title > Likeness.BEGUN or (title is Likeness.BEGUN and (is_citation or scheme == "order"))
    )
    measures = findings["extent"], SILENT if scheme == "order" else findings["order number"]
    is_measured = AGREES in measures and (title is not Likeness.SIMILAR or weight >= _ENOUGH)
    is_plain = is_plain and len(unsure) < 2 and unsure.isdisjoint(("subtitle", "identifier", "content"))
    return "certain" if is_dated and (is_measured or is_plain) and not doubts else "probable"


def _by_description(
    first: Profile, second: Profile, title: Likeness, findings: dict[str, Finding], weight: int
) -> Level:
    worst = max(finding.value for finding in findings.values())
    is_citation = first.is_citation or second.is_citation
    if worst == CONTRADICTS.value:
        return "none"
    is_dated = findings["year"] is AGREES
    is_numbered = findings["order number"] is findings["publisher"] is AGREES
    if is_numbered and _by_identifier("order", title, findings, weight, is_citation) == "certain":
        return "certain"
    if worst < UNSURE.value and is_dated:
        if is_citation and weight >= _ENOUGH_TO_SUSPECT and _is_cited(first, second, title):
            return "certain"
        # A title that is not quite the same needs the extent to bear it out.
        is_titled = title is Likeness.SAME or (title > Likeness.SIMILAR and findings["extent"] is AGREES)
        is_placed = AGREES in (
            findings["publisher"],
            findings["place"],
            findings["extent"],
            findings["host"],
            findings["order number"],
        )
        if not is_citation and is_titled and is_placed and weight >= _ENOUGH + (title is not Likeness.SAME):
            return "certain"
    if is_citation:
        # Many an author wrote a "Jahresbericht" or "Gedichte".
        is_short = min(first.title.count(" "), second.title.count(" ")) + 1 < _TELLING_START
        is_loose, creator = title < Likeness.MISTYPED, findings["creator"]
        if (creator is DOUBTFUL and (is_short or is_loose)) or (is_short and is_loose and creator is not AGREES):
            return "none"
        return "probable" if weight or is_dated or title > Likeness.BEGUN else "none"
    doubts = sum(finding is DOUBTFUL for finding in findings.values())
    needed = _ENOUGH_TO_SUSPECT + 2 * (title < Likeness.MISTYPED) + doubts
    if not is_dated:
        needed += 2 + doubts + sum(finding is UNSURE for finding in findings.values())
    return "probable" if weight >= needed and doubts < 2 else "none"


def _is_cited(first: Profile, second: Profile, title: Likeness) -> bool:
    """A citation may cut a title short, but not before the number of a volume."""
    if title is not Likeness.BEGUN:
        return title > Likeness.BEGUN
    citation, other = (first, second) if first.is_citation else (second, first)
    is_volume_named = not other.volume or other.volume == citation.volume
    cut = other.title.split()[len(citation.title.split()) :]
    is_shorter = len(citation.title) < len(other.title) + len(other.subtitle)
    is_telling = len(citation.title.split()) >= _TELLING_START or not cut
    return is_shorter and is_telling and is_volume_named


def _weight_of_title(first: Profile, second: Profile) -> int:
    words = min(first.title.count(" "), second.title.count(" ")) + 1
    return 2 if words >= _LONG_TITLE else int(words >= _TELLING_START)


def _shared_identifier(first: Profile, second: Profile) -> tuple[str, str] | None:
    shared = [each for each in set(first.identifiers).intersection(second.identifiers) if each[0] in _SCHEMES]
    for one, other in ((first, second), (second, first)):
        shared += [each for each in one.identifiers if each[0] == "eki" and ("id", each[1]) in other.identifiers]
    return min(shared, key=lambda each: (_SCHEMES.index(each[0]), each[1]), default=None)


def _values(profile: Profile, scheme: str, prefix: str = "") -> set[str]:
    return {value for named, value in profile.identifiers if named == scheme and value.startswith(prefix)}


def _are_disjoint(first: Profile, second: Profile, scheme: str, prefix: str = "") -> bool:
    ours, theirs = _values(first, scheme, prefix), _values(second, scheme, prefix)
    return bool(ours and theirs and ours.isdisjoint(theirs))


def _identifier(first: Profile, second: Profile) -> Finding:
    if not (first.identifiers and second.identifiers):
        return SILENT
    if any(_are_disjoint(first, second, scheme) for scheme in PRINT_NUMBERS):
        return CONTRADICTS
    if first.kind == second.kind == "serial" and _are_disjoint(first, second, "id", ZDB):
        return CONTRADICTS
    if any(_are_disjoint(first, second, scheme) for scheme in ("isbn", "ismn", "issn", "fingerprint")):
        return DOUBTFUL
    isbns, other_isbns = _values(first, "isbn"), _values(second, "isbn")
    if isbns - other_isbns and other_isbns - isbns:
        return UNSURE
    ours, theirs = ({each for each in one.identifiers if each[0] in (*PERSISTENT, "url")} for one in (first, second))
    if ours and theirs and ours.isdisjoint(theirs):
        # A library may well scan two of its copies in one year.
        return DOUBTFUL if first.original or second.original else UNSURE
    return SILENT


def _order_number(first: Profile, second: Profile) -> Finding:
    ours, theirs = _values(first, "order"), _values(second, "order")
    if not (ours and theirs):
        return SILENT
    # A long number may stand within a bar code.
    within = (min(one, other, key=len) for one in ours for other in theirs if one in other or other in one)
    return AGREES if ours & theirs or any(len(number) >= _LONG_NUMBER for number in within) else DOUBTFUL


def _form(first: Profile, second: Profile) -> Finding:
    for ours, theirs in ((first.form, second.form), (first.carrier, second.carrier)):
        if ours and theirs and ours != theirs:
            is_coded_too = first.form in second.other_forms or second.form in first.other_forms
            return DOUBTFUL if is_coded_too else CONTRADICTS
    return SILENT if first.form == second.form or first.is_citation or second.is_citation else DOUBTFUL


def _kind(first: Profile, second: Profile) -> Finding:
    if not (first.kind and second.kind) or first.kind == second.kind:
        return SILENT
    return UNSURE if {first.kind, second.kind} == {"single", "component"} else DOUBTFUL


def _content(first: Profile, second: Profile) -> Finding:
    if first.music_format and second.music_format and first.music_format != second.music_format:
        return CONTRADICTS
    if first.work and second.work and first.work != second.work:
        return DOUBTFUL
    is_other_language = first.languages and second.languages and set(first.languages).isdisjoint(second.languages)
    return (
        UNSURE
        if is_other_language or (first.content and second.content and first.content != second.content)
        else SILENT
    )


def _year(first: Profile, second: Profile) -> Finding:
    leeway = max(first.leeway, second.leeway)
    # Two guesses may err in opposite directions.
    reach = 2 * (first.leeway + second.leeway) if first.leeway and second.leeway else leeway
    if leeway and first.year and second.year and abs(first.year - second.year) > min(reach, _WIDEST_LEEWAY):
        return DOUBTFUL
    if _are_undated_alike(first, second):
        return AGREES
    if first.year is None or second.year is None:
        return SILENT
    if leeway:
        return AGREES if first.year == second.year and (first.is_citation or second.is_citation) else SILENT
    if first.year == second.year:
        return AGREES
    # A record that does not say that it is of a scan has the year of the original.
    for one, other in ((first, second), (second, first)):
        if one.original and not other.original and one.original.year == other.year and one.form == "online":
            return DOUBTFUL
    return CONTRADICTS


def _are_undated_alike(first: Profile, second: Profile) -> bool:
    """Neither bears a date, and the publisher is the same, and so are two things that another printing might change."""
    if any(one.is_citation or (one.year and not one.leeway) for one in (first, second)):
        return False
    if any(feature(first, second) not in (AGREES, SILENT) for feature in (_extent, _edition, _place)):
        return False
    agreeing = [feature(first, second) for feature in (_order_number, _series, _extent, _subtitle)].count(AGREES)
    is_same_guess = first.year is not None and first.year == second.year
    return agreeing + is_same_guess >= 2 and _publisher(first, second) is AGREES


def _printing(first: Profile, second: Profile) -> Finding:
    if first.printing == second.printing or first.is_citation or second.is_citation:
        return SILENT
    return CONTRADICTS if first.printing and second.printing else DOUBTFUL


def _edition(first: Profile, second: Profile) -> Finding:
    if first.edition == second.edition:
        return AGREES if first.edition not in ("", "1") else SILENT
    if any(one.is_citation and not one.edition for one in (first, second)):
        return SILENT
    ours, theirs = set(numbers_in(first.edition)), set(numbers_in(second.edition))
    if ours and theirs:
        if ours == theirs:
            return AGREES
        if ours <= theirs or theirs <= ours:
            # "5. Aufl." and "5. Aufl., 43.-46. Tsd." may be one printing.
            return UNSURE
        return CONTRADICTS
    if (first.edition or second.edition).split()[0] == "1" and not (first.edition and second.edition):
        return SILENT
    if (ours | theirs) - {"1"}:
        return DOUBTFUL
    return SILENT if of_texts(first.edition, second.edition) >= Likeness.MISTYPED else UNSURE


def _volume(first: Profile, second: Profile) -> Finding:
    if first.volume and second.volume:
        return AGREES if first.volume == second.volume else CONTRADICTS
    ours, theirs = (numbers_in(f"{one.title} {one.subtitle} {one.volume}") for one in (first, second))
    for one, numbers in ((first, theirs), (second, ours)):
        if one.volume and not set(one.volume.split()) <= set(numbers):
            return CONTRADICTS if one.is_citation and numbers else UNSURE
    if first.is_citation or second.is_citation:
        return SILENT
    if not (set(numbers_in(first.title)) <= set(theirs) and set(numbers_in(second.title)) <= set(ours)):
        return DOUBTFUL
    return SILENT


def _subtitle(first: Profile, second: Profile) -> Finding:
    if not (first.subtitle and second.subtitle):
        return SILENT
    shorter, longer = sorted((first.subtitle, second.subtitle), key=len)
    if shorter.count(" ") >= _TELLING_START and f" {shorter} " in f" {longer} ":
        return AGREES
    if first.title != second.title:
        return SILENT
    ours, theirs = set(numbers_in(first.subtitle)), set(numbers_in(second.subtitle))
    if not (ours <= theirs or theirs <= ours):
        wordings = (" ".join(word for word in one.subtitle.split() if not word.isdigit()) for one in (first, second))
        return UNSURE if of_texts(*wordings) is Likeness.DIFFERENT else DOUBTFUL
    if of_texts(first.subtitle, second.subtitle) > Likeness.SIMILAR:
        return AGREES
    return (
        SILENT
        if set(first.subtitle.split()) <= set(second.subtitle.split())
        or set(second.subtitle.split()) <= set(first.subtitle.split())
        else UNSURE
    )


def _series(first: Profile, second: Profile) -> Finding:
    numbers = [
        (set(ours.split()), set(theirs.split()))
        for title, ours in first.series
        for other, theirs in second.series
        if of_texts(title, other) > Likeness.SIMILAR
    ]
    if any(ours == theirs for ours, theirs in numbers):
        return AGREES
    if any(ours <= theirs or theirs <= ours for ours, theirs in numbers):
        return UNSURE
    return CONTRADICTS if numbers else SILENT


def _host(first: Profile, second: Profile) -> Finding:
    if not (first.host and second.host):
        return UNSURE if first.kind == second.kind == "component" else SILENT
    ours, theirs = set(first.host.split()), set(second.host.split())
    return AGREES if ours == theirs else SILENT if ours < theirs or theirs < ours else DOUBTFUL


def _carriers(first: Profile, second: Profile) -> Finding:
    if not (first.carriers and second.carriers):
        return SILENT
    return DOUBTFUL if first.carriers != second.carriers else AGREES if first.carriers > 1 else SILENT


def _extent(first: Profile, second: Profile) -> Finding:
    if first.minutes and second.minutes:
        apart = abs(first.minutes - second.minutes)
        return AGREES if not apart else UNSURE if apart <= _PAGES_APART else DOUBTFUL
    if not (first.pages and second.pages):
        return SILENT
    ours, theirs = first.pages[0], second.pages[0]
    if ours == theirs:
        return AGREES
    # One counts the unnumbered last pages or the plates, and the other does not.
    if (
        (abs(ours - theirs) <= _PAGES_APART and ours > _FEW_PAGES < theirs)
        or ours in second.pages
        or theirs in first.pages
    ):
        return UNSURE
    return DOUBTFUL if abs(ours - theirs) <= max(ours, theirs) // 20 + _PAGES_APART else CONTRADICTS


def share_a_name(ours: tuple[str, ...], theirs: tuple[str, ...]) -> bool:
    return not set(ours).isdisjoint(theirs) or any(_is_same_name(one, other) for one in ours for other in theirs)


def _is_same_name(first: str, second: str) -> bool:
    shortest = min(len(first), len(second))
    if shortest >= 4 and is_abbreviation(first, second):
        return True
    return shortest >= 5 and (OSA.distance(first, second, score_cutoff=1) <= 1 or fuzz.ratio(first, second) >= 88)


def _creator(first: Profile, second: Profile) -> Finding:
    if not (first.creators and second.creators):
        return SILENT
    return AGREES if share_a_name(first.creators, second.creators) else DOUBTFUL


def _publisher(first: Profile, second: Profile) -> Finding:
    if not (first.publishers and second.publishers):
        return SILENT
    if share_a_name(first.publishers, second.publishers):
        return AGREES
    # One names the label or the first of two publishers, and the other the company or the second.
    if _order_number(first, second) is AGREES or _series(first, second) is _extent(first, second) is AGREES:
        return SILENT
    return DOUBTFUL if _place(first, second) in (AGREES, SILENT) else CONTRADICTS


def _place(first: Profile, second: Profile) -> Finding:
    if not (first.places and second.places):
        return SILENT
    if share_a_name(first.places, second.places):
        return AGREES
    # Every town has a "Universitätsbibliothek", and a move may be all that dates a print. But a publisher has several
    # seats.
    if any(one.original or one.is_citation or one.leeway for one in (first, second)):
        return DOUBTFUL
    is_published_alike = share_a_name(first.publishers, second.publishers) or _series(first, second) is AGREES
    return SILENT if is_published_alike and _extent(first, second) is AGREES else UNSURE


def _original(first: Profile, second: Profile) -> Finding:
    if not (first.original and second.original):
        return SILENT
    if differences(first.original, second.original):
        return CONTRADICTS
    return SILENT if compare(first.original, second.original).level == "certain" else UNSURE


# Each feature with the weight of its agreement. The title and the year are conditions, and so weigh little or nothing.
_FEATURES: dict[str, tuple[Callable[[Profile, Profile], Finding], int]] = {
    "subtitle": (_subtitle, 1),
    "creator": (_creator, 2),
    "year": (_year, 0),
    "printing": (_printing, 0),
    "edition": (_edition, 1),
    "volume": (_volume, 1),
    "series": (_series, 2),
    "host": (_host, 3),
    "extent": (_extent, 3),
    "carriers": (_carriers, 1),
    "publisher": (_publisher, 2),
    "place": (_place, 1),
    "order number": (_order_number, 3),
    "identifier": (_identifier, 0),
    "form": (_form, 0),
    "kind": (_kind, 0),
    "content": (_content, 0),
    "original": (_original, 0),
}
