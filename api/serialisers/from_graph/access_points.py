"""The agents, the work and the terms of a record, from the levels of the graph at which they stand."""

from collections.abc import Iterator
from urllib.parse import unquote

from ....ingest.graph.fields import AGENT, FORM_TERM
from ....ingest.graph.works import work_title
from ....ingest.lift.description import Agent, AgentKind, Description, Term, TermKind, Title, Work
from ....ingest.lift.record_ids import record_id
from ....ingest.lift.text import fold
from ....ontology import rda
from ....ontology.namespaces import GND
from ....ontology.relators import ROLE_OF_PROPERTY
from ....ontology.types import BY_CURIE
from ...graph.resources import Resource
from .entries import Entry, name_of
from .fields import Nodes

_ROLE_OF_PROPERTY = ROLE_OF_PROPERTY | {rda.CREATOR: "", rda.RELATED_AGENT: ""}
_TERM_KINDS: dict[str, TermKind] = {
    rda.NATURE_OF_CONTENT: "content",
    rda.AUDIENCE: "audience",
    rda.SUBJECT: "subject",
    "rk:carrierTerm": "carrier",
}


def read_access_points(entry: Entry, nodes: Nodes, description: Description) -> None:
    """What the record's own fields say comes before what the levels have from all their records."""
    own = entry.own.resource
    expressions, works = own.linked(rda.EXPRESSION_MANIFESTED), entry.works
    levels = [own, *expressions, *works]
    original = entry.original
    stand_ins = [original.other.resource] if original and original.other.record is None else []
    items = [item for found in (own, *stand_ins) for item in found.linked(rda.EXEMPLAR)]
    stated = {node.entity for node in nodes[AGENT]}
    others = _agents([*levels, *stand_ins, *items], own.iris("rk:firstCreator"))
    agents = [node.agent() for node in nodes[AGENT]] + [agent for iri, agent in others.items() if iri not in stated]
    description.agents = sorted(agents, key=lambda agent: (not agent.main, agent.name))
    terms = [node.form_term() for node in nodes[FORM_TERM]]
    stated = {node.entity or node.first("value") for node in nodes[FORM_TERM]}
    terms += [node.subject() for node in sorted(nodes[rda.SUBJECT], key=lambda node: (node.place, node.parts))]
    is_alone = not nodes[rda.SUBJECT] and not any(work.is_a("rk:WorkCluster") for work in works)
    found = (pair for level in levels for pair in _terms(level, with_subjects=is_alone))
    description.terms = terms + [term for name, term in found if name not in stated]
    for expression in expressions:
        description.languages += expression.texts(rda.LANGUAGE)
    for work in works:
        description.original_languages += work.texts("rk:originalLanguage")
        description.work = _work(work)
        description.work.gnd = "".join(map(_gnd, work.iris("owl:sameAs")[:1]))
        description.contained_works = list(map(_other_work, work.linked(rda.HAS_PART_WORK)))
        description.related_works = list(map(_other_work, work.linked(rda.RELATED_WORK)))
    if nodes[rda.PREFERRED_WORK_TITLE]:
        description.work = nodes[rda.PREFERRED_WORK_TITLE][0].work()
    elif not description.work.gnd and fold(work_title(description.work)) == fold(description.body.full_title):
        description.work.title = Title()


def content_types(entry: Entry) -> list[str]:
    expressions = entry.own.resource.linked(rda.EXPRESSION_MANIFESTED)
    terms = (term for expression in expressions for term in expression.terms(rda.CONTENT_TYPE))
    return [BY_CURIE[term].code for term in terms if term in BY_CURIE]


def _gnd(iri: str) -> str:
    return iri.removeprefix(GND) if iri.startswith(GND) else ""


def _local_ids(iri: str, kind: str) -> list[str]:
    """An entity that a local authority number names has it in its IRI; one without has a digest after it."""
    segments = iri.rpartition(f"/{kind}/")[2].split("/")
    return [record_id(*map(unquote, segments))] if f"/{kind}/" in iri and len(segments) == 2 else []


def _agents(levels: list[Resource], first: list[str]) -> dict[str, Agent]:
    agents: dict[str, Agent] = {}
    for level in levels:
        for predicate in filter(_ROLE_OF_PROPERTY.__contains__, level.predicates()):
            for found in level.linked(predicate):
                if found.iri not in agents:
                    agents[found.iri] = agent_at(found)
                    agents[found.iri].main = found.iri in first
                role, roles = _ROLE_OF_PROPERTY[predicate], agents[found.iri].roles
                roles += [role] if role and role not in roles else []
    return agents


def agent_at(agent: Resource) -> Agent:
    kinds: dict[str, AgentKind] = {
        "rk:Conference": "conference",
        rda.CORPORATE_BODY: "body",
        rda.FAMILY: "family",
    }
    kind: AgentKind = next((kind for name, kind in kinds.items() if agent.is_a(name)), "person")
    return Agent(kind, name_of(agent), agent.text("rk:dates"), _gnd(agent.iri), _local_ids(agent.iri, "agent"))


def _terms(level: Resource, *, with_subjects: bool) -> Iterator[tuple[str, Term]]:
    """Each with its IRI or, where it has none, its text."""
    for predicate, kind in _TERM_KINDS.items():
        if kind == "subject" and not with_subjects:
            continue
        yield from ((label, Term(kind, label)) for label in level.texts(predicate))
        for found in level.linked(predicate):
            term = Term(kind, name_of(found), _gnd(found.iri), _local_ids(found.iri, "term"))
            term.vocabulary = "gnd" if kind == "subject" else ""
            yield found.iri, term


def _work(work: Resource) -> Work:
    return Work(
        Title(work.text(rda.PREFERRED_WORK_TITLE)),
        gnd=_gnd(work.iri),
        forms=work.texts(rda.FORM_OF_WORK),
        date=work.text(rda.DATE_OF_WORK),
        characteristics=work.texts("rk:otherCharacteristic"),
        media=work.texts(rda.MEDIUM_OF_PERFORMANCE),
        numbers=work.texts(rda.NUMERIC_DESIGNATION),
        key=work.text(rda.KEY),
    )


def _other_work(resource: Resource) -> Work:
    work = _work(resource)
    work.creator = next(map(agent_at, resource.linked(rda.CREATOR)), None)
    return work
