"""Names, subjects, form terms and classification."""

import re

from ....ontology.form_terms import form_term_by_label
from ..builders import add_term, first_gnd, roles
from ..description import Agent, AgentKind, Description, Detail, Parts, SubjectKind, Term
from ..names import agent_of, subject_of
from ..text import clean
from .elements import Element, attribute, of_type, text, texts, written

_AGENT_KINDS: dict[str, AgentKind] = {"corporate": "body", "conference": "conference", "family": "family"}
_CREATORS = ("aut", "cre", "cmp", "ctg", "art", "pht")
# RAK's "Christian <I., Sachsen, Kurfürst>"
_NAME_WITH_ADDITION = re.compile(r"([^<>]+) <([^<>]+)>")
_NUMERAL_FIRST = re.compile(r"([IVXL]+\.)(?:, (.*))?")
# The kind of subject that an element names, and its code where it subdivides another.
_SUBJECTS: dict[str, tuple[SubjectKind, str]] = {
    "topic": ("topic", "x"),
    "geographic": ("place", "z"),
    "temporal": ("period", "y"),
    "genre": ("form", "v"),
    "titleInfo": ("work", "x"),
    "name": ("person", "x"),
}
_SCHEMES = {"bk": "bkl"}
_DEWEY = re.compile(r"\d{3}(\.\d+)?(?= )")


def read_names(description: Description, mods: Element) -> None:
    has_main = False
    for name in mods.iterfind("name"):
        agent = agent_in(name)
        agent.gnd = _gnd(description, name)
        terms = name.findall("role/roleTerm")
        codes = [written(it) for it in terms if attribute(it) == "code" or re.fullmatch("[a-z]{3}", written(it))]
        agent.roles = roles(description, codes, map(written, terms), "name")
        is_creator = attribute(name, "usage") == "primary" or any(role in _CREATORS for role in agent.roles)
        agent.main = is_creator and not has_main
        has_main |= is_creator
        if agent.name or agent.gnd:
            description.agents.append(agent)


def agent_in(name: Element) -> Agent:
    """As "Family, Given" where the parts are typed, since a display form may be in either order."""

    def parts(kind: str) -> list[str]:
        return [found for part in of_type(name, "namePart", kind) for found in texts(part, ".")]

    kind, shown = _AGENT_KINDS.get(attribute(name), "person"), text(name, "displayForm")
    family, given = " ".join(parts("family")), " ".join(parts("given"))
    if kind in ("body", "conference"):
        first, *units = parts("") or [shown or family]
        return agent_of(kind, [("a", first), *(("b" if kind == "body" else "e", unit) for unit in units)])
    whole = f"{family}, {given}" if family and given else ", ".join(parts("")) or family or given or shown
    additions = parts("termsofaddress")
    if bracketed := _NAME_WITH_ADDITION.fullmatch(whole):
        whole, additions = bracketed[1], [bracketed[2], *additions]
    heading: Parts = [("a", whole)]
    for addition in additions:
        numbered = _NUMERAL_FIRST.fullmatch(addition)
        heading += [("b", numbered[1]), ("c", numbered[2] or "")] if numbered else [("c", addition)]
    return agent_of(kind, heading + [("d", written(dates)) for dates in of_type(name, "namePart", "date")[:1]])


def _gnd(description: Description, element: Element) -> str:
    """In an IRI, or bare where the authority is said to be the GND."""
    stated = [(element.get(name, ""), attribute(element, "authority")) for name in ("valueURI", "href")]
    stated += [(written(found), attribute(found)) for found in element.iterfind("nameIdentifier")]
    links = (f"(DE-588){it}" if source in ("gnd", "pnd") and it[:1].isdigit() else it for it, source in stated)
    return first_gnd(description, links, element.tag)


def read_subjects(description: Description, mods: Element) -> None:
    for genre in mods.iterfind("genre"):
        label, gnd = clean(written(genre)), _gnd(description, genre)
        if gnd or (attribute(genre, "authority").startswith("gnd") and form_term_by_label(label)):
            add_term(description, Term("content", label, gnd))
        elif (vocabulary := genre.get("authority", "")) not in ("", "marcgt"):
            add_term(description, subject_of("form", [("a", label)], vocabulary))
    for subject in mods.iterfind("subject"):
        _read_subject(description, subject)
    for element in mods.iterfind("classification"):
        scheme, value = attribute(element, "authority"), written(element)
        value = number[0] if scheme == "ddc" and (number := _DEWEY.match(value)) else value
        if scheme and value:
            parts = [("value", value), ("sourceCode", _SCHEMES.get(scheme, scheme))]
            description.details.append(Detail("classification", parts))


def _read_subject(description: Description, subject: Element) -> None:
    """In LCSH the terms of one element are a heading with its subdivisions; elsewhere each stands by itself."""
    elements = [element for element in subject if element.tag in _SUBJECTS]
    is_string = attribute(subject, "authority") == "lcsh"
    for element in elements[:1] if is_string else elements:
        entity, parts = _SUBJECTS[element.tag][0], [("a", text(element, "title") or clean(written(element)))]
        if element.tag == "name":
            agent = agent_in(element)
            entity, parts = agent.kind, agent.heading
        parts += [(_SUBJECTS[other.tag][1], clean(written(other))) for other in elements[1:]] if is_string else []
        gnd = _gnd(description, element) or (_gnd(description, subject) if len(elements) == 1 else "")
        term = subject_of(entity, parts, "gnd" if gnd else element.get("authority") or subject.get("authority", ""))
        term.gnd = gnd
        add_term(description, term)
