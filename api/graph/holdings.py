"""Who holds a manifestation. A copy counts for every member of its manifestation's match."""

from collections.abc import Iterator
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from ...errors import NotFoundError
from ...ingest.lift.holdings.libraries import isil_of_sigel
from ...ontology import rda
from ...ontology.namespaces import expand
from ...ontology.words import Phrase
from .resources import Graph, Resource, subjects

# A library holds the copies of its branches too.
_HOLDING = ("rk:heldBy", "rk:heldWithin")


@dataclass(frozen=True, order=True)
class Holding:
    """`library` is an ISIL or the record's own code. `manifestation` is the IRI that the copy is recorded for."""

    library: str
    name: str
    location: str
    shelfmark: str
    manifestation: str


def is_holding(item: Resource) -> bool:
    """False for a reproduced copy and for a master."""
    return item.is_a("rk:Holding")


def holdings_of(manifestation: Resource) -> list[Holding]:
    """By library. A mention of a library without a shelfmark gives way to one with."""
    found = {
        _holding(item, member.iri)
        for member in _with_match(manifestation)
        for item in member.linked(rda.EXEMPLAR)
        if is_holding(item)
    }
    shelving = {holding.library for holding in found if holding.shelfmark}
    # Two catalogues may list one copy. The manifestation's own mention is kept.
    ordered = sorted(found, key=lambda holding: (holding.manifestation == manifestation.iri, holding))
    distinct = {(it.library, it.location, it.shelfmark): it for it in ordered}
    return sorted(it for it in distinct.values() if it.shelfmark or it.library not in shelving)


def _holding(item: Resource, manifestation: str) -> Holding:
    library, name, location, shelfmark = map(item.text, ("rk:heldBy", "rk:holder", "rk:location", rda.ITEM_IDENTIFIER))
    return Holding(library, name, location, shelfmark, manifestation)


def library_named(graph: Graph, written: str) -> str:
    """The library as the graph spells it, from an ISIL in any case, a Sigel or a record's own code.

    Raises `NotFoundError` for one without any copy here: "it holds nothing" would pass for an answer.
    """
    written = " ".join(written.split())
    spellings = [spelling for spelling in (written, isil_of_sigel(written), written.removeprefix("US-")) if spelling]
    for spelling in spellings:
        if next(_holders(graph, Literal(spelling)), None):
            return spelling
    known = {library.casefold(): library for library in sorted(set(_holders(graph, None)))}
    for spelling in spellings:
        if spelling.casefold() in known:
            return known[spelling.casefold()]
    raise NotFoundError(Phrase("holdings_unknown_library" if known else "holdings_none_at_all", written))


def is_held_by(manifestation: Resource, library: str) -> bool:
    """`library` is spelled as `library_named` gives it."""
    items = (item for member in _with_match(manifestation) for item in member.linked(rda.EXEMPLAR))
    return any(library in item.all(*_HOLDING) for item in items)


def held_manifestations(graph: Graph, library: str) -> set[str]:
    """The IRIs of all that a library holds. It is spelled as `library_named` gives it."""
    items = (item for predicate in _HOLDING for item in subjects(graph, predicate, Literal(library)))
    held = {iri for item in items for iri in _values(graph, item.iri, rda.MANIFESTATION_EXEMPLIFIED)}
    matches = {match for iri in held for match in _values(graph, iri, "rk:inMatch")}
    return held | {member.iri for match in matches for member in subjects(graph, "rk:inMatch", NamedNode(match))}


def _values(graph: Graph, iri: str, predicate: str) -> list[str]:
    quads = graph.quads_for_pattern(NamedNode(iri), NamedNode(expand(predicate)), None)
    return [quad.object.value for quad in quads if isinstance(quad.object, NamedNode)]


def _holders(graph: Graph, library: Literal | None) -> Iterator[str]:
    for predicate in _HOLDING:
        quads = graph.quads_for_pattern(None, NamedNode(expand(predicate)), library)
        yield from (quad.object.value for quad in quads if isinstance(quad.object, Literal))


def _with_match(manifestation: Resource) -> list[Resource]:
    members = [member for match in manifestation.linked("rk:inMatch") for member in match.linking("rk:inMatch")]
    return members or [manifestation]
