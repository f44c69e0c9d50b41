"""Notices a link that leads to another book, as a mistyped record number does."""

from ..lift.description import Description
from ..lift.text import fold
from .members import Node

_SHORTEST_WORD = 4
# Enough to pass over most differences of spelling and ending.
_STEM = 5


def names_other_book(source: Node, target: Node) -> bool:
    """True where two linked records each name a creator, and share neither a word of a title nor a name."""
    if not (source.member and target.member):
        return False
    ours, theirs = source.member.description, target.member.description
    if not (any(agent.main for agent in ours.agents) and any(agent.main for agent in theirs.agents)):
        return False
    compared = ((_names(ours), _names(theirs)), (_title_words(ours), _title_words(theirs)))
    return all(one and other and one.isdisjoint(other) for one, other in compared)


def stems_of(text: str) -> set[str]:
    return {word[:_STEM] for word in fold(text).split() if len(word) >= _SHORTEST_WORD}


def _names(description: Description) -> set[str]:
    """Surnames and authority numbers. Empty where a heading is only a number, since that may be anyone's."""
    if not all(agent.name for agent in description.agents if agent.main):
        return set()
    surnames = (fold(agent.name.partition(",")[0]) for agent in description.agents)
    return {*(word[:_STEM] for name in surnames for word in name.split()), *(a.gnd for a in description.agents)} - {""}


def _title_words(description: Description) -> set[str]:
    body, variants = description.body, (variant.text for variant in description.variant_titles)
    titles = (body.full_title, description.work.title.text, *body.parallel_titles, *body.script_titles, *variants)
    return stems_of(" ".join(titles)) or set(fold(body.full_title).split())
