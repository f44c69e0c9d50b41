"""Matches a title from elsewhere against the catalogue."""

from dataclasses import dataclass
from difflib import SequenceMatcher

from ....ingest.store.search import number_expression, number_forms, search_form, word_expression
from ....ontology import rda
from ...graph.briefs import Brief, brief
from ...graph.resources import Resource
from .search import Searcher

_RECORDS_COMPARED = 25
_LOWEST_SCORE = 40
# For a record that only mentions the number, as an e-book does the print's ISBN.
_CITING_SCORE = 70
_COMPARED_LETTERS = 300
# Shorter titles, such as "Gedichte", are shared by many books.
_WORDS_OF_A_TELLING_TITLE = 4


@dataclass(frozen=True)
class Wanted:
    title: str
    creator: str = ""
    year: int | None = None
    number: str = ""
    only_digitised: bool = False


@dataclass(frozen=True)
class Candidate:
    """`score` is at most 100. `is_certain`: nothing speaks against it, and no other fits as well."""

    brief: Brief
    score: int
    is_certain: bool = False


def candidates(searcher: Searcher, wanted: Wanted) -> list[Candidate]:
    """The best first. An original and its reproductions are one candidate."""
    for number in filter(None, (wanted.number, wanted.title)):
        if searcher.finds(expression := number_expression(number)):
            found = [
                Candidate(brief(it), 100 if number_forms(number) & _own_numbers(it) else _CITING_SCORE)
                for it in _manifestations(searcher, [expression])
            ]
            return _chosen(found, wanted, is_telling=True)
    expressions = [word_expression(f"{wanted.title} {wanted.creator}"), word_expression(wanted.title)]
    expressions.append(word_expression(wanted.title, joint="OR"))
    found = [_scored(it, wanted) for it in _manifestations(searcher, expressions)]
    is_long = len(search_form(wanted.title).split()) >= _WORDS_OF_A_TELLING_TITLE
    return _chosen(found, wanted, is_telling=is_long or bool(wanted.creator and wanted.year))


def _chosen(found: list[Candidate], wanted: Wanted, is_telling: bool) -> list[Candidate]:
    """An equal rival that is not digitised still makes the match uncertain."""
    perfect = [candidate for candidate in found if candidate.score == 100]
    certain = perfect[0] if is_telling and len(perfect) == 1 else None
    return [
        Candidate(candidate.brief, candidate.score, candidate is certain)
        for candidate in sorted(found, key=lambda candidate: -candidate.score)
        if candidate.score >= _LOWEST_SCORE and (candidate.brief.status == "digitised" or not wanted.only_digitised)
    ]


def _manifestations(searcher: Searcher, expressions: list[str]) -> list[Resource]:
    """Those that the first fruitful expression finds, with an original in place of its reproduction."""
    expression = next(filter(searcher.finds, expressions), None)
    keys = searcher.best(expression, {}, 0, _RECORDS_COMPARED) if expression else []
    described = (found for key in keys for found in searcher.record(key).linked("rk:describes"))
    return list({found.iri: found for found in map(_original, described)}.values())


def _original(manifestation: Resource) -> Resource:
    originals = manifestation.linked(rda.REPRODUCTION_OF)
    return originals[0] if len(originals) == 1 else manifestation


def _forms(manifestation: Resource) -> list[Resource]:
    return [manifestation, *manifestation.linked(rda.REPRODUCED_AS)[:_RECORDS_COMPARED]]


def _own_numbers(manifestation: Resource) -> set[str]:
    numbers = []
    for form in _forms(manifestation):
        numbers += form.all(rda.IDENTIFIER, rda.URL)
        numbers += [known for record in form.linking("rk:describes") for known in record.all("rk:knownAs")]
        numbers += [cited for link in form.linking("rk:target")[:1] for cited in link.all("rk:citedId")]
    return {form for number in numbers for form in number_forms(number)}


def _scored(manifestation: Resource, wanted: Wanted) -> Candidate:
    found, title = brief(manifestation), search_form(wanted.title)
    forms = _forms(manifestation)
    titles = {search_form(text) for form in forms for text in _titles(form)}
    likeness = max((_likeness(title, other) for other in titles), default=0)
    score = 100 if title in titles else min(99, round(100 * likeness))
    if wanted.creator:
        names = " ".join([*found.creators, *(text for form in forms for text in form.all(rda.RESPONSIBILITY))])
        asked, known = _name_words(wanted.creator), _name_words(names)
        score -= 0 if asked <= known else 30 if known and asked.isdisjoint(known) else 5
    if wanted.year and str(wanted.year) not in {form.first("rk:year") for form in forms}:
        score -= 25 if found.year else 5
    # A number that was given and found nothing may be another edition's.
    return Candidate(found, score - 5 * bool(wanted.number))


def _titles(manifestation: Resource) -> list[str]:
    proper = manifestation.all(rda.TITLE_PROPER, "rk:sortTitle")
    return proper + [f"{title} {other}" for title in proper for other in manifestation.all(rda.OTHER_TITLE_INFORMATION)]


def _likeness(asked: str, known: str) -> float:
    """Lists often give only the beginning of a long title."""
    if known.startswith(f"{asked} "):
        return 0.7 + 0.25 * len(asked) / len(known)
    return SequenceMatcher(None, asked[:_COMPARED_LETTERS], known[:_COMPARED_LETTERS], autojunk=False).ratio()


def _name_words(names: str) -> set[str]:
    return {word for word in search_form(names).split() if len(word) > 1 and not word.isdigit()}
