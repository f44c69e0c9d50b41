"""The triples that say how sure a reproduction is, and what was left out or kept apart because it cannot be true."""

from collections.abc import Iterable

from ...ontology.designators import is_reproducing
from ...ontology.iris import Iris
from .manifestations import manifestation_iri
from .members import Member, Node, Ties
from .other_books import names_other_book
from .pairs import inferred_pairs
from .writer import Subject


def write_certainty(members: list[Member], nodes: Iterable[Node], ties: Ties, iris: Iris) -> None:
    def subject(node: Node) -> Subject:
        return Subject(manifestation_iri(node, iris), members[0].lines)

    for member in members:
        if member.reading.certainty or member.reading.doubts:
            record = Subject(f"{iris.base}record/{member.path}", member.lines)
            record.text("rk:doubt", *member.reading.doubts)
            if member.reading.certainty:
                record.term("rk:certainty", f"rk:{member.reading.certainty}")
    for node in nodes:
        if node.side.year_before_carrier or node.side.year_out_of_order:
            subject(node).number("rk:yearBeforeCarrier", node.side.year_before_carrier)
            subject(node).number("rk:yearOutOfOrder", node.side.year_out_of_order)
    for source, target in inferred_pairs(members):
        if (source, target) in ties:
            subject(source).link("rk:inferredReproductionOf", manifestation_iri(target, iris))
    for (source, target), properties in ties.items():
        if is_reproducing(properties[0]) and names_other_book(source, target):
            subject(source).link("rk:linkedToOtherBook", manifestation_iri(target, iris))
