"""The last step for every format and practice: no manifestation keeps a fact that cannot be true of it."""

from collections.abc import Iterable

from msgspec.structs import replace

from ....ontology.types import CARRIERS, form_of
from ..dates import span
from ..description import Facts
from .reading import Side

# A reproduction, its original, and whether the link says that the reproduction is electronic.
Pair = tuple[Side, Side, bool]


def make_possible(sides: Iterable[Side], pairs: list[Pair]) -> None:
    """Moves a year to the side where it fits, or leaves it out and notes that on its side."""
    originals: dict[int, Pair] = {}
    for pair in pairs:
        originals.setdefault(id(pair[0]), pair)
    for side in sides:
        _keep_one_form(side)
        _check_carrier(side, originals.get(id(side)))
    for reproduction, original, _ in pairs:
        year, earlier = reproduction.facts.year, original.facts.year
        if year and earlier and year < earlier:
            # A body is checked against the piece in hand, a note or link less often.
            unsure = original if reproduction.from_body and not original.from_body else reproduction
            unsure.year_out_of_order = unsure.facts.year
            unsure.facts = _without_year(unsure.facts, earlier if unsure is reproduction else None)


def _keep_one_form(side: Side) -> None:
    carriers = side.facts.carriers
    if len(carriers) > 1 and "cr" in carriers and any(form_of(carrier) == "print" for carrier in carriers):
        other = "print" if side.form == "online" else "online"
        side.facts = replace(side.facts, carriers=[carrier for carrier in carriers if form_of(carrier) != other])


def _first_year(side: Side, *, is_electronic: bool = False) -> int:
    carriers = side.facts.carriers or (["cz"] if is_electronic else [])
    return max((CARRIERS[carrier].since for carrier in carriers[:1]), default=0)


def _check_carrier(side: Side, pair: Pair | None) -> None:
    facts = side.facts
    if facts.year is None:
        return
    first = _first_year(side, is_electronic=bool(pair and pair[2]))
    if facts.year >= first:
        if len(facts.carriers) > 1:
            # A further carrier that is younger than the manifestation is that of a copy.
            side.facts = replace(facts, carriers=[c for c in facts.carriers if CARRIERS[c].since <= facts.year])
        return
    if pair is None:
        # The date stays as written: of an online journal it is true of the first volume.
        side.facts = replace(facts, year=None, last_year=facts.last_year if (facts.last_year or 0) >= first else None)
        side.year_before_carrier = facts.year
        return
    original = pair[1]
    side.facts = _without_year(facts, None)
    is_free = original.facts.year is None and not (original.is_recorded or original.year_before_carrier)
    if is_free and facts.year >= _first_year(original):
        imprints = original.facts.imprints or facts.imprints
        original.facts = replace(original.facts, year=facts.year, last_year=facts.last_year, imprints=imprints)
    elif side.is_recorded or facts.year != original.facts.year:
        side.year_before_carrier = facts.year
    if facts.year == original.facts.year and facts.publishers == original.facts.publishers:
        side.facts.imprints = []


def _without_year(facts: Facts, earliest_end: int | None) -> Facts:
    imprints = [replace(found, date="") if span(found.date)[0] == facts.year else found for found in facts.imprints]
    last = facts.last_year if earliest_end and (facts.last_year or 0) >= earliest_end else None
    kept = [imprint for imprint in imprints if imprint.places or imprint.names or imprint.date]
    return replace(facts, year=None, last_year=last, imprints=kept)
