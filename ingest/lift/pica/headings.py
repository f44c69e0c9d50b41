"""The names in a field that links to the GND, whichever way the catalogue expands the link.

K10plus writes `$8Name *1969-* ; ID: gnd/173600352` or `$VTpv1$7gnd/173600352$ASurname$DForename$E1969`, the DNB
`$7Tp1$Vpiz$Agnd$0173600352$E1969$dForename$aSurname`. A work's expansion names its creator first.
"""

import re

from msgspec import Struct

from ...formats.record import Field
from ..description import Agent, AgentKind, Parts
from ..identifiers import gnd_in
from ..names import agent_of
from .expansions import Subfields, signed_parts, split_expansion, text

UNSIGNED = "_"

_RECORD_TYPE = re.compile(r"T[a-z]\w{0,3}")
_GND_ID = re.compile(r"\s*; ID: ((?:gnd/)?[\dXx.…-]*)")
_TYPE_MARK = re.compile(r"\s*\[(T[a-z])[1-9z]\]")
_LIFE_DATES = re.compile(r"\s*\*([^*$]*\d[^*$]*)(?:\*|$)")
# K10plus gives the target's subfields in capitals, to keep them apart from the field's own.
_CAPITALS = {"A": "a", "C": "c", "D": "d", "F": "b", "G": "g", "L": "l", "N": "n", "X": "x"}
_MARC_CODES = dict(zip("_abcdgnx", "aabcdgng", strict=True))


class Heading(Struct):
    """`parts` have the GND's subfield codes. `gnd` is not checked yet. `entity` is a code such as "pif"."""

    parts: Subfields = []
    gnd: str = ""
    dates: str = ""
    record_type: str = ""
    entity: str = ""

    def texts(self, codes: str) -> list[str]:
        return [found for code, value in self.parts if code in codes and (found := text(value))]


def headings(field: Field) -> list[Heading]:
    """At least one. The last is the one that the field links to."""
    own, expansion = split_expansion(field)
    found = _structured(own.subfields)
    if not expansion:
        return found
    expanded = _expanded(expansion)
    if field.tag.startswith("022") and own.first("a") and not any(h.texts("at") for h in expanded):
        # The form of 2014: the work's creator stands in the expansion and its title after it.
        return [*expanded, found[-1]]
    expanded[-1].gnd = expanded[-1].gnd or found[-1].gnd
    return expanded


def _expanded(expansion: str) -> list[Heading]:
    pieces = _GND_ID.split(expansion)
    found: list[Heading] = []
    for name, number in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
        if found and not number and not name.lstrip().startswith("$"):
            break
        # The handbooks print "gnd/..." for any number.
        heading = Heading(gnd=(gnd_in(number) or "").strip("…"))
        if "[" in name and (mark := _TYPE_MARK.search(name)):
            name, heading.record_type = name.replace(mark[0], ""), mark[1]
        if "*" in name and (dates := _LIFE_DATES.search(name)):
            name, heading.dates = name.replace(dates[0], ""), dates[1].strip()
        heading.parts = signed_parts(name, UNSIGNED)
        found.append(heading)
    return found


def _structured(subfields: Subfields) -> list[Heading]:
    groups: list[Subfields] = [[]]
    has_type = False
    for code, value in subfields:
        if code in "7VM" and _RECORD_TYPE.fullmatch(value):
            if has_type:
                groups.append([])
            else:
                # At the DNB, $b before the link names the vocabulary.
                groups[0] = [subfield for subfield in groups[0] if subfield[0] != "b"]
            has_type, code = True, "#"
        groups[-1].append((code, value))
    return [_heading(group) for group in groups]


def _heading(subfields: Subfields) -> Heading:
    values = dict(reversed(subfields))
    heading = Heading(subfields, record_type=values.get("#", "")[:2])
    link = values.get("7", "").strip()
    if values.get("A") == "gnd":
        heading.gnd, heading.entity, death = values.get("0", "").strip().upper(), values.get("V", ""), "G"
    else:
        heading.gnd = link.upper() if link[:1].isdigit() else gnd_in(link or values.get("0", "")) or ""
        heading.entity, death = values.get("w", ""), "M"
        if heading.record_type and "a" not in values:
            heading.parts = [(_CAPITALS.get(code, code), value) for code, value in subfields]
    if heading.record_type == "Tp":
        # The DNB also has a one-letter $E, for how the link was made.
        born, died = (year if len(year := text(values.get(code, ""))) > 1 else "" for code in ("E", death))
        heading.dates = f"{born}-{died}" if born or died else ""
    return heading


def is_person(heading: Heading) -> bool:
    """For fields that link to any kind of entity."""
    if heading.record_type:
        return heading.record_type in ("Tp", "Tn")
    return bool(heading.dates or heading.texts("P")) or (
        not heading.texts("bgdn") and ", " in "".join(heading.texts(UNSIGNED))
    )


def person(heading: Heading) -> Agent:
    """Named as MARC has it: "Schlegel, Friedrich von" or "Johann Adolf II., Sachsen-Weißenfels, Herzog"."""
    parts = {code: text(value) for code, value in reversed(heading.parts) if code in "_aPdcnlh"}
    surname, forename = parts.get("a") or parts.get(UNSIGNED) or parts.get("P", ""), parts.get("d", "")
    if "@" in surname and not forename:
        # The oldest way to type a name: Forename@Surname.
        forename, _, surname = surname.partition("@")
    name = f"{', '.join(filter(None, (surname, forename)))} {parts.get('c', '')}".strip()
    is_family = heading.entity == "pif" or parts.get("l", "").startswith(("Familie", "Dynastie"))
    further = [("b", parts.get("n", "")), ("c", parts.get("l", "")), ("d", heading.dates or parts.get("h", ""))]
    return agent_of("family" if is_family else "person", [("a", name), *further] if name else [])


def corporate(heading: Heading, kind: AgentKind | None = None) -> Agent:
    """Named as MARC has it: "Deutschland. Bundestag" or "CISIS (2 : 2009 : Burgos)"."""
    is_meeting = heading.texts("d") or "Veranstaltung" in heading.texts("g")
    kind = kind or ("conference" if heading.record_type == "Tf" or (is_meeting and not heading.record_type) else "body")
    codes = _MARC_CODES | ({"b": "e"} if kind == "conference" else {})
    parts: Parts = [(codes[code], text(value)) for code, value in heading.parts if code in codes]
    agent = agent_of(kind, parts if parts and parts[0][0] == "a" else [])
    agent.jurisdiction = heading.record_type == "Tg" or heading.entity == "kio"
    return agent


def any_agent(heading: Heading) -> Agent:
    return person(heading) if is_person(heading) else corporate(heading)
