"""Finds the links of a reproduction's record that name its original."""

from collections.abc import Callable

from ....ontology import rda
from ....ontology.types import form_of
from ..description import Description, Facts
from ..record_ids import split_id
from ..text import fold
from .citations import Citation
from .reading import Side


def group_by_target(citations: list[Citation]) -> list[list[Citation]]:
    """Links with a common id or standard number, and repeated links, name one manifestation."""
    groups: list[list[Citation]] = []
    by_name: dict[str, list[Citation]] = {}
    for citation in citations:
        facts = citation.link.facts
        numbers = [number.value for number in facts.identifiers]
        names = citation.ids or numbers or [repr((facts, citation.carrier, citation.target))]
        group = next((by_name[name] for name in names if name in by_name), None)
        if group is None:
            groups.append(group := [])
        group.append(citation)
        for name in (*names, *numbers):
            by_name.setdefault(name, group)
    return groups


def original_citations(
    description: Description, reproduction: Side, original: Facts, citations: list[Citation]
) -> list[list[Citation]]:
    """One group per original. The first, which may be empty, is the one that the rest of the record describes."""
    own = [citation for citation in citations if citation.position is not None]
    proving = [citation for citation in own if citation.target == "original"]
    rest = [citation for citation in own if citation.target != "original"]
    possible = [c for c in rest if _may_name_original(description, reproduction, original, c)]
    groups = group_by_target(proving + list(filter(_naming_any(proving), rest)))
    if not groups:
        recorded = group_by_target([citation for citation in possible if citation.ids])
        groups = recorded if len(recorded) == 1 else [[]]
    groups.sort(key=lambda group: all(citation.link.facts.year != original.year for citation in group))
    if len(groups) == 1:
        placed = set(groups[0])
        groups[0] += [citation for citation in possible if not citation.ids and citation not in placed]
    _place_claims(groups, [citation for citation in citations if citation.position is None])
    return groups


def _naming_any(citations: list[Citation]) -> Callable[[Citation], bool]:
    """A test whether a link names the same target as one of these."""
    ids = {cited for citation in citations for cited in citation.ids}
    numbers = {number.value for c in citations for number in c.link.facts.identifiers}
    unrecorded = {number.value for c in citations if not c.ids for number in c.link.facts.identifiers}

    def names(other: Citation) -> bool:
        own = {number.value for number in other.link.facts.identifiers}
        return not (ids.isdisjoint(other.ids) and own.isdisjoint(unrecorded if other.ids else numbers))

    return names


def originals_of_reprint(body: Facts, citations: list[Citation]) -> list[Citation]:
    """The scan of a reprint takes over its "Nachdruck von", which is then about the body and not about the scan."""
    originals = [citation for citation in citations if citation.target == "original"]
    same_form = [c for c in originals if c.designator and c.designator.marc_tag == "775"]
    other_form = [c for c in originals if c.designator and c.designator.marc_tag != "775"]
    is_other_form = _naming_any(other_form)
    return [
        citation
        for citation in same_form
        if citation.position is not None
        and not is_other_form(citation)
        and _is_earlier(citation.link.facts.year, body.year, if_unknown=bool(other_form))
    ]


def _is_earlier(year: int | None, other: int | None, *, if_unknown: bool) -> bool:
    return year < other - 1 if year and other else if_unknown


def _place_claims(groups: list[list[Citation]], claims: list[Citation]) -> None:
    """A record that claims this reproduction is its one original, unless the reproduction cites another."""
    for claim in claims:
        named = next((group for group in groups if any(map(claim.names_same_target, group))), None)
        cited = {split_id(cited)[0] for citation in groups[0] for cited in citation.ids}
        is_free = len(groups) == 1 and cited.isdisjoint(split_id(own)[0] for own in claim.ids)
        if named is not None or is_free:
            (groups[0] if named is None else named).append(claim)
        elif claim.target == "original":
            groups.append([claim])


def _may_name_original(description: Description, reproduction: Side, original: Facts, citation: Citation) -> bool:
    """ "Druckausg.", "Print version" or no wording at all, for a publication that fits the original."""
    link, designator = citation.link, citation.designator
    if designator is None and link.wording:
        return link.kind in ("same-form", "other-form")
    if designator is not None and designator.property != rda.ALSO_ISSUED_AS:
        return False
    form = form_of(citation.carrier) if citation.carrier else None
    if form not in (None, "print", *map(form_of, original.carriers)) or form == reproduction.form:
        return False
    is_serial = description.level in ("serial", "series")
    if not is_serial and link.facts.year and original.year and abs(link.facts.year - original.year) > 1:
        return False
    if form or link.kind in ("same-form", "other-form"):
        return True
    title, own_title = (
        fold(link.facts.title.text),
        fold(description.body.title.sort or description.body.title.text),
    )
    # K10plus exports the link to the reproduction's series as a bare 776 $w.
    return own_title[:12] in title if title else not reproduction.facts.wholes and link.kind != "775"
