"""What each link of a record points to."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from msgspec import Struct

from ....ontology import rda
from ....ontology.designators import DESIGNATORS, Designator, Target, Wording, find_wording
from ....ontology.types import form_of
from ..description import Description, Link
from ..physical import Physical, carrier_in, carrier_of_extent
from ..record_ids import split_id
from ..wordings import means, wording_of
from .years import FIRST_E_BOOKS, PARALLEL_EDITIONS_SINCE, REPRINT_GAP, is_continuing, latest_year

_IMPLIED = {"primary": rda.REPRODUCTION_OF, "secondary": rda.REPRODUCED_AS, "parallel": rda.ALSO_ISSUED_AS}


class Citation(Struct, eq=False):
    """One target of a link. `position` is None for a claim. No `designator`: merely a related manifestation.

    `is_inferred`: the link calls a parallel edition what can only be a scan.
    """

    link: Link
    position: int | None
    ids: list[str]
    wording: Wording | None
    designator: Designator | None
    carrier: str
    is_inferred: bool = False

    @property
    def target(self) -> Target | None:
        return self.designator.target if self.designator else None

    @property
    def sign(self) -> tuple[str, ...]:
        """The kind and the values of the sign that it is."""
        if self.position is None:
            return "claim", self.ids[0]
        return "field", self.link.tag, self.link.wording or "".join(self.link.notes[:1])

    @property
    def may_name_parallel_edition(self) -> bool:
        if self.designator is None:
            return not self.link.wording and self.link.kind != "775"
        return self.designator.property == rda.ALSO_ISSUED_AS

    def names_same_target(self, other: "Citation") -> bool:
        numbers = {number.value for number in self.link.facts.identifiers}
        if self.ids and other.ids:
            return not set(self.ids).isdisjoint(other.ids)
        return any(number.value in numbers for number in other.link.facts.identifiers)


def cite(
    description: Description, carrier: Physical, claims: Sequence[Link], parallels: Collection[str] = ()
) -> list[Citation]:
    catalogue = description.identity.catalogue
    citations = []
    for position, link in enumerate(description.links):
        wording = _wording(link)
        designator = _designator(description, link, wording)
        for ids in _targets(link.ids, catalogue):
            citations.append(Citation(link, position, ids, wording, designator, _cited_carrier(link)))
    if citations:
        _turn_misdirected(description, carrier, citations)
        _prefer_parallel_editions(description, citations)
        _infer_scans(description, carrier, [c for c in citations if not any(i in parallels for i in c.ids)])
    for claim in claims:
        wording = find_wording(claim.wording)
        designator = wording.designator if wording else None
        citations.append(Citation(claim, None, claim.ids, wording, designator, _cited_carrier(claim)))
    return citations


def without_reproductions(citations: list[Citation]) -> list[Citation]:
    """The links with nothing that ties a reproduction to an original."""
    for citation in citations:
        if citation.target in ("original", "reproduction"):
            citation.designator = DESIGNATORS[rda.ALSO_ISSUED_AS] if citation.is_inferred else None
            citation.is_inferred = False
    return citations


def _wording(link: Link) -> Wording | None:
    """Some catalogues put the designator where the note belongs."""
    texts = [link.wording] if link.wording else [note for note in link.notes if " -- " not in note]
    return next(filter(None, map(wording_of, texts)), None)


def _designator(description: Description, link: Link, wording: Wording | None) -> Designator | None:
    if wording is None:
        # MAB 527 also holds language editions, so a wording that is not known overrules the field.
        implied = None if link.wording or link.tag == "527" else _IMPLIED.get(link.kind)
        return DESIGNATORS[implied] if implied else None
    if wording.proves:
        return wording.designator
    own, cited = description.body.year, link.facts.year
    gap = (own - cited) * (1 if wording.designator.target == "original" else -1) if own and cited else 0
    return wording.designator if gap >= REPRINT_GAP else DESIGNATORS[rda.EQUIVALENT]


def _targets(ids: list[str], catalogue: str) -> list[list[str]]:
    """Ids of different catalogues name one target; two of the record's own catalogue name two."""
    by_catalogue = defaultdict(list)
    for cited in ids:
        by_catalogue[split_id(cited)[0]].append(cited)
    count = len(by_catalogue.get(catalogue, ())) or min(map(len, by_catalogue.values()), default=1)
    if count == 1:
        return [ids]
    return [
        list(target) for target in zip(*(same for same in by_catalogue.values() if len(same) == count), strict=True)
    ]


