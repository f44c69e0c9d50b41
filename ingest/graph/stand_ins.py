"""Gives each side of a record its manifestation: a recorded one, or a stand-in that all its citers share."""

from collections import defaultdict

from ...ontology.iris import digest, segment
from ..lift.practice.facts import completed
from ..lift.practice.reading import Side
from ..lift.record_ids import split_id
from .disjoint_sets import Partition
from .members import Member, Node
from .owners import target_of


def place_sides(members: list[Member]) -> None:
    citers: dict[Member, dict[Member, str]] = defaultdict(dict)
    absent, unnamed = [], []
    for member in members:
        for position, side in enumerate(member.reading.sides[1:], 1):
            if target := target_of(member, position):
                member.nodes[position] = target.described
                citers[target][member] = side.role
            elif side.ids and member.owners[position] != [member]:
                absent.append((member, position))
            else:
                unnamed.append((member, position))
    _place_absent(absent)
    for member, position in unnamed:
        side = member.reading.sides[position]
        recorded = _recorded_as(member, side, citers[member])
        member.nodes[position] = recorded.described if recorded else Node(_unnamed_path(member, position), side)


def _place_absent(cited: list[tuple[Member, int]]) -> None:
    """One stand-in for all the sides that share an id."""
    same: Partition[str] = Partition()
    for member, position in cited:
        first, *others = member.reading.sides[position].ids
        for other in others:
            same.join(first, other)
    groups = defaultdict(list)
    for member, position in cited:
        groups[same.find(member.reading.sides[position].ids[0])].append((member, position))
    for group in groups.values():
        # A body tells more than a link does.
        group.sort(key=lambda citer: citer[0].reading.body != citer[1])
        sides = [member.reading.sides[position] for member, position in group]
        catalogues = {member.catalogue for member, _ in group}
        ids = (split_id(cited) for side in sides for cited in side.ids)
        catalogue, number = min(ids, key=lambda found: (found[0] not in catalogues, found))
        node = Node(f"{segment(catalogue)}/{segment(number)}", _merged(sides))
        for member, position in group:
            member.nodes[position] = node


def _merged(sides: list[Side]) -> Side:
    # A parallel link to a reproduction shows the original's imprint.
    first, *others = [side for side in sides if side.role != "equivalent"] or sides
    facts = first.facts
    for side in others:
        facts = completed(facts, side.facts)
    merged = Side(sides[0].role, facts, from_body=first.from_body)
    if facts.year is None:
        merged.year_before_carrier, merged.year_out_of_order = first.year_before_carrier, first.year_out_of_order
    return merged


def _recorded_as(member: Member, side: Side, citers: dict[Member, str]) -> Member | None:
    """The one record that cites this member and fits a side for which the member gives no id."""
    if side.role == "original":
        citers = {citer: role for citer, role in citers.items() if role == "reproduction"}
    elif side.role == "reproduction":
        citers = {citer: role for citer, role in citers.items() if role == "original"}
    numbers = {number.value for number in side.facts.identifiers}
    proven = [c for c in citers if any(number.value in numbers for number in c.described.side.facts.identifiers)]
    fitting = proven or [citer for citer in citers if _fits(side, citer.described.side)]
    return fitting[0] if len(fitting) == 1 and fitting[0].described not in member.nodes.values() else None


def _fits(side: Side, recorded: Side) -> bool:
    ours, theirs = side.facts, recorded.facts
    if side.form and side.form != recorded.form:
        return False
    if side.role == "original":
        return True
    if side.role == "equivalent":
        # An e-book with an ISBN or publisher of its own is not the library's scan that happens to cite the print.
        is_other_publisher = ours.publishers and set(ours.publishers).isdisjoint(theirs.publishers)
        return not (ours.identifiers or is_other_publisher)
    schemes = {number.scheme for number in ours.identifiers} & {number.scheme for number in theirs.identifiers}
    is_other_agency = ours.publishers and theirs.publishers and set(ours.publishers).isdisjoint(theirs.publishers)
    is_other_place = {p for i in ours.imprints for p in i.places}.isdisjoint(
        p for i in theirs.imprints for p in i.places
    )
    is_other_year = ours.year and theirs.year and ours.year != theirs.year
    return not (schemes or is_other_year or (is_other_agency and is_other_place))


def _unnamed_path(member: Member, position: int) -> str:
    side = member.reading.sides[position]
    if side.role == "original" and not any(o.role == "original" and o is not side for o in member.reading.sides):
        return f"{member.path}/original"
    facts = side.facts
    imprints = (text for imprint in facts.imprints for text in (*imprint.places, *imprint.names, imprint.date))
    numbers = (number.value for number in facts.identifiers)
    return f"{member.path}/{side.role}-{digest(facts.title.text, *facts.carriers, *imprints, *numbers)}"
