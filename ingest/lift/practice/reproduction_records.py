"""The sides of a record that describes a reproduction: Option 1 and 2, same form and secondary form."""

from ....ontology import rda
from ....ontology.types import form_of
from ..description import Facts, ReproductionNote
from ..physical import carrier_of_extent, note_carrier
from ..wordings import means
from .arrangement import Arrangement, cited_copies
from .citations import Citation
from .facts import completed, divide_body_of_original, divide_body_of_reproduction, titled_as, with_carrier
from .originals import group_by_target, original_citations, originals_of_reprint
from .reading import DESCRIBED

_CODE_LETTERS = {"online": "c", "disc": "c", "microform": "h", "print": "n"}


def body_of_original(draft: Arrangement) -> None:
    description, reading = draft.description, draft.reading
    note = _take_own_note(draft)
    draft.described.facts, original = divide_body_of_original(description, note.facts, _carriers(draft, note))
    if not original.carriers and draft.carrier.form in ("audio", "video") and _is_transfer(draft, note):
        original.carriers = draft.carrier.carriers
    reprinted = originals_of_reprint(original, draft.open)
    of_the_body = set(reprinted)
    own = [citation for citation in draft.open if citation not in of_the_body]
    first, *others = original_citations(description, draft.described, original, own)
    source = _intermediate(draft, first, original)
    if source != DESCRIBED:
        draft.tie(DESCRIBED, source, first)
        first = []
    reading.body = draft.add("original", original, first)
    draft.tie(source, reading.body, first)
    reading.sides[reading.body].copies = draft.copies(first)
    _further_originals(draft, others, DESCRIBED)
    _further_originals(draft, group_by_target(reprinted), reading.body)
    for sibling in draft.notes:
        draft.add_noted(sibling, reading.body)
    scans = (side for side in reading.sides if side.role == "reproduction" and side.form == "online")
    agencies = {name for side in scans for name in side.facts.publishers} - set(draft.described.facts.publishers)
    draft.described.shares_addresses = draft.described.form == "online" and bool(agencies)


def body_of_reproduction(draft: Arrangement) -> None:
    description, reading = draft.description, draft.reading
    is_same_form = reading.practice == "SameForm"
    carriers = draft.carrier.carriers if is_same_form else _carriers(draft, _take_own_note(draft))
    draft.described.facts, original = divide_body_of_reproduction(description, carriers)
    first, *others = original_citations(description, draft.described, original, draft.open)
    position = draft.add("original", Facts(), first)
    side = reading.sides[position]
    side.facts, side.copies = completed(side.facts, original), draft.copies(first)
    if original.title.text and not any(citation.link.facts.title.text for citation in first):
        side.facts = titled_as(original, side.facts)
    kind = rda.REPRODUCTION_OF
    if is_same_form:
        kind = rda.FACSIMILE_OF if any(means(sign, "facsimile") for sign in reading.evidence) else rda.REPRINT_OF
    draft.tie(DESCRIBED, position, first, kind)
    _further_originals(draft, others, DESCRIBED)


def _take_own_note(draft: Arrangement) -> ReproductionNote:
    """Of several notes, the first that fits the carrier which the record codes."""
    letter = _CODE_LETTERS.get(draft.carrier.form)
    fitting = [note for note in draft.notes if note_carrier(note)[:1] in ("", letter)]
    for note in (fitting or draft.notes)[:1]:
        draft.notes.remove(note)
        return note
    return ReproductionNote([])


def _carriers(draft: Arrangement, note: ReproductionNote) -> list[str]:
    noted = note_carrier(note)
    if draft.carrier.form == "print" and noted and form_of(noted) != "print":
        return draft.own_carriers(form_of(noted), noted)
    if draft.carrier.form in ("audio", "video") and _is_transfer(draft, note):
        draft.described.carriers_derived = True
        return [noted]
    if draft.carrier.carriers:
        return draft.own_carriers(draft.carrier.form)
    return [noted] if noted else []


def _is_transfer(draft: Arrangement, note: ReproductionNote) -> bool:
    """A copy of sound or film in a record whose codes are still those of the disc or tape that was copied."""
    noted = note_carrier(note)
    is_exact = bool(noted) and (noted[1] != "z" or noted == "cz")
    return (
        is_exact and noted not in draft.carrier.carriers and noted != carrier_of_extent(draft.description.body.extent)
    )


def _intermediate(draft: Arrangement, cited: list[Citation], original: Facts) -> int:
    """The side that reproduces the print directly: the microform behind a scan, else the described one."""
    film = next((note for note in draft.notes if note_carrier(note)[:1] == "h"), None)
    cites_film = any(citation.carrier[:1] == "h" for citation in cited)
    if draft.described.form not in ("online", "disc") or not (cites_film or (film and not cited)):
        return DESCRIBED
    if film:
        draft.notes.remove(film)
    position = draft.add("original", with_carrier(film.facts, note_carrier(film)) if film else Facts(), cited)
    facts = draft.reading.sides[position].facts
    if facts.year == original.year:
        # The expansion of an Option 2 record repeats the print's imprint.
        facts.imprints, facts.year, facts.last_year = [], None, None
    return position


def _further_originals(draft: Arrangement, groups: list[list[Citation]], source: int) -> None:
    for citations in groups:
        position = draft.add("original", Facts(), citations)
        draft.reading.sides[position].copies = cited_copies(citations)
        draft.tie(source, position, citations)
