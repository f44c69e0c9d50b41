"""Expressions and works, with the agents and terms that belong at each level."""

from collections import Counter, defaultdict

from ...ontology import rda
from ...ontology.designators import is_reproducing
from ...ontology.iris import digest
from ...ontology.namespaces import GND
from ...ontology.relators import RELATORS
from ...ontology.types import type_by_code
from ..lift.description import Agent, Copy, Work
from ..lift.record_ids import GND_ISIL, split_id
from .context import Context
from .disjoint_sets import Partition
from .entities import entity_iri, write_agent, write_term
from .fields import FieldWriter
from .manifestations import manifestation_iri, write_item
from .matches import Matched
from .members import Member, Node
from .other_books import names_other_book
from .work_keys import first_creator
from .work_sets import BY_LINK, BY_MATCH, Cluster, Clustering
from .writer import Subject

_TERM_PROPERTIES = {"content": rda.NATURE_OF_CONTENT, "audience": rda.AUDIENCE, "subject": rda.SUBJECT}
# Publishers, printers and their like made the manifestation that the body describes.
_MAKERS = frozenset(f"rdam:P{number}" for number in (*range(30067, 30084), 30215))


def write_works(members: list[Member], matched: Matched, context: Context) -> tuple[list[Cluster], dict[Node, str]]:
    """Manifestations that a link makes equivalent share an expression; a cluster's expressions share a work.

    Returns the clusters, and the work of each manifestation.
    """
    clustering = Clustering(members, context)
    expressions = _expressions(matched, clustering)
    manifested = {}
    if len(members) > 1:
        clustering.join_by_titles()
    clusters = list(dict.fromkeys(map(clustering.of, members)))
    works = {cluster: _write_work(cluster, context) for cluster in clusters}
    for embodying in expressions:
        recorded = [node.member for node in embodying if node.member]
        path = min(member.path for member in recorded) if recorded else min(node.path for node in embodying)
        lines = (recorded or members)[0].lines
        if recorded:
            work = Subject(works[clustering.of(recorded[0])], lines)
        else:
            work = Subject(f"{context.iris.base}work/{path}", lines, rda.WORK)
            work.text(rda.PREFERRED_WORK_TITLE, embodying[0].side.facts.full_title)
        expression = work.other(f"{context.iris.base}expression/{path}", rda.EXPRESSION)
        expression.link(rda.WORK_EXPRESSED, work.iri)
        work.link(rda.EXPRESSION_OF_WORK, expression.iri)
        for node in embodying:
            manifestation = work.other(manifestation_iri(node, context.iris))
            manifestation.link(rda.EXPRESSION_MANIFESTED, expression.iri)
            manifestation.link(rda.WORK_MANIFESTED, work.iri)
            manifested[node] = work.iri
        for member in recorded:
            _write_content(
                member, Subject(expression.iri, member.lines), Subject(work.iri, member.lines), path, context
            )
    return clusters, manifested


def _expressions(matched: Matched, clustering: Clustering) -> list[list[Node]]:
    ties = matched.ties
    originals = Counter(source for (source, _), properties in ties.items() if is_reproducing(properties[0]))
    same: Partition[Node] = Partition()
    for (source, target), properties in ties.items():
        if originals[source] > 1 and is_reproducing(properties[0]):
            # A reproduction of several originals is a compilation: it must not make them one work.
            continue
        if names_other_book(source, target):
            continue
        first, second = sorted((same.find(source), same.find(target)), key=lambda node: node.member is None)
        if not (first.member and second.member) or clustering.join(first.member, second.member, BY_LINK):
            same.join(first, second)
    for match in matched.matches:
        for node in match.nodes[1:]:
            first, second = sorted((same.find(match.nodes[0]), same.find(node)), key=lambda node: node.member is None)
            if first.member and second.member:
                # Each record keeps its expression, so that an export gives it no language or agent of its twin.
                clustering.join(first.member, second.member, BY_MATCH)
            else:
                same.join(first, second)
    groups = defaultdict(list)
    for node in matched.tellers:
        groups[same.find(node)].append(node)
    return list(groups.values())


def _write_work(cluster: Cluster, context: Context) -> str:
    members = sorted(cluster.members, key=lambda member: member.path)
    work = Subject(f"{context.iris.base}work/{members[0].path}", members[0].lines, rda.WORK)
    titled = min(members, key=lambda member: (not member.description.work.title.text, _body_year(member)))
    preferred = work_title(titled.description.work) or titled.description.body.full_title
    work.text(rda.PREFERRED_WORK_TITLE, preferred)
    work.text(
        rda.VARIANT_WORK_TITLE,
        *sorted({work_title(member.description.work) for member in members} - {preferred}),
    )
    for catalogue, number in map(split_id, sorted(cluster.gnds)):
        if catalogue == GND_ISIL:
            work.link("owl:sameAs", GND + number)
    if len(members) > 1:
        work.term("rdf:type", "rk:WorkCluster")
        work.text("rk:clusteredBy", *sorted(cluster.reasons))
        work.number("rk:clusterSize", len(members))
    return work.iri


