"""Gathers a record's signs, weighs them, and decides how sure the reproduction is and which practice describes it."""

from typing import get_args

from msgspec import Struct

from ....ontology import rda
from ....ontology.types import form_of
from ..description import Description, Facts
from ..physical import Physical, carrier_of_extent, note_carrier
from ..text import fold
from .citations import Citation
from .reading import Certainty, Practice
from .signs import Claim, Sign, Signs, Verdict, named, weigh
from .signs_of_copies import signs_of_copy
from .signs_of_prints import signs_in_print, signs_of_printout
from .signs_of_reprints import signs_of_reprint
from .years import PARALLEL_EDITIONS_SINCE, body_year, is_older_than_form, original_year

_CLAIMS: tuple[Claim, ...] = get_args(Claim)
_PRACTICES: dict[Claim, Practice | None] = {
    "printout": "Printout",
    "hybrid": "Hybrid",
    "enriched": "Enriched",
    "copied": None,
}


class Decision(Struct):
    practice: Practice | None = None
    certainty: Certainty | None = None
    evidence: list[str] = []
    doubts: list[str] = []
    is_ruled: bool = False


def gather(description: Description, carrier: Physical, citations: list[Citation]) -> list[Sign]:
    signs: list[Sign] = [*signs_of_printout(description, carrier, citations)]
    if originals := [citation for citation in citations if citation.target == "original"]:
        return signs + _links_to_originals(description, originals)
    if carrier.form == "print":
        return signs + signs_in_print(description, carrier, citations) + signs_of_reprint(description)
    if description.born_digital:
        return signs
    signs += signs_of_copy(description, carrier, citations)
    is_recent_e_book = carrier.form == "online" and (description.body.year or 0) >= PARALLEL_EDITIONS_SINCE
    return signs + signs_of_reprint(description) if is_recent_e_book else signs


def _links_to_originals(description: Description, originals: list[Citation]) -> Signs:
    signs = Signs("linked")
    for citation in originals:
        signs.add("states", *citation.sign)
    for original in description.original_notes:
        signs.add("supports", "original", original.tag, original.facts.year)
    for note in description.reproduction_notes:
        signs.add("supports", "field", ", ".join(note.tags), note.kind)
    return signs


def decide(
    description: Description, carrier: Physical, citations: list[Citation], recorded: Facts | None, *, is_ruled: bool
) -> Decision:
    """With `is_ruled`, a cataloguer has decided that there is a reproduction."""
    signs = gather(description, carrier, citations)
    if not signs and not is_ruled:
        return Decision()
    weighed: dict[Claim, Verdict] = {}
    for claim in _CLAIMS:
        if verdict := weigh(sign for sign in signs if sign.claim == claim):
            weighed[claim] = verdict
    if is_ruled:
        ruled = next(iter(weighed), "reprint" if carrier.form == "print" else "copy")
        signs.append(Sign(ruled, "states", "decision"))
        weighed[ruled] = "Stated"
    for claim, verdict in weighed.items():
        if verdict != "Doubtful":
            practice = _practice(claim, description, carrier, citations, recorded)
            shown = (claim, "copied") if claim in ("hybrid", "enriched") else (claim,)
            evidence = named((sign for sign in signs if sign.claim in shown), verdict)
            return Decision(practice, verdict, evidence, is_ruled=is_ruled)
    return Decision(doubts=named((sign for sign in signs if sign.claim in weighed), "Doubtful"))


def _practice(
    claim: Claim, description: Description, carrier: Physical, citations: list[Citation], recorded: Facts | None
) -> Practice | None:
    if claim == "linked":
        return _linked(description, carrier, [c for c in citations if c.target == "original"], recorded)
    if claim == "reprint":
        return "SameForm" if carrier.form == "print" else "Option1"
    if claim != "copy":
        return _PRACTICES[claim]
    if carrier.form != "print" and _body_of_unlinked_is_reproduction(description, carrier, citations):
        return "Option1"
    return "Option2" if description.rda and not description.provider_neutral else "SecondaryForm"


def _linked(description: Description, carrier: Physical, originals: list[Citation], recorded: Facts | None) -> Practice:
    """A designator proves the reproduction; what remains is whose facts the body holds."""
    notes = description.reproduction_notes
    designators = [citation.designator for citation in originals if citation.designator]
    in_other_form = any(designator.property == rda.ELECTRONIC_REPRODUCTION_OF for designator in designators)
    in_other_form |= any(note_carrier(note)[:1] in ("c", "h") for note in notes) or carrier.form != "print"
    is_facsimile = all(designator.marc_tag == "775" for designator in designators)
    if not in_other_form or (is_facsimile and carrier.form not in ("online", "microform")):
        return "SameForm"
    cited = originals[0].link.facts
    if _body_is_reproduction(description, carrier, cited if cited.year else recorded or cited):
        return "Option1"
    designated = any(c.position is not None and c.wording and not c.wording.legacy for c in originals)
    return "Option2" if description.rda or designated else "SecondaryForm"


def _body_of_unlinked_is_reproduction(description: Description, carrier: Physical, citations: list[Citation]) -> bool:
    year = body_year(description)
    if is_older_than_form(year, carrier.form):
        return False
    if description.reproduction_notes:
        return _body_is_reproduction(description, carrier, None)
    if year and (earlier := original_year(description)):
        return earlier < year
    prints = [c.link.facts.year for c in citations if c.carrier[:1] == "n" and c.may_name_parallel_edition]
    if year and (cited := next(filter(None, prints), None)):
        return year > cited + 1
    if carrier.form == "online":
        # A scan of an older book takes over its date, and counts its pages in "1 online resource (18 pages)".
        return (year or 0) >= PARALLEL_EDITIONS_SINCE
    extent = carrier_of_extent(description.body.extent)
    return bool(extent) and form_of(extent) == carrier.form


def _body_is_reproduction(description: Description, carrier: Physical, original: Facts | None) -> bool:
    body, year, notes = description.body, body_year(description), description.reproduction_notes
    if is_older_than_form(year, carrier.form):
        return False
    coded, cited = original_year(description), original.year if original else None
    # A note that only names a series (411X) or remarks on the scan says nothing about the body.
    if any(note.kind or note.facts.imprints or note.facts.year or note.facts.extent for note in notes):
        # Half converted to Option 2 (§5.2.3): the body still has the reproduction's year.
        # The scan of a reprint codes an earlier year too, but cites the body's.
        noted, earlier = notes[0].facts.year, year if cited == year else coded or cited
        return bool(year and earlier and year > earlier and (noted == year or (coded and not noted)))
    if coded:
        return True
    extent = carrier_of_extent(body.extent)
    names_own_carrier = bool(extent) and form_of(extent) == carrier.form
    cited_publishers = {fold(name) for name in original.publishers} if original else set()
    if year and cited and year != cited:
        # One year's difference may be a slip, unless the publisher is another too.
        own = " ".join(map(fold, body.publishers))
        is_other = bool(own and cited_publishers) and set(own.split()).isdisjoint(" ".join(cited_publishers).split())
        return year > cited + 1 or names_own_carrier or (year > cited and is_other)
    if cited_publishers and body.publishers:
        return cited_publishers.isdisjoint(map(fold, body.publishers))
    return (names_own_carrier or not extent) and (not cited or year != cited)
