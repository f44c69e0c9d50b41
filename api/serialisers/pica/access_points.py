"""Agents, works and subjects."""

from ....ingest.formats.record import Field
from ....ingest.lift.description import Agent, Description, Parts, Term, Work
from ....ingest.lift.names import ENTITY_OF_LETTER, ENTITY_OF_TAG, NAME_CODES, before_title, heading_of, title_parts
from ....ingest.lift.pica.access_points import ENTITY_OF_INDICATOR
from ....ingest.lift.table.conversions import gnd_subfields, link_number
from ....ontology.relators import terms_for
from ..areas import field
from ..headings import chains, main_entry, subject_parts, subjects
from .table import AREAS, filing, is_dnb, occurrence

_LETTERS = {entity: letter for letter, entity in ENTITY_OF_LETTER.items()} | {"family": "p"}
_INDICATORS = {entity: letter for letter, entity in ENTITY_OF_INDICATOR.items()} | {"family": "p", "conference": "c"}
_MARC_TAGS = {entity: tag for tag, entity in ENTITY_OF_TAG.items()}
_MARC_TAGS |= {"person": "600", "family": "600", "body": "610", "conference": "611"}
_TAG_OF_VOCABULARY = {"lcsh": "044A", "mesh": "044C"}


def _links(entity: Agent | Term | Work, description: Description) -> Parts:
    return [("9", link_number(entity.ids + entity.same_as, description)), *gnd_subfields(entity.gnd, description)]


def _name(kind: str, heading: Parts) -> Parts:
    if kind in ("body", "conference"):
        return [("b" if code == "e" else code, text) for code, text in heading if code != "q"]
    parts = dict(reversed(heading))
    surname, _, forename = parts.get("a", "").partition(", ")
    additions = ", ".join(text for code, text in heading if code in "cg")
    name = [("d", forename), ("a", surname)] if forename else [("P", surname)]
    return [*name, ("n", parts.get("b", "")), ("l", additions), ("h", parts.get("d", ""))]


@AREAS.each("028A 028C 029A 029F", lambda description: description.agents)
def _agent(agent: Agent, description: Description) -> list[Field]:
    tag = ("028" if agent.kind in ("person", "family") else "029") + ("A" if agent is main_entry(description) else "")
    # Each $B stands before its $4.
    is_paired = len(agent.role_terms) == len(agent.roles) or not agent.roles
    terms = agent.role_terms if is_paired else terms_for(agent.roles, "ger")
    roles = [part for at, term in enumerate(terms) for part in (("B", [term]), ("4", agent.roles[at : at + 1]))]
    tag = {"028": "028C", "029": "029F"}.get(tag, tag)
    return field(tag, "", *_links(agent, description), *_name(agent.kind, heading_of(agent)), *roles)


def _attributes(parts: Parts) -> Parts:
    return [({"l": "h", "d": "g"}.get(code, code), text) for code, text in parts]


@AREAS.whole("022A")
def _works(description: Description) -> list[Field]:
    own = [("", description.work)] if description.work.title.text or description.work.ids else []
    return [
        made
        for place, work in own + [("01", work) for work in description.contained_works]
        for made in field(
            "022A", place, *_links(work, description), ("a", filing(work.title)), *_attributes(title_parts(work))
        )
    ]


def _gnd_subject(term: Term, description: Description) -> Parts:
    """As each system expands a link: the record type, the number and the name, and a work after its creator."""
    name, title = before_title(subject_parts(term))
    code, letter = "7" if is_dnb(description) else "V", _LETTERS.get(term.entity)
    if not (term.gnd or term.ids) and term.entity in ("period", "place"):
        return [("a", f"{letter} {term.label}")] if is_dnb(description) else [(letter or "", term.label)]
    if not (term.gnd or term.ids):
        return [("a", term.label)]
    number, *gnd = _links(term, description)
    named = _name(term.entity, name) if term.entity in NAME_CODES else _attributes(name)
    if title:
        return [number, (code, f"T{letter}"), *named, (code, "Tu"), *gnd, *_attributes(title)]
    return [number, (code, f"T{letter}" if letter else ""), *gnd, *named]


@AREAS.whole("041A 044A 044C 044K 044L 044N")
def _subjects(description: Description) -> list[Field]:
    fields, at_dnb = [], is_dnb(description)
    found = chains(description)
    for number, chain in enumerate(found):
        for place, term in enumerate(chain[:8] if at_dnb else chain):
            label = ("041A", occurrence(10 * number + place)) if at_dnb else ("044K", occurrence(number))
            fields += field(*label, *_gnd_subject(term, description))
        closing = ("041A", occurrence(10 * number + 9), "e") if at_dnb else ("044K", occurrence(number), "A")
        fields += field(*closing[:2], (closing[2], chain[0].agency))
    chained = {term.gnd or term.label for chain in found for term in chain}
    for term in subjects(description):
        if term.vocabulary != "gnd" and not term.chain:
            fields += _other_subject(term, description)
        elif (term.gnd or term.label or "-") not in chained:
            fields += field("044K" if at_dnb else "044L", "", *_gnd_subject(term, description))
    return fields


def _other_subject(term: Term, description: Description) -> list[Field]:
    if is_dnb(description):
        return field("044N", "", ("b", term.vocabulary), ("a", term.label))
    if tag := _TAG_OF_VOCABULARY.get(term.vocabulary):
        return field(tag, "", ("N", _MARC_TAGS.get(term.entity, "")), *subject_parts(term))
    texts = term.label.split(" -- ")
    return field("044N", "", ("i", term.vocabulary), ("S", _INDICATORS.get(term.entity, "")), ("a", texts))
