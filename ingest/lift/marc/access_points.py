"""Agents, works and subjects."""

from ...formats.record import Field
from ..builders import add_form_heading, add_term, authority_links, roles
from ..description import Agent, AgentKind, Parts, Work
from ..names import ENTITY_OF_LETTER, ENTITY_OF_TAG, agent_of, before_title, subject_of, work_of
from ..text import plain, title
from .draft import MAPPING, MarcDraft

# The serialiser writes by the same table.
VOCABULARY_OF_INDICATOR = {"0": "lcsh", "1": "lcshac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}


def agent_kind(field: Field) -> AgentKind:
    if field.tag[1:] == "00":
        return "family" if field.indicators[:1] == "3" else "person"
    return "body" if field.tag[1:] == "10" else "conference"


def _parts(draft: MarcDraft, field: Field) -> Parts:
    return [(code, draft.text(value)) for code, value in field.subfields if code.islower()]


def named(draft: MarcDraft, field: Field) -> Agent:
    agent = agent_of(agent_kind(field), before_title(_parts(draft, field))[0])
    agent.jurisdiction = agent.kind == "body" and field.indicators[:1] == "1"
    return agent


@MAPPING.reader
def _agent(draft: MarcDraft, field: Field) -> None:
    agent = named(draft, field)
    if field.tag[0] == "7" and field.all("t"):
        work, codes = _work(draft, field, "t"), "".join(code for code, _ in field.subfields)
        if "0" in codes.partition("t")[0].partition("a")[2] and "0" not in codes.partition("t")[2]:
            # Between the name and the title, a number is the name's. The DNB puts a work's before both.
            agent.gnd, agent.ids, work.gnd, work.ids = work.gnd, work.ids, "", []
        _add_other_work(draft, field, work, agent)
        return
    agent.gnd, agent.ids, agent.same_as = authority_links(draft.description, field.all("01"), field.tag)
    agent.main = field.tag[0] == "1"
    agent.role_terms = draft.all(field, "j" if agent.kind == "conference" else "e")
    agent.roles = roles(draft.description, field.all("4"), agent.role_terms, field.tag)
    if agent.name or agent.gnd or agent.ids:
        draft.description.agents.append(agent)


def _work(draft: MarcDraft, field: Field, title_code: str, nonfiling: str = "") -> Work:
    found, parts = title(field.first(title_code), int(nonfiling) if nonfiling.isdecimal() else 0), _parts(draft, field)
    found.text, found.sort = draft.text(found.text), draft.text(found.sort)
    work = work_of(found, before_title(parts)[1] if title_code == "t" else parts)
    work.gnd, work.ids, work.same_as = authority_links(draft.description, field.all("01"), field.tag)
    return work


def _add_other_work(draft: MarcDraft, field: Field, work: Work, creator: Agent | None) -> None:
    """An analytical entry is contained. So is one without a phrase in German data, unless it names a series."""
    phrase, description = field.first("i").casefold(), draft.description
    contained = field.indicators[1:] == "2" or phrase.startswith(("enthält", "container of", "contains"))
    is_german = description.cataloguing_language == "ger" or any(
        link.startswith("(DE-") for found in draft.record.tagged("100", "700") for link in found.all("0")
    )
    unmarked = not phrase and field.tag == "700" and is_german
    work.creator = creator
    if work.title.text or work.gnd:
        (description.contained_works if contained or unmarked else description.related_works).append(work)


@MAPPING.reader
def _work_title(draft: MarcDraft, field: Field) -> None:
    draft.description.work = _work(draft, field, "a", field.indicators[field.tag == "240" :][:1])


@MAPPING.reader
def _added_work(draft: MarcDraft, field: Field) -> None:
    _add_other_work(draft, field, _work(draft, field, "a", field.indicators[:1]), None)


@MAPPING.reader
def _subject(draft: MarcDraft, field: Field) -> None:
    description, source = draft.description, plain(field.first("2")).rstrip(".")
    chain = int(field.indicators[0]) + 1 if field.tag == "689" and field.indicators[:1].isdecimal() else 0
    if field.first("A") == "f" or (field.tag == "655" and source in ("gnd", "swd")):
        add_form_heading(description, field.first("a"))
        return
    if field.tag == "689":
        entity, source = ENTITY_OF_LETTER.get(field.first("D") or field.first("A"), ""), "gnd"
        for earlier in description.terms if field.first("5") else ():
            earlier.agency = plain(field.first("5")) if chain and earlier.chain == chain else earlier.agency
    else:
        entity = agent_kind(field) if field.tag < "630" else ENTITY_OF_TAG.get(field.tag, "")
    parts = [part for part in _parts(draft, field) if part[0] not in ("ij" if entity == "conference" else "eij")]
    term = subject_of(entity, parts, source or VOCABULARY_OF_INDICATOR.get(field.indicators[1:], ""))
    term.gnd, term.ids, term.same_as = authority_links(description, field.all("01"), field.tag)
    term.chain = chain
    add_term(description, term)
