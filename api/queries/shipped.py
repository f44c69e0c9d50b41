"""The queries that come with reprokat, one .rq file each, with a description in English and in German."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pyoxigraph import Literal

from ...errors import QueryError
from ...ingest.lift.text import plain

_ARGUMENT = re.compile(r'VALUES \?(\w+) \{ "" \}')


@dataclass(frozen=True)
class ShippedQuery:
    """`argument` names the variable that a user can set. Left empty, it matches everything."""

    name: str
    description: dict[str, str]
    text: str
    argument: str | None

    def with_argument(self, value: str | None) -> str:
        if value is None:
            return self.text
        if self.argument is None:
            raise QueryError(f"the query {self.name} takes no argument")
        return _ARGUMENT.sub(lambda found: f"VALUES ?{found[1]} {{ {Literal(plain(value))} }}", self.text)


@cache
def shipped_queries() -> dict[str, ShippedQuery]:
    queries = {}
    for path in sorted(Path(__file__).parent.glob("*.rq")):
        english, german, text = path.read_text(encoding="utf-8").split("\n", 2)
        description = {"en": english.removeprefix("# "), "de": german.removeprefix("# ")}
        argument = _ARGUMENT.search(text)
        queries[path.stem] = ShippedQuery(path.stem, description, text, argument[1] if argument else None)
    return queries
