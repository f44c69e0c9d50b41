"""Names for the headings of which a record has only a link, from any other record in the graph."""

from functools import lru_cache
from typing import cast

from msgspec.structs import replace
from pyoxigraph import Literal

from ....ingest.lift.builders import authority_ids
from ....ingest.lift.description import Agent, Description, Parts, Term, Title, Work
from ....ingest.lift.names import ENTITY_OF_LETTER, NAME_CODES, agent_of, heading_of, subject_of, work_of
from ....ontology import rda
from ....ontology.namespaces import GND
from ...graph.resources import Graph, Resource, subjects
from .access_points import agent_at
from .entries import name_of
from .fields import FieldNode

_KINDS = (*ENTITY_OF_LETTER.values(), "family")
# The kind of entity, its heading, and its GND number.
Known = tuple[str, Parts, str]


class KnownNames:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._known = lru_cache(maxsize=65536)(self._find)

    def _find(self, authority_id: str, gnd: str) -> Known:
        """Another record's field tells the parts of a name; an authority record or a label only the whole."""
        iris, best = [GND + gnd] if gnd else [], cast(Known, ("", [], gnd))
        for node in map(FieldNode, subjects(self.graph, "rk:authorityId", Literal(authority_id))):
            iris += [node.entity] if node.entity and node.entity not in iris else []
            heading = node.heading or [("a", name) for name in node.all("value")]
            found = node.first("kind"), heading, _gnd_of(node.entity) or node.subject().gnd
            if heading and found[0]:
                return found
            best = best if best[1] or not heading else found
        for entity in (Resource(self.graph, iri) for iri in iris):
            if any(map(entity.is_a, (rda.PERSON, rda.FAMILY, rda.CORPORATE_BODY))) and name_of(entity):
                return (agent := agent_at(entity)).kind, heading_of(agent), agent.gnd
            if kind := entity.text("rk:kind").replace("term", "topic"):
                return kind, best[1] or [("a", name_of(entity))], _gnd_of(entity.iri)
            best = best if best[1] or not name_of(entity) else ("", [("a", name_of(entity))], _gnd_of(entity.iri))
        return best

    def _of(self, entity: Agent | Term | Work) -> Known:
        ids = authority_ids(entity.gnd, entity.ids, [])
        return self._known(ids[0], entity.gnd) if ids else ("", [], "")

    def completed(self, description: Description) -> Description:
        return replace(
            description,
            agents=list(map(self._agent, description.agents)),
            terms=list(map(self._term, description.terms)),
            work=self._work(description.work),
            contained_works=list(map(self._work, description.contained_works)),
            related_works=list(map(self._work, description.related_works)),
        )

    def _agent(self, agent: Agent) -> Agent:
        if agent.name:
            return agent
        kind, heading, gnd = self._of(agent)
        named = agent_of(kind if kind in NAME_CODES else agent.kind, heading)
        if not named.name:
            return agent
        return replace(
            agent, kind=named.kind, name=named.name, dates=named.dates, heading=named.heading, **_ids(agent, gnd)
        )

    def _term(self, term: Term) -> Term:
        """A subject's kind, too, may be known only from elsewhere."""
        if term.label and (term.kind != "subject" or term.entity):
            return term
        kind, heading, gnd = self._of(term)
        entity = kind if kind in _KINDS and term.kind == "subject" else term.entity
        named = subject_of(entity, heading)
        if not named.label or (term.label and not entity):
            return term
        heading = named.heading if term.kind == "subject" else []
        return replace(term, label=named.label, entity=entity, heading=heading, **_ids(term, gnd))

    def _work(self, work: Work) -> Work:
        if work.title.text or not (work.gnd or work.ids):
            return work
        _, heading, gnd = self._of(work)
        start = max((at for at, (code, _) in enumerate(heading) if code == "t"), default=0)
        if not heading:
            return work
        named = work_of(Title(heading[start][1]), heading[start + 1 :])
        return replace(named, creator=work.creator, **_ids(work, gnd))


def _gnd_of(iri: str) -> str:
    return iri.removeprefix(GND) if iri.startswith(GND) else ""


def _ids(entity: Agent | Term | Work, gnd: str) -> dict[str, object]:
    """With a GND number, the local one is only a further id."""
    if entity.gnd or not gnd:
        return {"gnd": entity.gnd, "ids": entity.ids, "same_as": entity.same_as}
    return {"gnd": gnd, "ids": [], "same_as": entity.ids + entity.same_as}
