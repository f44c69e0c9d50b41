"""Keeps a record in its own practice where it is built anew, from another format or from the graph."""

from collections.abc import Callable

from msgspec.structs import replace

from ....ingest.lift.description import Description, Facts, Link
from ..from_graph.entries import BODY_OF_ORIGINAL, Entry, Relation, relations_of
from .bodies import note_on, with_body_of_original
from .contradictions import contradiction_of
from .expansions import expanded, links_for
from .years import spelled_notes_on_original, with_year_of_original

_WITHOUT_RECORD = ("Enriched", "Hybrid")


def with_expanded_links(
    description: Description, entry: Entry, chosen: Callable[[Link], bool] = lambda link: True
) -> Description:
    """The links to originals and reproductions in their own wording, with their targets described."""
    links: list[Link] = []
    for link in description.links:
        cited = entry.cited_by(link) if chosen(link) else {}
        if any(relation.is_inferred or contradiction_of(link, relation, description) for relation in cited):
            cited = {}
        links += [expanded(entry, relation, [citation]) for relation, citation in cited.items()] or [link]
    return replace(description, links=links)


def in_own_practice(description: Description, entry: Entry) -> Description:
    """From a description that was read from the graph, whose body is always the described manifestation's."""
    made = []
    for relation in entry.relations:
        if relation.statements or relation.is_inferred:
            continue
        if _needs_link(entry, relation):
            made += links_for(description, entry, relation, [], exchange=False)
        elif not relation.is_to_original and relation.other.record is None and relation.other.facts.imprints:
            notes = [*description.reproduction_notes, note_on(relation.other.facts)]
            hints = description.carrier_hints + [code for code in relation.other.facts.carriers if code[0] == "h"]
            description = replace(description, reproduction_notes=notes, carrier_hints=hints)
    if original := entry.original:
        description = _with_original(description, entry, original, has_link=bool(made or original.statements))
    elif inferred := entry.inferred_original:
        description = _with_body_as_it_was(description, entry, inferred.facts)
    return replace(description, links=made + description.links)


def _with_body_as_it_was(description: Description, entry: Entry, original: Facts) -> Description:
    """Takes back the facts that an inference gave to the original, and writes no note that the record had not."""
    own = description.body
    turned = with_body_of_original(description, own.carriers, original, as_noted=True)
    if entry.stated("rk:ReproductionNote"):
        return turned
    extent = "".join(body.text("rk:extent") for body in entry.stated("rk:Body"))
    series = [whole for whole in own.wholes if whole.kind == "series"]
    body = replace(
        turned.body, extent=extent, editions=original.editions + own.editions, wholes=turned.body.wholes + series
    )
    return replace(description, body=body)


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
    for earlier in relations_of(source, ("original",)):
        if earlier.other.iri.startswith(f"{entry.own.iri}/"):
            # A scan of a microform, whose body describes the print.
            source, between = earlier.other, [] if has_link else [source.facts]
    has_siblings = len(entry.stated("rk:ReproductionNote")) > 1
    siblings = [
        relation.other.facts
        for relation in (relations_of(source, ("reproduction",)) if has_siblings else ())
        if relation.other.iri.startswith(f"{entry.own.iri}/reproduction-")
    ]
    description = with_body_of_original(description, entry.own.facts.carriers, source.facts, as_noted=True)
    notes = description.reproduction_notes + list(map(note_on, between + siblings))
    return replace(description, reproduction_notes=notes, copies=description.copies or original.copies)
