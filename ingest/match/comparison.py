"""Weighs what the features of two profiles say, and tells whether they are one edition and why."""

from typing import Literal, NamedTuple

from ..lift.identifiers import PERSISTENT, PRINT_NUMBERS
from .features import AGREES, CONTRADICTS, DOUBTFUL, FEATURES, SILENT, UNSURE, Finding
from .profiles import Profile
from .titles import Likeness, likeness, overlap

Level = Literal["certain", "probable", "none"]

# The best first. Those up to "id" name one edition; the others are reused for later printings or whole sets.
_SCHEMES = (*PRINT_NUMBERS, *PERSISTENT, "scan", "id", "eki", "fingerprint", "isbn", "ismn", "issn", "url")
_NAMING = frozenset(_SCHEMES[: _SCHEMES.index("id") + 1])
_LABELS = {"hdl": "Handle ", "fingerprint": "fingerprint ", "scan": "scan "} | dict.fromkeys(
    ("id", "eki", *PRINT_NUMBERS), ""
)
_OF_OLD_PRINTS = (*PRINT_NUMBERS, "scan")
# Two records of one scan may give its year, its maker and its files in any way.
_OF_THE_SCAN = ("year", "printing", "edition", "series", "extent", "publisher", "place", "identifier")
_ENOUGH, _ENOUGH_TO_SUSPECT = 5, 2
_LONG_TITLE, _TELLING_TITLE = 5, 3
_SCORES = {"certain": (90, 10), "probable": (50, 39), "none": (0, 49)}
_FULL_MERIT = 16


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
        return _LABELS.get(scheme, f"{scheme.upper()} ") + value


def compare(first: Profile, second: Profile) -> Verdict:
    """The order of the two does not matter."""
    return _Comparison(first, second).verdict()


def strength(verdict: Verdict) -> int:
    """0 for a match by a number that names one edition; higher for one that rests on less."""
    if verdict.shared:
        return int(verdict.shared[0] not in _NAMING)
    return 2 if "order number" in verdict.agreeing else 3 if "extent" in verdict.agreeing else 4


def differences(first: Profile, second: Profile) -> set[str]:
    """The features that speak against their being one edition; a lack of evidence does not."""
    comparison = _Comparison(first, second)
    if comparison.level() == "certain":
        return set()
    return comparison.saying(CONTRADICTS) | (set() if comparison.scheme in _NAMING else comparison.saying(DOUBTFUL))


def contradict(first: Profile, second: Profile) -> bool:
    """Whether they are of different editions, whatever their titles are."""
    names = ("year", "edition", "volume", "extent", "identifier")
    return any(FEATURES[name][0](first, second) is CONTRADICTS for name in names)


