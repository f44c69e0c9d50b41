"""Agents, works, form terms, audience and subjects."""

from itertools import takewhile

from ...formats.record import Field
from ..builders import add_form_heading, add_term, add_work_attribute, first_gnd, roles
from ..description import Agent, AgentKind, Term, TermKind, Work
from ..names import NAME_SUBFIELDS, heading
from ..record_ids import GND_ISIL, parse_id
from ..text import title
from .draft import MAPPING, MarcDraft

_TERM_SOURCES: dict[str, TermKind] = {"gnd-content": "content", "gnd-carrier": "carrier"}
# The catalogues whose numbers in $0 lead to their copies of GND records.
_AUTHORITY_FILES = ("(DE-101)", "(DE-627)", "(DE-576)", "(DE-601)", "(DE-603)")


def agent_kind(field: Field) -> AgentKind:
    if field.tag[1:] == "00":
        return "family" if field.indicators[:1] == "3" else "person"
    return "body" if field.tag[1:] == "10" else "conference"


def _before_title(field: Field) -> tuple[Field, Field]:
    """The name part and the title part of a name-title field."""
    codes = [code for code, _ in field.subfields]
    cut = codes.index("t") if "t" in codes else len(codes)
    return Field(field.tag, field.indicators, field.subfields[:cut]), Field(field.tag, "", field.subfields[cut:])


def agent_name(draft: MarcDraft, field: Field) -> str:
    kind = agent_kind(field)
    parts = takewhile(lambda subfield: subfield[0] != "t", field.subfields)
    return heading(kind, [(code, draft.text(value)) for code, value in parts if code in NAME_SUBFIELDS[kind]])


def _links(draft: MarcDraft, field: Field) -> tuple[str, list[str]]:
    """The GND number and the local authority numbers in $0."""
    written = field.all("01")
    if not written:
        return "", []
    gnd = first_gnd(draft.description, written, field.tag)
    ids = [] if gnd else [parse_id(link) for link in written if link.startswith(_AUTHORITY_FILES)]
    return gnd, [found for found in ids if found and GND_ISIL not in found]


def _named(draft: MarcDraft, field: Field) -> Agent:
    kind = agent_kind(field)
    agent = Agent(kind, agent_name(draft, field))
    if kind in ("person", "family"):
        agent.dates = draft.first(field, "d")
    agent.script_names = [name for other in draft.other_scripts(field) if (name := agent_name(draft, other))]
    return agent


@MAPPING.reads("100 110 111 700 710 711", "agents with GND number and roles; with $t, a contained or related work")
def _agent(draft: MarcDraft, field: Field) -> None:
    name_part, title_part = _before_title(field)
    if title_part.subfields and field.tag[0] == "7":
        work = _work(draft, title_part, "t")
        work.gnd, work.ids = _links(draft, field)
        work.creator = _named(draft, name_part)
        _add_other_work(draft, field, work)
        return
    agent = _named(draft, name_part)
    agent.gnd, agent.ids = _links(draft, field)
    agent.main = field.tag[0] == "1"
    terms = field.all("j" if agent.kind == "conference" else "e")
    agent.roles = roles(draft.description, field.all("4"), terms, field.tag)
    if agent.name or agent.gnd or agent.ids:
        draft.description.agents.append(agent)


def _work(draft: MarcDraft, field: Field, title_code: str, nonfiling: str = "") -> Work:
    work = Work(title(field.first(title_code), int(nonfiling) if nonfiling.isdecimal() else 0))
    work.title.text, work.title.sort = draft.text(work.title.text), draft.text(work.title.sort)
    work.parts = draft.all(field, "pk")
    work.date = draft.first(field, "f")
    work.characteristics = draft.all(field, "gd")
    work.media, work.numbers, work.key = draft.all(field, "m"), draft.all(field, "n"), draft.first(field, "r")
    return work


def _add_other_work(draft: MarcDraft, field: Field, work: Work) -> None:
    """An analytical entry is contained. So is one without a phrase in German data, unless it names a series."""
    phrase, description = field.first("i").casefold(), draft.description
    contained = field.indicators[1:] == "2" or phrase.startswith(("enthält", "container of", "contains"))
    is_german = description.cataloguing_language == "ger" or any(
        link.startswith("(DE-") for found in draft.record.tagged("100", "700") for link in found.all("0")
    )
    unmarked = not phrase and field.tag == "700" and is_german
    if work.title.text or work.gnd:
        (description.contained_works if contained or unmarked else description.related_works).append(work)


@MAPPING.reads("130 240", "work title with its attributes and GND number")
def _work_title(draft: MarcDraft, field: Field) -> None:
    work = _work(draft, field, "a", field.indicators[:1] if field.tag == "130" else field.indicators[1:])
    work.gnd, work.ids = _links(draft, field)
    draft.description.work = work


@MAPPING.reads("730", "a contained or related work")
def _added_work(draft: MarcDraft, field: Field) -> None:
    work = _work(draft, field, "a", field.indicators[:1])
    work.gnd, work.ids = _links(draft, field)
    _add_other_work(draft, field, work)


@MAPPING.reads("380 381 382 383 384", "form, other characteristic, medium, number and key of the work")
def _work_attribute(draft: MarcDraft, field: Field) -> None:
    parts = [(code, draft.text(value)) for code, value in field.subfields]
    add_work_attribute(draft.description.work, field.tag, parts)


@MAPPING.reads("385", "audience")
def _audience(draft: MarcDraft, field: Field) -> None:
    add_term(draft.description, Term("audience", draft.first(field, "a"), *_links(draft, field)))


@MAPPING.reads("655", "form terms of gnd-content and gnd-carrier; old form headings")
def _form_term(draft: MarcDraft, field: Field) -> None:
    source = field.first("2").strip()
    if kind := _TERM_SOURCES.get(source):
        gnd, ids = _links(draft, field)
        add_term(draft.description, Term(kind, draft.first(field, "a"), gnd, ids, draft.all(field, "yz")))
    elif source in ("gnd", "swd"):
        add_form_heading(draft.description, field.first("a"))


@MAPPING.reads("600 610 611 630 650 651 689", "GND subjects; 689 $A f is an old form heading")
def _subject(draft: MarcDraft, field: Field) -> None:
    if field.first("A") == "f":
        add_form_heading(draft.description, field.first("a"))
        return
    gnd, ids = _links(draft, field)
    if gnd or ids:
        label = ". ".join(draft.all(field, "abtpx"))
        qualifier = ", ".join(draft.all(field, "cg"))
        add_term(draft.description, Term("subject", f"{label} ({qualifier})" if qualifier else label, gnd, ids))
