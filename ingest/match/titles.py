"""How alike two titles are. They are compared word by word: Ostfriesland is no misprint of Westfriesland."""

from enum import IntEnum

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA

from .profiles import Profile
from .spelling import numbers_in

_SIMILAR = 85
_KEPT_WORDS = 4
_SHORT_WORD = 4
_SHORTEST_MISTYPED = 6
_LETTERS_PER_ERROR = 40
_SHORTEST_ABBREVIATION = 2


class Likeness(IntEnum):
    """`BEGUN`: one is how the other begins, or abridges it. `MISTYPED` includes abbreviated words."""

    DIFFERENT = 0
    SIMILAR = 1
    BEGUN = 2
    MISTYPED = 3
    SAME = 4


def likeness(first: Profile, second: Profile) -> Likeness:
    """Catalogues differ on where the title proper ends, so each is also tried with its subtitle."""
    best = of_texts(first.title, second.title)
    if best < Likeness.SAME and (first.subtitle or second.subtitle):
        ours, theirs = f"{first.title} {first.subtitle}".strip(), f"{second.title} {second.subtitle}".strip()
        whole = max(of_texts(ours, second.title), of_texts(first.title, theirs), of_texts(ours, theirs))
        # A long subtitle in common must not drown the word in which the titles differ.
        best = max(best, whole if whole > Likeness.SIMILAR else best)
    if best is Likeness.MISTYPED and not (first.is_citation or second.is_citation) and may_be_meant(first, second):
        return Likeness.SIMILAR
    if best is Likeness.DIFFERENT and (first.title in second.parallel_titles or second.title in first.parallel_titles):
        return Likeness.SIMILAR
    return best


def overlap(first: Profile, second: Profile) -> bool:
    """Whether they could be two excerpts of one long title page. Their numbers must not differ."""
    ours, theirs = sorted((set(f"{one.title} {one.subtitle}".split()) for one in (first, second)), key=len)
    numbers = sorted(({word for word in one.title.split() if word.isdigit()} for one in (first, second)), key=len)
    telling = {word for word in ours if len(word) > _SHORT_WORD}
    return numbers[0] <= numbers[1] and 2 * len(telling & theirs) > max(len(telling), 2)


def may_be_meant(first: Profile, second: Profile) -> bool:
    """Haus and Maus, Mikro- and Makro-: in a short word or at its start, another letter makes another word."""
    pairs = zip(first.title.split(), second.title.split(), strict=False)
    return first.title.count(" ") == second.title.count(" ") and any(
        one != other
        and not is_abbreviation(one, other)
        and (one[:2] != other[:2] or len(max(one, other, key=len)) <= _SHORT_WORD)
        for one, other in pairs
    )


def of_texts(first: str, second: str) -> Likeness:
    if first.replace(" ", "") == second.replace(" ", "") and numbers_in(first) == numbers_in(second):
        return Likeness.SAME
    shorter, longer = sorted((first.split(), second.split()), key=len)
    if _is_mistyped(shorter, longer):
        return Likeness.MISTYPED
    if shorter and (shorter == longer[: len(shorter)] or _is_mistyped(shorter, longer[: len(shorter)])):
        return Likeness.BEGUN
    if _is_abridged(shorter, longer):
        return Likeness.BEGUN
    ours, theirs = set(numbers_in(first)), set(numbers_in(second))
    if not (ours <= theirs or theirs <= ours) or (ours == theirs and numbers_in(first) != numbers_in(second)):
        return Likeness.DIFFERENT
    is_similar = fuzz.ratio(first, second) >= _SIMILAR or (len(shorter) > 2 and set(shorter) <= set(longer))
    return Likeness.SIMILAR if is_similar and not _differ_in_a_letter(shorter, longer) else Likeness.DIFFERENT


def _is_abridged(shorter: list[str], longer: list[str]) -> bool:
    """Cataloguers of old prints keep the first words, and then leave out what they like."""
    rest = iter(longer[_KEPT_WORDS:])
    return (
        len(shorter) > _KEPT_WORDS
        and shorter[:_KEPT_WORDS] == longer[:_KEPT_WORDS]
        and all(word in rest for word in shorter[_KEPT_WORDS:])
    )


def _differ_in_a_letter(ours: list[str], theirs: list[str]) -> bool:
    """ "Reihe A" and "Reihe B"."""
    differing = [pair for pair in zip(ours, theirs, strict=False) if pair[0] != pair[1]]
    return len(ours) == len(theirs) and any(len(first) == len(second) == 1 for first, second in differing)


def _is_mistyped(ours: list[str], theirs: list[str]) -> bool:
    if [word for word in ours if word.isdigit()] != [word for word in theirs if word.isdigit()]:
        return False
    first, second = "".join(ours), "".join(theirs)
    # In other scripts one character may be a word.
    if (
        min(len(first), len(second)) < _SHORTEST_MISTYPED
        or not (first + second).isascii()
        or _differ_in_a_letter(ours, theirs)
    ):
        return False
    if len(ours) != len(theirs):
        # A letter that stands alone in one of them numbers a part.
        return ours != theirs[:-1] and OSA.distance(first, second, score_cutoff=1) <= 1
    differing = [(one, other) for one, other in zip(ours, theirs, strict=True) if one != other]
    errors = [OSA.distance(one, other) for one, other in differing if not is_abbreviation(one, other)]
    is_mostly_equal = 2 * len(differing) <= len(ours) + 1
    return is_mostly_equal and max(errors, default=0) <= 1 and len(errors) <= 1 + len(first) // _LETTERS_PER_ERROR


def is_abbreviation(first: str, second: str) -> bool:
    shorter, longer = sorted((first, second), key=len)
    return len(shorter) >= _SHORTEST_ABBREVIATION and longer.startswith(shorter)
