"""Applies a convention to a record's description. What it does not touch stays the same object."""

from collections.abc import Callable

from msgspec.structs import replace

from ....ingest.lift.description import Description, Link
from ....ingest.lift.identifiers import PRINT_NUMBERS
from ....ingest.lift.notes import cited_copy
from ....ingest.lift.practice.reading import DESCRIBED
from ..graph.entries import Entry, Relation, relations_of
from . import Convention
from .bodies import note_on, reading_of, with_body_of_original, with_body_of_reproduction
from .citing import expanded, links_for
from .types import with_types
from .wording import COPY_PHRASE, copy_note, one_imprint
from .years import spelled_notes_on_original, with_year_of_original

Warn = Callable[[str], None]

BODY_OF_ORIGINAL = ("Option2", "SecondaryForm")
_WITHOUT_RECORD = ("Enriched", "Hybrid")


def arranged(
    description: Description, entry: Entry, convention: Convention, warn: Warn, *, in_marc: bool = True
) -> Description:
    """`description` is the record as catalogued. PICA has the copy in 4065 under every convention."""
    if convention == "as-catalogued" or not entry.relations:
        return description
    if original := entry.original:
        if convention == "exchange":
            description = _for_exchange(description, entry, original)
        elif entry.practice == "Option1":
            description = _for_533(description, entry, original, warn)
        if convention == "exchange" and in_marc:
            description = _without_what_the_link_says(description, original)
        elif not description.copies:
            description = replace(description, copies=original.copies)
    if convention == "533" and _is_paper_copy(entry):
        return description
    # Once the body describes the reproduction, the link must say all that is known of the original.
    is_turned = convention == "exchange" and entry.practice in BODY_OF_ORIGINAL
    links = _links(
        description, entry, exchange=convention == "exchange" and in_marc, keep=not in_marc and not is_turned
    )
    return replace(description, links=links)


def _is_paper_copy(entry: Entry) -> bool:
    """A photocopy that is described by its original. A 775 would claim that the body describes the copy."""
    return entry.practice in BODY_OF_ORIGINAL and "".join(entry.own.facts.carriers).startswith("n")


def _for_exchange(description: Description, entry: Entry, original: Relation) -> Description:
    if entry.practice in BODY_OF_ORIGINAL and (reading := reading_of(description, entry)).body != DESCRIBED:
        description = with_body_of_reproduction(description, reading)
        if reading.physical.form != reading.sides[DESCRIBED].form:
            # The record was coded as its original, and only its note told of the other carrier.
            description = with_types(description, entry.own.facts.carriers, [])
    return with_year_of_original(description, original.other.facts.year)


def _without_what_the_link_says(description: Description, original: Relation) -> Description:
    """VD numbers move to $o and the copy to $n, unless it could not be told from there."""
    cited = {number.value for number in original.other.facts.identifiers if number.scheme in PRINT_NUMBERS}
    numbers = [number for number in description.body.identifiers if number.value not in cited]
    noted = (cited_copy(copy_note(copy, COPY_PHRASE), "") for copy in original.copies)
    in_link = {(copy.holder, copy.shelfmark) for copy in noted if copy}
    is_told = all((copy.holder, copy.shelfmark) in in_link for copy in description.copies)
    body = replace(description.body, identifiers=numbers)
    return replace(description, body=body, copies=[] if is_told else description.copies)


def _for_533(description: Description, entry: Entry, original: Relation, warn: Warn) -> Description:
    facts = original.other.facts
    if not facts.year and not facts.imprints:
        warn("nothing is known of the original's imprint, so the body still describes the reproduction")
        return description
    return with_body_of_original(description, entry.own.facts.carriers, facts)


def stated_links(description: Description, relation: Relation) -> list[Link]:
    return [link for link in description.links if relation.statement_of(link)]


def _links(description: Description, entry: Entry, *, exchange: bool, keep: bool) -> list[Link]:
    """With `keep`, a link that says all it should stays as its own system has expanded it.

    A reproduction without a record that the record tells of in a note stays in that note.
    """
    replaced: list[Link] = []
    made: list[Link] = []
    for relation in entry.relations:
        stated = stated_links(description, relation)
        if stated or relation.is_to_original or relation.other.record:
            links = links_for(description, entry, relation, stated, exchange=exchange)
            replaced += stated
            made += stated if keep and list(map(_gist, stated)) == list(map(_gist, links)) else links
    return made + [link for link in description.links if link not in replaced]


def _gist(link: Link) -> tuple[object, ...]:
    return link.kind, link.wording, link.ids, one_imprint(link.facts)


def with_expanded_links(
    description: Description, entry: Entry, chosen: Callable[[Link], bool] = lambda link: True
) -> Description:
    """The links to originals and reproductions in their own wording, with their targets described."""
    links: list[Link] = []
    for link in description.links:
        relations = [r for r in entry.relations if r.statement_of(link)] if chosen(link) else []
        links += [expanded(entry, relation, [link]) for relation in relations] or [link]
    return replace(description, links=links)


def in_own_practice(description: Description, entry: Entry) -> Description:
    """From a description that was read from the graph, whose body is always the described manifestation's."""
    made = []
    for relation in entry.relations:
        if relation.statements:
            continue
        if _needs_link(entry, relation):
            made += links_for(description, entry, relation, [], exchange=False)
        elif not relation.is_to_original and relation.other.record is None:
            notes = [*description.reproduction_notes, note_on(relation.other.facts)]
            hints = description.carrier_hints + [code for code in relation.other.facts.carriers if code[0] == "h"]
            description = replace(description, reproduction_notes=notes, carrier_hints=hints)
    if original := entry.original:
        description = _with_original(description, entry, original, has_link=bool(made or original.statements))
    return replace(description, links=made + description.links)


def with_link_for_note(description: Description, entry: Entry) -> Description:
    """PICA has no field like MARC's 534, so what that says of the original goes into a link."""
    original = entry.original
    if original is None or original.statements or not spelled_notes_on_original(description):
        return description
    if not _needs_link(entry, original):
        return description
    links = links_for(description, entry, original, [], exchange=False) + description.links
    return with_year_of_original(replace(description, links=links, original_notes=[]), original.other.facts.year)


def _needs_link(entry: Entry, relation: Relation) -> bool:
    """Where the link is the only place for the facts of a manifestation without a record."""
    if relation.is_to_original:
        return entry.practice not in BODY_OF_ORIGINAL and relation.other.record is None
    is_online = relation.other.facts.carriers[:1] in (["cr"], ["cz"])
    return entry.practice in _WITHOUT_RECORD and is_online and relation.other.record is None


def _with_original(description: Description, entry: Entry, original: Relation, has_link: bool) -> Description:
    if entry.practice not in BODY_OF_ORIGINAL:
        return with_year_of_original(description, original.other.facts.year)
    source, between = original.other, []
    for earlier in relations_of(source):
        if earlier.is_to_original and earlier.other.iri.startswith(f"{entry.own.iri}/"):
            # A scan of a microform, whose body describes the print.
            source, between = earlier.other, [] if has_link else [source.facts]
    siblings = [
        relation.other.facts
        for relation in relations_of(source)
        if relation.other.iri.startswith(f"{entry.own.iri}/reproduction-")
    ]
    description = with_body_of_original(description, entry.own.facts.carriers, source.facts, as_noted=True)
    notes = description.reproduction_notes + list(map(note_on, between + siblings))
    return replace(description, reproduction_notes=notes, copies=description.copies or original.copies)
