"""Persons, families, bodies and conferences, with their numbers and roles."""

import re

from ....ontology.relators import relator_by_term
from ...formats.record import Field
from ..builders import checked_gnd, first_gnd, roles
from ..description import Agent, AgentKind, Work
from ..identifiers import BODIES_FILE, gnd_in
from ..names import heading
from ..record_ids import parse_id
from ..text import clean, plain, title
from .draft import MAPPING, Fields, MabDraft, content, every_nth, first, indicator

_NAMES = f"{every_nth(100, 196, 4)} {every_nth(200, 296, 4)}"
_NAME_TAGS = frozenset(_NAMES.split())
_PERSON_CODES = {"p": "a", "a": "a", "n": "b", "c": "c"}
_BODY_CODES = {"k": "a", "g": "a", "a": "a", "b": "b", "h": "g", "n": "n"}
_MARC_CODES: dict[AgentKind, dict[str, str]] = {
    "person": _PERSON_CODES,
    "family": _PERSON_CODES,
    "body": _BODY_CODES,
    "conference": _BODY_CODES | {"e": "a", "b": "e", "c": "c", "d": "d"},
}
_ROLE_OF_INDICATOR = {" ": "aut", "a": "aut", "b": "oth", "c": "oth", "e": "prf", "f": "hnr"}
_CLOSING_BRACKETS = re.compile(r"(?:\s*\[[^\[\]]*\])+$")
_IN_BRACKETS = re.compile(r"\[([^\[\]]*)\]")
_ROLE_LIST = re.compile(r"\s*[,;]\s*|\s+(?:und|u\.)\s+")
_LIFE_DATES = re.compile(r",? ?[(<]?(\d{3,4}-(?:\d{3,4})?)[)>]?$")


def named(field: Field, kind: AgentKind) -> Agent:
    """The agent in a plain name, or in the subfields before a title."""
    if kind == "body" and field.first("e"):
        kind = "conference"
    codes, parts = _MARC_CODES[kind], []
    for code, value in field.subfields or [("a", field.text)]:
        if code == "t":
            break
        if code in codes and (text := _without_roles(clean(value))):
            parts.append((codes[code], text))
    agent = Agent(kind, heading(kind, parts))
    if kind == "person":
        agent.dates = first(field, "d")
        if not agent.dates and (dates := _LIFE_DATES.search(agent.name)):
            agent.name, agent.dates = agent.name[: dates.start()], dates[1]
        if ("c", "Familie") in parts:
            agent.kind = "family"
    return agent


def _without_roles(text: str) -> str:
    return _CLOSING_BRACKETS.sub("", text) if text.endswith("]") else text


def _role_terms(field: Field) -> list[str]:
    """From $3, and from the brackets that follow the name or stand in $b."""
    terms = field.all("3")
    for value in field.all("pkgeab") or [field.text]:
        if "[" in value and (closing := _CLOSING_BRACKETS.search(clean(value))):
            for words in _IN_BRACKETS.findall(closing[0]):
                terms += [words] if relator_by_term(words) else _ROLE_LIST.split(words)
    return terms


def _read(draft: MabDraft, field: Field, fields: Fields) -> Agent:
    kind: AgentKind = "person" if field.tag[0] == "1" or field.first("p") else "body"
    agent, terms = named(field, kind), _role_terms(field)
    agent.gnd = first_gnd(draft.description, field.all("9"), field.tag)
    agent.roles = roles(draft.description, field.all("4"), terms, field.tag)
    if field.tag in _NAME_TAGS:
        implied = _ROLE_OF_INDICATOR.get(indicator(field))
        # A word that is not known may deny authorship, but hardly the other roles.
        if implied and not agent.roles and not (terms and implied == "aut"):
            agent.roles = [implied]
        agent.script_names = [named(other, kind).name for other in fields.other_scripts(field.tag)]
        agent.main = indicator(field) == " " and not any(other.main for other in draft.description.agents)
    return agent


@MAPPING.reads(f"{_NAMES} 677", "agents, with roles from $4, from brackets or from the indicator")
def _agent(draft: MabDraft, field: Field) -> None:
    agent = draft.agents[int(field.tag)] = _read(draft, field, draft.own)
    if not agent.name and (heading_title := field.first("t")):
        # RAK entered treaties as bodies. In the GND they are works.
        draft.description.related_works.append(Work(title(heading_title), gnd=agent.gnd))
    elif agent.name or agent.gnd:
        draft.description.agents.append(agent)


@MAPPING.reads(f"{every_nth(102, 198, 4)} {every_nth(202, 298, 4)}", "the number of the agent two tags before")
def _number(draft: MabDraft, field: Field) -> None:
    agent, written = draft.agents.get(int(field.tag) - 2), plain(content(field))
    if agent is None or not written:
        return
    if indicator(field) == "a" and written[0].isdigit():
        written = ("(DE-588)" if field.tag[0] == "1" else BODIES_FILE) + written
    if (number := gnd_in(written)) is not None:
        agent.gnd = checked_gnd(draft.description, number, field.tag)
    elif indicator(field) != "a":
        agent.ids += filter(None, [parse_id(written, draft.identity.catalogue)])


def inherit(draft: MabDraft) -> None:
    """The agents of the whole are also the volume's."""
    agents = draft.description.agents
    for field in draft.parent.fields:
        if field.tag in _NAME_TAGS:
            agent = _read(draft, field, draft.parent)
            if agent.name and all((agent.name, agent.gnd) != (other.name, other.gnd) for other in agents):
                agents.append(agent)
