"""Turns a description round: from a body that describes the original to one that describes the reproduction,
and back. The title, the agents and the subjects are shared, so they stay.
"""

from msgspec.structs import replace

from ....ingest.graph.manifestations import imprint_text
from ....ingest.lift.builders import add_extent
from ....ingest.lift.description import Description, Facts, Imprint, Link, OriginalNote, ReproductionNote
from ....ingest.lift.identifiers import PRINT_NUMBERS
from ....ingest.lift.notes import is_kind_of_reproduction
from ....ingest.lift.practice import read
from ....ingest.lift.practice.facts import completed
from ....ingest.lift.practice.reading import DESCRIBED, Reading
from ....ingest.lift.practice.years import is_continuing
from ..from_graph.entries import Entry
from .wording import carrier_word, date_of, one_imprint, other_imprints, series_text


def reading_of(description: Description, entry: Entry) -> Reading:
    """The record's own view. A record may be known as a reproduction only because its original says so."""
    claims = [
        Link("", "other-form", relation.designators[0].label_de, relation.other.ids, facts=relation.other.facts)
        for relation in entry.relations
        if relation.is_to_original and relation.other.record and not relation.statements
    ]
    original = entry.original
    # As in the link step, the original's record is consulted only for what passes for Option 1.
    if original and original.other.record and read(description).practice == "Option1":
        return read(description, claims, original.other.facts)
    return read(description, claims)


def with_body_of_reproduction(description: Description, reading: Reading) -> Description:
    """What the link has no room for stays as a note on the original, so that nothing is lost."""
    own, original, body = reading.sides[DESCRIBED].facts, reading.sides[reading.body].facts, description.body
    notes = body.notes + [note for note in own.notes if note not in body.notes]
    for position, side in enumerate(reading.sides):
        is_unlinked = not side.links and position not in (DESCRIBED, reading.body)
        if is_unlinked and side.role == "reproduction" and not side.ids:
            notes.append(_spelled_out("Weitere Reproduktion", side.facts))
    remarks = other_imprints(original)
    form = Facts()
    add_extent(form, own.extent)
    if form.physical_details and body.physical_details:
        remarks.append(body.physical_details)
    remarks += [f"Format: {body.dimensions}"] if body.dimensions else []
    remarks += [f"Normierter Erscheinungsort: {place}" for place in body.normalised_places]
    if not any(tie.source == DESCRIBED and tie.target == reading.body for tie in reading.ties):
        remarks.insert(0, _spelled_out("Vorlage der Mikroform", original))
    turned = replace(
        body,
        editions=own.editions,
        imprints=dated_imprints(own),
        normalised_places=[],
        year=own.year,
        last_year=own.last_year,
        extent=form.extent,
        physical_details=form.physical_details or body.physical_details,
        dimensions=form.dimensions,
        identifiers=[n for n in own.identifiers if n not in body.identifiers] + body.identifiers,
        wholes=own.wholes,
        notes=notes,
    )
    remaining = [OriginalNote("", "Original", Facts(notes=remarks))] if remarks else []
    return replace(
        _turned(description, turned), reproduction_notes=[], original_notes=description.original_notes + remaining
    )


def _turned(description: Description, body: Facts) -> Description:
    """With another body, and without what belonged to the former one's edition and imprint."""
    details = [detail for detail in description.details if detail.name not in ("country", "edition-responsibility")]
    codes = [(name, value) for name, value in description.codes if name != "endDate" or is_continuing(description)]
    return replace(description, body=body, details=details, codes=codes)


def _spelled_out(phrase: str, facts: Facts) -> str:
    kind = carrier_word(facts.carriers[0], facts.extent) if facts.carriers else ""
    series = dict.fromkeys(f"({series_text(whole)})" for whole in facts.wholes if whole.title)
    areas = [*(facts.editions or [kind]), imprint_text(one_imprint(facts)), facts.extent, " ".join(series)]
    return f"{phrase}: {'. - '.join(filter(None, areas))}"


def dated_imprints(facts: Facts) -> list[Imprint]:
    """The imprints, with the year as their date where only codes gave it."""
    if not facts.year or any(imprint.date for imprint in facts.imprints):
        return facts.imprints
    first, *others = facts.imprints or [Imprint()]
    return [replace(first, date=date_of(facts)), *others]


def with_body_of_original(
    description: Description, carriers: list[str], original: Facts, *, as_noted: bool = False
) -> Description:
    """`as_noted`: the body's facts come from a note on the reproduction, and go back there unchanged."""
    body = description.body
    # A scan has its original's illustrations, whereas "negativ" and "24x" are a microform's own.
    has_own_details = as_noted or "".join(carriers).startswith("h")
    noted = Facts(
        editions=body.editions,
        imprints=body.imprints,
        year=body.year,
        last_year=body.last_year,
        extent=body.extent,
        dimensions=body.dimensions,
        physical_details=body.physical_details if has_own_details else "",
        carriers=carriers,
        wholes=[whole for whole in body.wholes if whole.kind == "series"],
    )
    for former in description.reproduction_notes[:1]:
        noted = replace(completed(noted, former.facts), notes=former.facts.notes)
    known = {number.value for number in (*body.identifiers, *description.other_isbns)}
    numbers = [number for number in original.identifiers if number.value not in known and not number.cancelled]
    turned = replace(
        body,
        editions=original.editions,
        imprints=dated_imprints(original),
        normalised_places=original.normalised_places,
        year=original.year,
        last_year=original.last_year,
        extent=original.extent,
        physical_details=("" if has_own_details else body.physical_details) or original.physical_details,
        dimensions=original.dimensions,
        identifiers=body.identifiers + [number for number in numbers if number.scheme in PRINT_NUMBERS],
        wholes=[whole for whole in body.wholes if whole.kind != "series"]
        + [whole for whole in original.wholes if whole.kind == "series"],
    )
    return replace(
        replace(description, body=turned) if as_noted else _turned(description, turned),
        reproduction_notes=[note_on(noted, as_noted=as_noted), *description.reproduction_notes[1:]],
        original_notes=[note for note in description.original_notes if as_noted or note.phrase],
        other_isbns=description.other_isbns + [number for number in numbers if number.scheme == "isbn"],
    )


def note_on(reproduction: Facts, *, as_noted: bool = True) -> ReproductionNote:
    """The edition statement of a note names the carrier (handbook §3.2.15); any other becomes a remark."""
    editions, carriers = reproduction.editions, reproduction.carriers
    kind = next(filter(is_kind_of_reproduction, editions), "".join(editions[:1]) if as_noted else "")
    if not kind and carriers and carriers[0][0] != "n":
        kind = carrier_word(carriers[0], reproduction.extent)
    kind = kind or "".join(editions[:1]) or ("Fotokopie" if carriers else "")
    remarks = [edition for edition in editions if edition != kind]
    facts = replace(reproduction, editions=[kind] if kind else [], notes=remarks + reproduction.notes)
    return ReproductionNote([], kind, facts)
