"""A sign of a reproduction in a record, and how the signs together are weighed."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Literal

from msgspec import Struct

from ....ontology.words import say, words

Strength = Literal[
    "states",  # the record says so
    "implies",  # it cannot be otherwise
    "presumes",  # handbook §1.1 takes it to be so, unless a sign excepts it
    "suggests",  # worth a cataloguer's look, unless a sign excepts it
    "hints",  # two of these suggest
    "supports",  # counts for nothing, and is named with the others
    "excepts",  # an online thesis, a licensed edition
]
Verdict = Literal["Stated", "Inferred", "Doubtful"]
# What a sign says of the record, in the order in which these are tried.
Claim = Literal[
    "printout",
    "linked",  # it describes a reproduction, and links to the original
    "hybrid",
    "enriched",
    "copy",  # it describes a reproduction in another form, or a photocopy
    "reprint",
    "copied",  # it describes an original that has a reproduction
]

_LONGEST_QUOTE = 200


class Sign(Struct, frozen=True):
    """`kind` names its row in the word list, which `values` fill: the field, and what stands there."""

    claim: Claim
    strength: Strength
    kind: str
    values: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        quoted = (value if len(value) <= _LONGEST_QUOTE else f"{value[:_LONGEST_QUOTE]}…" for value in self.values)
        return say("en", f"sign_{self.kind}", *quoted).strip()


class Signs(list[Sign]):
    """The signs that one finder gathers for one claim."""

    def __init__(self, claim: Claim) -> None:
        self.claim = claim

    def add(self, strength: Strength, kind: str, *values: object) -> None:
        self.append(Sign(self.claim, strength, kind, tuple("" if value is None else str(value) for value in values)))


def weigh(signs: Iterable[Sign]) -> Verdict | None:
    strengths = [sign.strength for sign in signs]
    if "states" in strengths:
        return "Stated"
    if "implies" in strengths:
        return "Inferred"
    if "excepts" in strengths:
        return None
    if "presumes" in strengths:
        return "Inferred"
    return "Doubtful" if "suggests" in strengths or strengths.count("hints") > 1 else None


def named(signs: Iterable[Sign], verdict: Verdict) -> list[str]:
    """The signs to show for a verdict. Beside a statement, the weaker ones would only be noise."""
    shown = (
        s for s in signs if s.strength != "excepts" and (verdict != "Stated" or s.strength in ("states", "supports"))
    )
    return list(dict.fromkeys(sign.text for sign in shown))


def sign_in(lang: str, text: str) -> str:
    """A sign as the graph has it, in English, in the reader's language."""
    for key, pattern in _patterns() if lang != "en" else ():
        if found := pattern.fullmatch(text):
            return say(lang, key, *found.groups("")).strip()
    return text


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    """Those with the most words come first, since "{} {}" fits anything."""
    wordings = sorted(((k, text) for k, text in words("en").items() if k.startswith("sign_")), key=lambda w: -len(w[1]))
    escaped = ((key, re.escape(text)) for key, text in wordings)
    return [(key, re.compile(re.sub(r"^\\{\\}", r"(\\S+)", text).replace(r"\{\}", "(.*)"))) for key, text in escaped]
