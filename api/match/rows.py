"""A row in the matcher's terms, and how it compares with one manifestation."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ...ingest.match.comparison import Verdict, compare
from ...ingest.match.profiles import Profile, cited
from ...ingest.match.titles import Likeness, likeness, may_be_meant, of_texts
from .numbers import Numbers, Pair
from .wanted import Wanted

_SHORT_TITLE = 4
_MOST_YEARS = 5
_LOWEST_PROBABLE = 50
# A title that was cut off before its volume's number.
_DANGLING_VOLUME = re.compile(r"(?<=[.,;:]) (?:Band|Bd|Th?eil|Vol(?:ume)?|Tome|Part)\W*$", re.IGNORECASE)


class Compared(NamedTuple):
    """`asked` is the reading of the row that fits best. `title` is None where either has none."""

    verdict: Verdict
    title: Likeness | None
    asked: Profile


class AskedRow:
    """Has a profile for each of the row's readings and years."""

    def __init__(self, readings: Sequence[Wanted]) -> None:
        self.numbers = Numbers.of(*readings)
        self._profiles = [
            cited(
                _DANGLING_VOLUME.sub("", one.title),
                one.creators,
                year,
                " ".join(one.places),
                " ".join(one.publishers),
                one.edition,
                one.volume,
                identifiers=self.numbers.identifiers,
            )
            for one in readings
            for year in one.years[:_MOST_YEARS] or [None]
        ]

    def with_given(self, profile: Profile, leading: tuple[Pair, ...]) -> Profile:
        """The profile with those of the numbers that the row gives. The others must not speak against the row."""
        given = {*self.numbers.among(leading), *set(leading).intersection(self._profiles[0].identifiers)}
        return replace(profile, identifiers=(*profile.identifiers, *sorted(given))) if given else profile

    def compared(self, profile: Profile) -> Compared:
        """The title chooses among the readings. Were it the verdict, the one that says least would win."""
        shared = self.numbers.among(profile.identifiers)
        fits = [likeness(one, profile) if one.title and profile.title else None for one in self._profiles]
        title = max(fits, key=lambda fit: -1 if fit is None else fit)
        chosen = (one for one, fit in zip(self._profiles, fits, strict=True) if fit == title)
        numbered = (replace(one, identifiers=one.identifiers + shared) for one in chosen)
        verdict, asked = max(((compare(one, profile), one) for one in numbered), key=lambda pair: pair[0].score)
        if verdict.level == "certain" and not verdict.shared and _is_of_another_body(asked, profile):
            agreeing = tuple(name for name in verdict.agreeing if name != "creator")
            verdict = barely_probable(verdict._replace(agreeing=agreeing, differing=("creator",)))
        elif verdict.level == "certain" and not verdict.shared and _goes_on_otherwise(asked, profile, title):
            verdict = barely_probable(verdict._replace(differing=("subtitle",)))
        elif verdict.level == "certain" and not verdict.shared and _may_be_another_word(asked, profile, title):
            verdict = barely_probable(verdict)
        return Compared(verdict, title, asked)


def barely_probable(verdict: Verdict) -> Verdict:
    return verdict._replace(level="probable", score=_LOWEST_PROBABLE)


def _goes_on_otherwise(asked: Profile, known: Profile, title: Likeness | None) -> bool:
    """Whether the row has more than the title proper, and that is not how the record's subtitle begins."""
    is_longer = title is Likeness.BEGUN and len(asked.title) > len(known.title)
    return is_longer and of_texts(asked.title, f"{known.title} {known.subtitle}") < Likeness.BEGUN


def _may_be_another_word(asked: Profile, known: Profile, title: Likeness | None) -> bool:
    """A short title has too few other words to show that its one wrong letter is a typing error."""
    return title is Likeness.MISTYPED and len(asked.title.split()) <= _SHORT_TITLE and may_be_meant(asked, known)


def _is_of_another_body(asked: Profile, serial: Profile) -> bool:
    """Every school has a "Jahresbericht", and many are a "Kaiser-Gymnasium": there all of the name must agree."""
    is_generic = serial.kind == "serial" and asked.title.count(" ") < 2
    return is_generic and not set(asked.creators) <= set(serial.creators)
