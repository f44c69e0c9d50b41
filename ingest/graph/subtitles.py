"""What a subtitle says about the work: a genre, something particular, or nothing."""

import re
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path

from ...ontology.table import read_table, values
from ..lift.text import fold
from ..match.spelling import title_words
from ..match.titles import Likeness, of_texts

_KINDS = {
    fold(word): row["genre"]
    for row in read_table(Path(__file__).with_name("genres.tsv"))
    for word in values(row["words"])
}
_ALTERNATIVE = re.compile(r"[,;:]\s+(?:or|oder|ou|ovvero|sive)\b[,:]?\s", re.IGNORECASE)
_LAST_PHRASE = re.compile(r"(.{3,})[.,:]\s+([^.,:]{3,60})\.?", re.DOTALL)
_LONGEST_TITLE = 300


def genre_named(subtitle: str) -> str:
    """ "opera" for "eine große Oper in zwei Aufzügen"; "" if the text says more than that."""
    words = fold(subtitle).split()
    kinds = [_KINDS.get(word, "") for word in words]
    # Whatever stands before "Aufzügen" is their number, in any language and spelling.
    kinds = [kind for kind, following in pairwise([*kinds, ""]) if kind or following != "unit"]
    genres = [kind for kind in kinds if kind not in ("unit", "filler")]
    return genres[0] if genres and all(genres) and "addition" not in genres else ""


def apart_from_subtitle(title: str) -> tuple[str, list[str]]:
    """Older rules keep an alternative title, and sometimes the genre, in the title proper."""
    main, *rest = _ALTERNATIVE.split(title, maxsplit=1)
    ending = _LAST_PHRASE.fullmatch(main) if len(main) < _LONGEST_TITLE else None
    return (ending[1], [ending[2], *rest]) if ending and genre_named(ending[2]) else (main, rest)


def genre_and_rest(subtitles: list[str]) -> tuple[str, str]:
    """The genre that the subtitles name, and the words in which they say more. Remarks on the edition are left out."""
    genre, rest = "", []
    for subtitle in " : ".join(subtitles).partition(" ; ")[0].split(" : "):
        words = fold(subtitle).split()
        if words[:1] in (["or"], ["oder"], ["ou"]):
            subtitle = " ".join(words[1:])
        if named := genre_named(subtitle):
            genre = genre or named
        elif all(_KINDS.get(word) != "addition" for word in words[: 2 if words[:1] == ["an"] else 1]):
            rest.append(title_words(subtitle))
    return genre, " ".join(filter(None, rest))


def common_forms(subtitles: Iterable[str]) -> dict[str, str]:
    """One form for the subtitles that are the same but for a misprint, or because one is cut short.

    A beginning that two different subtitles share is neither of them. Sorting brings the like ones together.
    """
    forms: dict[str, str] = {}
    waiting: list[str] = []
    for subtitle in sorted(set(subtitles), reverse=True):
        longer = []
        while waiting and waiting[-1].startswith(f"{subtitle} "):
            longer.append(waiting.pop())
        if len(longer) == 1 and not longer[0][len(subtitle) + 1].isdigit():
            forms[subtitle] = forms[longer[0]]
        elif not longer and waiting and of_texts(subtitle, waiting[-1]) >= Likeness.MISTYPED:
            forms[subtitle] = forms[waiting.pop()]
        else:
            forms[subtitle] = subtitle
        waiting.append(subtitle)
    return forms
