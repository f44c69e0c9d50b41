"""Links to other manifestations and publications."""

import re

from ....ontology.designators import find_wording
from ...formats.record import Field
from ..description import Facts, Imprint, Link, LinkKind, Title
from ..identifiers import cited_numbers
from ..notes import add_imprint, cited_imprint, cited_series
from ..record_ids import unique
from ..related import add_related
from ..text import balanced, clean, plain
from .draft import MAPPING, PART_SEPARATOR, MabDraft, content, every, first, indicator
from .identity import cited_id

_NUMBER_WIDTH = 20
_ARROW = re.compile(r"\s*-+>\s*")
# Where the ZDB's export failed to expand a link to the GND, it printed the file's name and entity codes.
_FAILED_EXPANSION = re.compile(r"^gnd[:,] (?:[a-z]{3}$)?")


def _add(draft: MabDraft, field: Field, link: Link, numbers: list[str]) -> None:
    """A row that states a kind is one for another publication than an edition or a reproduction."""
    link.cited_ids = [number for number in map(plain, numbers) if number]
    link.ids = unique([cited_id(number, draft.identity) for number in link.cited_ids])
    if kind := dict(MAPPING.row_of(draft, field).constants).get("kind"):
        add_related(draft.description, kind, link, first(field, "g"))
    else:
        draft.description.links.append(link)


@MAPPING.reader
def _other_form(draft: MabDraft, field: Field) -> None:
    if number := content(field).partition(PART_SEPARATOR)[0].strip():
        _add(draft, field, Link(field.tag, "primary" if field.tag == "021" else "secondary"), [number])


@MAPPING.reader
def _link(draft: MabDraft, field: Field) -> None:
    facts = Facts(Title(first(field, "t")), creator=first(field, "a"), editions=every(field, "b"))
    facts.extent, facts.identifiers = first(field, "h"), cited_numbers(field)
    facts.wholes = [cited_series(series, field.tag) for series in field.all("k")]
    if field.first("e") or field.first("f"):
        places, names = (list(map(balanced, every(field, code))) for code in "de")
        add_imprint(facts, Imprint("publication", places, names, balanced(first(field, "f"))))
    else:
        add_imprint(facts, cited_imprint(field.first("d")))
    wording = first(field, "i")
    link = Link(field.tag, _kind(field.tag, wording), wording, facts=facts, notes=every(field, "n"))
    link.indicators, link.subfield_codes = indicator(field), "".join(code for code, _ in field.subfields)
    _add(draft, field, link, field.all("9w"))


def _kind(tag: str, wording: str) -> LinkKind:
    if tag != "649":
        return "775" if tag == "775" else "parallel"
    # MAB has one field for what MARC and PICA divide by physical form.
    known = find_wording(wording)
    return "same-form" if known and known.designator.marc_tag == "775" else "other-form"


@MAPPING.reader
def _older_link(draft: MabDraft, field: Field) -> None:
    texts, numbers = field.all("pia") or [field.text], field.all("9")
    if len(texts) == 1:
        text = texts[0]
        if indicator(field) in "xyz" and not numbers and text[_NUMBER_WIDTH - 1 : _NUMBER_WIDTH] == " ":
            number = text[:_NUMBER_WIDTH].strip()
            if " " not in number:
                numbers, text = [number], text[_NUMBER_WIDTH:]
        texts = _phrase_and_title(text)
    link = Link("527", "parallel", clean(_ARROW.sub(" ", texts[0])), notes=every(field, "n"))
    link.facts = _cited_title(draft, _FAILED_EXPANSION.sub("", clean(texts[-1])))
    link.indicators = indicator(field)
    _add(draft, field, link, numbers)


def _phrase_and_title(text: str) -> list[str]:
    if PART_SEPARATOR in text:
        return text.split(PART_SEPARATOR, 1)
    for divided in (_ARROW.split(text, maxsplit=1), text.split(": ", 1)):
        if len(divided) == 2:
            return divided
    return [text, ""] if find_wording(text) else ["", text]


def _cited_title(draft: MabDraft, text: str) -> Facts:
    """Titles have colons too, so what stands before one is a creator only if the record names that agent."""
    creator, _, title = text.partition(": ")
    if title and any(agent.name == creator for agent in draft.description.agents):
        return Facts(Title(title), creator=creator)
    return Facts(Title(text))
