"""A work as one of its expressions has it. Thousands may share the work, and each must cost only its own part."""

from collections import defaultdict

from ...graph.resources import Resource

# "agent/CATALOGUE/ID/digest": an agent or a part that has no id, and exists only within that expression.
_SEGMENTS_OF_SCOPED = 4


class SharedWork:
    """What a work links to, by the expression that it belongs to; "" is for what belongs to all."""

    def __init__(self, resource: Resource) -> None:
        self.resource, base = resource, f"{resource.iri.rpartition('/work/')[0]}/"
        self.links: dict[tuple[str, str], list[str]] = defaultdict(list)
        self.predicates = resource.predicates()
        for predicate in self.predicates:
            for iri in resource.iris(predicate):
                segments = iri.removeprefix(base).split("/")
                is_scoped = segments[0] in ("agent", "work") and len(segments) == _SEGMENTS_OF_SCOPED
                self.links[f"{base}expression/{segments[1]}/{segments[2]}" if is_scoped else "", predicate].append(iri)


class WorkOfExpression(Resource):
    """Without the agents and parts of other expressions, which would give a record its author once per edition."""

    def __init__(self, work: SharedWork, expression: str) -> None:
        super().__init__(work.resource.graph, work.resource.iri)
        self._work, self._expression = work, expression

    def predicates(self) -> list[str]:
        return self._work.predicates

    def texts(self, predicate: str) -> list[str]:
        return self._work.resource.texts(predicate)

    def iris(self, predicate: str) -> list[str]:
        return sorted(iri for scope in ("", self._expression) for iri in self._work.links.get((scope, predicate), ()))
