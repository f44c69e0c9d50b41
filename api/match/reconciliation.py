"""Answers a query of the Reconciliation Service API with the candidates that a row of a list would have."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from ...ingest.lift.text import fold
from ...ingest.match.spelling import name_words
from ...ingest.match.titles import Likeness
from ..graph.briefs import Brief, brief
from . import citations
from .candidates import Candidate, Finder
from .decisions import decide
from .wanted import Wanted, named, years_in

# The properties that describe the title that is sought.
CLUES = {
    "creator": "Creator",
    "year": "Year",
    "identifier": "ISBN, DOI, URN, VD number or record id",
    "place": "Place of publication",
    "publisher": "Publisher",
    "edition": "Edition",
    "volume": "Volume",
    "imprint": "Imprint",
}

_WHEN_CONTRADICTED = 30
_LOWEST = 10
# For a record that only mentions the number, as it does its author's.
_MENTIONED = 30
# Shorter titles, such as "Gedichte", are shared by many books.
_WORDS_OF_A_TELLING_TITLE = 4


def _address(url: str) -> str:
    return re.sub(r"^\w+://(www\.)?", "", url.strip()).rstrip("/")


# The properties of its digitisation, each with the test of whether a value fits.
_CHECKS: dict[str, Callable[[Brief, str], bool]] = {
    "status": lambda found, value: fold(value) == found.status,
    "url": lambda found, value: any(_address(url) == _address(value) for copy in found.copies for url in copy.urls),
    "institution": lambda found, value: any(
        copy.institution and set(name_words(value)) <= set(name_words(copy.institution_with_place))
        for copy in found.copies
    ),
    "onlineYear": lambda found, value: any(copy.year in years_in(value) for copy in found.copies),
}


@dataclass(frozen=True)
class Offer:
    """`score` is at most 100. `is_certain`: nothing speaks against it, and no other fits as well."""

    brief: Brief
    score: int
    is_certain: bool = False


def offers(
    finder: Finder, query: str, properties: Mapping[str, Sequence[str]], most: int, only_digitised: bool
) -> list[Offer]:
    """The best first. Of a property's several values any may fit. A rival that is not digitised still counts."""
    readings = _readings(query, properties)
    candidates = [_checked(one, properties) for one in finder.candidates(readings)]
    candidates.sort(key=lambda one: -one.verdict.score)
    decision = decide(candidates)
    is_certain = decision.level == "certain" or _is_only_one_of_its_title(candidates, readings[0])
    others = [one for one in candidates if one is not decision.chosen][: None if only_digitised else most]
    found = [Offer(one.brief, max(one.verdict.score, _LOWEST)) for one in others]
    if chosen := decision.chosen:
        found.insert(0, Offer(chosen.brief, 100 if is_certain else chosen.verdict.score, is_certain))
    found = found or [Offer(brief(one), _MENTIONED) for one in finder.mentioning(*readings)[:most]]
    return [one for one in found if one.brief.status == "digitised" or not only_digitised][:most]


def _readings(query: str, properties: Mapping[str, Sequence[str]]) -> list[Wanted]:
    given = {name: list(properties.get(name, ())) for name in (*CLUES, "url")}
    imprints = list(map(citations.imprint, given["imprint"]))
    years = tuple(year for value in given["year"] for year in years_in(value))
    imprinted = tuple(year for one in imprints for year in one.years)
    stated = Wanted(
        creators=named(given["creator"]),
        years=tuple(year for year in years if year in imprinted) or years or imprinted,
        places=named(given["place"]) or tuple(place for one in imprints for place in one.places),
        publishers=(*given["publisher"],) or tuple(name for one in imprints for name in one.publishers),
        edition=" ".join(given["edition"][:1]),
        volume=" ".join(given["volume"][:1]),
        numbers=(*given["identifier"], *given["url"]),
    )
    cited = [one.completed(stated) for one in citations.readings(query)]
    if not cited[0].title:
        return [replace(cited[0], numbers=(*cited[0].numbers, *stated.numbers))]
    # A query may be a title, a whole citation, or one word that is an id.
    whole = replace(stated, title=query, ids=(query,) * (" " not in query.strip()))
    return [whole] if stated.creators or stated.years else [whole, *cited]


def _checked(candidate: Candidate, properties: Mapping[str, Sequence[str]]) -> Candidate:
    """A value that does not fit costs points, and certainty."""
    misfits = sum(
        not any(fits(candidate.brief, value) for value in properties[name])
        for name, fits in _CHECKS.items()
        if properties.get(name)
    )
    imprinted = {year for value in properties.get("imprint", ()) for year in citations.imprint(value).years}
    misfits += bool(imprinted and candidate.asked.year not in imprinted)
    if not misfits:
        return candidate
    verdict = candidate.verdict
    if verdict.level == "certain":
        verdict = verdict._replace(level="probable")
    score = max(_LOWEST, verdict.score - misfits * _WHEN_CONTRADICTED)
    return replace(candidate, verdict=verdict._replace(score=score, differing=(*verdict.differing, "scan")))


def _is_only_one_of_its_title(candidates: list[Candidate], wanted: Wanted) -> bool:
    """People reconcile a bare column of titles, and review the matches. A list has no such step, so it needs a year."""
    if len(candidates) != 1 or wanted.numbers or len(wanted.title.split()) < _WORDS_OF_A_TELLING_TITLE:
        return False
    only = candidates[0]
    return (
        only.verdict.level == "probable"
        and only.title is Likeness.SAME
        and not (only.verdict.differing or only.asked.year)
    )
