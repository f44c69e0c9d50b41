"""Decides among a row's candidates. The comparison sees one pair; what the catalogue has beside it counts here."""

from dataclasses import dataclass, field
from typing import Literal

from ...ingest.match.spelling import numbers_in
from ...ingest.match.titles import Likeness
from ...ontology import rda
from .candidates import Candidate

Level = Literal["certain", "probable", "ambiguous", "none"]

_STATUSES = ("digitised", "online", "reproduced", "none")
_MOST_WEIGHED = 10
_MANY_PUBLISHERS = _MANY_SUBTITLES = 3
_DIGITS_OF_A_VOLUME = 2


@dataclass
class Decision:
    """`rivals` fit as well as `chosen`, or nearly. `others` have the row's title or number, and fit less.

    `doubt` is the key of the words that say why a row that agrees with its candidate is not certain.
    """

    level: Level
    chosen: Candidate | None = None
    rivals: list[Candidate] = field(default_factory=list)
    others: list[Candidate] = field(default_factory=list)
    doubt: str = ""


def decide(candidates: list[Candidate]) -> Decision:
    """`candidates` are in order, the best first. A row is certain only if no other edition is as well."""
    peers = _peers([one for one in candidates if one.verdict.level != "none"])
    if not peers:
        return Decision("none", others=candidates)
    # Lists are of prints. Another form of the print is a rival only if it tells of more than the print does.
    best = next((one for one in peers if one.profile.form == "print" and one.rank >= peers[0].rank), peers[0])
    rivals = [one for one in peers if one is not best and not _adds_nothing(one, best)]
    others = [one for one in candidates if one is not best and one not in rivals]
    if not rivals:
        doubt = _doubt(best, others) if best.verdict.level == "certain" else ""
        rivals = [one for one in _begun_alike(best, others) if one.verdict.level != "none"]
        return Decision(
            "certain" if best.verdict.level == "certain" and not doubt else "probable", best, rivals, others, doubt
        )
    equals = [best, *(one for one in rivals if one.rank >= best.rank)]
    # The user is to look at the one that would save a scan.
    chosen = min(equals[:_MOST_WEIGHED], key=lambda one: _STATUSES.index(one.brief.status))
    twins = {chosen.manifestation.iri, *chosen.manifestation.all("rk:possiblySameAs")}
    level: Level = "probable" if all(one.manifestation.iri in twins for one in equals) else "ambiguous"
    return Decision(level, chosen, [one for one in (best, *rivals) if one is not chosen], others)


def _peers(fitting: list[Candidate]) -> list[Candidate]:
    """Those that may be the answer. Among the certain ones a number settles it, and a record's own id best."""
    certain = [one for one in fitting if one.verdict.level == "certain"]
    numbered = [one for one in certain if one.verdict.shared]
    named = [one for one in numbered if one.is_named]
    return named or numbered or certain or [one for one in fitting if one.rank >= fitting[0].rank]


def _adds_nothing(other: Candidate, best: Candidate) -> bool:
    if other.manifestation.iri in best.manifestation.all(rda.ALSO_ISSUED_AS, rda.EQUIVALENT):
        return True
    is_other_form = best.profile.form == "print" and other.profile.form not in ("print", "")
    return is_other_form and _STATUSES.index(other.brief.status) >= _STATUSES.index(best.brief.status)


def _doubt(best: Candidate, others: list[Candidate]) -> str:
    if not best.is_named and any(one.is_named and one.verdict.level != "none" for one in others):
        return "other_id"
    if best.verdict.shared:
        return ""
    if _begun_alike(best, others) or _is_series_title(best, others):
        return "begun_alike"
    left_out = best.profile.title.split()[len(best.asked.title.split()) :]
    if not best.asked.volume and any(len(number) <= _DIGITS_OF_A_VOLUME for number in numbers_in(" ".join(left_out))):
        return "volume"
    if best.profile.form in ("online", "microform") and best.profile.original is None:
        return "other_form"
    # A classic may well have had two editions in one year, of which the catalogue has one.
    publishers = {
        one.profile.publishers[:1] for one in others if one.title is Likeness.SAME and "creator" in one.verdict.agreeing
    }
    is_placed = not {"place", "publisher"}.isdisjoint(best.verdict.agreeing)
    return "much_printed" if len(publishers - {()}) >= _MANY_PUBLISHERS and not is_placed else ""


def _is_series_title(best: Candidate, others: list[Candidate]) -> bool:
    """Reports often share a title proper, and only the subtitle, which the row lacks, tells them apart."""
    title = best.profile.title
    subtitles = {one.profile.subtitle for one in (best, *others) if one.profile.title == title} - {""}
    return title.count(" ") >= 2 and len(best.asked.title) <= len(title) and len(subtitles) >= _MANY_SUBTITLES


def _begun_alike(best: Candidate, others: list[Candidate]) -> list[Candidate]:
    """Other titles that the row's may be cut from, such as the volumes of a set.

    If it is cut anyway, those of any year count: words that begin several titles may begin one that is not here.
    """
    if best.verdict.shared or best.asked.volume:
        return []
    begun = (one for one in others if one.is_cut and one.profile.title != best.profile.title)
    fitting = (one for one in begun if best.title is Likeness.BEGUN or one.verdict.level != "none")
    return [one for one in fitting if "creator" not in one.verdict.differing]
