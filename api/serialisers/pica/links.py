"""4241-4262, and the links to series and wholes."""

import re

from msgspec.structs import replace

from ....ingest.formats.record import Field
from ....ingest.lift.description import Description, Detail, Facts, Link, Whole
from ....ingest.lift.notes import cited_copy
from ....ingest.lift.physical import carrier_in, carrier_of_extent
from ....ingest.lift.pica import MAPPING
from ....ingest.lift.practice.years import is_continuing
from ....ingest.lift.record_ids import split_id
from ....ingest.lift.related import link_of
from ....ingest.lift.table.conversions import INITIALS, link_number
from ....ontology.designators import find_wording
from ....ontology.details import DETAILS
from ..areas import Subfields, field
from ..conventions.wording import cited_imprint_text, one_imprint, wording_of
from .coded import form_letter
from .table import AREAS, is_dnb, occurrence

_TAGS = {
    "same-form": "039H",
    "other-form": "039I",
    "primary": "039I",
    "secondary": "039I",
    "parallel": "039D",
}
_TAGS_OF_FIELDS = {"4243": "039D", "4255": "039H", "4256": "039I"}
_RELATED = {name for name, kind in DETAILS.items() if "related" in (name, kind.substitute)}
_IN_OTHER_LANGUAGE = re.compile("sprach|übers|language|translat", re.IGNORECASE)
_DNB_CODES = {"isbn": "i", "doi": "x", "urn": "y"}


def _tag(link: Link) -> str:
    """MARC's two tags do not tell a reproduction from a parallel edition; the designator does."""
    if link.kind in _TAGS:
        return _TAGS[link.kind]
    wording = find_wording(link.wording)
    if wording and wording.designator.target != "equivalent":
        return "039H" if link.kind == "775" and wording.designator.marc_tag == "775" else "039I"
    return _TAGS_OF_FIELDS[wording.designator.pica3_field] if wording else "039D"


@AREAS.each("039D 039H 039I", lambda description: description.links)
def link_fields(link: Link, description: Description) -> list[Field]:
    if link.kind == "775" and _IN_OTHER_LANGUAGE.search(link.wording):
        return _link("039X" if is_dnb(description) else "039M", link, description)
    return _link(_tag(link), link, description)


@AREAS.each("", lambda description: [detail for detail in description.details if detail.name in _RELATED])
def _related(detail: Detail, description: Description) -> list[Field]:
    rows = (MAPPING.row_for("related", [("kind", kind)], description.dialect) for kind in (detail.name, "related"))
    row = next(filter(None, rows))
    made = _link(row.tags[0], link_of(detail), description)
    numbering = [("p", text) for text in detail.all("numbering")[:1] if not is_dnb(description)]
    return [Field(found.tag, "", row.required + found.subfields + numbering) for found in made]


def _link(tag: str, link: Link, description: Description) -> list[Field]:
    """A link has either a number with its expansion, or a typed description."""
    number, wording = (
        link_number(link.ids, description),
        wording_of(link) if link.wording or tag in _TAGS.values() else "",
    )
    # 4065 has the copy.
    notes = [note for note in link.notes if not (description.copies and cited_copy(note, ""))]
    if not is_dnb(description):
        target = [("9", number), ("8", _expansion(link.facts))] if number else _typed(link.facts)
        numbers = _k10plus_numbers(link, [] if number else link.ids)
        return field(tag, "", ("i", wording), ("n", notes), *target, *numbers)
    remark = ("n", [] if tag in ("039H", "039I") else notes)
    if number:
        return field(tag, "", ("a", wording), remark, ("9", number), ("8", _dnb_expansion(link, description)))
    # Without $n, only the physical description can name the carrier.
    form = next((note for note in notes if note.endswith("Ausgabe") and carrier_in(note) and not remark[1]), "")
    facts = replace(link.facts, extent=link.facts.extent or form)
    typed = [subfield for subfield in _typed(facts) if subfield[0] != "g"]
    return field(tag, "", ("a", wording), remark, *typed, *_dnb_numbers(link, description))


def _typed(facts: Facts) -> Subfields:
    imprint = one_imprint(facts)
    return [
        ("l", facts.creator),
        ("t", facts.full_title),
        ("g", ", ".join(facts.editions)),
        ("d", imprint.places),
        ("e", " : ".join(imprint.names)),
        ("f", imprint.date),
        ("h", facts.extent),
    ]


