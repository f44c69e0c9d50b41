"""The one answer to "has this been digitised, and where?". It is worked out for an edition, across its match."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal

from ...ontology import rda
from ...ontology.designators import is_reproducing
from ...ontology.iris import Iris
from ..lift.addresses import is_full_text
from ..lift.description import Address, Facts
from ..match.spelling import name_words
from .manifestations import manifestation_iri
from .matches import Edition, Matched, edition_iri
from .members import Member, Node
from .other_books import names_other_book
from .writer import Subject

Status = Literal["digitised", "online", "reproduced", "none"]
Elsewhere = Literal["probable", "edition"]

STATUS_TERMS: dict[Status, str] = {
    "digitised": "rk:Digitised",
    "online": "rk:AvailableOnline",
    "reproduced": "rk:OtherwiseReproduced",
    "none": "rk:NotReproduced",
}
ELSEWHERE_PROPERTIES: dict[Elsewhere, str] = {
    "probable": "rk:digitisedProbableMatch",
    "edition": "rk:digitisedOtherEdition",
}
_PARALLEL = frozenset((rda.ALSO_ISSUED_AS, rda.EQUIVALENT))
# By the origin of a URL, the best first: the digitiser's, a resolver's, any other, and last a directory's.
_SCAN = "D"
_RANKS = {_SCAN: 0, "R": 1, "C": 3, "L": 3, "N": 3, "F": 4, "T": 4}
_UNMARKED = 2


@dataclass
class Standing:
    """What is known of an edition's copies. `relative` is the digitised manifestation that `elsewhere` means."""

    scans: dict[Edition, None] = field(default_factory=dict)
    online: dict[Node, None] = field(default_factory=dict)
    is_scanned: bool = False
    is_reproduced: bool = False
    elsewhere: Elsewhere | None = None
    relative: Node | None = None

    @property
    def status(self) -> Status:
        if self.scans or self.is_scanned:
            return "digitised"
        return "online" if self.online else "reproduced" if self.is_reproduced else "none"


def standings_of(matched: Matched, works: dict[Node, str]) -> dict[Edition, Standing]:
    """`works` has the work of each node."""
    editions = matched.editions
    standings = {edition: Standing() for edition in editions.values()}
    for node, edition in editions.items():
        addresses = list(filter(is_full_text, node.side.facts.addresses))
        if addresses or node.side.form == "online":
            standings[edition].online[edition.nodes[0] if node.side.form == "online" else node] = None
        if node.side.form != "online" and any(_SCAN in address.origins for address in addresses):
            standings[edition].is_scanned = True
    _follow_ties(matched, standings)
    if len(standings) > 1:
        _find_relatives(matched, works, standings)
    return standings


def _follow_ties(matched: Matched, standings: dict[Edition, Standing]) -> None:
    """A link that leads to another book, as a mistyped number does, gives that book nothing."""
    copies = []
    for (source, target), properties in matched.ties.items():
        copy, original = matched.editions[source], matched.editions[target]
        is_astray = names_other_book(source, target)
        if is_reproducing(properties[0]):
            is_scan = source.side.form == "online" or rda.ELECTRONIC_REPRODUCTION_OF in properties
            standings[copy].is_reproduced = True
            standings[copy].is_scanned |= is_scan
            if is_astray:
                continue
            standings[original].is_reproduced = True
            if is_scan:
                standings[original].scans[copy] = None
            else:
                copies.append((copy, original))
        elif _PARALLEL.intersection(properties) and not is_astray:
            for node, other in ((source, original), (target, copy)):
                if node.side.form == "online":
                    standings[other].online[matched.editions[node].nodes[0]] = None
    # A scan of its microform counts too.
    for original, scans in [(original, dict(standings[copy].scans)) for copy, original in copies]:
        standings[original].scans |= scans
    for standing in standings.values():
        if len(standing.scans) > 1:
            # A bare mention of a scan may well mean one of the others.
            told = [scan for scan in standing.scans if _is_particular(scan.nodes[0], matched.tellers[scan.nodes[0]])]
            standing.scans = dict.fromkeys(told or [*standing.scans][:1])


def _is_particular(scan: Node, teller: Member) -> bool:
    """It has a record or an id of its own, or something is known of it."""
    facts = scan.side.facts
    is_known = facts.publishers or facts.year or facts.addresses or facts.identifiers
    return bool(is_known) or not scan.path.startswith(f"{teller.path}/")


def _find_relatives(matched: Matched, works: dict[Node, str], standings: dict[Edition, Standing]) -> None:
    def offer(node: Node, elsewhere: Elsewhere, relative: Node) -> None:
        standing = standings[matched.editions[node]]
        if standing.status != "digitised" and standing.relative is None:
            standing.elsewhere, standing.relative = elsewhere, relative

    digitised = {node for node, edition in matched.editions.items() if standings[edition].status == "digitised"}
    for pair in matched.probable:
        for node, other in (pair, pair[::-1]):
            if other in digitised:
                offer(node, "probable", other)
    in_work = defaultdict(list)
    # An original says which edition it is; its scan only says when it was made.
    for node in sorted(digitised, key=lambda node: (not standings[matched.editions[node]].scans, node.path)):
        in_work[works[node]].append(node)
    for node in matched.editions:
        if found := in_work.get(works[node]):
            offer(node, "edition", found[0])


def write_standings(matched: Matched, standings: dict[Edition, Standing], iris: Iris) -> None:
    copies = {source for (source, _), properties in matched.ties.items() if is_reproducing(properties[0])}
    for edition, standing in standings.items():
        status = STATUS_TERMS[standing.status]
        for node in edition.nodes:
            manifestation = Subject(manifestation_iri(node, iris), matched.tellers[node].lines)
            manifestation.term("rk:digitisationStatus", status)
            if standing.elsewhere and standing.relative:
                manifestation.link(ELSEWHERE_PROPERTIES[standing.elsewhere], manifestation_iri(standing.relative, iris))
            if node.side.form == "online" or node in copies:
                manifestation.text("rk:institution", institution_of(node.side.facts))
                manifestation.text("rk:institutionName", *node.side.facts.publishers[:1])
            if address := best_address(node.side.facts):
                manifestation.link("rk:preferredUrl", address.url)
        if standing.scans or standing.online:
            # Stated once for a match: its members times its copies could be many.
            subject = Subject(edition_iri(edition, iris), matched.tellers[edition.nodes[0]].lines)
            for scan in standing.scans:
                subject.link("rk:scan", manifestation_iri(scan.nodes[0], iris))
            for node in standing.online:
                if (iri := manifestation_iri(node, iris)) != subject.iri:
                    subject.link("rk:onlineCopy", iri)


def best_address(facts: Facts) -> Address | None:
    """Of equally good ones, the record's first."""
    return min(filter(is_full_text, facts.addresses), key=_rank, default=None)


def _rank(address: Address) -> int:
    return min((_RANKS.get(origin, _UNMARKED) for origin in address.origins), default=_UNMARKED)


def institution_of(facts: Facts) -> str:
    """Who made a reproduction. Many libraries are called "Universitätsbibliothek", so the place belongs to the name."""
    imprint = next((imprint for imprint in facts.imprints if imprint.names), None)
    if imprint is None:
        return ""
    name, place = imprint.names[0], "".join(imprint.places[:1]).strip("[]")
    return f"{name} ({place})" if name_words(place) and place not in name else name
