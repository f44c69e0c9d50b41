"""Agents, works and subjects."""

from ....ingest.formats.record import Field
from ....ingest.lift.builders import authority_ids
from ....ingest.lift.description import Agent, Description, Parts, Term, Work
from ....ingest.lift.marc.access_points import VOCABULARY_OF_INDICATOR
from ....ingest.lift.names import ENTITY_OF_LETTER, ENTITY_OF_TAG, heading_of, title_parts
from ..areas import field
from ..headings import chains, main_entry, role_terms, subject_parts, subjects
from .descriptive import nonfiling
from .table import AREAS

_ENDINGS = {"person": "00", "family": "00", "body": "10", "conference": "11"}
_SUBJECT_TAGS = {entity: tag for tag, entity in ENTITY_OF_TAG.items()} | {k: f"6{end}" for k, end in _ENDINGS.items()}
_LETTERS = {entity: letter for letter, entity in ENTITY_OF_LETTER.items()} | {"family": "p"}
_INDICATORS = {vocabulary: indicator for indicator, vocabulary in VOCABULARY_OF_INDICATOR.items()} | {"": "4"}


def _links(entity: Agent | Term | Work) -> tuple[str, list[str]]:
    return "0", authority_ids(entity.gnd, entity.ids, entity.same_as)


def _first_indicator(kind: str, heading: Parts) -> str:
    if kind == "person":
        return "1" if "," in dict(heading).get("a", ",") else "0"
    return "3" if kind == "family" else "2" if kind in _ENDINGS else "0" if kind == "work" else " "


@AREAS.each("100 110 111 700 710 711", lambda description: description.agents)
def _agent(agent: Agent, description: Description) -> list[Field]:
    heading = heading_of(agent)
    return field(
        ("1" if agent is main_entry(description) else "7") + _ENDINGS[agent.kind],
        "1 " if agent.jurisdiction else f"{_first_indicator(agent.kind, heading)} ",
        *heading,
        ("j" if agent.kind == "conference" else "e", role_terms(agent, description.cataloguing_language)),
        _links(agent),
        ("4", agent.roles),
    )


@AREAS.whole("130 240")
def _work(description: Description) -> list[Field]:
    work, skip = description.work, nonfiling(description.work.title)
    tag, indicators = ("240", f"1{skip}") if main_entry(description) else ("130", f"{skip} ")
    is_there = work.title.text or work.ids
    return field(tag, indicators, ("a", work.title.text), *title_parts(work), _links(work)) if is_there else []


@AREAS.whole("700 710 711 730")
def _other_works(description: Description) -> list[Field]:
    contained = [made for work in description.contained_works for made in _other_work(work, "2")]
    return contained + [made for work in description.related_works for made in _other_work(work, " ")]


def _other_work(work: Work, kind_of_entry: str) -> list[Field]:
    rest = [*title_parts(work), _links(work)]
    if not (creator := work.creator) or not creator.name or not work.title.text:
        return field("730", f"{nonfiling(work.title)}{kind_of_entry}", ("a", work.title.text), *rest)
    return field(
        f"7{_ENDINGS[creator.kind]}",
        _first_indicator(creator.kind, heading_of(creator)) + kind_of_entry,
        ("i", "Enthält" if kind_of_entry == "2" else "In Beziehung stehendes Werk"),
        *heading_of(creator),
        ("t", work.title.text),
        *rest,
    )


@AREAS.each("600 610 611 630 648 650 651 655 688", subjects)
def _subject(term: Term, description: Description) -> list[Field]:
    """688 takes what may be a topic as well as a place or a name. In a chain, 689 is enough for that."""
    if not term.entity and 0 < term.chain <= 10:
        return []
    heading = subject_parts(term) if term.entity else [("a", term.label)]
    second = _INDICATORS.get(term.vocabulary, "7") if term.entity else "7" if term.vocabulary else " "
    source = ("2", term.vocabulary if second == "7" else "")
    tag = _SUBJECT_TAGS.get(term.entity, "688")
    return field(tag, _first_indicator(term.entity, heading) + second, *heading, _links(term), source)


@AREAS.whole("689")
def _chains(description: Description) -> list[Field]:
    """The German networks' field: its indicators count the chain and the place in it, and $5 closes a chain."""
    fields = []
    for number, chain in enumerate(chains(description)):
        for place, term in enumerate(chain[:10]):
            letter = "u" if "t" in dict(term.heading) else _LETTERS.get(term.entity, "")
            kind = ("D" if term.gnd or term.ids else "A", letter)
            fields += field("689", f"{number}{place}", kind, _links(term), *subject_parts(term))
        fields += field("689", f"{number} ", ("5", chain[0].agency or description.identity.catalogue))
    return fields
