"""The other descriptions of a manifestation's edition, and why they are taken for that."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...ingest.match.sets import BY_USER
from ...ontology.words import say, words
from .briefs import Brief, briefs
from .resources import Resource
from .views import key_of

_MOST_LISTED = 20
_MOST_REASONS = 5


@dataclass(frozen=True)
class Twin:
    """`record` is the id of the record that describes it; a stand-in has none."""

    brief: Brief
    record: str


@dataclass(frozen=True)
class Twins:
    """`unlisted` counts the further members of the `match`, which is an IRI or empty."""

    match: str
    reasons: list[str]
    certain: list[Twin]
    unlisted: int
    probable: list[Twin]


def twins_of(manifestation: Resource, lang: str) -> Twins:
    probable = _twins(manifestation.linked("rk:possiblySameAs"))
    for match in manifestation.linked("rk:inMatch"):
        others = [member for member in match.linking("rk:inMatch") if member.iri != manifestation.iri]
        reasons = [_reason(text, lang) for text in match.texts("rk:matchedBy")[:_MOST_REASONS]]
        return Twins(match.iri, reasons, _twins(others), len(others[_MOST_LISTED:]), probable)
    return Twins("", [], [], 0, probable)


def feature_names(features: Iterable[str], lang: str) -> str:
    """The features of a verdict, in words."""
    said = words(lang)
    return ", ".join(said.get(f"feature_{name}") or said.get(f"list_column_{name}", name) for name in features)


def _twins(manifestations: list[Resource]) -> list[Twin]:
    listed = manifestations[:_MOST_LISTED]
    records = ("".join(str(key_of(record)) for record in each.linking("rk:describes")[:1]) for each in listed)
    return list(map(Twin, briefs(listed), records))


def _reason(text: str, lang: str) -> str:
    label, _, value = text.partition(" ")
    if label in ("scan", "fingerprint"):
        return say(lang, f"matched_{label}", value)
    if text == BY_USER:
        return say(lang, "matched_by_user")
    return feature_names(text.split(", "), lang) if label.startswith("title") else text