def _body_year(member: Member) -> int:
    return member.description.body.year or 9999


def work_title(work: Work) -> str:
    return ". ".join(filter(None, (work.title.text, *work.parts)))


def _write_content(member: Member, expression: Subject, work: Subject, scope: str, context: Context) -> None:
    """What one record says about its expression and its work."""
    description, physical = member.description, member.reading.physical
    for code in physical.contents:
        if (content := type_by_code("content", code)) and content.curie:
            expression.term(rda.CONTENT_TYPE, content.curie)
            if physical.contents_derived:
                expression.term("rk:derived", rda.CONTENT_TYPE)
    expression.text(rda.LANGUAGE, *description.languages)
    work.text("rk:originalLanguage", *description.original_languages)
    _write_attributes(work, description.work)
    manifestation = work.other(manifestation_iri(member.described, context.iris))
    for term in description.terms:
        if term.kind == "carrier":
            write_term(manifestation, "rk:carrierTerm", term, member, context)
        else:
            write_term(
                work, "rk:genre" if term.entity == "form" else _TERM_PROPERTIES[term.kind], term, member, context
            )
    levels, creator = {"rdaw": work, "rdae": expression, "rdam": manifestation}, first_creator(description)
    fields = FieldWriter(member, levels, context)
    fields.write()
    for agent in description.agents:
        iri = write_agent(agent, member, scope, context)
        fields.agent(agent, iri)
        if agent is creator:
            manifestation.link("rk:firstCreator", iri)
            work.link(rda.CREATOR, iri)
        for predicate in _role_properties(agent):
            if subject := _subject_of_role(member, agent, predicate, levels, context):
                subject.link(predicate, iri)
    for contained in description.contained_works:
        part = _write_other_work(contained, member, scope, context)
        work.link(rda.HAS_PART_WORK, part.iri)
        work.other(part.iri).link(rda.PART_OF_WORK, work.iri)
    for related in description.related_works:
        work.link(rda.RELATED_WORK, _write_other_work(related, member, scope, context).iri)


def _role_properties(agent: Agent) -> list[str]:
    if not agent.roles:
        return [rda.CREATOR if agent.main else rda.RELATED_AGENT]
    # A body with a person's role would be a person to any reasoner.
    kinds = ("", "body" if agent.kind == "conference" else agent.kind)
    relators = map(RELATORS.__getitem__, agent.roles)
    return [found.property if found.property and found.only in kinds else rda.RELATED_AGENT for found in relators]


def _subject_of_role(
    member: Member, agent: Agent, predicate: str, levels: dict[str, Subject], context: Context
) -> Subject | None:
    is_of_item = predicate.startswith("rdai:")
    is_reproducer = agent.name in member.described.side.facts.publishers
    if not is_of_item and (predicate not in _MAKERS or is_reproducer):
        return levels[predicate[:4]]
    node = member.nodes[member.reading.body]
    if is_of_item:
        copies = member.reading.sides[member.reading.body].copies
        return write_item(node, copies[0] if copies else Copy(), member.lines, context.iris)
    is_recorded_elsewhere = node.member not in (None, member)
    return None if is_recorded_elsewhere else Subject(manifestation_iri(node, context.iris), member.lines)


def _write_attributes(subject: Subject, work: Work) -> None:
    subject.text(rda.FORM_OF_WORK, *work.forms)
    subject.text(rda.DATE_OF_WORK, work.date)
    subject.text("rk:otherCharacteristic", *work.characteristics)
    subject.text(rda.MEDIUM_OF_PERFORMANCE, *work.media)
    subject.text(rda.NUMERIC_DESIGNATION, *work.numbers)
    subject.text(rda.KEY, work.key)


def _write_other_work(work: Work, member: Member, scope: str, context: Context) -> Subject:
    """A contained or related work. With a GND number it is that GND entity, else it exists within `scope`."""
    iri, _ = entity_iri("term", work.gnd, work.ids, context)
    name = work.creator.name if work.creator else ""
    own = f"{context.iris.base}work/{scope}/{digest(name, work_title(work), *work.media, *work.numbers, work.key)}"
    subject = Subject(iri or own, member.shared if iri else member.lines, rda.WORK)
    subject.text(rda.PREFERRED_WORK_TITLE, work_title(work))
    _write_attributes(subject, work)
    if work.creator and name:
        known = (agent for agent in member.description.agents if agent.name == name)
        subject.link(rda.CREATOR, write_agent(next(known, work.creator), member, scope, context))
    return subject
