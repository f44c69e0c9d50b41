"""Arranges the manifestations that a record speaks of, according to its practice."""

from msgspec.structs import replace

from ....ontology import rda
from ....ontology.designators import Target
from ....ontology.types import Form, form_of
from ..addresses import is_full_text
from ..description import Copy, Description, Facts, ReproductionNote
from ..notes import cited_copy, digitisation_in
from ..physical import Physical
from . import wording
from .citations import Citation
from .detection import Decision, note_carrier
from .facts import (
    cited_facts,
    completed,
    divide_body_of_original,
    divide_body_of_print,
    divide_body_of_reproduction,
    titled_as,
    with_carrier,
)
from .originals import group_by_target, original_citations, originals_of_reprint
from .reading import DESCRIBED, Reading, Side, Tie


def arrange(
    description: Description, carrier: Physical, citations: list[Citation], decision: Decision
) -> Reading:
    arrangement = _Arrangement(description, carrier, citations, decision)
    if decision.practice in ("Option2", "SecondaryForm"):
        arrangement.body_of_original()
    elif decision.practice in ("Option1", "SameForm"):
        arrangement.body_of_reproduction()
    elif decision.practice in ("Enriched", "Hybrid"):
        arrangement.print_and_online_version()
    elif decision.practice == "Printout":
        arrangement.printout()
    arrangement.remaining_links()
    if carrier.form == "print" and decision.practice in (None, "Enriched", "Hybrid"):
        arrangement.noted_reproductions()
    return arrangement.reading


