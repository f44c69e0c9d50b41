"""Arranges the manifestations that a record speaks of, according to its practice."""

from collections.abc import Callable

from ..description import Description, Facts
from ..physical import Physical
from .arrangement import Arrangement
from .citations import Citation
from .detection import Decision
from .facts import with_carrier, with_series_in_notes
from .originals import group_by_target
from .print_records import noted_reproductions, print_and_online_version, printout
from .reading import DESCRIBED, Practice, Reading
from .reproduction_records import body_of_original, body_of_reproduction

_LAYOUTS: dict[Practice, Callable[[Arrangement], None]] = {
    "Option2": body_of_original,
    "SecondaryForm": body_of_original,
    "Option1": body_of_reproduction,
    "SameForm": body_of_reproduction,
    "Enriched": print_and_online_version,
    "Hybrid": print_and_online_version,
    "Printout": printout,
}


def arrange(description: Description, carrier: Physical, citations: list[Citation], decision: Decision) -> Reading:
    notes_its_copies = carrier.form == "print" and decision.practice in (None, "Enriched", "Hybrid")
    if description.reproduction_notes and (notes_its_copies or decision.practice in ("Option2", "SecondaryForm")):
        description = with_series_in_notes(description)
    draft = Arrangement(description, carrier, citations, decision)
    if decision.practice:
        _LAYOUTS[decision.practice](draft)
        if decision.certainty == "Inferred":
            draft.mark_inferred(0)
    draft.reading.sides[draft.reading.body].from_body = True
    for group in group_by_target([citation for citation in draft.open if citation.designator]):
        _add_linked(draft, group)
    if notes_its_copies and decision.certainty:
        noted_reproductions(draft)
    return draft.reading


def _add_linked(draft: Arrangement, citations: list[Citation]) -> None:
    """A target that the practice has not placed. A reproduction link outranks a parallel one to the same target."""
    leading = [citation for citation in citations if citation.target != "equivalent"] or citations
    designators = list(dict.fromkeys(citation.designator for citation in leading if citation.designator))
    position = draft.add(designators[0].target, Facts(), leading)
    side = draft.reading.sides[position]
    for parallel in citations:
        if parallel.target == "equivalent" != designators[0].target:
            # Its imprint is the original's.
            draft.attach(side, parallel)
            side.facts = with_carrier(side.facts, parallel.carrier)
    start = len(draft.reading.ties)
    for designator in designators:
        if designator.target == "reproduction":
            draft.tie(position, DESCRIBED, kind=designator.inverse)
        else:
            draft.tie(DESCRIBED, position, kind=designator.property)
    if all(citation.is_inferred for citation in leading) and not draft.is_ruled:
        draft.mark_inferred(start)
