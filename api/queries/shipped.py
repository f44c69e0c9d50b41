"""The queries that come with reprokat, one .rq file each, with a description in English and in German."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pyoxigraph import Literal

from ...errors import QueryError
from ...ingest.lift.text import plain
from ...ingest.store.search import MOST_WORDS

_ARGUMENT = re.compile(r'CONTAINS\(\?(\w+), ""\)')
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})


@dataclass(frozen=True)
class ShippedQuery:
    """`argument` names the variable in which a user's words are looked for. Without words, everything matches."""

    name: str
    description: dict[str, str]
    text: str
    argument: str | None

    def with_argument(self, value: str | None) -> str:
        if value is None:
            return self.text
        if self.argument is None:
            raise QueryError(f"the query {self.name} takes no argument")
        words = re.findall(r"\w+", plain(value).lower().translate(_SPELLED_OUT))[:MOST_WORDS] or [plain(value)]
        tests = " && ".join(f"CONTAINS(?{self.argument}, {Literal(word)})" for word in words)
        return _ARGUMENT.sub(lambda found: tests, self.text)


@cache
def shipped_queries() -> dict[str, ShippedQuery]:
    return _queries_in(Path(__file__).parent)


@cache
def recipes() -> dict[str, ShippedQuery]:
    """Examples to copy and change, which the manual and the query page show."""
    return _queries_in(Path(__file__).with_name("recipes"))


def _queries_in(folder: Path) -> dict[str, ShippedQuery]:
    queries = {}
    for path in sorted(folder.glob("*.rq")):
        english, german, text = path.read_text(encoding="utf-8").split("\n", 2)
        description = {"en": english.removeprefix("# "), "de": german.removeprefix("# ")}
        argument = _ARGUMENT.search(text)
        queries[path.stem] = ShippedQuery(path.stem, description, text, argument[1] if argument else None)
    return queries
