"""The link to an original or a reproduction, expanded from what the graph knows of it."""

from msgspec.structs import replace

from ....ingest.lift.dates import span
from ....ingest.lift.description import Description, Facts, Identifier, Imprint, Link, LinkKind, Title
from ....ingest.lift.identifiers import PRINT_NUMBERS
from ....ingest.lift.notes import cited_copy, is_kind_of_reproduction
from ....ingest.lift.physical import carrier_in, carrier_of_extent
from ....ingest.lift.practice.years import is_continuing
from ....ontology.designators import Designator
from ....ontology.types import form_of
from ..from_graph.entries import Citation, Entry, Relation
from .wording import COPY_PHRASE, carrier_word, copy_note, one_imprint, without_brackets, years_of

_CITED_NUMBERS = ("isbn", "issn", *PRINT_NUMBERS)


def links_for(
    description: Description, entry: Entry, relation: Relation, citations: list[Citation], *, exchange: bool
) -> list[Link]:
    """One link per designator, in place of the record's own, whose notes and numbers it keeps."""
    link = expanded(entry, relation, citations, COPY_PHRASE if exchange else "")
    if exchange:
        link.facts.imprints = [_agreed(found, link.facts, is_continuing(description)) for found in link.facts.imprints]
    in_english = description.cataloguing_language == "eng"
    return [
        replace(
            link,
            tag="",
            kind=_kind(entry, relation, designator),
            wording=f"{designator.label_en.capitalize()} (manifestation)" if in_english else designator.label_de,
        )
        for designator in relation.designators
    ]


def _kind(entry: Entry, relation: Relation, designator: Designator) -> LinkKind:
    own, other = entry.own.facts.carriers, relation.other.facts.carriers
    if own and other:
        is_same = own[0] == other[0] or form_of(own[0]) == form_of(other[0]) == "print"
        if form_of(own[0]) != form_of(other[0]) or is_same:
            return "same-form" if is_same else "other-form"
    is_on_paper = relation.is_to_original and own and form_of(own[0]) == "print" and not other
    return "same-form" if designator.marc_tag == "775" or is_on_paper else "other-form"


def _agreed(imprint: Imprint, facts: Facts, of_serial: bool) -> Imprint:
    """The agreement's $d has no square brackets, and a serial's year in its normalised form."""
    date = without_brackets(imprint.date)
    if facts.year and (span(date)[0] != facts.year or (of_serial and not date.startswith(str(facts.year)))):
        date = years_of(facts)
    places, names = (list(map(without_brackets, texts)) for texts in (imprint.places, imprint.names))
    return Imprint("publication", places, names, date)


def expanded(entry: Entry, relation: Relation, citations: list[Citation], copy_phrase: str = "") -> Link:
    """The first stated link, or one without wording, with the target's description and the reproduced copy."""
    other, known = relation.other, relation.other.facts
    imprint, stated = one_imprint(known), [citation.link for citation in citations]
    facts = Facts(
        Title(known.full_title),
        creator=other.creator or ("" if other.record else entry.own.creator),
        editions=[edition for edition in known.editions if not is_kind_of_reproduction(edition)],
        imprints=[imprint] if imprint.places or imprint.names or imprint.date else [],
        year=known.year,
        last_year=known.last_year,
        extent=known.extent,
        identifiers=_numbers(relation, stated),
    )
    if other.record is None:
        # The catalogue's own expansion was made from the record that is absent here.
        facts.title = next((Title(c.facts.full_title) for c in stated if c.facts.title.text), facts.title)
        facts.wholes = [whole for whole in known.wholes if whole.title and not whole.ids]
    first = stated[0] if stated else Link("", "other-form")
    notes = _notes(relation, stated) + [copy_note(copy, copy_phrase) for copy in relation.copies]
    return Link(first.tag, first.kind, first.wording, _ids(relation, citations), facts=facts, notes=notes)


def _ids(relation: Relation, citations: list[Citation]) -> list[str]:
    cited = [found for citation in citations for found in citation.ids]
    return list(dict.fromkeys(cited)) or (relation.other.ids[:1] if relation.other.record else [])


def _numbers(relation: Relation, stated: list[Link]) -> list[Identifier]:
    """A target with a record has its persistent identifiers there; a stand-in has only this link."""
    known = [
        number
        for number in relation.other.facts.identifiers
        if not number.cancelled
        and number.scheme != "fingerprint"
        and (number.scheme in _CITED_NUMBERS or relation.other.record is None)
    ]
    numbers = [*known, *(number for link in stated for number in link.facts.identifiers)]
    return list({number.value: number for number in numbers}.values())


def _notes(relation: Relation, stated: list[Link]) -> list[str]:
    """The link's own notes but for those on the copy, and a word for the carrier if nothing else shows it."""
    notes = [note for link in stated for note in link.notes]
    notes = [note for note in dict.fromkeys(notes) if not (relation.copies and cited_copy(note, ""))]
    known = relation.other.facts
    shown = next(filter(None, [*map(carrier_in, notes), carrier_of_extent(known.extent)]), "")
    for carrier in known.carriers[:1]:
        named = carrier_in(word := carrier_word(carrier, known.extent))
        if named and named != shown and (named == carrier or not shown):
            notes.insert(0, word)
    return notes
