"""Collects the sides of one record and the ties between them, while a practice's layout places its facts."""

from collections.abc import Sequence

from msgspec.structs import replace

from ....ontology import rda
from ....ontology.designators import Target
from ....ontology.types import Form, form_of
from ..description import Copy, Description, Facts, ReproductionNote
from ..notes import cited_copy
from ..physical import Physical, note_carrier
from .citations import Citation
from .detection import Decision
from .facts import cited_facts, completed, titled_as, with_carrier
from .reading import DESCRIBED, Reading, Side, Tie

_GENERIC_CARRIERS: dict[Form, str] = {"print": "nc", "online": "cr", "microform": "hz"}


class Arrangement:
    """`open` holds the citations, and `notes` the reproduction notes, that have no side yet."""

    def __init__(self, description: Description, carrier: Physical, citations: list[Citation], decision: Decision):
        self.description, self.carrier, self.is_ruled = description, carrier, decision.is_ruled
        self._open, self.notes = dict.fromkeys(citations), list(description.reproduction_notes)
        self.described = Side("described", description.body, carriers_derived=carrier.carriers_derived)
        self.reading = Reading(carrier, [self.described], [], DESCRIBED, decision.practice, decision.evidence)
        self.reading.certainty, self.reading.doubts = decision.certainty, decision.doubts
        codes_another_side = carrier.form == "print" and (self.notes or "cr" in carrier.carriers)
        carriers = self.own_carriers("print") if codes_another_side else carrier.carriers
        if carrier.form == "online" and "cr" not in carriers:
            carriers = self.own_carriers("online")
        carriers = sorted(carriers, key=lambda code: form_of(code) != carrier.form)
        self.described.facts = replace(description.body, carriers=carriers)

    @property
    def open(self) -> list[Citation]:
        return list(self._open)

    def own_carriers(self, form: Form, fallback: str = "") -> list[str]:
        """The record's carriers of one form. The others belong to the other side, or are slips."""
        carriers = [carrier for carrier in self.carrier.carriers if form_of(carrier) == form]
        self.described.carriers_derived = self.carrier.carriers_derived or not carriers
        return carriers or [fallback or _GENERIC_CARRIERS.get(form, "cz")]

    def add(self, role: Target, facts: Facts, citations: Sequence[Citation] = ()) -> int:
        """Adds a side, completed from the links that cite it, and returns its position."""
        side = Side(role, facts)
        for citation in citations:
            self.attach(side, citation)
            if citation.position is not None:
                side.facts = completed(side.facts, cited_facts(self.description, citation))
        if not side.facts.title.text:
            side.facts = titled_as(self.description.body, side.facts)
        self.reading.sides.append(side)
        return len(self.reading.sides) - 1

    def attach(self, side: Side, citation: Citation) -> None:
        del self._open[citation]
        side.ids += [cited for cited in citation.ids if cited not in side.ids]
        side.links += [] if citation.position is None else [citation.position]

    def add_noted(self, note: ReproductionNote, original: int, carrier: str = "") -> None:
        """A reproduction that only a note describes. A bare mention describes no manifestation."""
        if note.facts.imprints:
            self.tie(self.add("reproduction", with_carrier(note.facts, note_carrier(note) or carrier)), original)

    def tie(
        self, source: int, target: int, citations: Sequence[Citation] = (), kind: str = rda.REPRODUCTION_OF
    ) -> None:
        """Ties by the designators of the links to an original, else by `kind`."""
        stated = [c.designator.property for c in citations if c.designator and c.target == "original"]
        self.reading.ties += [Tie(source, kind_of, target) for kind_of in dict.fromkeys(stated or [kind])]

    def mark_inferred(self, start: int) -> None:
        """Marks the ties from this position on."""
        self.reading.ties[start:] = [replace(tie, is_inferred=True) for tie in self.reading.ties[start:]]

    def copies(self, citations: Sequence[Citation]) -> list[Copy]:
        """The reproduced copies: from their own field, else from the links' notes or the URLs' remarks."""
        beside_urls = (cited_copy(found.materials, found.tag) for found in self.description.body.addresses)
        return self.description.copies or [*cited_copies(citations), *filter(None, beside_urls)]


def cited_copies(citations: Sequence[Citation]) -> list[Copy]:
    return [copy for c in citations for note in c.link.notes if (copy := cited_copy(note, c.link.tag))]
