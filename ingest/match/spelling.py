"""Reduces words to what two cataloguers, centuries or transliterations would agree on."""

import re
from functools import lru_cache
from pathlib import Path

from ...ontology.table import read_table, values
from ..lift.text import fold

_LISTS = {row["kind"]: frozenset(values(row["words"])) for row in read_table(Path(__file__).with_name("words.tsv"))}
_NUMBER_WORDS = {word: kind for kind, listed in _LISTS.items() if kind.isdigit() for word in listed}
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_NUMBER_WORDS |= {"x" * (n // 10) + _UNITS[n % 10]: str(n) for n in range(1, 40)}
_ARTICLES, _CONJUNCTIONS, _VOLUMES = _LISTS["article"], _LISTS["conjunction"], _LISTS["volume"]
# "Vocal score" has the word for the score in it.
_MUSIC_FORMATS = ("vocal score", "score", "parts", "libretto")
_NO_NAME = _LISTS["publisher"] | _LISTS["common"] | _LISTS["unknown"] | _ARTICLES | _CONJUNCTIONS
_NO_EDITION = _LISTS["edition"] | _ARTICLES | _CONJUNCTIONS

_LETTERS = str.maketrans(
    dict(zip("абвгдежзиклмнопрстуфхцчшщыэі", "abvgdezziklmnoprstufcccssiei", strict=True))
    | {"ю": "iu", "я": "ia", "є": "ie", "ъ": "", "ь": "", "ı": "i", "đ": "d", "ð": "d", "þ": "t"}
)
_SOUNDS = {"tsch": "c", "shch": "s", "sch": "s", "ph": "f", "dt": "t", "ts": "c", "tz": "c", "qu": "cu", "x": "cs"}
_SOUND = re.compile("|".join(_SOUNDS))
_ALIKE = str.maketrans("yjvwkz", "iiuucc", "h")
_SILENT = re.compile(r"(?<=[aoui])e+|(?<=(\D))\1+")
_DIGITS = re.compile(r"\d+|\D+")
_ORDINAL = re.compile(r"(\d+)(?:st|nd|rd|th|te[rsn]?|e|er|re|eme)")
_SHORTEST_NAME = 2


@lru_cache(maxsize=1 << 16)
def _reduced(word: str) -> tuple[str, ...]:
    """Theil and Teil, Cölln and Köln, Chekhov and Čechov come out alike, and numbers as digits."""
    word = word if word.isascii() else word.translate(_LETTERS)
    if word in _CONJUNCTIONS:
        return ()
    if number := _NUMBER_WORDS.get(word):
        return (number,)
    if word.isalpha():
        return (_skeleton(word),)
    if ordinal := _ORDINAL.fullmatch(word):
        word = ordinal[1]
    return tuple(part.lstrip("0") or "0" if part.isdigit() else _skeleton(part) for part in _DIGITS.findall(word))


def _skeleton(word: str) -> str:
    # A single letter may number a part: C and K must stay two.
    if len(word) == 1 and word.isascii():
        return word
    letters = _SOUND.sub(lambda found: _SOUNDS[found[0]], word).translate(_ALIKE)
    # Only the first h is heard: Hessen is not Essen.
    return "h" * (word[0] == "h") + _SILENT.sub("", letters) or word


def _joined(words: list[str]) -> str:
    return " ".join([part for word in words for part in _reduced(word)])


def _is_number(word: str) -> bool:
    return word[0].isdigit() or word in _NUMBER_WORDS


@lru_cache(maxsize=1 << 12)
def title_words(text: str) -> str:
    """Without a leading article, and without "Band" and its like beside a number."""
    words = fold(text).split()
    if len(words) > 1 and words[0] in _ARTICLES:
        del words[0]
    if not _VOLUMES.isdisjoint(words):
        words = [word for at, word in enumerate(words) if word not in _VOLUMES or not _introduces_number(words, at)]
    return _joined(words)


def _introduces_number(words: list[str], at: int) -> bool:
    """ "v. 2" and "2. Band" do, but the V of "Band V" is the number."""
    beside = words[at + 1 : at + 2] if len(words[at]) == 1 else words[max(at - 1, 0) : at] + words[at + 1 : at + 2]
    return any(map(_is_number, beside))


@lru_cache(maxsize=1 << 14)
def name_words(text: str) -> tuple[str, ...]:
    """What tells a publisher, body or place from others: no initials, no "Verlag", no "[s.n.]"."""
    words = [word for word in fold(text).split() if len(word) >= _SHORTEST_NAME and word not in _NO_NAME]
    return tuple(word for word in _joined(words).split() if not word.isdigit())


def edition_words(text: str, year: int | None) -> str:
    """The words that say more than "edition", and the numbers, but for its own year and a stray plate number."""
    if not text:
        return ""
    words = _joined([word for word in fold(text).split() if word not in _NO_EDITION]).split()
    return " ".join(word for word in words if word != str(year) and not (word.isdigit() and len(word) > 4))


def music_format(extent: str) -> str:
    words = fold(extent).split()
    return next((name for name in _MUSIC_FORMATS if not _LISTS[name].isdisjoint(words)), "")


_COMPANIONS = frozenset(_joined(list(_LISTS["companion"])).split())


def names_companion(words: str) -> bool:
    """Whether reduced words begin as those of an index, supplement or atlas to the title."""
    return words.partition(" ")[0] in _COMPANIONS


@lru_cache(maxsize=1 << 14)
def person(name: str) -> tuple[str, str]:
    """The surname, and how each forename begins: Friedrich is Frederick, but Wilhelm is not Wolfgang."""
    surname, _, forenames = name.partition(",")
    starts = (word.translate(_LETTERS).replace("ph", "f") for word in fold(forenames).split() if not word.isdigit())
    reduced = ("h" * start.startswith("h") + start.translate(_ALIKE) for start in starts)
    return _joined(fold(surname).split()), " ".join(start[:2] for start in reduced)


def numbers_in(words: str) -> list[str]:
    return [word for word in words.split() if word.isdigit()]
