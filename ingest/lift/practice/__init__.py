"""Tells the cataloguing practices apart and gives each fact to the manifestation that it belongs to."""

from collections.abc import Collection, Sequence

from ....ontology import rda
from ....ontology.designators import is_reproducing
from ..description import Description, Facts, Link
from ..physical import physical
from .citations import cite, without_reproductions
from .detection import Decision, decide
from .implied import with_implied_notes
from .possible import make_possible
from .reading import Reading
from .sides import arrange


def read(
    description: Description,
    claims: Sequence[Link] = (),
    recorded: Facts | None = None,
    ruling: bool | None = None,
    parallels: Collection[str] = (),
) -> Reading:
    """`claims` are the links that other records imply, by naming this one as their reproduction or online edition.

    `recorded` is the original as its own record has it, which tells whose imprint stands beside a bare link.
    `ruling` is a cataloguer's decision whether there is a reproduction. `parallels` are the ids of online editions
    whose own records show that they are no scans.
    """
    carrier = physical(description)
    if ruling is False:
        citations = without_reproductions(cite(description, carrier, ()))
        reading = arrange(description, carrier, citations, Decision())
    else:
        description = with_implied_notes(description, carrier)
        citations = cite(description, carrier, claims, parallels)
        decision = decide(description, carrier, citations, recorded, is_ruled=bool(ruling))
        reading = arrange(description, carrier, citations, decision)
    sides, ties = reading.sides, (tie for tie in reading.ties if is_reproducing(tie.property))
    pairs = [(sides[tie.source], sides[tie.target], tie.property == rda.ELECTRONIC_REPRODUCTION_OF) for tie in ties]
    make_possible(sides, pairs)
    if pairs and reading.certainty is None:
        # An original's record that links to its reproduction.
        reading.certainty, reading.doubts = "Stated", []
    return reading
