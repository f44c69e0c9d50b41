"""Decides among a row's candidates, and says why."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, TypedDict

from ...ingest.lift.identifiers import PRINT_NUMBERS
from ...ingest.match.titles import Likeness
from ...ingest.store.record_names import RecordKey
from ...ontology import rda
from ...ontology.words import say, words
from ..graph.briefs import Brief, Status, brief
from ..graph.resources import Resource
from ..graph.views import key_of
from .candidates import Candidate

Level = Literal["certain", "probable", "ambiguous", "none"]

_STATUSES = ("digitised", "online", "reproduced", "none")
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


@dataclass
class Decision:
    """`rivals` fit as well as `chosen`, or nearly. `others` have the row's title or number, and fit less."""

    level: Level
    chosen: Candidate | None = None
    rivals: list[Candidate] = field(default_factory=list)
    others: list[Candidate] = field(default_factory=list)


def decide(candidates: list[Candidate]) -> Decision:
    """`candidates` are in order, the best first. A row is certain only if no other edition is as well."""
    others = [one for one in candidates if one.verdict.level == "none"]
    fitting = [one for one in candidates if one.verdict.level != "none"]
    if not fitting:
        return Decision("none", others=others)
    best = fitting[0]
    if best.verdict.level == "certain":
        peers = [one for one in fitting if one.verdict.level == "certain"]
        peers = [one for one in peers if one.verdict.shared] or peers
        peers = [one for one in peers if _is_named(one)] or peers
    else:
        peers = [one for one in fitting if one.rank >= best.rank or one is best]
    # Lists are of prints. Another form of the print is a rival only if it tells of more than the print does.
    best = next((one for one in peers if one.profile.form == "print" and one.rank >= best.rank), best)
    rivals = [one for one in peers if one is not best and not _adds_nothing(one, best)]
    others = [one for one in candidates if one is not best and all(one is not rival for rival in rivals)]
    if not rivals:
        longer = _begun_alike(best, candidates)
        is_sure = best.verdict.level == "certain" and not longer
        is_sure = is_sure and not any(_is_named(one) and not _is_named(best) for one in fitting)
        rivals = [one for one in longer if one.verdict.level != "none"]
        return Decision("certain" if is_sure else "probable", best, rivals, others)
    equals = [best, *(one for one in rivals if one.rank >= best.rank)]
    # The user is to look at the one that would save a scan.
    chosen = min(equals[:_MOST_NAMED], key=lambda one: _STATUSES.index(one.brief.status))
    twins = {chosen.manifestation.iri, *chosen.manifestation.all("rk:possiblySameAs")}
    level: Level = "probable" if all(one.manifestation.iri in twins for one in equals) else "ambiguous"
    return Decision(level, chosen, [one for one in (best, *rivals) if one is not chosen], others)


def _is_named(candidate: Candidate) -> bool:
    return candidate.verdict.shared == ("id", str(candidate.key))


def _adds_nothing(other: Candidate, best: Candidate) -> bool:
    if other.manifestation.iri in best.manifestation.all(rda.ALSO_ISSUED_AS, rda.EQUIVALENT):
        return True
    is_other_form = best.profile.form == "print" and other.profile.form not in ("print", "")
    return is_other_form and _STATUSES.index(other.brief.status) >= _STATUSES.index(best.brief.status)


def _begun_alike(best: Candidate, candidates: list[Candidate]) -> list[Candidate]:
    """Other titles that the row's may be cut from, such as the volumes of a set.

    If it is cut anyway, those of any year count: words that begin several titles may begin one that is not here.
    """
    if best.verdict.shared or best.asked.volume:
        return []
    begun = (one for one in candidates if one.title is Likeness.BEGUN and len(one.profile.title) > len(one.asked.title))
    fitting = (one for one in begun if best.title is Likeness.BEGUN or one.verdict.level != "none")
    return [
        one for one in fitting if one.profile.title != best.profile.title and "creator" not in one.verdict.differing
    ]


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
        if decision.rivals:
            named = [_named(rival) for rival in decision.rivals[:_MOST_NAMED]]
            yield said("rivals", ", ".join(named + ["…"] * (len(decision.rivals) > _MOST_NAMED)))
    elif not is_explained:
        yield said("not_found")
    for other in [one for one in decision.others if one.verdict.shared and (_is_named(one) or not chosen)][:1]:
        if not (chosen and chosen.verdict.shared):
            yield said("number_elsewhere", str(other.key), _features(other.verdict.differing, lang))
    if not (chosen and chosen.brief.status == "digitised"):
        yield from _digitised_instead(decision, lang, said)


def _digitised_instead(decision: Decision, lang: str, said: Callable[..., str]) -> Iterator[str]:
    """The nearest thing that is digitised, where the row's own edition is not; else the nearest edition."""
    chosen = decision.chosen
    fitting = (one for one in decision.rivals[:_MOST_NAMED] if one.brief.status == "digitised")
    if scanned := next(fitting, None):
        yield said("other_digitised", _with_url([scanned.key], scanned.brief))
        return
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
        yield said("other_edition", _named(editions[0]), _features(editions[0].verdict.differing, lang))


def _is_other_edition(candidate: Candidate) -> bool:
    """Every school has its "Jahresbericht": a short title needs its creator, and a cut one must be long."""
    verdict, words = candidate.verdict, candidate.asked.title.count(" ") + 1
    is_whole, is_theirs = (candidate.title or 0) >= Likeness.MISTYPED, "creator" in verdict.agreeing
    is_titled = is_whole or (
        candidate.title is Likeness.BEGUN and len(candidate.profile.title) > len(candidate.asked.title)
    )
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
        if chosen.title is not None and chosen.title is not Likeness.SAME:
            yield said(f"title_{chosen.title.name.lower()}")
        if agreeing:
            yield said("agreeing", _features(agreeing, lang))
    if verdict.differing:
        yield said("differing", _features(verdict.differing, lang))


def _features(names: Iterable[str], lang: str) -> str:
    return ", ".join(words(lang).get(f"list_column_{name}", name) for name in names)


def _with_url(records: Iterable[RecordKey], found: Brief) -> str:
    urls = [url for copy in found.copies for url in copy.urls]
    return " ".join([*map(str, records), *[f"[{found.year}]"] * bool(found.year), *urls[:1]])


def _named(candidate: Candidate) -> str:
    year = candidate.brief.year
    return f"{candidate.key} [{year}]" if year else str(candidate.key)
