"""Joins the manifestations that a group of records speaks of, so that a linked pair is two and never more."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from copy import copy
from dataclasses import dataclass, field
from itertools import islice

from msgspec.structs import replace

from ...ontology import rda
from ...ontology.designators import DESIGNATORS
from ...ontology.iris import digest, segment
from ..lift.description import Description, Facts, Link
from ..lift.practice import read
from ..lift.practice.facts import completed
from ..lift.practice.possible import make_possible
from ..lift.practice.reading import DESCRIBED, Reading, Side
from ..lift.record_ids import split_id
from .context import MOST_CANDIDATES, best_owners, nearest_owners
from .disjoint_sets import Partition


@dataclass(eq=False)
class Node:
    """A manifestation. `path` is its IRI after "manifestation/". Without a `member` it is a stand-in."""

    path: str
    side: Side
    member: "Member | None" = None


@dataclass(eq=False)
class Member:
    """A title record in its group. `nodes` and `owners` go by the positions of its reading's sides."""

    description: Description
    reading: Reading
    catalogue: str
    id: str
    path: str
    ruling: bool | None = None
    nodes: dict[int, Node] = field(default_factory=dict)
    owners: dict[int, list["Member"]] = field(default_factory=dict)
    lines: list[str] = field(default_factory=list)
    shared: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, description: Description, reading: Reading | None = None) -> "Member":
        catalogue, number = description.identity.catalogue, description.identity.id
        path = f"{segment(catalogue)}/{segment(number)}"
        return cls(description, reading or read(description), catalogue, number, path)

    @property
    def described(self) -> Node:
        return self.nodes[DESCRIBED]

    @property
    def network_ids(self) -> list[str]:
        return self.description.identity.network_ids


Ties = dict[tuple[Node, Node], list[str]]


def link(
    members: list[Member], twins: Mapping[Member, Hashable] | None = None, rulings: Mapping[str, bool] | None = None
) -> Ties:
    """Gives every side of every member its node. Returns the properties between (source, target) pairs.

    `twins` has the match of each record that is in one. `rulings` are a cataloguer's decisions whether a record
    has to do with a reproduction, by its id.
    """
    owners = _Owners(members, twins or {})
    for member in members:
        member.ruling = rulings.get(member.description.identity.ids[0]) if rulings else None
        if member.ruling is not None:
            member.reading = read(member.description, ruling=member.ruling)
        owners.resolve(member)
    if len(members) > 1:
        _read_again(members, owners)
    for member in members:
        member.nodes[DESCRIBED] = Node(member.path, member.reading.sides[DESCRIBED], member)
    _place_sides(members)
    ties = _ties(members)
    if len(members) > 1:
        _make_possible(ties)
        _confirm_inferences(members)
    return ties


def _read_again(members: list[Member], owners: "_Owners") -> None:
    """What the other records of the group say may change what a record is taken for."""
    claims, originals = _claims(members), _recorded_originals(members)
    for member in dict.fromkeys([*claims, *originals]):
        reading = read(member.description, claims.get(member, ()), originals.get(member), member.ruling)
        if reading.practice or reading.doubts:
            member.reading = reading
            owners.resolve(member)
    for member in members:
        scans = ((tie.source, _target(member, tie.source)) for tie in member.reading.ties if tie.is_inferred)
        refuted = (member.reading.sides[at] for at, scan in scans if scan and not scan.reading.practice)
        if parallels := {cited for side in refuted for cited in side.ids}:
            member.reading = read(member.description, claims.get(member, ()), None, member.ruling, parallels)
            owners.resolve(member)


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


