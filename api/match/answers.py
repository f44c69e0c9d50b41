"""Puts the decision about a row into an answer, with its reason in words."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypedDict

from ...ingest.lift.identifiers import PRINT_NUMBERS
from ...ingest.match.titles import Likeness
from ...ingest.store.record_names import RecordKey
from ...ontology.words import say
from ..graph.briefs import Brief, Status, brief
from ..graph.matches import feature_names
from ..graph.resources import Resource
from ..graph.views import key_of
from .candidates import Candidate
from .decisions import Decision, Level

_MOST_NAMED = 5
_WORDS_OF_A_TELLING_TITLE = 5


class Answer(TypedDict):
    """What `reprokat match` says of one row. All from `catalogue` to `scan_year` is None where `match` is "none"."""

    row: int
    match: Level
    catalogue: str | None
    record: str | None
    status: Status | None
    url: str | None
    institution: str | None
    scan_year: int | None
    reason: str


def answer(row: int, decision: Decision, lang: str, remark: str = "") -> Answer:
    chosen = decision.chosen
    reason = "; ".join(filter(None, (remark, *_reasons(decision, lang, is_explained=bool(remark)))))
    copy = next(iter(chosen.brief.copies), None) if chosen else None
    return Answer(
        row=row,
        match=decision.level,
        catalogue=chosen.key.catalogue if chosen else None,
        record=chosen.key.id if chosen else None,
        status=chosen.brief.status if chosen else None,
        url=next(iter(copy.urls), None) if copy else None,
        institution=copy.institution or None if copy else None,
        scan_year=copy.year if copy else None,
        reason=reason,
    )


def in_one_line(found: Brief) -> str:
    """So that the user can see what a row was taken for."""
    named = ": ".join(filter(None, ("; ".join(found.creators), found.title)))
    return ". – ".join(filter(None, (named.rstrip("."), found.imprint)))


def _reasons(decision: Decision, lang: str, is_explained: bool) -> Iterator[str]:
    def said(key: str, *values: object) -> str:
        return say(lang, f"match_{key}", *values)

    chosen = decision.chosen
    if chosen:
        yield from _evidence(chosen, lang, said)
        if chosen.asked.year is None and not chosen.verdict.shared:
            yield said("no_year")
        if decision.doubt:
            yield said(f"doubt_{decision.doubt}")
        if _is_inferred(chosen):
            yield said("inferred")
        if decision.rivals:
            named = [_named(rival) for rival in decision.rivals[:_MOST_NAMED]]
            yield said("rivals", ", ".join(named + ["…"] * (len(decision.rivals) > _MOST_NAMED)))
    elif not is_explained:
        yield said("not_found")
    for other in [one for one in decision.others if one.verdict.shared and (one.is_named or not chosen)][:1]:
        if not (chosen and chosen.verdict.shared):
            yield said("number_elsewhere", str(other.key), feature_names(other.verdict.differing, lang))
    if not (chosen and chosen.brief.status == "digitised"):
        yield from _digitised_instead(decision, lang, said)


def _digitised_instead(decision: Decision, lang: str, said: Callable[..., str]) -> Iterator[str]:
    """The nearest thing that is digitised, where the row's own edition is not; else the nearest edition."""
    chosen = decision.chosen
    near = [
        *decision.rivals,
        *(one for one in decision.others if one.verdict.level != "none" and not one.verdict.differing),
    ]
    fitting = (one for one in near[:_MOST_NAMED] if one.brief.status == "digitised")
    if scanned := next(fitting, None):
        yield said("other_digitised", _with_url([scanned.key], scanned.brief))
        return
    if chosen and chosen.brief.status != "online":
        # It may be a scan whose record does not say so.
        for online in [one for one in near[:_MOST_NAMED] if one.brief.status == "online"][:1]:
            yield said("other_online", _with_url([online.key], online.brief))
    if chosen and chosen.brief.relative:
        relative = Resource(chosen.manifestation.graph, chosen.brief.relative)
        yield said(
            f"{chosen.brief.elsewhere}_digitised",
            _with_url(map(key_of, relative.linking("rk:describes")[:1]), brief(relative)),
        )
        return
    editions = [one for one in decision.others if _is_other_edition(one)][: _MOST_NAMED * 2]
    if scanned := next((one for one in editions if one.brief.status == "digitised"), None):
        yield said("edition_digitised", _with_url([scanned.key], scanned.brief))
    elif editions and not chosen:
        yield said("other_edition", _named(editions[0]), feature_names(editions[0].verdict.differing, lang))


def _is_inferred(chosen: Candidate) -> bool:
    """Whether no record states that the copy in the answer is a reproduction."""
    copies = (Resource(chosen.manifestation.graph, copy.iri) for copy in chosen.brief.copies[:1])
    return any(copy.all("rk:inferredReproductionOf") for copy in copies)


def _is_other_edition(candidate: Candidate) -> bool:
    """Every school has its "Jahresbericht": a short title needs its creator, and a cut one must be long."""
    verdict, words = candidate.verdict, candidate.asked.title.count(" ") + 1
    is_whole, is_theirs = (candidate.title or 0) >= Likeness.MISTYPED, "creator" in verdict.agreeing
    is_titled = is_whole or candidate.is_cut
    is_telling = words >= _WORDS_OF_A_TELLING_TITLE - 2 * is_whole - is_theirs * (1 + is_whole)
    return is_titled and is_telling and bool(verdict.differing) and "creator" not in verdict.differing


def _evidence(chosen: Candidate, lang: str, said: Callable[..., str]) -> Iterator[str]:
    verdict = chosen.verdict
    if verdict.shared:
        scheme = verdict.shared[0]
        key = "same_id" if scheme in ("id", "eki") else "same_number" if scheme in PRINT_NUMBERS else "same_identifier"
        yield said(key, {"hdl": "Handle", "fingerprint": "Fingerprint"}.get(scheme, scheme.upper()))
    else:
        agreeing = [name for name in verdict.agreeing if name != "title" or chosen.title is Likeness.SAME]
        if chosen.title is not None and Likeness.DIFFERENT < chosen.title < Likeness.SAME:
            yield said(f"title_{chosen.title.name.lower()}")
        if agreeing:
            yield said("agreeing", feature_names(agreeing, lang))
    if verdict.differing:
        yield said("differing", feature_names(verdict.differing, lang))


def _with_url(records: Iterable[RecordKey], found: Brief) -> str:
    urls = [url for copy in found.copies for url in copy.urls]
    return " ".join([*map(str, records), *[f"[{found.year}]"] * bool(found.year), *urls[:1]])


def _named(candidate: Candidate) -> str:
    year = candidate.brief.year
    return f"{candidate.key} [{year}]" if year else str(candidate.key)
