"""Persons, families, bodies and conferences, with their numbers and roles."""

import re

from ....ontology.relators import relator_by_term
from ...formats.record import Field
from ..builders import checked_gnd, first_gnd, roles
from ..description import Agent, AgentKind, Work
from ..identifiers import BODIES_FILE, gnd_in
from ..names import agent_of
from ..record_ids import parse_id
from ..text import clean, plain, title
from .draft import MAPPING, MabDraft, content, every_nth, indicator

_NAMES = f"{every_nth(100, 196, 4)} {every_nth(200, 296, 4)}"
_NAME_TAGS = frozenset(_NAMES.split())
_PERSON_CODES = {"p": "a", "a": "a", "n": "b", "c": "c", "d": "d"}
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
    if kind == "person" and parts and not field.first("d") and (dates := _LIFE_DATES.search(parts[-1][1])):
        parts[-1:] = [(parts[-1][0], parts[-1][1][: dates.start()]), ("d", dates[1])]
    agent = agent_of("family" if kind == "person" and ("c", "Familie") in parts else kind, parts)
    agent.jurisdiction = kind == "body" and bool(field.first("g"))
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


def _read(draft: MabDraft, field: Field) -> Agent:
    kind: AgentKind = "person" if field.tag[0] == "1" or field.first("p") else "body"
    agent, terms = named(field, kind), _role_terms(field)
    agent.gnd = first_gnd(draft.description, field.all("9"), field.tag)
    agent.roles = roles(draft.description, field.all("4"), terms, field.tag)
    agent.role_terms = list(dict.fromkeys(filter(None, map(clean, terms))))
    if field.tag in _NAME_TAGS:
        implied = _ROLE_OF_INDICATOR.get(indicator(field))
        # A word that is not known may deny authorship, but hardly the other roles.
        if implied and not agent.roles and not (terms and implied == "aut"):
            agent.roles = [implied]
        agent.main = indicator(field) == " " and not any(other.main for other in draft.description.agents)
    return agent


@MAPPING.reader
def _agent(draft: MabDraft, field: Field) -> None:
    agent = draft.agents[int(field.tag)] = _read(draft, field)
    if not agent.name and (heading_title := field.first("t")):
        # RAK entered treaties as bodies. In the GND they are works.
        draft.description.related_works.append(Work(title(heading_title), gnd=agent.gnd))
    elif agent.name or agent.gnd:
        draft.description.agents.append(agent)


@MAPPING.reader
def _agent_number(draft: MabDraft, field: Field) -> None:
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
            agent = _read(draft, field)
            if agent.name and all((agent.name, agent.gnd) != (other.name, other.gnd) for other in agents):
                agents.append(agent)
