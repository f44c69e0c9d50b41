"""Read a block of triple patterns, and order it so that each is looked up by what is already bound."""

from ..paths import PropertyPath
from ..terms import RDF
from .result import NotCompilableError
from .steps import Pattern, Variables, patterns
from .syntax import Bracket, Item, flatten, is_variable, split

_MODIFIERS = ("*", "+", "?")


def read_triples(items: list[Item], variables: Variables) -> list[Pattern]:
    found: list[Pattern] = []
    for subject, *properties in split(items, "."):
        _read_properties(_node(subject, found, variables), properties, found, variables)
    return found


def in_lookup_order(block: list[Pattern], bound: set[str]) -> list[Pattern]:
    """Keep the written order, but let a pattern wait until one of its ends is bound."""
    waiting, bound, ordered = list(block), set(bound), []
    while waiting:
        ready = (pattern for pattern in waiting if pattern[0] in bound or pattern[2] in bound)
        pattern = next(ready, waiting[0])
        waiting.remove(pattern)
        ordered.append(pattern)
        bound.update(filter(is_variable, pattern))
    return ordered


def _read_properties(subject: str, items: list[Item], found: list[Pattern], variables: Variables) -> None:
    for predicate_and_objects in split(items, ";"):
        first, *others = split(predicate_and_objects, ",")
        if any(len(other) != 1 for other in others):
            raise NotCompilableError("an unusual object list")
        path = _path(first[:-1])
        for item in (first[-1], *(other[0] for other in others)):
            nested: list[Pattern] = []
            found += patterns(subject, path, _node(item, nested, variables), variables) + nested


def _node(item: Item, found: list[Pattern], variables: Variables) -> str:
    if isinstance(item, str) and not item.startswith("_:"):
        return item
    if isinstance(item, str) or item.opening != "[":
        raise NotCompilableError("a collection or a labelled blank node")
    node = variables.new()
    _read_properties(node, item.items, found, variables)
    return node


def _path(items: list[Item]) -> PropertyPath:
    for operator in "|/":
        if operator in items:
            return PropertyPath(operator, tuple(map(_path, split(items, operator))))
    match items:
        case ["^", *rest]:
            return PropertyPath("^", (_path(rest),))
        case [*rest, str(modifier)] if modifier in _MODIFIERS:
            return PropertyPath(modifier, (_path(rest),))
        case ["!", *_]:
            return PropertyPath(f"({' '.join(flatten(items))})")
        case [Bracket("(", inner)]:
            return _path(inner)
        case [str(predicate)]:
            return PropertyPath(str(RDF.type) if predicate == "a" else predicate)
    raise NotCompilableError("an unusual property path")
