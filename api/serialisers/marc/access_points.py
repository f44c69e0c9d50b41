"""Agents, works, form terms, audience and subjects."""

from ....ingest.formats.record import Field
from ....ingest.lift.description import Agent, Description, Term, Work
from ....ingest.lift.record_ids import GND_ISIL
from ....ontology.relators import RELATORS
from ..areas import field
from ..headings import main_entry, subdivisions
from .descriptive import nonfiling
from .table import AREAS

_ENDINGS = {"person": "00", "family": "00", "body": "10", "conference": "11"}


def _links(entity: Agent | Term | Work) -> tuple[str, list[str]]:
    return "0", [f"({GND_ISIL}){entity.gnd}"] if entity.gnd else entity.ids


def _first_indicator(agent: Agent) -> str:
    return "3" if agent.kind == "family" else "2" if agent.kind != "person" else "1" if "," in agent.name else "0"


@AREAS.each("100 110 111 700 710 711", lambda description: description.agents)
def _agent(agent: Agent, description: Description) -> list[Field]:
    in_english = description.cataloguing_language == "eng"
    terms = [RELATORS[role].label_en.lower() if in_english else RELATORS[role].label_de for role in agent.roles]
    return field(
        ("1" if agent is main_entry(description) else "7") + _ENDINGS[agent.kind],
        f"{_first_indicator(agent)} ",
        ("a", agent.name),
        ("d", agent.dates),
        ("j" if agent.kind == "conference" else "e", terms),
        _links(agent),
        ("4", agent.roles),
    )


def _attributes(work: Work) -> list[tuple[str, str | list[str]]]:
    return [("m", work.media), ("n", work.numbers), ("r", work.key), ("p", work.parts), ("f", work.date)]


@AREAS.whole("130 240 380 381")
def _work(description: Description) -> list[Field]:
    work, skip = description.work, nonfiling(description.work.title)
    tag, indicators = ("240", f"1{skip}") if main_entry(description) else ("130", f"{skip} ")
    titled = field(tag, indicators, ("a", work.title.text), *_attributes(work), _links(work))
    return [
        *(titled if work.title.text else []),
        *field("380", "  ", ("a", work.forms)),
        *field("381", "  ", ("a", work.characteristics)),
    ]


@AREAS.whole("700 710 711 730")
def _other_works(description: Description) -> list[Field]:
    contained = [made for work in description.contained_works for made in _other_work(work, "2")]
    return contained + [made for work in description.related_works for made in _other_work(work, " ")]


def _other_work(work: Work, kind_of_entry: str) -> list[Field]:
    rest = [*_attributes(work), _links(work)]
    if not (creator := work.creator) or not creator.name:
        return field("730", f"0{kind_of_entry}", ("a", work.title.text), *rest)
    return field(
        f"7{_ENDINGS[creator.kind]}",
        _first_indicator(creator) + kind_of_entry,
        ("i", "Enthält" if kind_of_entry == "2" else "In Beziehung stehendes Werk"),
        ("a", creator.name),
        ("d", creator.dates),
        ("t", work.title.text),
        *rest,
    )


@AREAS.each("385 650 655", lambda description: description.terms)
def _term(term: Term, description: Description) -> list[Field]:
    if term.kind == "audience":
        return field("385", "  ", ("a", term.label), _links(term))
    if term.kind == "subject":
        return field("650", " 7", ("a", term.label), _links(term), ("2", "gnd"))
    return field("655", " 7", ("a", term.label), *subdivisions(term), _links(term), ("2", f"gnd-{term.kind}"))