def _cited_carrier(link: Link) -> str:
    if link.facts.carriers:
        return link.facts.carriers[0]
    wording = _wording(link)
    names_the_form = not wording or wording.designator.target != "original"
    worded = _carrier_worded(link.wording) if names_the_form else ""
    named = [_carrier_worded(note) for note in link.notes if " -- " not in note]
    if not link.wording and not names_the_form:
        named = []
    # A link may copy the extent of the print, and its wording then knows better.
    extent = carrier_of_extent(link.facts.extent)
    named += [worded, extent] if extent[:1] == "n" else [extent, worded]
    if wording and wording.designator.target == "reproduction" and wording.designator.marc_tag == "776":
        # The expansion of an Option 2 record shows the original's pages.
        named = [carrier for carrier in named if carrier and form_of(carrier) != "print"]
    return next(filter(None, named), "")


def _carrier_worded(text: str) -> str:
    return carrier_in(text) or ("nc" if means(text, "print-edition") else "cr" if means(text, "online-edition") else "")


def _infer_scans(description: Description, carrier: Physical, citations: list[Citation]) -> None:
    """The online edition of a book from before there were e-books is a scan, unless it has a recent date."""
    year = latest_year(description) or FIRST_E_BOOKS
    if carrier.form != "print" or year >= FIRST_E_BOOKS or description.enrichment or is_continuing(description):
        return
    stated = {cited for c in citations if c.target == "reproduction" for cited in c.ids}
    for citation in citations:
        is_parallel = citation.designator and citation.designator.property == rda.ALSO_ISSUED_AS
        # Today's wording, or an ISBN of its own, without a date may well be a recent edition.
        is_legacy = citation.wording and citation.wording.legacy and not citation.link.facts.identifiers
        is_early = (citation.link.facts.year or (year if is_legacy else 9999)) < PARALLEL_EDITIONS_SINCE
        if is_parallel and citation.carrier == "cr" and is_early and stated.isdisjoint(citation.ids):
            citation.designator, citation.is_inferred = DESIGNATORS[rda.ELECTRONIC_REPRODUCTION], True


def _turn_misdirected(description: Description, carrier: Physical, citations: list[Citation]) -> None:
    """A bare "Reproduktion" has no direction, and cataloguers drop the "von" of the other wordings."""
    if carrier.form not in ("online", "disc", "microform") or any(c.target == "original" for c in citations):
        return
    for citation in citations:
        if citation.designator is None or citation.target != "reproduction" or citation.link.kind == "secondary":
            continue
        is_bare = citation.link.wording.casefold().strip(" :") == "reproduktion"
        is_bare |= citation.carrier[:1] == "n"
        is_slip = carrier.form == "online" and bool(description.reproduction_notes)
        is_slip &= citation.designator.property == rda.ELECTRONIC_REPRODUCTION
        is_slip &= not (citation.wording and citation.wording.legacy)
        if (is_bare or is_slip) and citation.carrier != "cr":
            citation.designator = DESIGNATORS[citation.designator.inverse]
            citation.carrier = carrier_of_extent(citation.link.facts.extent)


def _prefer_parallel_editions(description: Description, citations: list[Citation]) -> None:
    """Where a recent print calls one e-book both its reproduction and a parallel edition, §1.1 decides.

    So it does where the print has a parallel e-book and knows nothing of its "reproductions" but their ISBNs.
    """
    if (description.body.year or 0) < PARALLEL_EDITIONS_SINCE:
        return
    parallel = [citation for citation in citations if citation.target == "equivalent"]
    has_e_book = any(citation.carrier == "cr" for citation in parallel)
    for citation in citations:
        if citation.target != "reproduction" or citation.ids:
            continue
        facts = citation.link.facts
        is_bare_isbn = {number.scheme for number in facts.identifiers} == {"isbn"} and not facts.imprints
        if any(map(citation.names_same_target, parallel)) or (
            has_e_book and is_bare_isbn and citation.carrier in ("cr", "cz")
        ):
            citation.designator = DESIGNATORS[rda.ALSO_ISSUED_AS]