class _Owners:
    """Which records an id may mean. All who cite it alike share one answer, so that the cost stays linear."""

    def __init__(self, members: list[Member], twins: Mapping[Member, Hashable]) -> None:
        self._twins = twins
        self._answers: dict[tuple[str, str, str], list[Member]] = {}
        self._by_id: dict[str, list[Member]] = defaultdict(list)
        for member in members:
            for own in member.description.identity.ids:
                self._by_id[own].append(member)

    def resolve(self, member: Member) -> None:
        member.owners = {
            position: self._settled(
                best_owners({id: self._of(id, member) for id in side.ids}, member.catalogue), member
            )
            for position, side in enumerate(member.reading.sides)
            if side.ids
        }

    def _of(self, cited: str, member: Member) -> list[Member]:
        owners = self._by_id.get(cited, [])
        if len(owners) > MOST_CANDIDATES:
            question = cited, member.catalogue, member.reading.physical.form
            if question not in self._answers:
                possible = [owner for owner in owners if not _only_borrows(owner, cited, member)]
                self._answers[question] = self._varied(nearest_owners(possible, cited, member.catalogue))
            owners = self._answers[question]
        borrowed = _is_borrowed(member, cited)
        return [o for o in owners if not (_only_borrows(o, cited, member) or (o is member and borrowed))]

    def _varied(self, owners: list[Member]) -> list[Member]:
        """The first few, and among them two of different matches if there are such."""
        match = self._twins.get(owners[0]) if owners else None
        others = (owner for owner in owners if match is not None and self._twins.get(owner) is not match)
        return list(dict.fromkeys([*owners[:1], *islice(others, 1), *owners[:MOST_CANDIDATES]]))[:MOST_CANDIDATES]

    def _settled(self, owners: list[Member], member: Member) -> list[Member]:
        """Candidates that are one match are one candidate, unless the citing record is of that match itself."""
        matches = {self._twins.get(owner) for owner in owners}
        return owners[:1] if len(matches) == 1 and matches.isdisjoint((None, self._twins.get(member))) else owners


def _is_borrowed(owner: Member, cited: str) -> bool:
    """Records of reproductions often keep their original's OCLC or LC number, so that alone makes no target."""
    return split_id(cited)[0] in ("OCoLC", "DLC") and owner.description.identity.ids[0] != cited


def _only_borrows(owner: Member, cited: str, citer: Member) -> bool:
    return owner.reading.physical.form == citer.reading.physical.form != "print" and _is_borrowed(owner, cited)


def _target(member: Member, position: int) -> Member | None:
    owners = member.owners.get(position, ())
    return owners[0] if len(owners) == 1 and owners[0] is not member else None


def _claims(members: list[Member]) -> dict[Member, list[Link]]:
    """A record that names its reproduction tells that reproduction's record what its original is.

    A print that names its online edition tells that record that there is a print, which handbook §1.1 asks.
    """
    claims = defaultdict(list)
    for member in members:
        ids, own = member.description.identity.ids, member.reading.sides[DESCRIBED]
        for tie in member.reading.ties:
            designator = DESIGNATORS[rda.ALSO_ISSUED_AS if tie.is_inferred else tie.property]
            claimed = _target(member, tie.target if tie.source == DESCRIBED else tie.source)
            if claimed is None:
                continue
            if designator.property == rda.ALSO_ISSUED_AS:
                is_open = claimed.reading.physical.form == "online" and claimed.reading.certainty != "Stated"
                is_told = is_open and own.form == "print"
            else:
                is_told = tie.target == DESCRIBED and designator.target == "original"
                is_told &= designator.marc_tag == "775" or claimed.reading.physical.form != "print"
            if is_told:
                claims[claimed].append(
                    Link(f"link in {ids[0]}:", "other-form", designator.label_de, ids, facts=own.facts)
                )
    return claims


def _recorded_originals(members: list[Member]) -> dict[Member, Facts]:
    """The originals of the records that passed for Option 1, perhaps only because their link says so little."""
    originals: dict[Member, Facts] = {}
    for member in members:
        for position, side in enumerate(member.reading.sides if member.reading.practice == "Option1" else ()):
            if side.role == "original" and (target := _target(member, position)):
                originals.setdefault(member, target.reading.sides[DESCRIBED].facts)
    return originals


def _place_sides(members: list[Member]) -> None:
    citers: dict[Member, dict[Member, str]] = defaultdict(dict)
    absent, unnamed = [], []
    for member in members:
        for position, side in enumerate(member.reading.sides[1:], 1):
            if target := _target(member, position):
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


def is_reproducing(curie: str) -> bool:
    return DESIGNATORS[curie].target == "original"
