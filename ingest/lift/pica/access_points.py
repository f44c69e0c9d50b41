"""Agents, works and subjects."""

from ....ontology.form_terms import form_term_by_label
from ...formats.record import Field
from ..builders import add_form_heading, add_term, checked_gnd, roles
from ..description import Agent, Parts, SubjectKind, Term, Work
from ..names import ENTITY_OF_LETTER, ENTITY_OF_TAG, heading_of, subject_of, work_of
from ..text import plain, title
from .draft import MAPPING, PicaDraft, first, texts
from .expansions import text
from .headings import UNSIGNED, Heading, any_agent, corporate, headings, is_person, person

# $S of 5500-5520. The serialiser writes by the same table.
ENTITY_OF_INDICATOR: dict[str, SubjectKind] = {
    "p": "person", "c": "body", "t": "work", "s": "topic", "g": "place", "z": "period", "f": "form",
}  # fmt: skip
# Before RDA the field itself told the role.
_ROLE_OF_FIELD = {"028B": "aut", "028F": "hnr"}
_CONFERENCE_CODES = {"j": "n", "k": "c", "p": "d"}
_SUBJECT_CODES = "_abcdefgklmnopqrstvxyz"
_ENTITY_OF_TAG: dict[str, SubjectKind] = {"600": "person", "610": "body", "611": "conference", **ENTITY_OF_TAG}


def _link(draft: PicaDraft, field: Field, heading: Heading, entity: Agent | Term | Work) -> None:
    """The local number counts only without a GND number; an authority record can resolve it."""
    entity.gnd = checked_gnd(draft.description, heading.gnd, draft.number(field)) if heading.gnd else ""
    (entity.same_as if entity.gnd else entity.ids).extend(draft.linked_ids(field))


@MAPPING.reader
def _agent(draft: PicaDraft, field: Field) -> None:
    heading = headings(field)[-1]
    if field.tag == "030F":
        # The GND has the date before the place.
        parts = sorted(heading.parts, key=lambda part: part[0] == "k")
        heading.parts = [(_CONFERENCE_CODES.get(code, code), value) for code, value in parts]
    if field.tag.startswith("028"):
        heading.dates = heading.dates or first(field, "h")
        agent = person(heading)
    else:
        agent = corporate(heading, "conference" if field.tag == "030F" else None)
    _link(draft, field, heading, agent)
    agent.main, agent.role_terms = field.tag[3] == "A", texts(field, "B")
    agent.roles = roles(draft.description, field.all("4"), agent.role_terms, draft.number(field))
    if field.tag in _ROLE_OF_FIELD and not field.all("4B"):
        agent.roles = [_ROLE_OF_FIELD[field.tag]]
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


def _attributes(work: Heading) -> Parts:
    """Before RDA $r held the language of a translation, abbreviated. $h is today's."""
    parts = [(code, text(value)) for code, value in work.parts if code in "mnrpkfghos"]
    return [("l" if code == "h" or (code == "r" and found[-1:] == ".") else code, found) for code, found in parts]


@MAPPING.reader
def _work(draft: PicaDraft, field: Field) -> None:
    creator, heading = _creator_and_work(field)
    written = next((value for code, value in heading.parts if code in ("t", "a", UNSIGNED)), "")
    work = work_of(title(written, filing_sign=True), _attributes(heading))
    _link(draft, field, heading, work)
    if not field.indicators and field.tag == "022A":
        draft.description.work = work
    elif work.title.text or work.gnd or work.ids:
        work.creator = any_agent(creator) if creator else None
        draft.description.contained_works.append(work)


def credit_contained_works(draft: PicaDraft) -> None:
    """3211 has no place for a creator. A compilation has one in 3000 or 3100 only if all its works are theirs."""
    description = draft.description
    for work in description.contained_works:
        work.creator = work.creator or next((agent for agent in description.agents if agent.main), None)


