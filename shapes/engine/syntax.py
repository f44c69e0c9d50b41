"""Just enough SPARQL syntax to rearrange a query that Oxigraph's parser has already accepted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from .result import NotCompilableError

_TOKEN = re.compile(
    r"""\#[^\r\n]*
    |(?:\"{3}(?:[^"\\]|\\.|"(?!""))*+\"{3}|'{3}(?:[^'\\]|\\.|'(?!''))*+'{3}|"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+')
        (?:\s*@[a-zA-Z][\w-]*)?
    |<(?![?$=])[^<>"{}|^`\\\x00-\x20]*+>
    |[?$]\w+
    |(?:[^\W\d][\w-]*+(?:\.[\w-]++)*+)?:(?:(?:[\w:%]|\\.)(?:\.*+(?:[\w:%-]|\\.))*+)?
    |[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?
    |\w+|\^\^|&&|\|\||[<>!]=|\S""",
    re.VERBOSE | re.DOTALL,
)
_CLOSING = {"(": ")", "{": "}", "[": "]"}


@dataclass
class Bracket:
    opening: str
    items: list["str | Bracket"]


Item = str | Bracket


def tokens(query: str) -> list[str]:
    """The tokens without comments. A literal with its datatype is one token; variables begin with "?"."""
    found: list[str] = []
    for token in _TOKEN.findall(query):
        if token.startswith("#"):
            continue
        if found and (token == "^^" or found[-1].endswith("^^")):
            found[-1] += token
        else:
            found.append("?" + token[1:] if token.startswith("$") else token)
    return found


def keywords(query: str) -> set[str]:
    return {token.upper() for token in tokens(query) if token.isalpha()}


def nest(flat: list[str]) -> list[Item]:
    """Turn brackets into a tree."""
    open_brackets = [Bracket("", [])]
    for token in flat:
        if token in _CLOSING:
            bracket = Bracket(token, [])
            open_brackets[-1].items.append(bracket)
            open_brackets.append(bracket)
        elif token == _CLOSING.get(open_brackets[-1].opening):
            open_brackets.pop()
        elif token in _CLOSING.values() or (token.endswith(">") and token.startswith("<") and "&&" in token):
            raise NotCompilableError("a comparison that reads like an IRI")
        else:
            open_brackets[-1].items.append(token)
    return open_brackets[0].items


def flatten(items: list[Item]) -> Iterator[str]:
    for item in items:
        if isinstance(item, str):
            yield item
        else:
            yield from (item.opening, *flatten(item.items), _CLOSING[item.opening])


def is_variable(token: Item) -> bool:
    return isinstance(token, str) and token.startswith("?") and len(token) > 1


def variables(items: list[Item]) -> set[str]:
    return set(filter(is_variable, flatten(items)))


def word(item: Item) -> str:
    """A token in capitals, or the opening sign of a bracket."""
    return item.upper() if isinstance(item, str) else item.opening


def split(items: list[Item], separator: str) -> list[list[Item]]:
    """The non-empty runs between separators."""
    parts: list[list[Item]] = [[]]
    for item in items:
        if item == separator:
            parts.append([])
        else:
            parts[-1].append(item)
    return [part for part in parts if part]
