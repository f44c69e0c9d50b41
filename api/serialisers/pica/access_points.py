"""Agents, works, form terms, audience and subjects."""

from ....ingest.formats.record import Field
from ....ingest.lift.description import Agent, Description, Term, Work
from ....ontology.relators import RELATORS
from ..areas import field
from ..headings import main_entry, subdivisions
from .table import AREAS, filing, is_dnb, link_number

_TERM_TAGS = {"content": "013D", "carrier": "013G", "audience": "013F", "subject": "044K"}


def _links(entity: Agent | Term | Work, description: Description) -> list[tuple[str, str]]:
    """The GND number goes where each system keeps it in an expansion, since its local number is unknown."""
    if not entity.gnd:
        return [("9", link_number(entity.ids, description))]
    return [("A", "gnd"), ("0", entity.gnd)] if is_dnb(description) else [("7", f"gnd/{entity.gnd}")]


def _name(agent: Agent) -> list[tuple[str, str]]:
    if agent.kind in ("body", "conference"):
        return [("a", agent.name)]
    surname, _, forename = agent.name.partition(", ")
    return [*([("d", forename), ("a", surname)] if forename else [("P", surname)]), ("h", agent.dates)]


@AREAS.each("028A 028C 029A 029F", lambda description: description.agents)
def _agent(agent: Agent, description: Description) -> list[Field]:
    is_main = agent is main_entry(description)
    tags = ("028A", "028C") if agent.kind in ("person", "family") else ("029A", "029F")
    roles = [subfield for role in agent.roles for subfield in (("B", RELATORS[role].label_de), ("4", role))]
    return field(tags[not is_main], "", *_links(agent, description), *_name(agent), *roles)


def _work(work: Work, occurrence: str, description: Description) -> list[Field]:
    attributes = [("m", work.media), ("n", work.numbers), ("p", work.parts), ("g", work.characteristics)]
    titled = [("a", filing(work.title)), ("r", work.key), ("f", work.date)]
    return field("022A", occurrence, *_links(work, description), titled[0], *attributes, *titled[1:])


@AREAS.whole("022A 032W")
def _works(description: Description) -> list[Field]:
    work = description.work
    return [
        *(_work(work, "", description) if work.title.text else []),
        *(made for contained in description.contained_works for made in _work(contained, "01", description)),
        *(made for form in work.forms for made in field("032W", "", ("a", form))),
    ]


@AREAS.each("013C 013D 013F 013G 044K", lambda description: description.terms)
def _term(term: Term, description: Description) -> list[Field]:
    tag = "013C" if term.kind == "carrier" and is_dnb(description) else _TERM_TAGS[term.kind]
    return field(tag, "", *_links(term, description), ("a", term.label), *subdivisions(term))
