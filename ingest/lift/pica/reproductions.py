"""The reproductions that a record describes beside its body."""

from ...formats.record import Field
from ..description import Facts, Imprint, ImprintKind, ReproductionNote
from ..notes import add_imprint, cited_series, complete_from_text, reproductions_in
from ..text import balanced
from .draft import PicaDraft, first, texts
from .imprints import add_date, places_and_names
from .links import add_whole, linked_whole, series_statement

_TAGS = ("011B", "032C", "033N", "033O", "033P", "033Q", "036L", "036M")
_IMPRINTS: dict[str, ImprintKind] = {"033N": "publication", "033O": "manufacture", "033P": "manufacture"}


def read_reproductions(draft: PicaDraft) -> None:
    notes = [_note_of_the_dnb(field) for field in draft.tagged("037J")]
    remarks = []
    for field in draft.tagged("037G"):
        told = _told_in(field)
        notes += told
        remarks += [] if told else texts(field, "ab")
    if fielded := _from_fields(draft):
        _merge(fielded, notes)
    if notes:
        notes[0].facts.notes += remarks
        notes[0].tags += ["4237"] if remarks and "4237" not in notes[0].tags else []
    else:
        # "Also published electronically" describes no reproduction.
        draft.body.notes += remarks
    draft.description.reproduction_notes = notes


def _from_fields(draft: PicaDraft) -> ReproductionNote | None:
    fields = [field for tag in _TAGS for field in draft.tagged(tag)]
    if not fields:
        return None
    facts = Facts()
    for field in fields:
        if field.tag == "032C":
            facts.editions += texts(field, "a")
        elif field.tag == "033Q":
            facts.extent = facts.extent or first(field, "a")
        elif field.tag == "036L":
            add_whole(facts.wholes, series_statement(draft, field))
        elif field.tag == "036M":
            add_whole(facts.wholes, linked_whole(draft, field))
        elif field.tag in _IMPRINTS:
            add_imprint(facts, places_and_names(field, _IMPRINTS[field.tag]))
    add_date(facts, draft.field("011B"))
    return ReproductionNote(list(dict.fromkeys(map(draft.number, fields))), "".join(facts.editions[:1]), facts)


def _note_of_the_dnb(field: Field) -> ReproductionNote:
    facts = Facts(editions=texts(field, "a"), extent=first(field, "e"), notes=texts(field, "mn"))
    facts.wholes = [cited_series(series, "4238") for series in texts(field, "f")]
    places, names = ([balanced(value) for value in texts(field, code)] for code in "bc")
    add_imprint(facts, Imprint("publication", places, names, balanced(first(field, "d"))))
    # $g and $h are the years of the volumes that were reproduced, not of the reproduction.
    return ReproductionNote(["4238"], first(field, "a"), facts)


def _told_in(field: Field) -> list[ReproductionNote]:
    """The reproductions in "Mikrofilm-Ausg.: Bonn : Mikropress, 1990", which the DNB splits into $a and $b."""
    told = reproductions_in(": ".join(texts(field, "ab")), "4237")
    if field.first("b") and not any(note.kind for note in told):
        told = reproductions_in(first(field, "b"), "4237")
        for note in told:
            note.kind = note.kind or first(field, "a")
    return told if any(note.kind for note in told) else []


def _merge(fielded: ReproductionNote, notes: list[ReproductionNote]) -> None:
    """Old records describe their reproductions in 4237 and repeat some of that in 1109 and 4048 for searching."""
    facts = fielded.facts
    described = [note for note in notes if note.facts.publishers]
    if len(described) > 1:
        # There is no telling which of several reproductions 1109 and each 4048 belong to.
        described[0].tags += fielded.tags
        return
    for note in (described or notes)[:1]:
        notes.remove(note)
        fielded.tags += note.tags
        fielded.kind = fielded.kind or note.kind
        # The year that 1109 codes outranks the one in the text.
        date = "".join(imprint.date for imprint in facts.imprints[:1])
        complete_from_text(facts, note.facts)
        facts.editions = facts.editions or note.facts.editions
        for imprint, told in zip(facts.imprints[:1], note.facts.imprints, strict=False):
            imprint.date = date or told.date
    notes.insert(0, fielded)
