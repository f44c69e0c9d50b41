"""Finds the few records worth comparing with a row, in the search index.

Every query has a limit and leans on a rare word or a year, so its cost hardly grows with the catalogue.
"""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from itertools import chain
from string import ascii_lowercase

from rapidfuzz import fuzz

from ...ingest.lift.text import fold
from ...ingest.store.search import search_form
from .wanted import Wanted

# A word in more records than this is common, however many they are.
_MOST_FETCHED = 200
_MOST_COMPARED = 30
_MOST_LOOSE = 10
_LEAST_LIKENESS = 70
_MOST_WORDS = 12
_RARE_WORDS = 3
_STEM = 4
_FIRST_LETTERS = 7
_FILED_LETTERS = 40

_HITS = """SELECT number, filed_title FROM (SELECT rowid AS number FROM search WHERE search MATCH ? LIMIT ?)
           CROSS JOIN outline USING (number)"""
_BEGINNING = """SELECT number, filed_title FROM json_each(?) CROSS JOIN outline
                WHERE original_year = ? AND filed_title >= value AND filed_title < value || '~' LIMIT ?"""
_COUNT = "SELECT count(*) FROM (SELECT 1 FROM search WHERE search MATCH ? LIMIT ?)"


class Lookup:
    """Each method gives record numbers, the likeliest first."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._counts: dict[str, int] = {}

    def by_numbers(self, forms: Iterable[str], wanted: Wanted) -> list[int]:
        """`forms` are identifiers as the index has them."""
        expression = _any("other", forms)
        return _best(self._hits([expression] if expression else []), wanted, _MOST_COMPARED)

    def by_title(self, wanted: Wanted) -> list[int]:
        """Those with all its words and its year, and then some of any year: they may be other editions."""
        if not (words := self._known_words(wanted)):
            return []
        title, year, name = _all("title", words), _year(wanted), _name(wanted)
        dated = _best(self._hits(self._narrowed(_both(title, year), name)), wanted, _MOST_COMPARED)
        undated = _best(self._hits(self._narrowed(title, name)), wanted, _MOST_LOOSE, _LEAST_LIKENESS) if year else []
        return list(dict.fromkeys(dated + undated))

    def loosely(self, wanted: Wanted) -> list[int]:
        """For a title of which some words are spelled another way, or mistyped as other words."""
        words, year, name = self._known_words(wanted), _year(wanted), _name(wanted)
        rare = [word for word in words[:_RARE_WORDS] if self._count(word) < _MOST_FETCHED]
        expressions = [_both(_any("title", rare), year)] if rare else []
        if len(words) > 1:
            expressions += self._narrowed(_both(_all("title", words[1:]), year), name)
        elif not year:
            stems = [f'title : "{word[:_STEM]}"*' for word in _words(wanted)[:_RARE_WORDS] if len(word) > _STEM]
            expressions += stems
        expressions += [_both(name, year)] if name else []
        hits = self._hits(expressions)
        if len(words) < _RARE_WORDS:
            hits = chain(hits, self._beginning_alike(wanted))
        return _best(hits, wanted, _MOST_LOOSE, _LEAST_LIKENESS)

    def _beginning_alike(self, wanted: Wanted) -> Iterator[tuple[int, str]]:
        """Those of the year whose first letters are at most one typing error away, with or without an article."""
        title = fold(wanted.title)
        starts = {start for text in {title, title.partition(" ")[2]} if len(text) >= _STEM for start in _near(text)}
        for year in wanted.years[:_RARE_WORDS]:
            yield from self._connection.execute(
                _BEGINNING, (json.dumps(sorted(starts)), year, _MOST_FETCHED)
            ).fetchall()

    def _known_words(self, wanted: Wanted) -> list[str]:
        """The rarest first. A word that no title has is mistyped or abbreviated, and would find nothing."""
        return sorted(filter(self._count, _words(wanted)), key=self._count)

    def _count(self, word: str) -> int:
        if word not in self._counts:
            self._counts[word] = self._how_many(_all("title", [word]))
        return self._counts[word]

    def _how_many(self, expression: str) -> int:
        return int(self._connection.execute(_COUNT, (expression, _MOST_FETCHED)).fetchone()[0])

    def _narrowed(self, expression: str, name: str) -> list[str]:
        """With the creator first, since a common title has more records than are compared."""
        return [_both(expression, name), expression] if name else [expression]

    def _hits(self, expressions: list[str]) -> Iterator[tuple[int, str]]:
        for expression in expressions:
            yield from self._connection.execute(_HITS, (expression, _MOST_FETCHED)).fetchall()


def _best(hits: Iterable[tuple[int, str]], wanted: Wanted, most: int, least_likeness: int = 0) -> list[int]:
    start = fold(wanted.title)[:_FILED_LETTERS]
    # Either may be cut or begin with an article, so a part must fit; the whole breaks ties.
    likeness = {number: fuzz.partial_ratio(start, filed) + fuzz.ratio(start, filed) / 100 for number, filed in hits}
    fitting = [number for number in likeness if likeness[number] >= least_likeness]
    return sorted(fitting, key=lambda number: -likeness[number])[:most]


def _near(text: str) -> set[str]:
    """How a text may begin if one letter was added, left out, replaced or swapped."""
    cuts = [(text[:at], text[at:]) for at in range(min(len(text) + 1, _FIRST_LETTERS))]
    edited = {head + tail[1:] for head, tail in cuts} | {head + tail[1:2] + tail[:1] + tail[2:] for head, tail in cuts}
    edited |= {
        head + letter + tail[skip:] for head, tail in cuts for letter in f"{ascii_lowercase} " for skip in (0, 1)
    }
    return {one[:_FIRST_LETTERS] for one in (text, *edited)}


def _words(wanted: Wanted) -> list[str]:
    return list(dict.fromkeys(search_form(wanted.title).split()))[:_MOST_WORDS]


def _year(wanted: Wanted) -> str:
    return _any("imprint", map(str, wanted.years))


def _name(wanted: Wanted) -> str:
    """The surname: before the comma, or else last."""
    names = (search_form(name.partition(",")[0]).split() for name in wanted.creators[:_RARE_WORDS])
    return _any("other", (long[-1] for words in names if (long := [word for word in words if len(word) > 2])))


def _all(column: str, words: Iterable[str]) -> str:
    return " AND ".join(f'{column} : "{word}"' for word in words)


def _any(column: str, words: Iterable[str]) -> str:
    return " OR ".join(f'{column} : "{word}"' for word in words)


def _both(*expressions: str) -> str:
    return " AND ".join(f"({expression})" for expression in expressions if expression)
