"""Works, form terms, audience and subjects."""

import re

from ...formats.record import Field
from ..builders import add_form_heading, add_term, add_work_attribute, checked_gnd, first_gnd
from ..description import Term, TermKind, Work
from ..text import clean, title
from .agents import named
from .draft import MAPPING, MabDraft, content, every, every_nth, first, indicator

_TERM_KINDS: dict[str, TermKind] = {"a": "content", "b": "carrier"}
_NUMBERED_HEADING = re.compile(r"\s*(?:\(DE-588\))?(\d{1,8}-[\dX]|\d{8,9}[\dX])\s+(.*)", re.DOTALL)
_HEADING_COLUMN = 22
_CODED_POSITIONS = re.compile(r"^[ \d]{0,2}\|")
_LANGUAGE_OF_EXPRESSION = re.compile(r"\s*<(?:[a-zäöü]+\.|[a-z]{3})(?:(?:,| u\.) [a-zäöü]+\.?)*>$")


@MAPPING.reads("303", "work title with attributes and GND number; with an indicator a contained or related work")
def _work(draft: MabDraft, field: Field) -> None:
    work = _titled(field.first("t") or content(field))
    work.gnd = first_gnd(draft.description, field.all("9"), "303")
    start = next((place for place, (code, _) in enumerate(field.subfields) if code == "t"), 0)
    attributes = Field("303", "", field.subfields[start:])
    work.parts, work.date, work.key = every(attributes, "u"), first(attributes, "f"), first(attributes, "r")
    work.characteristics, work.media, work.numbers = (every(attributes, code) for code in "hmn")
    description = draft.description
    if indicator(field) == " " and not description.work.title.text:
        description.work = work
    elif work.title.text or work.gnd:
        creator = named(field, "person" if field.first("p") else "body")
        work.creator = creator if start and creator.name else None
        works = description.related_works if indicator(field) == "n" else description.contained_works
        works += [] if work in works else [work]


def _titled(written: str) -> Work:
    """RAK adds the language of a translation to the title, as in "Faust <engl.>"."""
    return Work(title(_LANGUAGE_OF_EXPRESSION.sub("", written.strip())))


@MAPPING.reads("304", "the uniform title before RDA")
def _uniform_title(draft: MabDraft, field: Field) -> None:
    work = draft.description.work
    work.title = work.title if work.title.text else _titled(content(field)).title


@MAPPING.reads("380 381 382 383 384", "form, other characteristic, medium, number and key of the work")
def _work_attribute(draft: MabDraft, field: Field) -> None:
    texts = [(code, clean(value)) for code, value in field.subfields or [("a", field.text)]]
    add_work_attribute(draft.description.work, field.tag, texts)


@MAPPING.reads(every_nth(805, 829, 6), "before RDA, a work that 361, 362 or 517 says is contained, or a related one")
def _added_work(draft: MabDraft, field: Field) -> None:
    work, description = _titled(content(field)), draft.description
    persons, bodies = (draft.own.tagged(str(int(field.tag) - back)) for back in (5, 3))
    for name in (*persons, *bodies)[:1]:
        work.creator = named(name, "person" if persons else "body")
        work.creator.gnd = first_gnd(description, name.all("9"), name.tag)
    if work.title.text:
        is_contained = draft.own.has(("361", "362", "517"))
        (description.contained_works if is_contained else description.related_works).append(work)


MAPPING.notes(f"{every_nth(800, 824, 6)} {every_nth(802, 826, 6)}", "the creator of such a work")


@MAPPING.reads("064 678", "form terms for content (a) and carrier (b); audience")
def _term(draft: MabDraft, field: Field) -> None:
    kind = "audience" if field.tag == "678" else _TERM_KINDS.get(indicator(field), "content")
    gnd = first_gnd(draft.description, field.all("9"), field.tag)
    add_term(draft.description, Term(kind, clean(content(field)), gnd, subdivisions=every(field, "yz")))


@MAPPING.reads(every_nth(902, 947, 5), "GND subjects; indicator or subfield f is an old form heading")
def _subject(draft: MabDraft, field: Field) -> None:
    description = draft.description
    if form := field.first("f") if not field.first("t") else "":
        add_form_heading(description, form)
    elif indicator(field) == "f":
        add_form_heading(description, _CODED_POSITIONS.sub("", content(field)))
    elif gnd := first_gnd(description, field.all("9"), field.tag):
        label, qualifier = ". ".join(every(field, "apgkesbtux")), ", ".join(every(field, "ch"))
        add_term(description, Term("subject", f"{label} ({qualifier})" if qualifier else label, gnd))
    elif numbered := _numbered_heading(content(field)):
        gnd = checked_gnd(description, numbered[1], field.tag)
        # The parts of one heading stand in several fields, each with the same number.
        if gnd and all(term.gnd != gnd for term in description.terms if term.kind == "subject"):
            add_term(description, Term("subject", clean(numbered[2]), gnd))


def _numbered_heading(text: str) -> re.Match[str] | None:
    """Exports have two coded positions and then twenty for the number. Typed records have neither."""
    found = _NUMBERED_HEADING.match(text, 2)
    return found if found and found.start(2) == _HEADING_COLUMN else _NUMBERED_HEADING.match(text)
