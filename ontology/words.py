"""What reprokat says to people, in English and German: the tables in `tables/words/`, read as one list.

A row has a key, which is unique in the whole folder, and the two wordings, with `{}` or `{0}` for values.
"""

from collections.abc import Iterable
from functools import cache, reduce
from typing import Self

from .table import TABLES, read_table

WORD_TABLES = TABLES / "words"


@cache
def words(lang: str) -> dict[str, str]:
    """All wordings by key: German for "de", else English."""
    column = "de" if lang == "de" else "en"
    return {row["key"]: row[column] for path in sorted(WORD_TABLES.glob("*.tsv")) for row in read_table(path)}


def say(lang: str, key: str, *values: object) -> str:
    """A wording with its values filled in. An int is a count and gets separators, so give a year as text.

    Where the first value is 1, the row of the key and "_one" is taken if there is one.
    """
    said = words(lang)
    text = said.get(f"{key}_one", said[key]) if values[:1] == (1,) else said[key]
    return text.format(*(number(value, lang) if isinstance(value, int) else value for value in values))


def number(count: int, lang: str) -> str:
    return f"{count:,}".replace(",", "." if lang == "de" else ",")


class Phrase(str):
    """The English wording of a key, which `worded` can give in German later. So an error can carry it."""

    key: str
    values: tuple[object, ...]

    def __new__(cls, key: str, *values: object) -> Self:
        phrase = super().__new__(cls, say("en", key, *values))
        phrase.key, phrase.values = key, values
        return phrase

    def __str__(self) -> str:
        return self

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self.key, *self.values)


def worded(message: object, lang: str) -> str:
    """A message or an error's message in the language, if it is a `Phrase`; else as it is."""
    text = str(message)
    if not isinstance(text, Phrase):
        return text
    return say(lang, text.key, *(worded(value, lang) if isinstance(value, Phrase) else value for value in text.values))


def joined(parts: Iterable[str], key: str = "joined_by_comma") -> str:
    """A list in which each `Phrase` stays one. `key` words two parts."""
    return reduce(lambda first, second: Phrase(key, first, second), parts)
