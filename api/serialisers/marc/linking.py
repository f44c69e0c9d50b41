"""Links to other manifestations, notes on a reproduction or its original, copies, series and wholes."""

from ....ingest.formats.record import Field
from ....ingest.lift.description import (
    Copy,
    Description,
    Facts,
    Identifier,
    Link,
    OriginalNote,
    ReproductionNote,
    Whole,
)
from ....ingest.lift.marc.linking import LINK_SUBFIELDS, ORIGINAL_SUBFIELDS
from ....ontology.designators import DESIGNATORS, find_wording
from ....ontology.rda import ALSO_ISSUED_AS, REPRODUCED_AS, REPRODUCTION_OF
from ..areas import field
from ..conventions.wording import (
    cited_imprint_text,
    one_imprint,
    other_imprints,
    physical_description,
    series_text,
)
from ..conventions.years import spelled_notes_on_original
from .table import AREAS

Subfields = list[tuple[str, str | list[str]]]

# MARC has no field whose tag alone says this.
_IMPLIED = {"primary": REPRODUCTION_OF, "secondary": REPRODUCED_AS, "parallel": ALSO_ISSUED_AS}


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
    wording = link.wording
    if not wording and link.kind in _IMPLIED and link.tag != "527":
        wording = DESIGNATORS[_IMPLIED[link.kind]].label_de
    if "://" in wording and (known := find_wording(wording)):
        wording = known.designator.label_de
    return field(
        "775" if link.kind in ("same-form", "775") else "776",
        "08",
        ("i", wording),
        *_cited(link.facts, LINK_SUBFIELDS),
        ("n", link.notes),
        *_numbers(link.facts),
        ("w", link.ids),
    )


@AREAS.each("776", lambda description: description.other_isbns)
def _other_isbn(number: Identifier, description: Description) -> list[Field]:
    return field("776", "1 ", ("z", number.value))


@AREAS.whole("533 539", lambda description: description.reproduction_notes)
def _reproductions(description: Description) -> list[Field]:
    return [made for note in description.reproduction_notes for made in _reproduction(note)]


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
        ("f", [series_text(whole) for whole in facts.wholes if whole.title]),
        ("n", remarks + facts.notes),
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


def _holding(first_indicator: str, copy: Copy) -> list[Field]:
    return field("535", f"{first_indicator} ", ("a", copy.holder), ("c", copy.country), ("3", copy.shelfmark))


@AREAS.each("535", lambda description: description.copies)
def _copy(copy: Copy, description: Description) -> list[Field]:
    return _holding("1", copy)


@AREAS.each("535", lambda description: description.masters)
def _master(copy: Copy, description: Description) -> list[Field]:
    return _holding("2", copy)


@AREAS.each("440 490 773 800 810 811 830", lambda description: description.body.wholes)
def _whole(whole: Whole, description: Description) -> list[Field]:
    is_dependent = description.level in ("dependent-part", "serial-volume")
    if whole.kind == "host" or (whole.ids and (is_dependent or not whole.title)):
        return field(
            "773",
            "08",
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
