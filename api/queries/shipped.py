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
_NARROWED = re.compile(r"^( *)# --held-by narrows (\?\w+).*$", re.MULTILINE)
# A copy counts for every member of its manifestation's match.
_HELD = """{{ SELECT {held} (MAX(COALESCE(?mark, "")) AS ?shelfmark) WHERE {{
    {{ ?item rk:heldBy {library} }} UNION {{ ?item rk:heldWithin {library} }}
    ?item rdai:P40049 ?recorded .                                     # manifestation exemplified
    OPTIONAL {{ ?item rdai:P40001 ?mark }}
    OPTIONAL {{ ?recorded rk:inMatch ?match . ?member rk:inMatch ?match }}
    BIND (COALESCE(?member, ?recorded) AS {held})
  }} GROUP BY {held} }}"""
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


def narrowed_to_library(text: str, library: str) -> str:
    """The query for one library's copies, with a shelfmark as its last column. A comment in it marks the place."""
    if not _NARROWED.search(text):
        names = ", ".join(query.name for query in shipped_queries().values() if _NARROWED.search(query.text))
        raise QueryError(f"--held-by goes with {names}; in other queries ask for rk:heldBy")
    text = re.sub(r"\s+WHERE\b", r" ?shelfmark\g<0>", text, count=1)
    return _NARROWED.sub(lambda mark: mark[1] + _HELD.format(held=mark[2], library=Literal(library)), text)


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
