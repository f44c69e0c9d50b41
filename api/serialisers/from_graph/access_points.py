"""The agents, the work and the terms of a record, from the levels of the graph at which they stand."""

from urllib.parse import unquote

from ....ingest.graph.works import work_title
from ....ingest.lift.description import Agent, AgentKind, Description, Term, TermKind, Title, Work
from ....ingest.lift.record_ids import record_id
from ....ingest.lift.text import fold
from ....ontology import rda
from ....ontology.namespaces import GND
from ....ontology.relators import RELATORS
from ....ontology.types import BY_CURIE
from ...graph.resources import Resource
from .entries import Entry, name_of

# Where several relator codes share an RDA element, the broadest stands for them. Model-labelled.
_BROADEST = "aut edt com pbl prt dst mfr egr dgs wst drm prd res scr dsr bkd his aus ins csl"
_ROLE_OF_PROPERTY = {
    relator.property: relator.code
    for relator in [*reversed(RELATORS.values()), *map(RELATORS.__getitem__, _BROADEST.split())]
} | {rda.CREATOR: "", rda.RELATED_AGENT: ""}
_TERM_KINDS: dict[str, TermKind] = {
    rda.NATURE_OF_CONTENT: "content",
    rda.AUDIENCE: "audience",
    rda.SUBJECT: "subject",
    "rk:carrierTerm": "carrier",
}


def read_access_points(entry: Entry, description: Description) -> None:
    own = entry.own.resource
    expressions, works = own.linked(rda.EXPRESSION_MANIFESTED), own.linked(rda.WORK_MANIFESTED)
    levels = [own, *expressions, *works]
    original = entry.original
    stand_ins = [original.other.resource] if original and original.other.record is None else []
    items = [item for found in (own, *stand_ins) for item in found.linked(rda.EXEMPLAR)]
    description.agents = _agents([*levels, *stand_ins, *items], own.iris("rk:firstCreator"))
    description.terms = [term for level in levels for term in _terms(level)]
    for expression in expressions:
        description.languages += expression.texts(rda.LANGUAGE)
    for work in works:
        description.original_languages += work.texts("rk:originalLanguage")
        description.work = _work(work)
        description.work.gnd = "".join(map(_gnd, work.iris("owl:sameAs")[:1]))
        description.contained_works = list(map(_other_work, work.linked(rda.HAS_PART_WORK)))
        description.related_works = list(map(_other_work, work.linked(rda.RELATED_WORK)))
    if not description.work.gnd and fold(work_title(description.work)) == fold(description.body.full_title):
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


def _agents(levels: list[Resource], first: list[str]) -> list[Agent]:
    agents: dict[str, Agent] = {}
    for level in levels:
        for predicate in filter(_ROLE_OF_PROPERTY.__contains__, level.predicates()):
            for found in level.linked(predicate):
                if found.iri not in agents:
                    agents[found.iri] = _agent(found)
                    agents[found.iri].main = found.iri in first
                role, roles = _ROLE_OF_PROPERTY[predicate], agents[found.iri].roles
                roles += [role] if role and role not in roles else []
    return sorted(agents.values(), key=lambda agent: (not agent.main, agent.name))


def _agent(agent: Resource) -> Agent:
    kinds: dict[str, AgentKind] = {
        "rk:Conference": "conference",
        rda.CORPORATE_BODY: "body",
        rda.FAMILY: "family",
    }
    kind: AgentKind = next((kind for name, kind in kinds.items() if agent.is_a(name)), "person")
    return Agent(kind, name_of(agent), agent.text("rk:dates"), _gnd(agent.iri), _local_ids(agent.iri, "agent"))


def _terms(level: Resource) -> list[Term]:
    terms = []
    for predicate, kind in _TERM_KINDS.items():
        terms += [Term(kind, label) for label in level.texts(predicate)]
        terms += [
            Term(kind, name_of(term), _gnd(term.iri), _local_ids(term.iri, "term")) for term in level.linked(predicate)
        ]
    return terms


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
    work.creator = next(map(_agent, resource.linked(rda.CREATOR)), None)
    return work
