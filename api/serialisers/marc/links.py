"""Links to other manifestations, notes on a reproduction or its original, series and wholes."""

from msgspec.structs import replace

from ....ingest.formats.record import Field
from ....ingest.lift.description import (
    Description,
    Facts,
    Identifier,
    Link,
    OriginalNote,
    ReproductionNote,
    Whole,
)
from ....ingest.lift.marc.links import LINK_SUBFIELDS, ORIGINAL_SUBFIELDS
from ....ingest.lift.related import CONTAINED_IN
from ....ingest.lift.text import fold
from ..areas import Subfields, field
from ..conventions.wording import (
    cited_imprint_text,
    one_imprint,
    other_imprints,
    physical_description,
    series_text,
    wording_of,
)
from ..conventions.years import spelled_notes_on_original
from .table import AREAS


def _cited(facts: Facts, codes: dict[str, str]) -> Subfields:
    return [
        (codes["creator"], facts.creator),
        (codes["title"], facts.full_title),
        (codes["edition"], ", ".join(facts.editions)),
        (codes["imprint"], cited_imprint_text(facts)),
        (codes["extent"], facts.extent),
        (codes["series"], list(map(series_text, facts.wholes))),
    ]


def _numbers(facts: Facts) -> Subfields:
    """$x is not repeatable."""
    issns = [number.value for number in facts.identifiers if number.scheme == "issn"]
    isbns = [number.value for number in facts.identifiers if number.scheme == "isbn"]
    others = [number.value for number in facts.identifiers if number.value not in issns[:1] + isbns]
    return [("o", others), ("x", issns[:1]), ("z", isbns)]


@AREAS.each("775 776", lambda description: description.links)
def link_fields(link: Link, description: Description) -> list[Field]:
    return field(
        "775" if link.kind in ("same-form", "775") else "776",
        "08",
        ("i", wording_of(link)),
        *_cited(link.facts, LINK_SUBFIELDS),
        ("n", link.notes),
        *_numbers(link.facts),
        ("w", link.ids),
    )


@AREAS.each("776", lambda description: description.other_isbns)
def _other_isbn(number: Identifier, description: Description) -> list[Field]:
    """776 has no subfield for a wrong ISBN, so K10plus says it in words."""
    return field("776", "1 ", ("o", f"ISBN (falsch) {number.value}") if number.cancelled else ("z", number.value))


@AREAS.whole("533 539", lambda description: description.reproduction_notes)
def _reproductions(description: Description) -> list[Field]:
    notes = description.reproduction_notes
    # 533 $f cannot link, so the reproduction's series is traced like any other.
    traced = [whole for note in notes for whole in note.facts.wholes if whole.ids and whole.title]
    series = [made for whole in traced for made in _whole(whole, replace(description, level="monograph"))]
    return [made for note in notes for made in _reproduction(note)] + series


def _reproduction(note: ReproductionNote) -> list[Field]:
    facts, imprint = note.facts, one_imprint(note.facts)
    remarks = [edition for edition in facts.editions if edition != note.kind] + other_imprints(facts)
    return field(
        "533",
        "  ",
        ("a", note.kind),
        ("b", imprint.places),
        ("c", imprint.names),
        ("d", imprint.date),
        ("e", physical_description(facts)),
        (
            "f",
            list({fold(w.title): series_text(w) for w in reversed(facts.wholes) if w.title}.values())[::-1],
        ),
        ("n", remarks + facts.notes),
        ("5", note.institution),
        ("7", f"|{facts.year:04}||||||||||" if facts.year else ""),
    )


@AREAS.each("534", spelled_notes_on_original)
def _original(note: OriginalNote, description: Description) -> list[Field]:
    facts = note.facts
    return field(
        "534",
        "  ",
        ("p", note.phrase or "Original"),
        *_cited(facts, ORIGINAL_SUBFIELDS),
        ("n", facts.notes),
        *_numbers(facts),
    )


@AREAS.each("440 490 773 800 810 811 830", lambda description: description.body.wholes)
def _whole(whole: Whole, description: Description) -> list[Field]:
    is_dependent = description.level in ("dependent-part", "serial-volume")
    if whole.kind == "host" or (whole.ids and (is_dependent or not whole.title)):
        return field(
            "773",
            "08",
            ("i", CONTAINED_IN[0] if whole.kind == "host" else ""),
            ("t", whole.title),
            ("g", whole.numbering),
            ("q", whole.sort_number),
            ("w", whole.ids),
            ("7", {"series": "nnas", "multipart": "nnam"}.get(whole.kind, "")),
        )
    if not whole.ids:
        is_traced = any(other.ids for other in description.body.wholes)
        return field("490", f"{int(is_traced)} ", ("a", whole.title), ("v", whole.numbering))
    return field(
        "830",
        " 0",
        ("a", whole.title),
        ("v", whole.numbering),
        ("9", whole.sort_number),
        ("w", whole.ids),
        ("7", "am" if whole.kind == "multipart" else "as"),
    )
