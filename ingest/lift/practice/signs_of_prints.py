"""The signs in a print's record: that it is a printout or a photocopy, or that it has a scan or a microform."""

from ....ontology import rda
from ..addresses import is_full_text
from ..description import Address, Description, ReproductionNote
from ..notes import digitisation_beside
from ..physical import Physical, carrier_in, note_carrier
from ..wordings import means
from .citations import Citation
from .signs import Sign, Signs, Strength
from .signs_of_copies import is_scan_note
from .statements import statements_of
from .years import FIRST_ONLINE_YEAR, PARALLEL_EDITIONS_SINCE, latest_year


def signs_of_printout(description: Description, carrier: Physical, citations: list[Citation]) -> Signs:
    signs = Signs("printout")
    for note in description.body.notes:
        if "usdruck" in note[:20] and means(note, "printout"):
            signs.add("states", "note", note)
    if carrier.form == "print":
        for citation in citations:
            is_equivalent = citation.designator and citation.designator.property == rda.EQUIVALENT
            if is_equivalent and citation.carrier == "cr" and citation.wording and citation.wording.proves:
                signs.add("states", *citation.sign)
    return signs


def signs_in_print(description: Description, carrier: Physical, citations: list[Citation]) -> list[Sign]:
    texts = [address for address in description.body.addresses if is_full_text(address)]
    return [
        *_online_version(description, carrier, citations, texts),
        *_copy_coded_as_print(description),
        *_copies(description, citations),
    ]


def _add_notes(signs: Signs, notes: list[ReproductionNote]) -> None:
    for note in notes:
        signs.add("states", "field", ", ".join(note.tags), note.kind)


def _online_version(
    description: Description, carrier: Physical, citations: list[Citation], texts: list[Address]
) -> Signs:
    mark = description.enrichment
    unrecorded = [c for c in citations if not c.ids and c.carrier in ("cr", "cz")]
    scans = [c for c in unrecorded if c.target == "reproduction" and not c.is_inferred] if texts or mark else []
    told = [] if scans else [address for address in texts if digitisation_beside(address)]
    noted = [note for note in description.reproduction_notes if note_carrier(note)[:1] == "c" and not scans]
    versions = [address for address in texts if address.relation == "version"][:1]
    is_coded_twice = "online" in carrier.forms and not scans
    is_hybrid = bool(told) or (is_coded_twice and bool((noted and (texts or mark)) or (mark and not unrecorded)))
    if not (is_hybrid or scans or mark or (noted and versions)):
        return _two_carriers(description, carrier)
    signs = Signs("hybrid" if is_hybrid else "enriched")
    for citation in scans:
        signs.add("states", *citation.sign)
    for address in told:
        signs.add("states", "field", address.tag, " ".join([address.materials, *address.remarks]).strip())
    if mark:
        signs.add("states", "mark", mark)
    for address in [] if is_hybrid else versions:
        signs.add("supports", "online_version", address.tag)
    _add_notes(signs, noted)
    return signs


def _two_carriers(description: Description, carrier: Physical) -> Signs:
    signs, year = Signs("hybrid"), latest_year(description)
    if "cr" in carrier.carriers and year and (year < PARALLEL_EDITIONS_SINCE or not carrier.carriers_derived):
        by_age: Strength = "presumes" if year < PARALLEL_EDITIONS_SINCE else "suggests"
        signs.add("implies" if year < FIRST_ONLINE_YEAR else by_age, "two_carriers")
    return signs


def _copy_coded_as_print(description: Description) -> Signs:
    signs, notes = Signs("copy"), description.reproduction_notes
    _add_notes(
        signs,
        [
            note
            for note in notes
            if means(note.kind[:30], "paper-copy", "exact-reprint", "facsimile", "reprint")
            and not means(note.kind, "elsewhere")
        ],
    )
    if notes and note_carrier(notes[0])[:1] == "h" and any(carrier_in(e)[:1] == "h" for e in description.body.editions):
        _add_notes(signs, notes)
    if not signs:
        for statement in statements_of(description):
            if statement.says("paper-copy"):
                signs.add("states", statement.kind, *statement.values)
    return signs


def noted_copies(description: Description) -> list[ReproductionNote]:
    """The microforms and scans that a print's record describes in notes. A bare mention describes none."""
    is_filmed = any(carrier[0] == "h" for carrier in description.carrier_hints)
    is_early = (latest_year(description) or PARALLEL_EDITIONS_SINCE) < PARALLEL_EDITIONS_SINCE
    return [
        note
        for note in description.reproduction_notes
        if note.facts.imprints
        and (
            (media := note_carrier(note)[:1]) == "h"
            or (not media and is_filmed)
            or (media == "c" and (is_early or is_scan_note(note)))
        )
    ]


def addresses_of_scans(description: Description) -> list[Address]:
    """The URLs that a print's record marks as those of a scan."""
    if (latest_year(description) or PARALLEL_EDITIONS_SINCE) >= PARALLEL_EDITIONS_SINCE:
        return []
    marked = (
        a for a in description.body.addresses if "D" in a.origins or means(" ".join([a.materials, *a.remarks]), "scan")
    )
    return list(filter(is_full_text, marked))


def _copies(description: Description, citations: list[Citation]) -> Signs:
    signs = Signs("copied")
    _add_notes(signs, noted_copies(description))
    for address in addresses_of_scans(description)[:1]:
        signs.add("states", "field", address.tag, "Digitalisierung")
    year = latest_year(description)
    for citation in citations:
        if citation.is_inferred:
            signs.add("implies", "early_print", year)
            signs.add("supports", *citation.sign)
    return signs
