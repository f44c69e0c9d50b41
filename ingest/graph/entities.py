"""Agents, form terms and subjects, and what GND records say about them.

Triples about an entity with an id go to the shared lines, since any number of records may state them.
"""

import re

from ...ontology import rda
from ...ontology.iris import digest
from ...ontology.namespaces import GND
from ..lift.description import Agent, Authority, Term
from ..lift.record_ids import GND_ISIL, split_id
from .context import Context
from .members import Member
from .writer import Subject

_CLASSES = {
    "person": (rda.PERSON,),
    "family": (rda.FAMILY,),
    "body": (rda.CORPORATE_BODY,),
    "conference": (rda.CORPORATE_BODY, "rk:Conference"),
}
_LIFE_DATES = re.compile(r"(\d{3,4})?-(\d{3,4})?")


def entity_iri(kind: str, gnd: str, ids: list[str], context: Context) -> tuple[str | None, bool]:
    """The IRI that a link gives, if any, and whether an authority record names the entity."""
    gnd, is_named = context.authority(gnd, ids)
    if gnd:
        return GND + gnd, is_named
    return context.iris.of(kind, *split_id(ids[0])) if ids else None, False


def write_agent(agent: Agent, member: Member, scope: str, context: Context) -> str:
    """An agent without an id exists only within `scope`, so that it is not taken for a namesake."""
    iri, is_named = entity_iri("agent", agent.gnd, agent.ids, context)
    if iri and is_named:
        Subject(iri, member.shared).text(rda.AGENT_NAME, agent.name, *agent.script_names)
        return iri
    lines = member.shared if iri else member.lines
    iri = iri or f"{context.iris.base}agent/{scope}/{digest(agent.name, agent.dates)}"
    subject = Subject(iri, lines, *_CLASSES[agent.kind])
    subject.text("rdfs:label", agent.name, *agent.script_names)
    subject.text(rda.AGENT_NAME, agent.name, *agent.script_names)
    _write_dates(subject, agent.dates)
    return iri


def write_term(subject: Subject, predicate: str, term: Term, member: Member, context: Context) -> None:
    """A term that has no id is written as its text."""
    iri, is_named = entity_iri("term", term.gnd, term.ids, context)
    if iri is None:
        subject.text(predicate, term.label)
        # The IRI beside a subdivided heading may be that of its first part only.
        for other in term.same_as if " -- " not in term.label else ():
            if other.startswith("http"):
                subject.link(predicate, other)
                Subject(other, member.shared).text("rdfs:label", term.label)
    else:
        subject.link(predicate, iri)
        if not is_named:
            Subject(iri, member.shared).text("rdfs:label", term.label)
    subject.text("rk:formSubdivision", *term.subdivisions)
    if term.derived:
        subject.term("rk:derived", predicate)


def write_authority(authority: Authority, lines: list[str], shared: list[str], context: Context) -> None:
    identity = authority.identity
    record = Subject(context.iris.of("record", identity.catalogue, identity.id), lines, "rk:AuthorityRecord")
    record.text("rk:id", identity.id)
    record.text("rk:catalogue", identity.catalogue)
    if not authority.gnd:
        return
    record.link("rk:establishes", GND + authority.gnd)
    entity = Subject(GND + authority.gnd, shared)
    if authority.successor:
        entity.link("rk:replacedBy", GND + authority.successor)
        return
    for name in _CLASSES.get(authority.kind, ()):
        entity.term("rdf:type", name)
    is_agent = authority.kind in _CLASSES
    entity.text("rk:kind", "" if is_agent else authority.kind)
    entity.text("rdfs:label", authority.name)
    entity.text(rda.PREFERRED_AGENT_NAME if is_agent else "skos:prefLabel", authority.name)
    entity.text(rda.VARIANT_AGENT_NAME if is_agent else "skos:altLabel", *authority.variants)
    _write_dates(entity, authority.dates)
    for catalogue, number in map(split_id, identity.ids):
        if catalogue == GND_ISIL and number != authority.gnd and re.fullmatch(r"[\dX-]+", number, re.ASCII):
            entity.other(GND + number).link("rk:replacedBy", entity.iri)


def _write_dates(agent: Subject, dates: str) -> None:
    agent.text("rk:dates", dates)
    if life := _LIFE_DATES.fullmatch(dates):
        agent.text(rda.DATE_OF_BIRTH, life[1])
        agent.text(rda.DATE_OF_DEATH, life[2])
