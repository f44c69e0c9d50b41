"""What a page lists: the agents of a manifestation, and the manifestations of anything else."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

from ....ontology import rda
from ....ontology.namespaces import compact
from ....ontology.relators import RELATORS
from ...graph.briefs import creators_of
from ...graph.mentions import mentioning, name_of
from ...graph.resources import Resource
from .site import Site
from .values import Value

_MOST_LISTED = 50
_MOST_AGENTS = 15
# A property that several relators share names no one role.
_SHARING = Counter(relator.property for relator in RELATORS.values())
_ROLES = {relator.property: relator for relator in RELATORS.values() if _SHARING[relator.property] == 1}


def agents_of(manifestation: Resource, site: Site) -> list[Value]:
    """The first creator, then those of the work, the expression and the manifestation, with their roles."""
    roles: dict[str, list[str]] = {agent.iri: [] for agent in creators_of(manifestation)}
    for level in (*manifestation.linked(rda.WORK_MANIFESTED, rda.EXPRESSION_MANIFESTED), manifestation):
        for predicate in filter(None, dict.fromkeys((*_SHARING, rda.CREATOR, rda.RELATED_AGENT))):
            for iri in level.all(predicate):
                named = roles.setdefault(iri, [])
                if predicate != rda.CREATOR and (role := _ROLES.get(predicate)):
                    named.append((site.lang == "de" and role.label_de) or role.label_en)
    # Each record of a work may name one agent anew.
    agents: dict[str, Value] = {}
    for read, iri in enumerate(roles):
        if len(agents) == _MOST_AGENTS or read == _MOST_LISTED:
            return [*agents.values(), Value(site.say("and_more", len(roles) - read))]
        name = name_of(Resource(manifestation.graph, iri)) or compact(iri)
        agents.setdefault(name, Value(name, site.href(iri), ", ".join(roles[iri])))
    return list(agents.values())


def embodiments(entity: Resource) -> dict[str, tuple[list[Resource], bool]]:
    """Under the word of each heading the manifestations, oldest first, and whether these are all."""
    # Only so many mentions are read, so each kind is asked for by itself: one would crowd out the other.
    about = [subject for _, subject in mentioning(entity, rda.SUBJECT)]
    is_work = entity.is_a(rda.WORK) or entity.is_a(rda.EXPRESSION)
    passed_over = (rda.SUBJECT, *((rda.EXPRESSION_OF_WORK, rda.WORK_EXPRESSED) if is_work else ()))
    links = [*mentioning(entity, "rk:firstCreator"), *mentioning(entity)]
    others = [*entity.linked("rk:describes"), *(subject for link, subject in links if link not in passed_over)]
    heading = "works_by" if entity.first(rda.AGENT_NAME, rda.PREFERRED_AGENT_NAME) else "manifestations"
    return {heading: _listed(others), "works_about": _listed(about)}


def _listed(entities: Iterable[Resource]) -> tuple[list[Resource], bool]:
    found: dict[str, Resource] = {}
    for manifestation in chain.from_iterable(map(_manifestations_of, entities)):
        found[manifestation.iri] = manifestation
        if len(found) > _MOST_LISTED:
            break
    listed = list(found.values())[:_MOST_LISTED]
    return sorted(listed, key=lambda shown: (shown.year("rk:year") or 9999, shown.iri)), len(found) <= _MOST_LISTED


def _manifestations_of(entity: Resource) -> list[Resource]:
    if entity.is_a(rda.MANIFESTATION):
        return [entity]
    return entity.linking(rda.WORK_MANIFESTED) + entity.linking(rda.EXPRESSION_MANIFESTED)
