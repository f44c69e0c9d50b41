"""Joins the manifestations that a group of records speaks of, so that a linked pair is two and never more."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from copy import copy

from msgspec.structs import replace

from ...ontology import rda
from ...ontology.designators import is_reproducing
from ..lift.practice import read
from ..lift.practice.possible import make_possible
from ..lift.practice.reading import DESCRIBED
from .claims import read_again
from .members import Member, Node, Ties
from .owners import Owners
from .stand_ins import place_sides


def link(
    members: list[Member], twins: Mapping[Member, Hashable] | None = None, rulings: Mapping[str, bool] | None = None
) -> Ties:
    """Gives every side of every member its node. Returns the properties between (source, target) pairs.

    `twins` has the match of each record that is in one. `rulings` are a cataloguer's decisions whether a record
    has to do with a reproduction, by its id.
    """
    owners = Owners(members, twins or {})
    for member in members:
        member.ruling = rulings.get(member.description.identity.ids[0]) if rulings else None
        if member.ruling is not None:
            member.reading = read(member.description, ruling=member.ruling)
        owners.resolve(member)
    if len(members) > 1:
        read_again(members, owners)
    for member in members:
        member.nodes[DESCRIBED] = Node(member.path, member.reading.sides[DESCRIBED], member)
    place_sides(members)
    ties = _ties(members)
    if len(members) > 1:
        _make_possible(ties)
        _confirm_inferences(members)
    return ties


def _make_possible(ties: Ties) -> None:
    """Each record has been checked alone. Here the years of two records meet, or of two accounts of a stand-in."""
    nodes = dict.fromkeys(node for pair in ties for node in pair)
    for node in nodes:
        node.side = copy(node.side)
    pairs = [
        (source.side, target.side, rda.ELECTRONIC_REPRODUCTION_OF in properties)
        for (source, target), properties in ties.items()
        if is_reproducing(properties[0])
    ]
    make_possible((node.side for node in nodes), pairs)


def inferred_pairs(members: list[Member]) -> list[tuple[Node, Node]]:
    """The reproductions, with their originals, that no record states."""
    is_stated: dict[tuple[Node, Node], bool] = defaultdict(bool)
    for member in members:
        for tie in member.reading.ties:
            if is_reproducing(tie.property):
                is_stated[member.nodes[tie.source], member.nodes[tie.target]] |= not tie.is_inferred
    return [pair for pair, stated in is_stated.items() if not stated]


def _confirm_inferences(members: list[Member]) -> None:
    """What a print's record only implies needs no look where the scan's record states it."""
    inferring = [m for m in members if m.reading.certainty == "Inferred" and m.reading.practice is None]
    unconfirmed = {target for _, target in inferred_pairs(members)} if inferring else set()
    for member in inferring:
        if member.described not in unconfirmed:
            member.reading = replace(member.reading, certainty="Stated")


def _ties(members: list[Member]) -> Ties:
    ties: Ties = defaultdict(list)
    for member in members:
        _share_equal_stand_ins(member)
        for tie in member.reading.ties:
            pair = member.nodes[tie.source], member.nodes[tie.target]
            is_ruled_out = pair[0].member and pair[0].member.ruling is False and is_reproducing(tie.property)
            if pair[0] is not pair[1] and not is_ruled_out and tie.property not in ties[pair]:
                ties[pair].append(tie.property)
    reproducing = {pair for pair, properties in ties.items() if any(map(is_reproducing, properties))}
    for (source, target), properties in ties.items():
        if (source, target) in reproducing or (target, source) in reproducing:
            # "Druckausg." and "Online-Ausg." between a print and its scan are that link, not a second one.
            properties[:] = filter(is_reproducing, properties)
        if properties == [rda.REPRODUCTION_OF] and source.side.form in ("online", "disc"):
            properties.append(rda.ELECTRONIC_REPRODUCTION_OF)
    return {pair: properties for pair, properties in ties.items() if properties}


def _share_equal_stand_ins(member: Member) -> None:
    by_path: dict[str, Node] = {}
    for position, node in member.nodes.items():
        member.nodes[position] = by_path.setdefault(node.path, node)
