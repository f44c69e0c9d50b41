"""Ties the manifestations of a group that describe one edition, stand-ins included."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from ...ontology.designators import is_reproducing
from ...ontology.iris import Iris
from ..lift.practice.reading import DESCRIBED
from ..match.profiles import Profile, profile_of, with_scans
from ..match.sets import Pair, find_matches
from .decisions import Decisions, decided, rulings
from .manifestations import manifestation_iri
from .members import Member, Node, Ties
from .other_books import names_other_book
from .pairs import link
from .writer import Subject


@dataclass(eq=False)
class Edition:
    """A match, or a manifestation that is in none. The first of its `nodes` tells most, and represents it.

    `match_path` is the IRI of a match after "match/".
    """

    nodes: list[Node]
    reasons: Sequence[str] = ()
    match_path: str | None = None


@dataclass
class Matched:
    """A group with its links resolved. `tellers` has each node with the first record that tells of it."""

    ties: Ties
    tellers: dict[Node, Member]
    editions: dict[Node, Edition]
    matches: list[Edition] = field(default_factory=list)
    probable: list[tuple[Node, Node]] = field(default_factory=list)


def link_and_match(members: list[Member], decisions: Decisions) -> Matched:
    """Links first, since a link says what a stand-in is; and again, if a match has made a link unambiguous."""
    readings, ruled = [member.reading for member in members], rulings(decisions)
    matched = _match(members, link(members, None, ruled), decisions)
    if not matched.matches:
        return matched
    twins = {node.member: edition for edition in matched.matches for node in edition.nodes if node.member}
    ambiguous = (owners for member in members for owners in member.owners.values() if len(owners) > 1)
    if not any(owners[0] in twins and twins[owners[0]] is twins.get(owners[1]) for owners in ambiguous):
        return matched
    for member, reading in zip(members, readings, strict=True):
        member.reading, member.nodes = reading, {}
    return _match(members, link(members, twins, ruled), decisions)


def _match(members: list[Member], ties: Ties, decisions: Decisions) -> Matched:
    places = {member.described: (member, DESCRIBED) for member in members}
    for member in members:
        for position, node in sorted(member.nodes.items()):
            places.setdefault(node, (member, position))
    matched = Matched(ties, {node: place[0] for node, place in places.items()}, {n: Edition([n]) for n in places})
    if len(members) == 1:
        return matched
    nodes = list(places)
    at = {node: position for position, node in enumerate(nodes)}
    profiles = _profiles(places, ties)
    by_id = {own: member for member in members for own in member.description.identity.ids[:1]}
    same, different = decided(decisions, "same", by_id), decided(decisions, "different", by_id)
    apart: list[Pair] = [(at[source], at[target]) for source, target in ties]
    apart += [(at[one], at[other]) for pair in different for one, other in product(*map(_own_nodes, pair))]
    forced = [(at[one], at[other]) for pair in same for one, other in [_meant(pair, profiles)]]
    matching = find_matches(list(profiles.values()), forced, apart)
    copies = {source for (source, _), properties in ties.items() if is_reproducing(properties[0])}
    for match in matching.matches:
        found = sorted((nodes[position] for position in match.members), key=lambda node: _rank(node, copies))
        _, path = min((node.member is None, node.path) for node in found)
        matched.matches.append(Edition(found, sorted(match.reasons), path))
        matched.editions.update(dict.fromkeys(found, matched.matches[-1]))
    matched.probable = [(nodes[first], nodes[second]) for first, second in matching.probable]
    return matched


def _profiles(places: dict[Node, tuple[Member, int]], ties: Ties) -> dict[Node, Profile]:
    profiles = {
        node: profile_of(member.description, member.reading, position, node.side)
        for node, (member, position) in places.items()
    }
    reproducing = [pair for pair, properties in ties.items() if is_reproducing(properties[0])]
    originals = Counter(source for source, _ in reproducing)
    scans = defaultdict(list)
    for source, target in reproducing:
        if originals[source] == 1 and not names_other_book(source, target):
            scans[target].append(profiles[source])
    return profiles | {original: with_scans(profiles[original], found) for original, found in scans.items()}


def _own_nodes(member: Member) -> Iterator[Node]:
    return (node for _, node in sorted(member.nodes.items()) if node.member in (None, member))


def _meant(pair: tuple[Member, Member], profiles: dict[Node, Profile]) -> tuple[Node, Node]:
    """A scan's record and a print's are "the same" in the scan's original: the first two of one form are meant."""
    for one, other in product(*map(_own_nodes, pair)):
        if profiles[one].form == profiles[other].form and (one.member or other.member):
            return one, other
    return pair[0].described, pair[1].described


def _rank(node: Node, copies: set[Node]) -> tuple[bool | str, ...]:
    facts, is_online = node.side.facts, node.side.form == "online"
    gaps = is_online and not facts.addresses, is_online and not facts.publishers
    return node not in copies, *gaps, node.member is None, node.path


def edition_iri(edition: Edition, iris: Iris) -> str:
    path = edition.match_path
    return f"{iris.base}match/{path}" if path else manifestation_iri(edition.nodes[0], iris)


def write_matches(matched: Matched, iris: Iris) -> None:
    for edition in matched.matches:
        match = Subject(edition_iri(edition, iris), matched.tellers[edition.nodes[0]].lines, "rk:Match")
        match.text("rk:matchedBy", *edition.reasons)
        match.link("rk:representative", manifestation_iri(edition.nodes[0], iris))
        for node in edition.nodes:
            Subject(manifestation_iri(node, iris), matched.tellers[node].lines).link("rk:inMatch", match.iri)
    for pair in matched.probable:
        for node, other in (pair, pair[::-1]):
            manifestation = Subject(manifestation_iri(node, iris), matched.tellers[node].lines)
            manifestation.link("rk:possiblySameAs", manifestation_iri(other, iris))
