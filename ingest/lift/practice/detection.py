"""Decides a record's practice. One weak sign never does: each decision rests on a proof or on two signs."""

from msgspec import Struct

from ....ontology import rda
from ....ontology.types import Form, form_of
from ..addresses import is_full_text
from ..dates import span
from ..description import Description, Facts, ReproductionNote
from ..notes import digitisation_in
from ..physical import Physical, carrier_in, carrier_of_extent
from ..text import fold
from . import wording
from .citations import PARALLEL_EDITIONS_SINCE, REPRINT_GAP, Citation
from .reading import Practice

# Nothing was published online, or from a digital master, before this year.
FIRST_ONLINE_YEAR = 1985
# Libraries and publishers began to issue microforms after this year.
FIRST_MICROFORM_YEAR = 1925
# Handbook §1.2.1: a reprint mostly follows after "several decades".
DECADES = 30


class Decision(Struct):
    practice: Practice | None = None
    evidence: list[str] = []


def is_older_than_form(year: int | None, form: Form) -> bool:
    """True for a year in which nothing was issued in that form."""
    first = {"online": FIRST_ONLINE_YEAR, "disc": FIRST_ONLINE_YEAR, "microform": FIRST_MICROFORM_YEAR}
    return year is not None and year < first.get(form, year)


def note_carrier(note: ReproductionNote) -> str:
    named = [carrier_in(note.facts.extent), carrier_in(note.kind)]
    return next((carrier for carrier in named if carrier and carrier[1] != "z"), named[0] or named[1])


def original_year(description: Description) -> int | None:
    return next((note.facts.year for note in description.original_notes if note.facts.year), None)


def body_year(description: Description) -> int | None:
    """The year of the body's imprint. Older Anglo-American records code the reproduction's year instead."""
    body = description.body
    if any(note.facts.year == body.year for note in description.reproduction_notes):
        return next((year for imprint in body.imprints if (year := span(imprint.date)[0])), body.year)
    return body.year


def decide(description: Description, carrier: Physical, citations: list[Citation], recorded: Facts | None) -> Decision:
    if printout := _printout(description, carrier, citations):
        return printout
    if originals := [citation for citation in citations if citation.target == "original"]:
        return _linked(description, carrier, originals, recorded)
    if carrier.form == "print":
        return _print(description, carrier, citations)
    return _unlinked(description, carrier)


def _printout(description: Description, carrier: Physical, citations: list[Citation]) -> Decision | None:
    evidence = [f"note: {note}"] if (note := wording.printout_note(description)) else []
    if carrier.form == "print":
        equivalents = (c for c in citations if c.designator and c.designator.property == rda.EQUIVALENT)
        evidence += [c.evidence for c in equivalents if c.carrier == "cr" and c.wording and c.wording.proves]
    return Decision("Printout", evidence) if evidence else None


def note_evidence(notes: list[ReproductionNote]) -> list[str]:
    return [f"{', '.join(note.tags)} {note.kind}".strip() for note in notes]


def _year_evidence(description: Description) -> list[str]:
    return [f"{note.tag} original {note.facts.year or ''}".strip() for note in description.original_notes]


def _linked(description: Description, carrier: Physical, originals: list[Citation], recorded: Facts | None) -> Decision:
    """A designator proves the reproduction; what remains is whose facts the body holds."""
    evidence = [citation.evidence for citation in originals]
    notes = description.reproduction_notes
    designators = [citation.designator for citation in originals if citation.designator]
    in_other_form = any(designator.property == rda.ELECTRONIC_REPRODUCTION_OF for designator in designators)
    in_other_form |= any(note_carrier(note)[:1] in ("c", "h") for note in notes) or carrier.form != "print"
    is_facsimile = all(designator.marc_tag == "775" for designator in designators)
    if not in_other_form or (is_facsimile and carrier.form not in ("online", "microform")):
        return Decision("SameForm", evidence + _year_evidence(description))
    cited = originals[0].link.facts
    if _body_is_reproduction(description, carrier, cited if cited.year else recorded or cited):
        return Decision("Option1", evidence + _year_evidence(description))
    designated = any(c.position is not None and c.wording and not c.wording.legacy for c in originals)
    return Decision("Option2" if description.rda or designated else "SecondaryForm", evidence + note_evidence(notes))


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


def _unlinked(description: Description, carrier: Physical) -> Decision:
    notes = description.reproduction_notes
    signs = _signs_of_digitisation(description)
    is_described_twice = any(_shows_reproduction(description, carrier, note) for note in notes)
    if is_described_twice or (notes and signs) or _is_older_than_its_carrier(description, carrier, signs):
        evidence = note_evidence(notes) + signs
        if _body_is_reproduction(description, carrier, None) and notes:
            return Decision("Option1", evidence + _year_evidence(description))
        return Decision("Option2" if description.rda else "SecondaryForm", evidence)
    year, earlier = description.body.year, original_year(description)
    cited = any(note.facts.publishers for note in description.original_notes)
    if (
        carrier.form in ("online", "disc", "microform")
        and year
        and earlier
        and year > earlier
        and not is_older_than_form(year, carrier.form)
    ):
        proven = signs or carrier.form == "microform" or earlier < FIRST_ONLINE_YEAR - REPRINT_GAP
        if (proven and "txt" in carrier.contents) or signs or (cited and earlier < PARALLEL_EDITIONS_SINCE):
            return Decision("Option1", _year_evidence(description) + signs)
    return Decision()