class _Comparison:
    def __init__(self, first: Profile, second: Profile) -> None:
        self._pair, self._is_cited = (first, second), first.is_citation or second.is_citation
        self._shared, self.scheme, self._weight = None, "", 0
        self._title: Likeness | None = None
        # Most pairs end at one of the first few tests.
        self._findings = {"form": FEATURES["form"][0](first, second)}
        if self._findings["form"] is CONTRADICTS:
            return
        self._shared = _shared_identifier(first, second)
        if not (self._shared or self._is_cited) and FEATURES["year"][0](first, second) is CONTRADICTS:
            self._findings = {"year": CONTRADICTS}
            return
        self._title = likeness(first, second) if first.title and second.title else None
        if self._title is Likeness.DIFFERENT and self._shared and self._shared[0] in _OF_OLD_PRINTS:
            self._title = Likeness.SIMILAR if overlap(first, second) else self._title
        if self._title is Likeness.DIFFERENT:
            self._findings = {"title": CONTRADICTS}
            return
        self.scheme = self._shared[0] if self._shared else ""
        self._findings = {name: feature(first, second) for name, (feature, _) in FEATURES.items()}
        if first.original and second.original:
            self._weigh_originals(first.original, second.original)
        elif self.scheme in PERSISTENT and (first.original or second.original) and self._findings["year"] < CONTRADICTS:
            self._waive(_OF_THE_SCAN)
        if self.scheme in _OF_OLD_PRINTS and self._agree("year"):
            # Their leaves are counted, and their printers named, in many ways.
            self._waive(("extent", "publisher", "place"))
        self._words = min(first.title.count(" "), second.title.count(" ")) + 1
        self._weight = sum(FEATURES[name][1] for name in self.saying(AGREES))
        self._weight += (self._words >= _TELLING_TITLE) + (self._words >= _LONG_TITLE)

    def _weigh_originals(self, first: Profile, second: Profile) -> None:
        originals = _Comparison(first, second)
        is_certain = originals.level() == "certain"
        if self.scheme in PERSISTENT or (self.scheme in ("id", "url") and is_certain):
            self._waive(_OF_THE_SCAN)
            self._findings["year"] = min(originals._findings.get("year", SILENT), SILENT)
            self.scheme = self.scheme.replace("url", "id")
        if originals.saying(CONTRADICTS) or (originals.saying(DOUBTFUL) and self.scheme not in _NAMING):
            self._findings["original"] = CONTRADICTS
        elif not is_certain:
            self._findings["original"] = UNSURE
        elif self._agree("publisher") and not any(one.year for one in self._pair):
            # Two records of one print that both name an undated film by one maker mean the same film.
            self._findings["year"] = AGREES

    def _waive(self, names: tuple[str, ...]) -> None:
        self._findings |= {name: min(self._findings[name], SILENT) for name in names}

    def saying(self, finding: Finding) -> set[str]:
        return {name for name, found in self._findings.items() if found is finding}

    def _agree(self, *names: str) -> bool:
        """Whether any of these features does."""
        return any(self._findings[name] is AGREES for name in names)

    def verdict(self) -> Verdict:
        level = self.level()
        agreeing = [name for name, finding in self._findings.items() if finding is AGREES]
        if not (self._is_cited or all(one.is_dated for one in self._pair)):
            agreeing = [name for name in agreeing if name != "year"]
        differing = tuple(name for name, finding in self._findings.items() if finding >= UNSURE)
        merit = self._weight + (self._title or 0) + 8 * bool(self.scheme) - 2 * len(differing)
        floor, span = _SCORES[level]
        score = floor + span * max(0, min(merit, _FULL_MERIT)) // _FULL_MERIT
        return Verdict(level, score, self._shared, ("title",) * bool(self._title) + tuple(agreeing), differing)

    def level(self) -> Level:
        if against := self.saying(CONTRADICTS):
            # Beside a shared number, one contradiction may be a slip.
            slips = {"year", "extent", "publisher"} if self.scheme in _NAMING else {"extent", "publisher"}
            return "probable" if self.scheme and len(against) == 1 and against <= slips else "none"
        if self.scheme:
            return "certain" if self._bears_out(self.scheme) else "probable"
        if self._title is None:
            return "none"
        return self._by_citation(self._title) if self._is_cited else self._by_description(self._title)

    def _bears_out(self, scheme: str) -> bool:
        """Whether the description confirms a shared number."""
        title, doubts, unsure = self._title, self.saying(DOUBTFUL), self.saying(UNSURE)
        is_dated = self._agree("year") or (self._is_cited and self._findings["year"] is SILENT)
        is_measured = self._agree("extent") or (scheme != "order" and self._agree("order number"))
        # A number may be that of the whole set, and then its volumes have it too.
        may_be_part = scheme != "id" and not self._is_cited and ("volume" in unsure or "kind" in doubts)
        if "printing" in doubts or ((may_be_part or "volume" in doubts) and not self._agree("extent", "order number")):
            return False
        doubts.discard("volume")
        if scheme in _NAMING:
            is_titled = title is not Likeness.SIMILAR or is_dated
            return is_titled and len(doubts) <= 1 + (scheme == "id" and is_dated)
        if doubts or not is_dated:
            return False
        if is_measured:
            return title is not Likeness.SIMILAR or self._weight >= _ENOUGH
        least = Likeness.BEGUN if self._is_cited or scheme == "order" else Likeness.MISTYPED
        is_plain = len(unsure) < 2 and unsure.isdisjoint(("subtitle", "identifier", "content", "original"))
        return is_plain and (title is None or title >= least)

    def _by_description(self, title: Likeness) -> Level:
        doubts, unsure = len(self.saying(DOUBTFUL)), len(self.saying(UNSURE))
        if self._agree("order number") and self._agree("publisher") and self._bears_out("order"):
            return "certain"
        # A title that is not quite the same needs the extent to bear it out.
        is_titled = title is Likeness.SAME or (title > Likeness.SIMILAR and self._agree("extent"))
        is_placed = self._agree("year") and self._agree("publisher", "place", "extent", "host", "order number")
        if is_titled and is_placed and not doubts + unsure and self._weight >= _ENOUGH + (title < Likeness.SAME):
            return "certain"
        if doubts > 1 or (title < Likeness.MISTYPED and not self._explains_title(title)):
            return "none"
        needed = _ENOUGH_TO_SUSPECT + 2 * (title < Likeness.MISTYPED) + doubts
        needed += 0 if self._agree("year") else 2 + doubts + unsure
        return "probable" if self._weight >= needed else "none"

    def _explains_title(self, title: Likeness) -> bool:
        """Whether titles that differ may be two transcriptions, and not those of two parts or sequels."""
        first, second = self._pair
        if self._agree("extent", "order number", "series") or first.title in second.parallel_titles:
            return True
        is_cut_short = title is Likeness.BEGUN and first.has_parts == second.has_parts and self._agree("year")
        return is_cut_short or second.title in first.parallel_titles

    def _by_citation(self, title: Likeness) -> Level:
        is_plain = max(self._findings.values()) < UNSURE and self._agree("year")
        if is_plain and self._weight >= _ENOUGH_TO_SUSPECT and self._is_title_cited(title):
            return "certain"
        # Many an author wrote a "Jahresbericht" or "Gedichte".
        is_short, is_loose, creator = self._words < _TELLING_TITLE, title < Likeness.MISTYPED, self._findings["creator"]
        if (creator is DOUBTFUL and (is_short or is_loose)) or (is_short and is_loose and creator is not AGREES):
            return "none"
        return "probable" if self._weight or self._agree("year") or not is_loose else "none"

    def _is_title_cited(self, title: Likeness) -> bool:
        """A citation may cut a title short, but not before the number of a volume."""
        if title is not Likeness.BEGUN:
            return title > Likeness.BEGUN
        citation, other = sorted(self._pair, key=lambda profile: not profile.is_citation)
        words = len(citation.title.split())
        is_shorter = len(citation.title) < len(other.title) + len(other.subtitle)
        is_telling = words >= _TELLING_TITLE or words >= len(other.title.split())
        return is_shorter and is_telling and other.volume in ("", citation.volume)


def _shared_identifier(first: Profile, second: Profile) -> tuple[str, str] | None:
    shared = [each for each in set(first.identifiers).intersection(second.identifiers) if each[0] in _SCHEMES]
    for one, other in ((first, second), (second, first)):
        shared += [each for each in one.identifiers if each[0] == "eki" and ("id", each[1]) in other.identifiers]
    return min(shared, key=lambda each: (_SCHEMES.index(each[0]), each[1]), default=None)
