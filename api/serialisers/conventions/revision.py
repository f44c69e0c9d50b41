"""Applies a convention to a record's description. What it does not touch stays the same object."""

from collections.abc import Callable

from msgspec.structs import replace

from ....ingest.lift.description import Description, Link
from ....ingest.lift.identifiers import PRINT_NUMBERS
from ....ingest.lift.notes import cited_copy
from ....ingest.lift.practice.reading import DESCRIBED
from ..from_graph.entries import BODY_OF_ORIGINAL, Citation, Entry, Relation
from . import Convention
from .bodies import reading_of, with_body_of_original, with_body_of_reproduction
from .contradictions import contradiction_in
from .expansions import links_for
from .types import with_types
from .wording import COPY_PHRASE, copy_note, one_imprint
from .years import with_year_of_original

Warn = Callable[[str], None]


def arranged(
    description: Description, entry: Entry, convention: Convention, warn: Warn, *, in_marc: bool = True
) -> Description:
    """`description` is the record as catalogued. PICA has the copy in 4065 under every convention."""
    if convention == "as-catalogued":
        return _with_inferred_links(description, entry) if entry.with_inferred else description
    if not entry.relations:
        return description
    if contradiction := contradiction_in(description, entry):
        warn(f"{contradiction}, so the record stays as catalogued")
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


def _with_inferred_links(description: Description, entry: Entry) -> Description:
    """Each takes the place of the record's parallel link to the same target."""
    links = description.links
    for relation, citations in entry.citations(description.links).items():
        if relation.is_inferred:
            replaced = {id(citation.link) for citation in citations}
            links = [link for link in links if id(link) not in replaced]
            links += links_for(description, entry, relation, citations, exchange=False)
    return description if links is description.links else replace(description, links=links)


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


def _links(description: Description, entry: Entry, *, exchange: bool, keep: bool) -> list[Link]:
    """With `keep`, a link that says all it should stays as its own system has expanded it.

    A reproduction without a record that the record tells of in a note stays in that note.
    """
    replaced: set[int] = set()
    made: list[Link] = []
    cited = entry.citations(description.links)
    twins = _uncited_twins(cited, description.identity.catalogue)
    for relation, citations in cited.items():
        if citations or (relation not in twins and (relation.is_to_original or relation.other.record)):
            links = links_for(description, entry, relation, citations, exchange=exchange)
            stated = [citation.link for citation in citations]
            replaced.update(map(id, stated))
            made += stated if keep and list(map(_gist, stated)) == list(map(_gist, links)) else links
    return made + [link for link in description.links if id(link) not in replaced]


def _uncited_twins(cited: dict[Relation, list[Citation]], catalogue: str) -> set[Relation]:
    """Several records of one scan get one new link: to the one that is cited, else to this catalogue's."""

    def rank(relation: Relation) -> tuple[bool, bool]:
        return not cited[relation], not "".join(relation.other.ids[:1]).startswith(f"({catalogue})")

    first: dict[str, Relation] = {}
    for relation in sorted(cited, key=rank) if len(cited) > 1 else cited:
        first.setdefault(relation.other.resource.first("rk:inMatch") or relation.other.iri, relation)
    return {relation for relation in cited if not (cited[relation] or relation.is_to_original)} - {*first.values()}


def _gist(link: Link) -> tuple[object, ...]:
    return link.kind, link.wording, link.ids, one_imprint(link.facts)
