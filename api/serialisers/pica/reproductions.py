"""The fields that describe a reproduction beside its original."""

from ....ingest.formats.record import Field
from ....ingest.lift.description import Description, Facts, OriginalNote, ReproductionNote
from ....ingest.lift.practice.years import is_continuing
from ..areas import field
from ..conventions.wording import (
    cited_imprint_text,
    main_imprints,
    one_imprint,
    physical_description,
    series_text,
)
from ..conventions.years import spelled_notes_on_original
from .coded import dates
from .links import whole_fields
from .table import AREAS, is_dnb


@AREAS.whole("011B 032C 033N 033O 033P 033Q 036L 036M 037G 037J", lambda description: description.reproduction_notes)
def _reproductions(description: Description) -> list[Field]:
    notes = description.reproduction_notes
    if is_dnb(description):
        write = _in_4238 if is_continuing(description) else _in_4237
        return [made for note in notes for made in write(note)]
    if len(notes) == 1:
        return _in_own_fields(notes[0], description)
    return [made for note in notes for made in field("037G", "", ("a", _as_text(note)))]


def _in_own_fields(note: ReproductionNote, description: Description) -> list[Field]:
    """Handbook §3.1.2. Statements of distribution and manufacture also go into 4048 (§3.2.16)."""
    facts = note.facts
    extent = physical_description(facts)
    fields = [
        *field("011B", "", *dates(facts)),
        *field("032C", "", ("a", note.kind)),
        *field("033Q", "", ("a", extent)),
    ]
    for imprint in [*main_imprints(facts), *facts.imprints]:
        fields += [
            made for made in field("033N", "", ("p", imprint.places), ("n", imprint.names)) if made not in fields
        ]
    for whole in facts.wholes:
        fields += whole_fields(whole, facts.wholes, ("036L", "036M"), description)
    return fields + [made for remark in facts.notes for made in field("037G", "", ("a", remark))]


def _in_4238(note: ReproductionNote) -> list[Field]:
    facts, imprint = note.facts, one_imprint(note.facts)
    return field(
        "037J",
        "",
        ("a", note.kind),
        ("b", imprint.places),
        ("c", imprint.names),
        ("d", imprint.date),
        ("e", physical_description(facts)),
        ("f", list(map(series_text, facts.wholes))),
        ("n", facts.notes),
    )


def _in_4237(note: ReproductionNote) -> list[Field]:
    """The DNB allows 4238 in the ZDB's records only."""
    return field("037G", "", ("a", note.kind), ("b", _areas(note.facts)))


def _areas(facts: Facts) -> str:
    series = [f"({series_text(whole)})" for whole in facts.wholes[:1] if whole.title]
    return ". ".join(filter(None, [cited_imprint_text(facts), facts.extent, *series]))


def _as_text(note: ReproductionNote) -> str:
    """The fields of their own have room for one reproduction; several stand in 4237, as in old records."""
    return ": ".join(filter(None, (note.kind, _areas(note.facts))))


@AREAS.each("037A", spelled_notes_on_original)
def _original(note: OriginalNote, description: Description) -> list[Field]:
    facts = note.facts
    text = ". - ".join(filter(None, [facts.full_title, *facts.editions, _areas(facts), *facts.notes]))
    return field("037A", "", ("a", f"{note.phrase or 'Original'}: {text}" if text else ""))
