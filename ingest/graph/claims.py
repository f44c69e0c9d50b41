"""Reads a record again in the light of what the other records of its group say of it."""

from collections import defaultdict

from ...ontology import rda
from ...ontology.designators import DESIGNATORS
from ..lift.description import Facts, Link
from ..lift.practice import read
from ..lift.practice.reading import DESCRIBED
from .members import Member
from .owners import Owners, target_of


def read_again(members: list[Member], owners: Owners) -> None:
    """What the other records of the group say may change what a record is taken for."""
    claims, originals = _claims(members), _recorded_originals(members)
    for member in dict.fromkeys([*claims, *originals]):
        reading = read(member.description, claims.get(member, ()), originals.get(member), member.ruling)
        if reading.practice or reading.doubts:
            member.reading = reading
            owners.resolve(member)
    for member in members:
        scans = ((tie.source, target_of(member, tie.source)) for tie in member.reading.ties if tie.is_inferred)
        refuted = (member.reading.sides[at] for at, scan in scans if scan and not scan.reading.practice)
        if parallels := {cited for side in refuted for cited in side.ids}:
            member.reading = read(member.description, claims.get(member, ()), None, member.ruling, parallels)
            owners.resolve(member)


def _claims(members: list[Member]) -> dict[Member, list[Link]]:
    """A record that names its reproduction tells that reproduction's record what its original is.

    A print that names its online edition tells that record that there is a print, which handbook §1.1 asks.
    """
    claims = defaultdict(list)
    for member in members:
        ids, own = member.description.identity.ids, member.reading.sides[DESCRIBED]
        for tie in member.reading.ties:
            designator = DESIGNATORS[rda.ALSO_ISSUED_AS if tie.is_inferred else tie.property]
            claimed = target_of(member, tie.target if tie.source == DESCRIBED else tie.source)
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
            if side.role == "original" and (target := target_of(member, position)):
                originals.setdefault(member, target.reading.sides[DESCRIBED].facts)
    return originals
