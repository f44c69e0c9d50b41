"""Tells the cataloguing practices apart and gives each fact to the manifestation that it belongs to."""

from collections.abc import Sequence

from ..description import Description, Facts, Link
from ..physical import physical
from .citations import cite
from .detection import decide
from .implied import with_implied_notes
from .reading import Reading
from .sides import arrange


def read(description: Description, claims: Sequence[Link] = (), recorded: Facts | None = None) -> Reading:
    """`claims` are the links to its original that other records imply, by naming this one as their reproduction.

    `recorded` is the original as its own record has it, which tells whose imprint stands beside a bare link.
    """
    carrier = physical(description)
    description = with_implied_notes(description, carrier)
    citations = cite(description, carrier, claims)
    return arrange(description, carrier, citations, decide(description, carrier, citations, recorded))
