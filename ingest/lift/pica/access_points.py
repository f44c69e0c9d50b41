"""Agents, works, form terms, audience and subjects."""

from ....ontology.form_terms import form_term_by_label
from ...formats.record import Field
from ..builders import add_form_heading, add_term, add_work_attribute, checked_gnd, roles
from ..description import Agent, Term, TermKind, Work
from ..text import title
from .draft import MAPPING, PicaDraft, first, text, texts
from .headings import (
    UNSIGNED,
    Heading,
    agent_name,
    corporate_kind,
    corporate_name,
    headings,
    is_person,
    person_kind,
    person_name,
    term_name,
)

# Before RDA the field itself told the role.
_ROLE_OF_FIELD = {"028B": "aut", "028F": "hnr"}
_ATTRIBUTES = {"032W": "380", "032V": "381", "032X": "382", "032Y": "383", "032Z": "384"}
_CONFERENCE_CODES = {"j": "n", "k": "c", "p": "d"}
_TERM_KINDS: dict[str, TermKind] = {
    "013C": "carrier",
    "013D": "content",
    "013F": "audience",
    "013G": "carrier",
}


def _links(draft: PicaDraft, field: Field, heading: Heading) -> tuple[str, list[str]]:
    """The GND number or else the local number, which an authority record can resolve."""
    gnd = checked_gnd(draft.description, heading.gnd, draft.number(field)) if heading.gnd else ""
    return gnd, [] if gnd else draft.linked_ids(field)


def _named(field: Field, heading: Heading) -> Agent:
    if field.tag.startswith("028"):
        return Agent(person_kind(heading), person_name(heading), heading.dates or first(field, "h"))
    if field.tag == "030F":
        # The GND has the date before the place.
        parts = sorted(heading.parts, key=lambda part: part[0] == "k")
        heading.parts = [(_CONFERENCE_CODES.get(code, code), value) for code, value in parts]
        return Agent("conference", corporate_name(heading))
    return Agent(corporate_kind(heading), corporate_name(heading))


@MAPPING.reads(
    "028A 028B 028C 028E 028F 028G 029A 029E 029F 029G 030F",
    "3000-3160: agents with GND number and roles ($4, else $B)",
)
def _agent(draft: PicaDraft, field: Field) -> None:
    heading = headings(field)[-1]
    agent = _named(field, heading)
    agent.gnd, agent.ids = _links(draft, field, heading)
    agent.main = field.tag[3] == "A"
    agent.roles = roles(draft.description, field.all("4"), field.all("B"), draft.number(field))
    if field.tag in _ROLE_OF_FIELD and not field.all("4B"):
        agent.roles = [_ROLE_OF_FIELD[field.tag]]
    names = (_named(other, headings(other)[-1]).name for other in draft.other_scripts(field))
    agent.script_names = [name for name in names if name and name != agent.name]
    if agent.name or agent.gnd or agent.ids:
        draft.description.agents.append(agent)


def _creator_and_work(field: Field) -> tuple[Heading | None, Heading]:
    *creators, work = headings(field)
    codes = [code for code, _ in work.parts]
    cut = codes.index("t") if "t" in codes else codes.index("a") if "a" in codes and codes[0] in "_P" else 0
    # A creator without a GND number of their own is not set off from the title.
    before = Heading(work.parts[:cut], dates=work.dates)
    work.parts = work.parts[cut:]
    return creators[0] if creators else before if before.texts("_aP") else None, work


def _creator(heading: Heading) -> Agent:
    if is_person(heading):
        return Agent(person_kind(heading), person_name(heading), heading.dates)
    return Agent(corporate_kind(heading), corporate_name(heading))


@MAPPING.reads("022A 022B", "3210: work title with its attributes and GND number; 3211, 3261: contained works")
def _work(draft: PicaDraft, field: Field) -> None:
    creator, heading = _creator_and_work(field)
    is_contained = bool(field.indicators) or field.tag == "022B"
    work = Work() if is_contained else draft.description.work
    written = next((value for code, value in heading.parts if code in ("t", "a", UNSIGNED)), "")
    work.title = title(written, filing_sign=True)
    work.gnd, work.ids = _links(draft, field, heading)
    work.parts, work.date = heading.texts("pk"), "".join(heading.texts("f")[:1])
    work.characteristics += heading.texts("g")
    work.media += heading.texts("m")
    work.numbers += heading.texts("n")
    # Before RDA $r held the language of a translation, abbreviated.
    work.key = next((key for key in heading.texts("r") if not key.endswith(".")), work.key)
    if is_contained and (work.title.text or work.gnd or work.ids):
        work.creator = _creator(creator) if creator else None
        draft.description.contained_works.append(work)


@MAPPING.reads("032V 032W 032X 032Y 032Z", "3213-3217: form, characteristic, medium, number and key of the work")
def _work_attribute(draft: PicaDraft, field: Field) -> None:
    parts = [("a" if code == UNSIGNED else code, text(value)) for code, value in headings(field)[-1].parts]
    add_work_attribute(draft.description.work, _ATTRIBUTES[field.tag], parts)


@MAPPING.reads("013C 013D 013F 013G", "1130, 1131, 1133: carrier term, nature of content, audience")
def _form_term(draft: PicaDraft, field: Field) -> None:
    heading = headings(field)[-1]
    label = "".join(heading.texts("_a")[:1])
    term = Term(_TERM_KINDS[field.tag], label, *_links(draft, field, heading), texts(field, "yz"))
    # Unlinked, 1130 also holds old codes such as "cdda" and the DNB's "TB-papier".
    if term.kind != "carrier" or term.gnd or term.ids or not (label.islower() or label.startswith("TB")):
        add_term(draft.description, term)
        draft.description.thesis |= label == "Hochschulschrift"


@MAPPING.reads("041A 044K 044L", "51XX, 555X, 558X: GND subjects; an unlinked form heading is an old form term")
def _subject(draft: PicaDraft, field: Field) -> None:
    if not field.all("97"):
        written = text(field.first("a"))
        if written.startswith("f ") or field.first("S") == "f" or form_term_by_label(written):
            add_form_heading(draft.description, written.removeprefix("f "))
        return
    *creators, heading = headings(field)
    is_agent = heading.record_type in ("Tp", "Tb", "Tf") or (heading.dates and not heading.texts("at"))
    label = ". ".join([*map(agent_name, creators), agent_name(heading) if is_agent else term_name(heading)])
    term = Term("subject", label, *_links(draft, field, heading))
    if term.gnd or term.ids:
        add_term(draft.description, term)


def credit_contained_works(draft: PicaDraft) -> None:
    """3211 has no place for a creator. A compilation has one in 3000 or 3100 only if all its works are theirs."""
    description = draft.description
    for work in description.contained_works:
        work.creator = work.creator or next((agent for agent in description.agents if agent.main), None)
