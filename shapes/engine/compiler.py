"""Compile a shape to SPARQL: each constraint becomes a pattern that matches where it is broken."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..graph import ShapesGraph
from ..paths import PropertyPath, read_path
from ..terms import RDF, SH, TRUE, Term, local_name
from .classes import Hierarchy, with_subclasses
from .result import NotCompilableError, Origin
from .select import compile_select
from .steps import Variables, any_of, chain, exists, patterns, union
from .values import constant, is_among, value_condition

_MAX_DEPTH = 12
# Shared shapes are written out at each use, which can multiply.
_MAX_SHAPES = 1_000
_ORDERS = {"lessThan": "<", "lessThanOrEquals": "<="}


@dataclass(frozen=True)
class Check:
    """The constraint is broken where the steps match and the condition holds. The rest name variables.

    Solutions that differ in a variable of `apart` are different results, though they look the same.
    """

    origin: Origin
    focus: str
    steps: tuple[str, ...] = ()
    condition: str | None = None
    value: str | None = None
    path: str | None = None
    selected: tuple[str, ...] = ()
    apart: tuple[str, ...] = ()

    @property
    def all_steps(self) -> tuple[str, ...]:
        return (*self.steps, f"FILTER({self.condition})") if self.condition else self.steps


@dataclass(frozen=True)
class _Place:
    """A shape applied to a focus variable: `steps` lead from there to each `value`."""

    shape: Term
    path: PropertyPath | None
    focus: str
    steps: tuple[str, ...]
    value: str

    def check(self, name: str, steps: tuple[str, ...], condition: str | None, value: str | None = None) -> Check:
        component = SH[f"{name[0].upper()}{name[1:]}ConstraintComponent"]
        return Check(Origin(self.shape, component), self.focus, steps, condition, value)


class Compiler:
    """Compiles one shape and all that it refers to. Raises NotCompilableError."""

    def __init__(self, graph: ShapesGraph, hierarchy: Hierarchy, own_parameters: frozenset[Term]) -> None:
        self._graph = graph
        self._hierarchy = hierarchy
        self._own_parameters = own_parameters
        self._variables = Variables()
        self._open: list[Term] = []
        self._shapes = 0

    def checks(self, shape: Term, focus: str) -> list[Check]:
        own = self._graph.statements.get(shape, {})
        self._shapes += 1
        if shape in self._open or len(self._open) > _MAX_DEPTH or self._shapes > _MAX_SHAPES:
            raise NotCompilableError("a recursive or very large shape")
        if not self._own_parameters.isdisjoint(own):
            raise NotCompilableError("a constraint component that the shapes define")
        if not self._graph.is_active(shape):
            return []
        place = self._place(shape, focus)
        self._open.append(shape)
        checks = [
            check
            for predicate, parameters in own.items()
            if predicate.value.startswith(SH.iri)
            for parameter in parameters
            for check in self._constraint(place, local_name(predicate), parameter)
        ]
        self._open.pop()
        return checks

    def _place(self, shape: Term, focus: str) -> _Place:
        node = self._graph.value(shape, SH.path)
        if node is None:
            return _Place(shape, None, focus, (), focus)
        path, value = read_path(self._graph, node), self._variables.new()
        steps = tuple(" ".join(pattern) for pattern in patterns(focus, path, value, self._variables))
        if path.may_stay:
            # SPARQL's empty path does not match a node that the graph lacks.
            steps = (union([f"BIND({focus} AS {value})", chain(steps)]),)
        return _Place(shape, path, focus, steps, value)

    def _conforms(self, shape: Term, node: str) -> str:
        broken = (
            exists(check.all_steps) if check.steps else f"({check.condition})" for check in self.checks(shape, node)
        )
        return f"(!{any_of(broken)})"

    def _constraint(self, place: _Place, name: str, parameter: Term) -> Iterator[Check]:
        if good := self._good_value(place, name, parameter):
            yield place.check(name, place.steps, f"!{good}", place.value)
        elif name == "property":
            for check in self.checks(parameter, place.value):
                yield replace(check, steps=place.steps + check.steps, apart=(place.focus, *check.apart))
        elif name == "sparql" and self._graph.is_active(parameter):
            yield self._sparql(place, parameter)
        elif name in ("equals", "disjoint", *_ORDERS):
            yield from self._pair(place, name, parameter)
        elif name == "closed" and parameter == TRUE:
            yield self._closed(place)
        elif name == "uniqueLang" and parameter == TRUE:
            yield self._unique_language(place)
        elif broken := self._bad_value_set(place, name, parameter):
            yield place.check(name, (), broken)

    def _good_value(self, place: _Place, name: str, parameter: Term) -> str | None:
        value = place.value
        if name == "class":
            classes = with_subclasses(self._hierarchy, parameter)
            return any_of(exists([f"{value} a {constant(each)}"]) for each in classes)
        if name in ("node", "not"):
            return f"({'!' * (name == 'not')}{self._conforms(parameter, value)})"
        if name in ("and", "or", "xone"):
            members = [self._conforms(member, value) for member in self._graph.members(parameter)]
            if name == "xone":
                return f"({' + '.join(['0', *(f'IF({member}, 1, 0)' for member in members)])} = 1)"
            return any_of(members) if name == "or" else f"({' && '.join(members) or 'true'})"
        condition = value_condition(self._graph, place.shape, name, parameter, value)
        return condition and f"COALESCE({condition}, false)"

    def _bad_value_set(self, place: _Place, name: str, parameter: Term) -> str | None:
        steps = place.steps
        if name in ("qualifiedMinCount", "qualifiedMaxCount"):
            qualifier = self._graph.value(place.shape, SH.qualifiedValueShape)
            if qualifier is None:
                return None
            steps += (f"FILTER({self._qualifies(place, qualifier)})",)
        match name:
            case "minCount" | "qualifiedMinCount":
                return f"!{_at_least(int(parameter.value), place, steps)}"
            case "maxCount" | "qualifiedMaxCount":
                return _at_least(int(parameter.value) + 1, place, steps)
            case "hasValue":
                return f"!{self._has_value(place, constant(parameter))}"
        return None

    def _unique_language(self, place: _Place) -> Check:
        one, other, language = place.value, self._place(place.shape, place.focus), self._variables.new()
        steps = (*place.steps, *other.steps, f"BIND(LANG({one}) AS {language})")
        twice = f'{language} != "" && {language} = LANG({other.value}) && !sameTerm({one}, {other.value})'
        return replace(place.check("uniqueLang", steps, twice), apart=(language,))

    def _has_value(self, place: _Place, term: str) -> str:
        own = self._place(place.shape, place.focus)
        same = f"sameTerm({own.value}, {term})"
        return exists([*own.steps, f"FILTER({same})"]) if own.steps else same

    def _qualifies(self, place: _Place, qualifier: Term) -> str:
        graph, conditions = self._graph, [self._conforms(qualifier, place.value)]
        if TRUE in graph.values(place.shape, SH.qualifiedValueShapesDisjoint):
            conditions += [
                f"!{self._conforms(sibling, place.value)}"
                for parent in graph.subjects(SH.property, place.shape)
                for neighbour in graph.values(parent, SH.property)
                for sibling in graph.values(neighbour, SH.qualifiedValueShape)
                if sibling != qualifier
            ]
        return " && ".join(conditions)

    def _pair(self, place: _Place, name: str, predicate: Term) -> Iterator[Check]:
        other = self._variables.new()
        other_step = f"{place.focus} {predicate} {other}"
        shared = exists([f"{place.focus} {predicate} {place.value}"])
        if name == "disjoint":
            yield place.check(name, place.steps, shared, place.value)
        elif name == "equals":
            yield place.check(name, place.steps, f"!{shared}", place.value)
            yield place.check(name, (other_step,), f"!{self._has_value(place, other)}", other)
        else:
            broken = f"!COALESCE({place.value} {_ORDERS[name]} {other}, false)"
            yield replace(place.check(name, (*place.steps, other_step), broken, place.value), apart=(other,))

    def _closed(self, place: _Place) -> Check:
        graph, predicate, value = self._graph, self._variables.new(), self._variables.new()
        paths = (graph.value(nested, SH.path) for nested in graph.values(place.shape, SH.property))
        allowed: list[Term] = [path for path in paths if path is not None and str(path).startswith("<")]
        allowed += graph.members(graph.value(place.shape, SH.ignoredProperties) or RDF.nil)
        steps = (*place.steps, f"{place.value} {predicate} {value}")
        return replace(
            place.check("closed", steps, f"!{is_among(predicate, allowed)}", value),
            path=predicate,
            apart=(place.value,),
        )

    def _sparql(self, place: _Place, constraint: Term) -> Check:
        query = self._graph.text(constraint, SH.select) or ""
        prefixes = self._graph.prefixes(constraint)
        step, selected = compile_select(query, prefixes, place.path, place.focus, self._variables)
        return Check(
            Origin(place.shape, SH.SPARQLConstraintComponent, constraint),
            place.focus,
            steps=(step,),
            value=None if place.path else place.focus,
            selected=tuple(selected),
        )


def _at_least(number: int, place: _Place, steps: tuple[str, ...]) -> str:
    if number < 2:
        return exists(steps) if number else "true"
    counted = f"GROUP BY {place.focus} HAVING (COUNT(DISTINCT {place.value}) >= {number})"
    return exists([f"SELECT {place.focus} {{ {chain(steps)} }} {counted}"])
