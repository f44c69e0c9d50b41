"""The sides of a record that describes a print: enriched and hybrid records, printouts, noted microforms."""

from msgspec.structs import replace

from ....ontology import rda
from ..addresses import is_full_text
from ..description import Address, Facts
from ..notes import digitisation_beside
from ..physical import note_carrier
from .arrangement import Arrangement
from .facts import completed, divide_body_of_print
from .originals import group_by_target
from .reading import DESCRIBED
from .signs_of_prints import addresses_of_scans, noted_copies


def print_and_online_version(draft: Arrangement) -> None:
    draft.described.facts, online = divide_body_of_print(draft.description, draft.own_carriers("print"))
    online.addresses = _take_full_texts(draft)
    unrecorded = [c for c in draft.open if not c.ids and c.carrier in ("cr", "cz")]
    scans = [citation for citation in unrecorded if citation.target == "reproduction"]
    told = _take_told_scans(draft, online.addresses)
    if draft.description.enrichment == "ebook" and not scans and not told:
        draft.tie(DESCRIBED, draft.add("equivalent", online, unrecorded), kind=rda.ALSO_ISSUED_AS)
        return
    draft.described.copies = draft.copies(scans)
    accounts = [(Facts(), group) for group in group_by_target(scans)] or [(facts, []) for facts in told or [Facts()]]
    for facts, citations in accounts:
        position = draft.add("reproduction", replace(facts, carriers=["cr"]), citations)
        side = draft.reading.sides[position]
        side.facts = completed(side.facts, online if len(accounts) == 1 else _share_of(online, side.facts))
        draft.tie(position, DESCRIBED, kind=rda.ELECTRONIC_REPRODUCTION_OF)


def printout(draft: Arrangement) -> None:
    body = draft.description.body
    online = Facts(imprints=body.imprints, editions=body.editions, year=body.year, carriers=["cr"])
    online.addresses = _take_full_texts(draft)
    sources = [c for c in draft.open if c.target and c.carrier in ("cr", "cz", "")]
    for citations in group_by_target(sources) or [[]]:
        draft.tie(DESCRIBED, draft.add("equivalent", online, citations), kind=rda.EQUIVALENT)


def noted_reproductions(draft: Arrangement) -> None:
    """The microforms and scans that a print's record tells of in notes and beside URLs."""
    coded = next((carrier for carrier in draft.description.carrier_hints if carrier[0] == "h"), "")
    for note in noted_copies(draft.description):
        if any(note is waiting for waiting in draft.notes):
            draft.add_noted(note, DESCRIBED, coded)
    addresses = addresses_of_scans(draft.description)
    if addresses and not any(side.role == "reproduction" and side.form != "microform" for side in draft.reading.sides):
        position = draft.add("reproduction", Facts(carriers=["cr"], addresses=addresses))
        draft.tie(position, DESCRIBED, kind=rda.ELECTRONIC_REPRODUCTION_OF)


def _take_full_texts(draft: Arrangement) -> list[Address]:
    addresses = draft.description.body.addresses
    draft.described.facts.addresses = [address for address in addresses if not is_full_text(address)]
    return [address for address in addresses if is_full_text(address)]


def _take_told_scans(draft: Arrangement, addresses: list[Address]) -> list[Facts]:
    """The scans that remarks beside URLs, or notes, tell of. Several URLs may tell of the same one."""
    told = [replace(facts, addresses=[found]) for found in addresses if (facts := digitisation_beside(found))]
    told += [note.facts for note in draft.notes if note_carrier(note)[:1] == "c"]
    draft.notes = [note for note in draft.notes if note_carrier(note)[:1] != "c"]
    accounts: dict[str, Facts] = {}
    for facts in told:
        key = repr(facts.imprints)
        accounts[key] = completed(accounts[key], facts) if key in accounts else facts
    return list(accounts.values())


def _share_of(online: Facts, scan: Facts) -> Facts:
    """The URLs and identifiers that belong to one of several scans: those that its own contain or spell out."""
    numbers, urls = [number.value for number in scan.identifiers], [address.url for address in scan.addresses]
    return Facts(
        addresses=[found for found in online.addresses if any(number in found.url for number in numbers)],
        identifiers=[found for found in online.identifiers if any(found.value in url for url in urls)],
    )