def _expansion(facts: Facts, head: str = "") -> str:
    head = head or " / ".join(filter(None, (facts.full_title, facts.creator)))
    # In running text, an extent that names no carrier or pages would be taken for a place, unless it follows a date.
    is_plain_word = facts.extent.replace(".", "").isalpha() and facts.year
    extent = facts.extent if carrier_of_extent(facts.extent) or is_plain_word else ""
    areas = [head, *facts.editions, cited_imprint_text(facts), extent]
    return ". - ".join(filter(None, areas)) if head else ""


def _dnb_expansion(link: Link, description: Description) -> str:
    """ "--Aa--Alberti, Karl: Japanische Märchen", as in the DNB's field description, with the imprint."""
    facts = link.facts
    named = [*facts.carriers, *map(carrier_in, link.notes), carrier_of_extent(facts.extent)]
    if not (carrier := next((found for found in named if found not in ("", "cz")), "")) or not facts.title.text:
        return _expansion(facts)
    head = f"{facts.creator}: {facts.full_title}" if ", " in facts.creator else ""
    record_type = form_letter(carrier) + ("b" if is_continuing(description) else "a")
    return f"--{record_type}--{'' if head else ':'}{_expansion(facts, head)}"


def _k10plus_numbers(link: Link, ids: list[str]) -> Subfields:
    pairs = [(n.scheme.upper() if n.scheme != "other" else "ID", n.value) for n in link.facts.identifiers]
    pairs += [(INITIALS.get(catalogue, f"({catalogue})"), number) for catalogue, number in map(split_id, ids)]
    return [subfield for kind, value in pairs for subfield in (("C", kind), ("6", value))]


def _dnb_numbers(link: Link, description: Description) -> Subfields:
    """$i, $x and $y stand once, and not at all in the records of serials; $o takes the rest."""
    free = {} if is_continuing(description) else dict(_DNB_CODES)
    numbers: Subfields = [(free.pop(number.scheme, "o"), number.value) for number in link.facts.identifiers]
    return [*numbers, ("o", link.ids)]


def whole_fields(whole: Whole, wholes: list[Whole], tags: tuple[str, str], description: Description) -> list[Field]:
    """A series as a statement or as a link; `tags` are those of the two. Each counts its own occurrences."""
    number = link_number(whole.ids, description)
    alike = [w for w in wholes if w.kind == whole.kind and bool(link_number(w.ids, description)) == bool(number)]
    earlier = alike[: alike.index(whole)] if whole in alike else []
    position = occurrence(min(len(earlier), 9))
    if not number:
        is_repeated = any((other.title, other.numbering) == (whole.title, whole.numbering) for other in earlier)
        is_stated = any(not other.ids for other in alike) if whole.ids else is_repeated
        return (
            field(tags[0], position, ("a", whole.title), ("l", whole.numbering))
            if whole.title and not is_stated
            else []
        )
    sort = ("x" if is_dnb(description) else "X", whole.sort_number)
    return field(tags[1], position, sort, ("9", number), ("8", whole.title), ("l", whole.numbering))


def _wholes(description: Description) -> list[Whole]:
    """4150 and 4160 stand once, so a further multipart monograph goes where series go."""
    wholes, taken = [], set()
    for whole in description.body.wholes:
        place = whole.kind, bool(link_number(whole.ids, description))
        wholes.append(replace(whole, kind="series") if whole.kind == "multipart" and place in taken else whole)
        taken.add(place)
    return wholes


@AREAS.each("036D 036E 036F 039B", _wholes)
def _whole(whole: Whole, description: Description) -> list[Field]:
    if whole.kind == "host":
        number = link_number(whole.ids, description)
        target = [("9", number), ("8", whole.title)] if number else [("t", whole.title)]
        phrase = ("a" if is_dnb(description) else "i", "Enthalten in")
        numbers = [] if number or is_dnb(description) else _k10plus_numbers(Link("", "parallel"), whole.ids)
        return field("039B", "", phrase, *target, ("p", whole.numbering), *numbers)
    tags = ("036C", "036D") if whole.kind == "multipart" else ("036E", "036F")
    if whole.kind == "multipart" and description.level == "dependent-part" and description.body.parts:
        # The title statement has written 4150.
        return [made for made in whole_fields(whole, _wholes(description), tags, description) if made.tag == "036D"]
    return whole_fields(whole, _wholes(description), tags, description)