@MAPPING.reader
def _gnd_subject(draft: PicaDraft, field: Field) -> None:
    """The occurrence counts the chains: in 51XX by its tens, in K10plus's 555X by itself."""
    description, occurrence = draft.description, int(field.indicators) if field.indicators.isdecimal() else 0
    is_chained = field.tag == "041A" or (field.tag == "044K" and not draft.is_dnb)
    chain = (occurrence // 10 if field.tag == "041A" else occurrence) + 1 if is_chained else 0
    if not field.all("978aPzgt"):
        for earlier in description.terms if chain else ():
            earlier.agency = plain("".join(field.all("Ae")[:1])) if earlier.chain == chain else earlier.agency
        return
    written = text(field.first("a"))
    is_unlinked = not field.all("97V")
    if is_unlinked and (written.startswith("f ") or field.first("S") == "f" or form_term_by_label(written)):
        add_form_heading(description, written.removeprefix("f "))
    elif term := _unlinked_subject(field, written) if is_unlinked else _linked_subject(draft, field):
        term.chain = chain
        add_term(description, term)


def _unlinked_subject(field: Field, written: str) -> Term | None:
    """K10plus has a period in $z and a place in $g, the DNB a letter before the text."""
    if not written:
        code = "z" if field.first("z") else "g"
        return subject_of("period" if code == "z" else "place", [("a", first(field, code))])
    if written[1:2] == " " and written[0] in "zgs":
        return subject_of(ENTITY_OF_LETTER[written[0]], [("a", written[2:])])
    return subject_of(ENTITY_OF_INDICATOR.get(field.first("S"), ""), [("a", written), ("g", first(field, "g"))], "")


def _linked_subject(draft: PicaDraft, field: Field) -> Term:
    """An expansion in one string does not tell a place from a topic."""
    creator, heading = _creator_and_work(field) if _is_of_a_work(field) else (None, headings(field)[-1])
    entity = ENTITY_OF_LETTER.get(heading.record_type[1:]) or ENTITY_OF_INDICATOR.get(field.first("S"), "")
    has_name = heading.dates or heading.texts("Pb") or (heading.texts("d") and heading.texts("c"))
    if creator or entity == "work":
        agent = any_agent(creator) if creator else None
        titled = [("t" if agent else "a", "".join(heading.texts("ta_")[:1])), *_attributes(heading)]
        term = subject_of(agent.kind, heading_of(agent) + titled) if agent else subject_of("work", titled)
    elif entity in ("person", "body", "conference") or (has_name and not entity):
        agent = person(heading) if entity == "person" or (not entity and is_person(heading)) else corporate(heading)
        term = subject_of(agent.kind, agent.heading)
    else:
        parts = [(code.replace(UNSIGNED, "a"), text(value)) for code, value in heading.parts if code in "_agxz"]
        term = subject_of(entity, parts)
    _link(draft, field, heading, term)
    return term


def _is_of_a_work(field: Field) -> bool:
    *creators, last = headings(field)
    return bool(creators or last.record_type == "Tu" or last.texts("t") or (last.texts("_P") and last.texts("a")))


@MAPPING.reader
def _other_subject(draft: PicaDraft, field: Field) -> None:
    """The subfields are MARC's, but for the first, whose code may tell the kind, and for $a repeated in place of $x."""
    stated = dict(MAPPING.row_of(draft, field).parts(draft, field))
    heading = headings(field)[-1] if field.first("8") else Heading(field.subfields)
    parts = [(code, text(value).partition(" ; STW-ID")[0]) for code, value in heading.parts if code in _SUBJECT_CODES]
    if not parts:
        return
    (code, name), *rest = parts
    entity = _ENTITY_OF_TAG.get(stated.get("tag", "")) or ENTITY_OF_INDICATOR.get(field.first("S") or code, "topic")
    rest = [("x" if code in "as" else code, found) for code, found in rest]
    add_term(draft.description, subject_of(entity, [("a", name), *rest], stated.get("sourceCode", "")))
