"""Rewrite the SELECT of a SHACL-SPARQL constraint, so that one query runs it for all focus nodes.

The result is a subquery to be joined laterally to the focus node, which is SHACL's pre-binding. Its patterns
are chained (see steps.py). Chaining lets an inner group see outer variables, which SPARQL does not; a query
for which that could matter is not compiled.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ..paths import PropertyPath
from .result import NotCompilableError
from .steps import Pattern, Variables, chain, require_regex, union
from .syntax import Bracket, Item, flatten, is_variable, nest, split, tokens, variables, word
from .triples import in_lookup_order, read_triples

_UNCOVERED = {"GRAPH", "BASE", "LATERAL", "VERSION", "?SHAPESGRAPH", "?CURRENTSHAPE", "?FAILURE"}
_TYPED_LITERAL = re.compile(r"""(.*["']\^\^)([^"']+)""", re.DOTALL)
_FLAGS_ARGUMENT = {"REGEX": 2, "REPLACE": 3}


def compile_select(
    query: str, prefixes: Mapping[str, str], path: PropertyPath | None, focus: str, fresh: Variables
) -> tuple[str, list[str]]:
    """The subquery, and the variables that it selects besides `focus`."""
    flat = tokens(query)
    if uncovered := _UNCOVERED.intersection(map(str.upper, flat)):
        raise NotCompilableError(min(uncovered))
    if "?PATH" in flat and path is None:
        raise NotCompilableError("$PATH in a node shape")
    items = _parse(flat, prefixes, {"?this": [focus], "?PATH": tokens(str(path))})
    text, selected = _Rewriter(focus, fresh).select(items, {focus}, set())
    return text, [variable for variable in selected if variable != focus]


def mandatory_patterns(query: str, prefixes: Mapping[str, str]) -> list[Pattern]:
    """The triple patterns that every solution of a compilable query matches."""
    items = _parse(tokens(query), prefixes, {"?PATH": tokens("(<urn:unknown>*)")})
    body = next(item for item in items if isinstance(item, Bracket) and item.opening == "{").items
    if body and word(body[0]) == "SELECT":
        return []
    fresh = Variables()
    blocks = (content for kind, content in _elements(body) if kind == "TRIPLES")
    return [pattern for block in blocks for pattern in read_triples(block, fresh)]


def _parse(flat: list[str], prefixes: Mapping[str, str], replacements: dict[str, list[str]]) -> list[Item]:
    namespaces = dict(prefixes)
    while flat[0].upper() == "PREFIX":
        namespaces[flat[1][:-1]] = flat[2][1:-1]
        flat = flat[3:]
    return nest([new for token in flat for new in replacements.get(token) or [_expand(token, namespaces)]])


def _expand(token: str, namespaces: Mapping[str, str]) -> str:
    """Write prefixed names in full, since constraints with different prefixes may share a query."""
    if typed := _TYPED_LITERAL.fullmatch(token):
        return typed[1] + _expand(typed[2], namespaces)
    prefix, colon, name = token.partition(":")
    if not colon or token[0] in "<\"'" or prefix == "_":
        return token
    if prefix not in namespaces:
        raise NotCompilableError(f"the name {token}")
    return "<" + namespaces[prefix] + name.replace("\\", "") + ">"


@dataclass
class _Scope:
    """The variables of a group. `given` are pre-bound; `outer` are bound outside, and SPARQL hides them."""

    given: set[str]
    outer: set[str]
    certain: set[str] = field(default_factory=set)
    possible: set[str] = field(default_factory=set)

    @property
    def visible(self) -> set[str]:
        return self.given | self.outer | self.possible

    def forbid_outer(self, used: set[str]) -> None:
        if hidden := used & self.outer - self.certain - self.given:
            raise NotCompilableError(f"{min(hidden)} is used in a group that does not bind it")


@dataclass
class _Rewriter:
    focus: str
    fresh: Variables

    def select(self, items: list[Item], given: set[str], outer: set[str]) -> tuple[str, list[str]]:
        start = next(index for index, item in enumerate(items) if word(item) == "{")
        head, body, tail = items[:start], items[start], items[start + 1 :]
        assert isinstance(body, Bracket)
        plain = [item for item in head if isinstance(item, str) and is_variable(item)]
        computed = [str(item.items[-1]) for item in head if isinstance(item, Bracket)]
        if self.focus not in plain:
            raise NotCompilableError("a SELECT that does not name $this")
        sliced = {"LIMIT", "OFFSET"}.intersection(map(word, tail))
        if (given | outer).intersection([*computed, *(plain if sliced else ())]) - {self.focus}:
            raise NotCompilableError("a nested SELECT that computes or limits an outer variable")
        scope = _Scope(given.intersection(plain), outer.intersection(plain))
        pattern = self.group(body.items, scope)
        text = f"{self.expression(head, scope.visible)} {{ {pattern} }} {self.expression(tail, scope.visible)}"
        return f"{{ {text} }}", plain + computed

    def group(self, items: list[Item], scope: _Scope, *, optional: bool = False) -> str:
        if items and word(items[0]) == "SELECT":
            text, selected = self.select(items, scope.given, scope.outer)
            scope.possible.update(selected)
            return text
        elements = list(_elements(items))
        bindable = variables([item for kind, content in elements if kind != "FILTER" for item in content])
        steps: list[str] = []
        filters: list[list[Item]] = []
        for kind, content in elements:
            if kind == "FILTER":
                filters.append(content)
            else:
                steps += self._steps(kind, content, scope)
            # A filter holds for the whole group, so it waits until its variables are settled.
            while filters and variables(filters[0]) & bindable <= scope.certain | scope.given:
                steps.append(self._filter(filters.pop(0), scope, optional))
        return chain([*steps, *(self._filter(content, scope, optional) for content in filters)])

    def expression(self, items: list[Item], bound: set[str]) -> str:
        parts = []
        for before, item in zip(["", *items], items, strict=False):
            if isinstance(item, str):
                parts.append(item)
            elif item.opening == "{":
                parts.append(f"{{ {self.group(item.items, _Scope(bound, set()))} }}")
            else:
                if word(before) in _FLAGS_ARGUMENT:
                    _require_regex(split(item.items, ","), _FLAGS_ARGUMENT[word(before)])
                # Oxigraph allows no blank between these names and their bracket.
                name = parts.pop() if word(before) in ("COALESCE", "CONCAT") else ""
                parts.append(f"{name}({self.expression(item.items, bound)})")
        return " ".join(parts)

    def _filter(self, content: list[Item], scope: _Scope, sees_outer: bool) -> str:
        if not sees_outer:
            scope.forbid_outer(variables(content))
        return f"FILTER {self.expression(content, scope.visible)}"

    def _steps(self, kind: str, content: list[Item], scope: _Scope) -> list[str]:
        if kind == "TRIPLES":
            block = in_lookup_order(read_triples(content, self.fresh), scope.visible)
            scope.certain |= variables(content)
            scope.possible |= variables(content)
            return [" ".join(pattern) for pattern in block]
        brackets = [item for item in content if isinstance(item, Bracket)]
        if kind != "{":
            scope.forbid_outer(variables(content))
        if kind == "BIND":
            target = str(brackets[0].items[-1])
            if target in scope.visible:
                raise NotCompilableError(f"BIND to {target}, which is already bound")
            step = f"BIND {self.expression(content, scope.visible)}"
            scope.possible.add(target)
            return [step]
        inner = [_Scope(scope.given, scope.outer | scope.possible) for _ in brackets]
        branches = [
            self.group(bracket.items, own, optional=kind == "OPTIONAL")
            for bracket, own in zip(brackets, inner, strict=True)
        ]
        scope.possible.update(*(own.possible for own in inner))
        if kind == "OPTIONAL":
            return [f"OPTIONAL {{ {branches[0]} }}"]
        scope.certain |= set.intersection(*(own.certain for own in inner))
        return [union(branches)]


def _elements(items: list[Item]) -> Iterator[tuple[str, list[Item]]]:
    """Split a group into TRIPLES, FILTER, BIND, OPTIONAL and "{" (a group or a union of groups)."""
    position = 0
    while position < len(items):
        kind, end = word(items[position]), position + 1
        if kind in ("FILTER", "BIND", "OPTIONAL"):
            end = next(index for index in range(end, len(items)) if isinstance(items[index], Bracket)) + 1
            yield kind, items[position + 1 : end]
        elif kind == "{":
            while end < len(items) and word(items[end]) == "UNION":
                end += 2
            yield kind, items[position:end]
        elif kind != ".":
            while end < len(items) and word(items[end]) not in ("FILTER", "BIND", "OPTIONAL", "{"):
                end += 1
            yield "TRIPLES", items[position:end]
        position = end


def _require_regex(arguments: list[list[Item]], flags_position: int) -> None:
    pattern_and_flags = [arguments[1], *arguments[flags_position:]]
    if not any(map(variables, pattern_and_flags)):
        require_regex(*(" ".join(flatten(argument)) for argument in pattern_and_flags))
