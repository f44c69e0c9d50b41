"""Finds where a record contradicts what the graph knows of a link's target. An export must not choose between them."""

from ....ingest.graph.other_books import stems_of
from ....ingest.lift.description import Description, Facts, Link
from ....ingest.lift.practice.years import is_continuing
from ..from_graph.entries import BODY_OF_ORIGINAL, Entry, Relation
from .years import coded_year_of_original


def contradiction_in(description: Description, entry: Entry) -> str:
    """The first one, in words, or ""."""
    for relation, citations in entry.citations(description.links).items():
        for citation in citations:
            if found := contradiction_of(citation.link, relation, description):
                return found
    original = entry.original
    if original is None or is_continuing(description) or sum(r.is_to_original for r in entry.relations) > 1:
        return ""
    # The body of a scan of a microform describes the print, and the original in the graph is the film.
    is_body = entry.practice in BODY_OF_ORIGINAL and not "".join(original.other.facts.carriers).startswith("h")
    year = entry.stated_year if is_body else coded_year_of_original(description)
    if (
        original.other.record
        and (is_body or entry.practice not in BODY_OF_ORIGINAL)
        and _differs(year, original.other.facts)
    ):
        return f"it dates the original {year}, and the original's record {original.other.facts.year}"
    return ""


def contradiction_of(link: Link, relation: Relation, description: Description) -> str:
    known, field = relation.other.facts, link.tag or "the link"
    if relation.leads_to_other_book:
        return f"{field} leads to a record with another title and creator"
    ours, theirs = stems_of(link.facts.full_title), stems_of(" ".join([known.full_title, *known.parallel_titles]))
    if relation.other.record and ours and theirs and ours.isdisjoint(theirs):
        return f"{field} has another title than the linked record"
    # A link to a scan shows the original's year as a rule, and one to a serial the year of some volume.
    is_dated = (
        relation.is_to_original and not is_continuing(description) and not "".join(known.carriers).startswith("h")
    )
    if is_dated and not link.facts.last_year and _differs(link.facts.year, known):
        return f"{field} dates the original {link.facts.year}, against {known.year}"
    return ""


def _differs(year: int | None, known: Facts) -> bool:
    """A year's difference is common between an imprint and a copyright date."""
    return bool(year and known.year and not known.year - 1 <= year <= (known.last_year or known.year) + 1)
