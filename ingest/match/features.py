"""What each feature of two profiles says on whether they are one edition. The title has a module of its own."""

from collections.abc import Callable
from enum import IntEnum

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from ..lift.identifiers import PERSISTENT, PRINT_NUMBERS
from .profiles import Profile
from .spelling import names_companion, numbers_in
from .titles import Likeness, is_abbreviation, of_texts

# The ZDB numbers each edition of a serial once, so two numbers mean two editions.
ZDB = "(DE-600)"

_PAGES_APART = 2
_COMMON_PAGES, _FEW_PAGES = 4, 12
_NARROW_GUESS = 4
_LONG_NUMBER = 6
_TELLING_SUBTITLE = 4


class Finding(IntEnum):
    """`UNSURE` keeps a match by description from being certain, `DOUBTFUL` also one by a number that may be
    reused, and `CONTRADICTS` any."""

    AGREES = 0
    SILENT = 1
    UNSURE = 2
    DOUBTFUL = 3
    CONTRADICTS = 4


AGREES, SILENT, UNSURE, DOUBTFUL, CONTRADICTS = Finding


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
    if {first.kind, second.kind} == {"single", "component"}:
        return UNSURE
    is_part = any(one.kind == "single" and one.has_parts for one in (first, second))
    return CONTRADICTS if is_part and first.title != second.title else DOUBTFUL


def _content(first: Profile, second: Profile) -> Finding:
    if first.music_format and second.music_format and first.music_format != second.music_format:
        return CONTRADICTS
    if first.work and second.work and first.work != second.work:
        return DOUBTFUL
    is_other_language = first.languages and second.languages and set(first.languages).isdisjoint(second.languages)
    is_other_type = first.content and second.content and first.content != second.content
    # Two manuscripts may be described alike.
    is_unique = first.is_unpublished and second.is_unpublished
    return UNSURE if is_other_language or is_other_type or is_unique else SILENT


def _year(first: Profile, second: Profile) -> Finding:
    if not (first.is_dated and second.is_dated):
        return _guessed_year(first, second)
    if first.year == second.year:
        return AGREES
    # A record that does not say that it is of a scan has the year of the original.
    for one, other in ((first, second), (second, first)):
        if one.original and not other.original and one.original.year == other.year and one.form == "online":
            return DOUBTFUL
    return CONTRADICTS


def _guessed_year(first: Profile, second: Profile) -> Finding:
    ours, theirs = first.span, second.span
    if ours and theirs and (ours[1] < theirs[0] or theirs[1] < ours[0]):
        return DOUBTFUL
    if ours and theirs and first.year == second.year:
        is_narrow = max(ours[1] - ours[0], theirs[1] - theirs[0]) <= _NARROW_GUESS
        if is_narrow or first.is_citation or second.is_citation:
            return AGREES
    return AGREES if _are_undated_alike(first, second) else SILENT


def _are_undated_alike(first: Profile, second: Profile) -> bool:
    """Neither bears a date, and they agree in the publisher and in two things that another printing might change."""
    if any(one.is_citation or one.is_dated for one in (first, second)):
        return False
    if any(feature(first, second) not in (AGREES, SILENT) for feature in (_extent, _edition, _place)):
        return False
    agreeing = [feature(first, second) for feature in (_order_number, _series, _extent, _subtitle)].count(AGREES)
    is_same_guess = first.guess is not None and first.guess == second.guess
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
    for one, other, numbers in ((first, second, theirs), (second, first, ours)):
        if one.volume and not set(one.volume.split()) <= set(f"{other.title} {other.subtitle}".split()):
            return CONTRADICTS if one.is_citation and numbers else UNSURE
    if first.is_citation or second.is_citation:
        return SILENT
    if not (set(numbers_in(first.title)) <= set(theirs) and set(numbers_in(second.title)) <= set(ours)):
        return DOUBTFUL
    return SILENT


def _subtitle(first: Profile, second: Profile) -> Finding:
    if not (first.subtitle and second.subtitle):
        return UNSURE if first.title == second.title and names_companion(first.subtitle or second.subtitle) else SILENT
    shorter, longer = sorted((first.subtitle, second.subtitle), key=len)
    if shorter.count(" ") + 1 >= _TELLING_SUBTITLE and f" {shorter} " in f" {longer} ":
        return AGREES
    if first.title != second.title:
        return SILENT
    ours, theirs = set(numbers_in(first.subtitle)), set(numbers_in(second.subtitle))
    if not (ours <= theirs or theirs <= ours):
        wordings = (" ".join(word for word in one.subtitle.split() if not word.isdigit()) for one in (first, second))
        return {Likeness.SAME: CONTRADICTS, Likeness.DIFFERENT: UNSURE}.get(of_texts(*wordings), DOUBTFUL)
    if of_texts(first.subtitle, second.subtitle) > Likeness.SIMILAR:
        return AGREES
    return SILENT if set(shorter.split()) <= set(longer.split()) else UNSURE


def _series(first: Profile, second: Profile) -> Finding:
    numbers = [
        (set(ours.split()), set(theirs.split()), alike)
        for title, ours in first.series
        for other, theirs in second.series
        if (alike := of_texts(title, other)) > Likeness.SIMILAR
    ]
    if any(ours == theirs for ours, theirs, _ in numbers):
        return AGREES
    if any(ours <= theirs or theirs <= ours for ours, theirs, _ in numbers):
        return UNSURE
    # A subseries is numbered apart from its series.
    return max((UNSURE if alike is Likeness.BEGUN else CONTRADICTS for *_, alike in numbers), default=SILENT)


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
        # Every other letter, decree or broadside has as few.
        return AGREES if ours > _COMMON_PAGES else SILENT
    # Only one of them counts the unnumbered last pages, or the plates; or one counts leaves and the other pages.
    is_near = abs(ours - theirs) <= _PAGES_APART and min(ours, theirs) > _FEW_PAGES
    if is_near or ours in second.pages or theirs in first.pages:
        return UNSURE
    if max(ours, theirs) == 2 * min(ours, theirs):
        return DOUBTFUL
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
    if not share_a_name(first.creators, second.creators):
        return DOUBTFUL
    # One praeses had the same theses defended by several respondents, each with a print of his own.
    is_other_defence = (
        first.respondents and second.respondents and not share_a_name(first.respondents, second.respondents)
    )
    is_other_author = _are_namesakes(first.author, second.author) and len({*first.creators} & {*second.creators}) < 2
    return UNSURE if is_other_defence or is_other_author else AGREES


def _are_namesakes(ours: tuple[str, ...], theirs: tuple[str, ...]) -> bool:
    if not (ours and theirs) or ours[0] != theirs[0]:
        return False
    if ours[2] and theirs[2]:
        return ours[2] != theirs[2]
    pairs = [(one, other) for one in ours[1].split() for other in theirs[1].split()]
    return bool(pairs) and not any(one.startswith(other) or other.startswith(one) for one, other in pairs)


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
    # Every town has a "Universitätsbibliothek", and the place may be all that dates a print.
    if any(one.original or one.is_citation or not one.is_dated for one in (first, second)):
        return DOUBTFUL
    # A publisher may have several seats.
    is_published_alike = share_a_name(first.publishers, second.publishers) or _series(first, second) is AGREES
    return SILENT if is_published_alike and _extent(first, second) is AGREES else UNSURE


# Each feature with the weight of its agreement. The title and the year are conditions, and so weigh little or nothing.
FEATURES: dict[str, tuple[Callable[[Profile, Profile], Finding], int]] = {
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
}
