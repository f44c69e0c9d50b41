"""Works and subjects."""

import re
from typing import cast

from ...formats.record import Field
from ..builders import add_form_heading, add_term, first_gnd
from ..description import Parts, SubjectKind, Term, Work
from ..names import before_title, heading_of, subject_of, work_of
from ..text import clean, title
from .agents import named
from .draft import MAPPING, MabDraft, content, indicator

_WORK_CODES = {"u": "p", "h": "g", **{code: code for code in "frmnos"}}
_TERM_CODES = {"s": "a", "g": "a", "h": "g", "x": "x", "z": "z"}
# By the indicator, or in Aleph by the first subfield.
_ENTITIES: dict[str, SubjectKind] = {
    "p": "person", "k": "body", "c": "body", "b": "body", "e": "conference", "t": "work", "s": "topic", "g": "place",
    "z": "period",
}  # fmt: skip
_NUMBERED_HEADING = re.compile(r"\s*(?:\(DE-588\))?(\d{1,8}-[\dX]|\d{8,9}[\dX])\s+(.*)", re.DOTALL)
_HEADING_COLUMN = 22
_CODED_POSITIONS = re.compile(r"^[ \d]{0,2}\|")
_LANGUAGE_OF_EXPRESSION = re.compile(r"\s*<(?:[a-zäöü]+\.|[a-z]{3})(?:(?:,| u\.) [a-zäöü]+\.?)*>$")


@MAPPING.reader
def _work(draft: MabDraft, field: Field) -> None:
    start = next((place for place, (code, _) in enumerate(field.subfields) if code == "t"), 0)
    work = _titled(field.first("t") or content(field), _translated(field.subfields[start:], _WORK_CODES))
    work.gnd = first_gnd(draft.description, field.all("9"), "303")
    description = draft.description
    if indicator(field) == " " and not description.work.title.text:
        description.work = work
    elif work.title.text or work.gnd:
        creator = named(field, "person" if field.first("p") else "body")
        work.creator = creator if start and creator.name else None
        works = description.related_works if indicator(field) == "n" else description.contained_works
        works += [] if work in works else [work]


def _translated(subfields: Parts, codes: dict[str, str]) -> Parts:
    return [(codes[code], clean(value)) for code, value in subfields if code in codes]


def _titled(written: str, attributes: Parts) -> Work:
    """RAK adds the language of a translation to the title, as in "Faust <engl.>"."""
    language = _LANGUAGE_OF_EXPRESSION.search(written := written.strip())
    if language is None:
        return work_of(title(written), attributes)
    return work_of(title(written[: language.start()]), [*attributes, ("l", language[0].strip(" <>"))])


@MAPPING.reader
def _uniform_title(draft: MabDraft, field: Field) -> None:
    if not draft.description.work.title.text:
        draft.description.work = _titled(content(field), [])


@MAPPING.reader
def _added_work(draft: MabDraft, field: Field) -> None:
    work, description = _titled(content(field), []), draft.description
    persons, bodies = (draft.own.tagged(str(int(field.tag) - back)) for back in (5, 3))
    for name in (*persons, *bodies)[:1]:
        work.creator = named(name, "person" if persons else "body")
        work.creator.gnd = first_gnd(description, name.all("9"), name.tag)
    if work.title.text:
        is_contained = draft.own.has(("361", "362", "517"))
        (description.contained_works if is_contained else description.related_works).append(work)


@MAPPING.reader
def _chain_link(draft: MabDraft, field: Field) -> None:
    description, chain = draft.description, (int(field.tag) - 897) // 5
    form = content(field) if indicator(field) == "f" else "" if field.first("t") else field.first("f")
    if form:
        add_form_heading(description, _CODED_POSITIONS.sub("", form))
        return
    term = _in_subfields(draft, field) if field.all("pkgestz") else _in_text(draft, field)
    last = description.terms[-1] if description.terms else term
    if last is not term and term.gnd and (last.gnd, last.chain) == (term.gnd, chain):
        # The parts of one heading stand in several fields, each with the same number.
        code = "t" if term.entity == "work" else "b" if last.entity == "body" else "x"
        term = subject_of(description.terms.pop().entity, [*last.heading, (code, term.label)])
        term.gnd = last.gnd
    term.chain, term.agency = chain, "".join(draft.own.texts(str(int(field.tag) + 2))[:1])
    add_term(description, term)


def _in_subfields(draft: MabDraft, field: Field) -> Term:
    codes = "".join(code for code, _ in field.subfields if code in _ENTITIES)
    name, titled = before_title(field.subfields)
    titled = _translated(titled, {"t": "t", **_WORK_CODES})
    if codes[0] in "pke" or codes[:2] in ("gb", "gt"):
        agent = named(field, "person" if codes[0] == "p" else "body")
        term = subject_of(agent.kind, heading_of(agent) + titled + _translated(name, {"x": "x"}))
    elif codes[0] == "t":
        term = subject_of("work", [("a", titled[0][1]), *titled[1:]])
    else:
        term = subject_of(_ENTITIES[codes[0]], _translated(name, {"z": "a"} if codes[0] == "z" else _TERM_CODES))
    term.gnd = first_gnd(draft.description, field.all("9"), field.tag)
    return term


def _in_text(draft: MabDraft, field: Field) -> Term:
    numbered = _numbered_heading(content(field))
    name = clean(numbered[2] if numbered else _CODED_POSITIONS.sub("", content(field)))
    term = subject_of(_ENTITIES.get(indicator(field), ""), [("a", name)])
    links = [f"(DE-588){numbered[1]}"] if numbered else field.all("9")
    term.gnd = first_gnd(draft.description, links, field.tag)
    return term


@MAPPING.reader
def _subject(draft: MabDraft, field: Field) -> None:
    """A heading outside the chains. Its row names its kind, and the subfields by MARC's codes."""
    for parts in MAPPING.row_of(draft, field).items(draft, field):
        named, heading = dict(parts), [("a" if code == "value" else code, text) for code, text in parts]
        heading = [(code if code != "a" or not at else "x", text) for at, (code, text) in enumerate(heading)]
        entity, vocabulary = cast(SubjectKind, named.get("entity", "")), named.get("sourceCode", "").lower()
        add_term(draft.description, subject_of(entity, [part for part in heading if len(part[0]) == 1], vocabulary))


def _numbered_heading(text: str) -> re.Match[str] | None:
    """Exports have two coded positions and then twenty for the number. Typed records have neither."""
    found = _NUMBERED_HEADING.match(text, 2)
    return found if found and found.start(2) == _HEADING_COLUMN else _NUMBERED_HEADING.match(text)
