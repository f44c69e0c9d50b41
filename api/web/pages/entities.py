"""What a page lists: the agents of a manifestation, and the manifestations of anything else."""

from collections import Counter
from collections.abc import Iterator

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
    agents = [
        Value(name_of(Resource(manifestation.graph, iri)) or compact(iri), site.href(iri), ", ".join(roles[iri]))
        for iri in list(roles)[:_MOST_AGENTS]
    ]
    return agents + [Value(site.say("and_more", len(roles) - _MOST_AGENTS))] * (len(roles) > _MOST_AGENTS)


def embodiments(entity: Resource) -> tuple[list[Resource], bool]:
    """Oldest first, and whether these are all."""
    found: dict[str, Resource] = {}
    for manifestation in _candidates(entity):
        found[manifestation.iri] = manifestation
        if len(found) > _MOST_LISTED:
            break
    listed = list(found.values())[:_MOST_LISTED]
    return sorted(listed, key=lambda shown: (shown.year("rk:year") or 9999, shown.iri)), len(found) <= _MOST_LISTED


def _candidates(entity: Resource) -> Iterator[Resource]:
    yield from entity.linked("rk:describes")
    is_work = entity.is_a(rda.WORK) or entity.is_a(rda.EXPRESSION)
    for predicate, subject in mentioning(entity):
        if subject.is_a(rda.MANIFESTATION):
            yield subject
        elif not is_work or predicate not in (rda.EXPRESSION_OF_WORK, rda.WORK_EXPRESSED):
            yield from subject.linking(rda.WORK_MANIFESTED) + subject.linking(rda.EXPRESSION_MANIFESTED)
