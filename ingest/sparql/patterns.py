"""Regular expressions in a query. To Oxigraph, one that it cannot compile simply matches nothing."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from pyoxigraph import Literal, NamedNode, QuerySolutions, Store

from ...errors import QueryError
from ...ontology.words import Phrase
from .tokens import Token, Tokens

_WATCH = NamedNode("urn:reprokat:pattern")
_IN_REPLACEMENT = re.compile(r"\$(\d)(?=[^\W\d])|\\([$\\])")
_QUOTED_LETTERS = 200


class Patterns:
    """Refuses a written pattern at once. A computed one is noted when the query meets it; see `check`.

    It changes the tokens of a well-formed query, which must then be run with `functions`.
    """

    def __init__(self, tokens: Tokens) -> None:
        self.functions: dict[NamedNode, Callable[..., Any]] = {}
        self._failure: Phrase | None = None
        for opening in tokens.following("REGEX", "REPLACE"):
            arguments = tokens.arguments(opening)[1:]
            if tokens[opening - 1].is_keyword("REPLACE") and arguments[1:]:
                _mend_replacement(arguments.pop(1))
            if arguments:
                self._watch(arguments[0], _constant(arguments[1]) if arguments[1:] else None)
        self.check()

    def check(self) -> None:
        """Call it when the whole result has been read."""
        if self._failure:
            raise QueryError(self._failure)

    def _watch(self, pattern: list[Token], flags: Literal | None) -> None:
        flags = flags or Literal("")
        if (written := _constant(pattern)) is not None:
            self._noted(written, flags)
        elif pattern:
            pattern[0].gap += f" {_WATCH}("
            pattern[-1].text += f", {flags})"
            self.functions[_WATCH] = self._noted

    def _noted(self, pattern: Literal, flags: Literal) -> Literal:
        if not _compiles(pattern, flags):
            shown = f'"{pattern.value[:_QUOTED_LETTERS]}"' + (f', "{flags.value[:10]}"' if flags.value else "")
            self._failure = Phrase("query_pattern", shown)
        return pattern


@lru_cache(maxsize=1024)
def _compiles(pattern: Literal, flags: Literal) -> bool:
    return _value(f'REGEX("", {pattern}, {flags})') is not None


def _constant(argument: list[Token]) -> Literal | None:
    return _value(argument[0].text) if [token.kind for token in argument] == ["string"] else None


def _value(expression: str) -> Literal | None:
    solutions = Store().query(f"SELECT ({expression} AS ?value) {{}}")
    assert isinstance(solutions, QuerySolutions)
    value: Literal | None = next(solutions)[0]
    return value


def _mend_replacement(argument: list[Token]) -> None:
    """Oxigraph reads "$1x" as a group named 1x, and a backslash as itself."""
    if written := _constant(argument):
        escaped = {"$": "$$", "\\": "\\"}
        mended = _IN_REPLACEMENT.sub(lambda found: escaped.get(found[2], f"${{{found[1]}}}"), written.value)
        argument[0].text = str(Literal(mended))