def _signs_of_digitisation(description: Description) -> list[str]:
    signs = [f"{copy.tag} reproduced copy" for copy in description.copies[:1]]
    signs += [f"note: {note}"] if (note := wording.note_on_original(description)) else []
    signs += [f"note: {note}" for note in description.technical_notes if "Digitalisierungsvorlage" in note]
    if (original_year(description) or description.body.year or PARALLEL_EDITIONS_SINCE) < PARALLEL_EDITIONS_SINCE:
        scans = (address for address in description.body.addresses if "D" in address.origins)
        signs += [f"{address.tag} Digitalisierung" for address in scans if is_full_text(address)][:1]
    return signs


def _is_older_than_its_carrier(description: Description, carrier: Physical, signs: list[str]) -> bool:
    return bool(signs) and carrier.form == "online" and _ended_before_the_web(description)


def _ended_before_the_web(description: Description) -> bool:
    """A running journal with digitised back volumes goes on as a parallel edition."""
    body = description.body
    is_running = description.level in ("serial", "series", "integrating") and not body.last_year
    return not is_running and (body.last_year or body_year(description) or FIRST_ONLINE_YEAR) < FIRST_ONLINE_YEAR


def _shows_reproduction(description: Description, carrier: Physical, note: ReproductionNote) -> bool:
    """Publishers' e-books carry the same fields as boilerplate, so an online note needs more than its presence."""
    facts, year = note.facts, body_year(description)
    if carrier.form == "microform":
        return bool(note.kind or facts.imprints)
    if wording.DIGITISED.search(note.kind):
        return True
    has_agency = bool(facts.publishers)
    # Handbook §1.2.2: the rule on e-books does not cover transfers of sound and film.
    is_transfer = has_agency and carrier.contents[:1] not in ([], ["txt"])
    if year is None or (facts.year or year) < year:
        return is_transfer and year is None
    gap = (facts.year or year) - year
    if description.thesis and gap < REPRINT_GAP and year >= FIRST_ONLINE_YEAR:
        return False
    if is_transfer or (has_agency and description.rda and facts.extent and gap):
        return True
    if has_agency or (note.kind and gap):
        return year < PARALLEL_EDITIONS_SINCE
    return _ended_before_the_web(description)


def _print(description: Description, carrier: Physical, citations: list[Citation]) -> Decision:
    if enriched := _print_with_online_version(description, carrier, citations):
        return enriched
    notes = description.reproduction_notes
    if copies := [note for note in notes if wording.PAPER_COPY.match(note.kind)]:
        return Decision("Option2" if description.rda else "SecondaryForm", note_evidence(copies))
    own_edition = any(carrier_in(edition)[:1] == "h" for edition in description.body.editions)
    if notes and own_edition and note_carrier(notes[0])[:1] == "h":
        return Decision("Option2" if description.rda else "SecondaryForm", note_evidence(notes))
    return _reprint(description)


def _print_with_online_version(
    description: Description, carrier: Physical, citations: list[Citation]
) -> Decision | None:
    texts = [address for address in description.body.addresses if is_full_text(address)]
    mark = [f"mark {description.enrichment}"] if description.enrichment else []
    if not texts and not mark:
        return None
    unrecorded = [c for c in citations if not c.ids and c.carrier in ("cr", "cz")]
    versions = [f"{address.tag} online version" for address in texts if address.relation == "version"][:1]
    if scans := [c.evidence for c in unrecorded if c.target == "reproduction"]:
        return Decision("Enriched", scans + mark + versions)
    told = [f"{address.tag} {address.materials}" for address in texts if digitisation_in(address.materials)]
    noted = [note for note in description.reproduction_notes if note_carrier(note)[:1] == "c"]
    if told or ("online" in carrier.forms and (noted or (mark and not unrecorded))):
        return Decision("Hybrid", told + mark + note_evidence(noted))
    if mark or (noted and versions):
        return Decision("Enriched", mark + versions + note_evidence(noted))
    return None


def _reprint(description: Description) -> Decision:
    """A facsimile or reprint without a link: the original's year, much earlier, and a word that says so."""
    year, earlier = description.body.year, original_year(description)
    statement = wording.reprint_statement(description)
    evidence = _year_evidence(description) + ([statement] if statement else [])
    if not earlier and statement:
        earlier = _year_of_reprinted_edition(statement, year, is_note=statement not in description.body.editions)
    if not year or not earlier or year - earlier < REPRINT_GAP:
        return Decision()
    evidence += ["form term Faksimile" for term in description.terms if term.label == "Faksimile"][:1]
    evidence += [f"{copy.tag} reproduced copy" for copy in description.copies[:1]]
    evidence += [note.phrase for note in description.original_notes if wording.PAPER_COPY.search(note.phrase)]
    is_told = len(evidence) > len(description.original_notes)
    return Decision("SameForm", evidence) if is_told else Decision()


def _year_of_reprinted_edition(statement: str, year: int | None, *, is_note: bool) -> int | None:
    """A plain "Nachdruck" may be one more print run, unless it cites the imprint of an edition decades older.

    A note must cite an edition in any case, since it may be about a plate or a supplement.
    """
    cited = wording.edition_cited_in(statement)
    if wording.names_photographic_process(statement):
        return cited.year if is_note else min(wording.years_cited_in(statement), default=None)
    if wording.names_alterations(statement):
        # Handbook §2.3.2: a reprint with changes is no reproduction.
        return None
    names_place = any(imprint.places for imprint in cited.imprints)
    return cited.year if names_place and year and cited.year and year - cited.year >= DECADES else None
