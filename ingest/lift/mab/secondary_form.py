"""Fields 610-647: the secondary form beside a body that describes the original, its source and its master."""

import re
from itertools import pairwise

from ..dates import span
from ..description import Copy, Facts, Imprint, OriginalNote, ReproductionNote
from ..identifiers import identifier
from ..notes import add_imprint, complete_from_text, is_kind_of_reproduction, reproductions_in
from ..text import balanced, clean
from .draft import Fields, MabDraft, content, first, indicator
from .publication import statement_parts, year_range
from .wholes import series

_SERIES = (("621", "623", "624", "625", "626"), ("627", "629", "630", "631", "632"))
_TAGS = ("610", "611", "613", "614", "616", "619", *_SERIES[0], *_SERIES[1], "634", "637", "640")
_YEARS = re.compile(r"[\[c ]*\d{4}[\]?]*(\s*[-/]\s*(\d{2}|\d{4})?)?\]?")


def read_secondary_form(draft: MabDraft) -> None:
    own, description = draft.own, draft.description
    if own.has(_TAGS):
        description.reproduction_notes += _reproductions(draft)
    if own.has(("646", "647")):
        description.copies += _copies(own, "646")
        description.masters += _copies(own, "647")
        for date in filter(_YEARS.fullmatch, own.texts("647", " ")):
            original = OriginalNote("647")
            original.facts.year, original.facts.last_year = span(date)
            description.original_notes.append(original)


def _reproductions(draft: MabDraft) -> list[ReproductionNote]:
    own = draft.own
    told = _told(own)
    if len(told) > 1:
        # The other fields repeat bits of the note without saying which reproduction each belongs to.
        for note in told:
            note.facts.editions = [note.kind] if note.kind else []
        return told
    note = ReproductionNote([tag for tag in _TAGS if tag in own.by_tag], facts=_structured(draft))
    if told:
        note.kind = told[0].kind
        complete_from_text(note.facts, told[0].facts)
    note.facts.editions = own.texts("640") or ([note.kind] if note.kind else [])
    repeated = (text for tag in ("611", "613", "640") for text in own.texts(tag))
    note.kind = note.kind or next(filter(is_kind_of_reproduction, repeated), "")
    return [note]


def _told(own: Fields) -> list[ReproductionNote]:
    """The ZDB gives the first reproduction's kind in one 610, and the rest of the note in a 610 a."""
    told: list[ReproductionNote] = []
    for field in own.tagged("610"):
        text = clean(": ".join(field.all("pa")) or field.text)
        notes = reproductions_in(text, "610")
        if indicator(field) == " " and len(notes) == 1 and not notes[0].kind and not notes[0].facts.imprints:
            notes = [ReproductionNote(["610"], text)]
        if told and notes and not notes[0].kind and told[-1].facts == Facts():
            notes[0].kind = told.pop().kind
        told += notes
    for before, note in pairwise(told):
        note.kind = note.kind or before.kind
    return told


def _structured(draft: MabDraft) -> Facts:
    own = draft.own
    facts = Facts(extent=own.text("637"))
    first_year, last_year = own.text("619", "b"), own.text("619", "c")
    date = own.text("619", " ") or own.text("619", "a") or year_range(first_year, last_year or first_year)
    places, names = (
        statement_parts([text for tag in tags for text in own.texts(tag) if not is_kind_of_reproduction(text)])
        for tags in (("611", "614"), ("613", "616"))
    )
    add_imprint(facts, Imprint("publication", places, names, balanced(date)))
    facts.wholes = [whole for group in _SERIES for whole in series(draft, *group)]
    facts.identifiers = [
        identifier("isbn", content(field), "634", cancelled=indicator(field) == "b")
        for field in own.tagged("634", " ab")
        if content(field).strip()
    ]
    return facts


def _copies(own: Fields, tag: str) -> list[Copy]:
    """A shelfmark has indicator b and follows its holder."""
    copies: list[Copy] = []
    for field in own.tagged(tag):
        text = clean(content(field))
        if indicator(field) == "b":
            if not copies or copies[-1].shelfmark:
                copies.append(Copy(tag=tag))
            copies[-1].shelfmark = text
        elif text and not (tag == "647" and _YEARS.fullmatch(text)):
            holder, _, shelfmark = text.partition(" -- ")
            copies.append(Copy(holder, shelfmark or first(field, "b"), tag=tag))
    return copies