class _Arrangement:
    """Builds a reading. `open` holds the citations, and `notes` the notes, that have no side yet."""

    def __init__(
        self, description: Description, carrier: Physical, citations: list[Citation], decision: Decision
    ):
        self.description, self.carrier = description, carrier
        self.open, self.notes = list(citations), list(description.reproduction_notes)
        self.described = Side("described", description.body, carriers_derived=carrier.carriers_derived)
        self.reading = Reading(
            carrier, [self.described], practice=decision.practice, evidence=decision.evidence
        )
        carriers = (
            self._own_carriers(carrier.form) if carrier.form == "print" and self.notes else carrier.carriers
        )
        self.described.facts = replace(description.body, carriers=carriers)

    def _own_carriers(self, form: Form, fallback: str = "") -> list[str]:
        """The record's carriers of one form. The others belong to the other side, or are slips."""
        carriers = [carrier for carrier in self.carrier.carriers if form_of(carrier) == form]
        self.described.carriers_derived = self.carrier.carriers_derived or not carriers
        return carriers or [fallback or {"print": "nc", "online": "cr", "microform": "hz"}.get(form, "cz")]

    def _add(self, role: Target, facts: Facts, citations: list[Citation] | None = None) -> int:
        side = Side(role, facts)
        for citation in citations or []:
            self.open.remove(citation)
            side.ids += [cited for cited in citation.ids if cited not in side.ids]
            side.links += [] if citation.position is None else [citation.position]
            if citation.position is not None:
                side.facts = completed(side.facts, cited_facts(self.description, citation))
        if not side.facts.title.text:
            side.facts = titled_as(self.description.body, side.facts)
        self.reading.sides.append(side)
        return len(self.reading.sides) - 1

    def _tie(self, reproduction: int, original: int, citations: list[Citation], kind: str = "") -> None:
        stated = [c.designator.property for c in citations if c.designator and c.target == "original"]
        for kind_of in dict.fromkeys(stated or [kind or rda.REPRODUCTION_OF]):
            self.reading.ties.append(Tie(reproduction, kind_of, original))

    def _copies(self, citations: list[Citation]) -> list[Copy]:
        cited = [cited_copy(note, c.link.tag) for c in citations for note in c.link.notes]
        cited += [cited_copy(found.materials, found.tag) for found in self.description.body.addresses]
        return self.description.copies or [copy for copy in cited if copy]

    def _take_own_note(self) -> ReproductionNote:
        form = self.carrier.form
        fitting = [
            note for note in self.notes if not note_carrier(note) or note_carrier(note)[0] == _letter(form)
        ]
        for note in (fitting or self.notes)[:1]:
            self.notes.remove(note)
            return note
        return ReproductionNote([])

    def _reproduction_carriers(self, note: ReproductionNote) -> list[str]:
        noted = note_carrier(note)
        if self.carrier.form == "print" and noted and form_of(noted) != "print":
            return self._own_carriers(form_of(noted), noted)
        return self._own_carriers(self.carrier.form) if self.carrier.carriers else [noted] if noted else []

    def body_of_original(self) -> None:
        note = self._take_own_note()
        self.described.facts, original = divide_body_of_original(
            self.description, note.facts, self._reproduction_carriers(note)
        )
        reprinted = originals_of_reprint(original, self.open)
        own = [citation for citation in self.open if citation not in reprinted]
        first, *others = original_citations(self.description, self.described, original, own)
        source = self._intermediate(first, original)
        if source is None:
            self.reading.body = self._add("original", original, first)
        else:
            self._tie(DESCRIBED, source, first)
            self.reading.body, first = self._add("original", original), []
        self._tie(DESCRIBED if source is None else source, self.reading.body, first)
        self.reading.sides[self.reading.body].copies = self._copies(first)
        self._further_originals(others)
        self._further_originals(group_by_target(reprinted), self.reading.body)
        for sibling in self.notes:
            self._add_noted(sibling, self.reading.body)

    def _intermediate(self, cited: list[Citation], original: Facts) -> int | None:
        """The microform between a scan and the print that the body describes."""
        if self.described.form not in ("online", "disc"):
            return None
        film = next((note for note in self.notes if note_carrier(note)[:1] == "h"), None)
        cites_film = any(citation.carrier[:1] == "h" for citation in cited)
        if not cites_film and (film is None or cited):
            return None
        if film:
            self.notes.remove(film)
        position = self._add(
            "original", with_carrier(film.facts, note_carrier(film)) if film else Facts(), cited
        )
        facts = self.reading.sides[position].facts
        if facts.year == original.year:
            # The expansion of an Option 2 record repeats the print's imprint.
            facts.imprints, facts.year, facts.last_year = [], None, None
        return position

    def body_of_reproduction(self) -> None:
        note = self._take_own_note()
        carriers = (
            self._reproduction_carriers(note) if self.reading.practice == "Option1" else self.carrier.carriers
        )
        self.described.facts, original = divide_body_of_reproduction(self.description, carriers)
        first, *others = original_citations(self.description, self.described, original, self.open)
        position = self._add("original", Facts(), first)
        side = self.reading.sides[position]
        side.facts, side.copies = completed(side.facts, original), self._copies(first)
        if original.title.text and not any(citation.link.facts.title.text for citation in first):
            side.facts = titled_as(original, side.facts)
        self._tie(
            DESCRIBED, position, first, self._same_form_kind() if self.reading.practice == "SameForm" else ""
        )
        self._further_originals(others)

    def _same_form_kind(self) -> str:
        return (
            rda.FACSIMILE_OF if any(map(wording.FACSIMILE.search, self.reading.evidence)) else rda.REPRINT_OF
        )

    def _further_originals(self, groups: list[list[Citation]], source: int = DESCRIBED) -> None:
        for citations in groups:
            position = self._add("original", Facts(), citations)
            self.reading.sides[position].copies = [
                copy for c in citations for note in c.link.notes if (copy := cited_copy(note, c.link.tag))
            ]
            self._tie(source, position, citations)

    def print_and_online_version(self) -> None:
        body = self.description.body
        self.described.facts, online = divide_body_of_print(self.description, self._own_carriers("print"))
        online.addresses = [address for address in body.addresses if is_full_text(address)]
        self.described.facts.addresses = [address for address in body.addresses if not is_full_text(address)]
        unrecorded = [c for c in self.open if not c.ids and c.carrier in ("cr", "cz")]
        scans = [citation for citation in unrecorded if citation.target == "reproduction"]
        told = [
            replace(facts, addresses=[address])
            for address in online.addresses
            if (facts := digitisation_in(address.materials))
        ]
        for note in [note for note in self.notes if note_carrier(note)[:1] == "c"]:
            self.notes.remove(note)
            told.append(note.facts)
        if self.description.enrichment == "ebook" and not scans and not told:
            position = self._add("equivalent", online, unrecorded)
            self.reading.ties.append(Tie(DESCRIBED, rda.ALSO_ISSUED_AS, position))
            return
        self.described.copies = self._copies(scans)
        accounts = (
            [(Facts(), group) for group in group_by_target(scans)] or _distinct(told) or [(Facts(), [])]
        )
        for facts, citations in accounts:
            position = self._add("reproduction", replace(facts, carriers=["cr"]), citations)
            side = self.reading.sides[position]
            side.facts = completed(
                side.facts, online if len(accounts) == 1 else _share_of(online, side.facts)
            )
            self._tie(position, DESCRIBED, [], rda.ELECTRONIC_REPRODUCTION_OF)

    def printout(self) -> None:
        sources = [c for c in self.open if c.target and (c.carrier in ("cr", "cz") or not c.carrier)]
        body = self.description.body
        online = Facts(imprints=body.imprints, editions=body.editions, year=body.year, carriers=["cr"])
        online.addresses = [address for address in body.addresses if is_full_text(address)]
        self.described.facts.addresses = [address for address in body.addresses if not is_full_text(address)]
        for citations in group_by_target(sources) or [[]]:
            self.reading.ties.append(
                Tie(DESCRIBED, rda.EQUIVALENT, self._add("equivalent", online, citations))
            )

    def remaining_links(self) -> None:
        for citations in group_by_target([citation for citation in self.open if citation.designator]):
            designators = [citation.designator for citation in citations if citation.designator]
            proving = [designator for designator in designators if designator.target != "equivalent"]
            ordered = sorted(citations, key=lambda citation: citation.target == "equivalent")
            position = self._add(
                (proving or designators)[0].target, Facts(), ordered[:1] if proving else ordered
            )
            if proving:
                self._also_cited_by(position, ordered[1:])
            for designator in dict.fromkeys(proving or designators):
                is_source = designator.target == "reproduction"
                tie = (
                    Tie(position, designator.inverse, 0)
                    if is_source
                    else Tie(0, designator.property, position)
                )
                self.reading.ties.append(tie)

    def _also_cited_by(self, position: int, citations: list[Citation]) -> None:
        """Takes the ids of parallel links to a reproduction, but not their imprint, which is the original's."""
        side = self.reading.sides[position]
        for citation in citations:
            self.open.remove(citation)
            side.ids += [cited for cited in citation.ids if cited not in side.ids]
            side.links += [] if citation.position is None else [citation.position]
            side.facts = with_carrier(side.facts, citation.carrier)

    def noted_reproductions(self) -> None:
        """The microforms and scans that a print's record notes. A bare mention describes no manifestation."""
        for note in self.notes:
            coded = next((carrier for carrier in self.description.carrier_hints if carrier[0] == "h"), "")
            is_scan = note_carrier(note)[:1] == "c" and wording.DIGITISED.search(note.kind)
            if note.facts.imprints and (is_scan or (note_carrier(note) or coded)[:1] == "h"):
                self._add_noted(note, DESCRIBED, coded)
                self.reading.evidence.append(f"{', '.join(note.tags)} {note.kind}".strip())

    def _add_noted(self, note: ReproductionNote, original: int, carrier: str = "") -> None:
        if note.facts.imprints:
            facts = with_carrier(note.facts, note_carrier(note) or carrier)
            self._tie(self._add("reproduction", facts), original, [])


def _letter(form: Form) -> str:
    """The letter with which the codes of a form's carriers begin."""
    return {"online": "c", "disc": "c", "microform": "h", "print": "n"}.get(form, "")


def _distinct(told: list[Facts]) -> list[tuple[Facts, list[Citation]]]:
    """One account per digitisation, where several URLs tell of the same one."""
    accounts: dict[str, Facts] = {}
    for facts in told:
        key = repr(facts.imprints)
        accounts[key] = completed(accounts[key], facts) if key in accounts else facts
    return [(facts, []) for facts in accounts.values()]


def _share_of(online: Facts, scan: Facts) -> Facts:
    """The URLs and identifiers that belong to one of several scans: those that its own contain or spell out."""
    numbers, urls = [number.value for number in scan.identifiers], [address.url for address in scan.addresses]
    return Facts(
        addresses=[found for found in online.addresses if any(number in found.url for number in numbers)],
        identifiers=[found for found in online.identifiers if any(found.value in url for url in urls)],
    )
