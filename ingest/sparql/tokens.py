"""A query as a list of tokens, which can be changed one by one and joined again."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import urljoin

_TOKEN = re.compile(
    r"""(?P<gap>(?:\s+|\#[^\r\n]*)*+)(?:
    (?P<string>\"{3}(?:[^"\\]|\\.|"(?!""))*+\"{3}|'{3}(?:[^'\\]|\\.|'(?!''))*+'{3}
        |"(?:[^"\\\r\n]|\\.)*+"|'(?:[^'\\\r\n]|\\.)*+')
    |(?P<iri><[^<>"{}|^`\x00-\x20]*+>)
    |(?P<variable>[?$]\w+)
    |(?P<name>(?:\w[\w-]*+)?:(?:\w(?:\.*+(?:[\w:%-]|\\.))*+)?)
    |(?P<word>@[\w-]+|\w+)
    |(?P<sign>.|\Z))""",
    re.VERBOSE | re.DOTALL,
)


@dataclass
class Token:
    """`gap` holds the blanks and comments before it. `kind` is string, iri, variable, name, word or sign."""

    gap: str
    kind: str
    text: str

    def is_keyword(self, *keywords: str) -> bool:
        return self.kind == "word" and self.text.upper() in keywords


class Tokens(list[Token]):
    """Of a query that may be malformed. It ends with an empty token."""

    def __init__(self, text: str, prefixes: Mapping[str, str], base: str) -> None:
        super().__init__(
            Token(found["gap"], str(found.lastgroup), found[str(found.lastgroup)]) for found in _TOKEN.finditer(text)
        )
        self.base, self.declared = base, dict[str, str]()
        self.body = 0
        while self[self.body].is_keyword("BASE", "PREFIX") and self._declare(*self[self.body : self.body + 3]):
            pass
        self.prefixes = {**prefixes, **self.declared}

    def _declare(self, keyword: Token, *rest: Token) -> bool:
        kinds = [token.kind for token in rest]
        if keyword.is_keyword("BASE") and kinds[:1] == ["iri"]:
            self.base, self.body = self.iri_of(rest[0]), self.body + 2
        elif keyword.is_keyword("PREFIX") and kinds == ["name", "iri"]:
            self.declared[rest[0].text[:-1]], self.body = self.iri_of(rest[1]), self.body + 3
        else:
            return False
        return True

    def __str__(self) -> str:
        return "".join(token.gap + token.text for token in self)

    def iri_of(self, token: Token) -> str:
        """Empty for a token that is no IRI, and for a prefix that is not declared."""
        if token.kind == "iri":
            written = token.text[1:-1]
            with suppress(ValueError):
                return written if ":" in written else urljoin(self.base, written)
        prefix, _, name = token.text.partition(":")
        return self.prefixes[prefix] + name if token.kind == "name" and prefix in self.prefixes else ""

    def iris(self) -> Iterator[tuple[Token, str]]:
        """Those after the declarations."""
        return ((token, iri) for token in self[self.body :] if (iri := self.iri_of(token)))

    def following(self, *keywords: str) -> Iterator[int]:
        """The places of the tokens that follow one of the keywords."""
        return (place for place, token in enumerate(self, 1) if token.is_keyword(*keywords))

    def arguments(self, opening: int) -> list[list[Token]]:
        """Of the call whose bracket opens at this place."""
        found: list[list[Token]] = [[]]
        depth = 0
        for token in self[opening + 1 :]:
            depth += (token.text in ("(", "{", "[")) - (token.text in (")", "}", "]"))
            if depth < 0:
                break
            if depth == 0 and token.text == ",":
                found.append([])
            else:
                found[-1].append(token)
        return found
