"""Divides the facts of a body between a reproduction and its original."""

import re

from msgspec.structs import replace

from ....ontology.types import form_of
from ..description import Description, Facts, Identifier, Imprint, Whole
from ..identifiers import PERSISTENT, PRINT_NUMBERS
from ..notes import is_kind_of_reproduction
from ..physical import carrier_of_extent, extent_in_brackets
from ..text import balanced, fold
from ..wordings import means, position_of
from .citations import Citation
from .cited_editions import edition_cited_in, with_publisher
from .signs_of_reprints import reprint_statements, year_reprinted
from .years import FIRST_ONLINE_YEAR, body_year

_OF_THE_ORIGINAL = re.compile(r"original|print|druck", re.IGNORECASE)
_OF_THE_ONLINE_VERSION = re.compile(r"online|e-?book|pdf|epub", re.IGNORECASE)
# Books were hardly issued in series before this year.
_FIRST_SERIES = 1800
_COMPLETED = ("creator", "editions", "extent", "carriers", "wholes", "physical_details", "dimensions")


def titled_as(body: Facts, facts: Facts | None = None) -> Facts:
    """The facts with the title statement of the body, which a reproduction shares with its original."""
    return replace(
        facts or Facts(),
        title=body.title,
        parts=body.parts,
        other_titles=body.other_titles,
        parallel_titles=body.parallel_titles,
        script_titles=body.script_titles,
        responsibility=body.responsibility,
    )


def completed(facts: Facts, more: Facts) -> Facts:
    """The facts, with their gaps filled from a second account of the same manifestation."""
    facts = replace(facts, **{name: getattr(more, name) for name in _COMPLETED if not getattr(facts, name)})
    if not facts.title.text:
        facts = titled_as(more, facts)
    agrees = facts.year is None or more.year in (None, facts.year)
    if agrees and _detail(more) > _detail(facts) and (more.year or not facts.year):
        facts.imprints = more.imprints
    elif facts.year is None and more.year:
        dates = [imprint.date for imprint in more.imprints if imprint.date]
        facts.imprints = [replace(imprint, date="".join(dates[:1])) for imprint in facts.imprints]
    if facts.year is None:
        facts.year, facts.last_year = more.year, more.last_year
    known = {number.value for number in facts.identifiers}
    facts.identifiers = facts.identifiers + [number for number in more.identifiers if number.value not in known]
    facts.addresses = facts.addresses + [address for address in more.addresses if address not in facts.addresses]
    return facts


def _detail(facts: Facts) -> int:
    return max((bool(found.places) + bool(found.names) + bool(found.date) for found in facts.imprints), default=0)


def _is_originals(number: Identifier) -> bool:
    is_marked = number.scheme in ("isbn", "order") and bool(_OF_THE_ORIGINAL.search(number.qualifier))
    return number.scheme in (*PRINT_NUMBERS, "fingerprint") or is_marked


def _numbers_of_original(description: Description) -> list[Identifier]:
    """PICA3 2003 also holds the ISBNs of e-books, which no reproduction is made from."""
    others = (n for n in description.other_isbns if not _OF_THE_ONLINE_VERSION.search(n.phrase))
    return [*filter(_is_originals, description.body.identifiers), *others]


def divide_body_of_original(description: Description, noted: Facts, carriers: list[str]) -> tuple[Facts, Facts]:
    """Option 2: the reproduction and the original. Numbers and URLs are the reproduction's (handbook §3.1.2)."""
    body = description.body
    reproduction = titled_as(body, noted)
    reproduction.carriers, reproduction.addresses = carriers, body.addresses
    reproduction.identifiers = noted.identifiers + [n for n in body.identifiers if not _is_originals(n)]
    reproduction.notes = noted.notes + body.notes
    reproduction.wholes = noted.wholes + [whole for whole in body.wholes if whole.ids and whole.kind != "series"]
    editions = [part for edition in body.editions for part in _by_manifestation(edition)]
    own_editions = list(filter(_is_of_a_copy, editions))
    reproduction.editions = noted.editions or own_editions

    original = replace(body, addresses=[], notes=[], year=body_year(description))
    original.identifiers = _numbers_of_original(description)
    original.editions = [edition for edition in editions if edition not in own_editions]
    # A volume's link leads to the reproduction's own whole (§3.3.1); the statement of the whole is the original's.
    original.wholes = [whole for whole in body.wholes if not whole.ids or whole.kind == "series"]
    if carriers and form_of(carriers[0]) != "print":
        of_copies = [whole for whole in original.wholes if whole.kind == "series" and _is_series_of_copies(whole, body)]
        original.wholes = [whole for whole in original.wholes if whole not in of_copies]
        reproduction.wholes += of_copies
    extent = carrier_of_extent(body.extent)
    is_recording = bool(extent) and form_of(extent) in ("audio", "video")
    if (
        extent
        and carriers
        and form_of(extent) != "print"
        and (extent in carriers if is_recording else extent[0] == carriers[0][0])
    ):
        reproduction.extent = noted.extent or body.extent
        original.extent = extent_in_brackets(body.extent)
    return reproduction, with_carrier(original)


def _is_of_a_copy(edition: str) -> bool:
    return is_kind_of_reproduction(edition) or means(
        edition, "publishers-reprint", "scan", "microform", "online-edition"
    )


def _by_manifestation(edition: str) -> list[str]:
    """ "2. Aufl. Reprint 2019" holds the original's edition statement and the reproduction's."""
    start = position_of(edition, "publishers-reprint", "scan", "microform", "online-edition")
    head = edition[: start or 0].rstrip(" ,;[-")
    return [head, balanced(edition[start:])] if head and means(head, "whole") else [edition]


def _is_series_of_copies(whole: Whole, body: Facts) -> bool:
    """ "Eighteenth century collections online", or a series that is traced although the original does not name it."""
    is_traced_only = whole.tag.startswith("8") and all(other.tag.startswith("8") for other in body.wholes)
    return means(whole.title, "collection") or (is_traced_only and (body.year or _FIRST_SERIES) < _FIRST_SERIES)


def divide_body_of_reproduction(description: Description, carriers: list[str]) -> tuple[Facts, Facts]:
    """Option 1 and the same form: the reproduction, and what the record says of the original outside its links."""
    body = description.body
    reproduction = replace(body, carriers=carriers)
    reproduction.identifiers = [number for number in body.identifiers if not _is_originals(number)]
    original = Facts(identifiers=_numbers_of_original(description))
    for note in description.original_notes:
        original = completed(original, replace(note.facts, imprints=list(map(with_publisher, note.facts.imprints))))
    for statement in reprint_statements(description)[:1]:
        cited, year = edition_cited_in(statement.text), year_reprinted(description, statement)
        if original.year is None and year and year < (body.year or year + 1):
            original.year = year
        is_same = cited.year is None or original.year in (cited.year, cited.last_year)
        if cited.imprints and is_same and not original.publishers:
            original.imprints = [replace(cited.imprints[0], date=str(original.year or ""))]
    if original.year and not original.imprints:
        original.imprints = [Imprint(date=str(original.year))]
    if carriers and form_of(carriers[0]) != "print":
        original.extent = original.extent or extent_in_brackets(body.extent)
    return reproduction, with_carrier(original)


def divide_body_of_print(description: Description, carriers: list[str]) -> tuple[Facts, Facts]:
    """Enriched and hybrid records: the print, and its online version with the URLs and persistent identifiers."""
    body = description.body
    printed = replace(body, carriers=carriers, identifiers=[])
    online = Facts(carriers=["cr"])
    for number in body.identifiers:
        is_online = number.scheme in PERSISTENT or _OF_THE_ONLINE_VERSION.search(number.qualifier)
        (online if is_online else printed).identifiers.append(number)
    return printed, online


def with_carrier(facts: Facts, carrier: str = "") -> Facts:
    carrier = carrier or carrier_of_extent(facts.extent)
    return replace(facts, carriers=[carrier]) if carrier and not facts.carriers else facts


def cited_facts(description: Description, citation: Citation) -> Facts:
    """What a link says about its target, without what can only be the original's."""
    facts, designator = with_carrier(citation.link.facts, citation.carrier), citation.designator
    is_copy = designator is not None and designator.target == "reproduction" and designator.marc_tag == "776"
    if is_copy:
        extent = carrier_of_extent(facts.extent)
        own_extent = "" if extent and form_of(extent) == "print" else facts.extent
        facts = replace(facts, carriers=[citation.carrier] if citation.carrier else [], extent=own_extent)
    is_too_early = citation.carrier[:1] == "c" and (facts.year or FIRST_ONLINE_YEAR) < FIRST_ONLINE_YEAR
    if is_too_early or (is_copy and _repeats_imprint(description.body, citation)):
        return replace(facts, imprints=[], editions=[], wholes=[], year=None, last_year=None)
    return facts


def _repeats_imprint(own: Facts, citation: Citation) -> bool:
    """The expansion of an Option 2 record repeats the original's imprint: 1948 is not the year of a scan."""
    cited = citation.link.facts
    shares_publisher = not set(cited.publishers).isdisjoint(own.publishers)
    if cited.year is None or own.year is None:
        return shares_publisher
    # A typed link that names another agency tells of a copy made soon after publication.
    is_typed_by_hand = not citation.ids and cited.publishers and own.publishers and not shares_publisher
    return cited.year < own.year if is_typed_by_hand else cited.year <= (own.last_year or own.year) + 1


def with_series_in_notes(description: Description) -> Description:
    """MARC traces 533 $f in an 8XX, but a print of 1685 is no part of "Early English books online".

    A series that the body transcribes with a number stays the original's: it may have been reproduced as a whole.
    """
    wholes, notes = description.body.wholes, []
    transcribed = {fold(whole.title) for whole in wholes if _is_numbered_statement(whole)}
    for note in description.reproduction_notes:
        titles = {fold(whole.title) for whole in note.facts.wholes if whole.title} - transcribed
        repeated = [whole for whole in wholes if whole.kind == "series" and _begins_any(fold(whole.title), titles)]
        wholes = [whole for whole in wholes if whole not in repeated]
        notes.append(replace(note, facts=replace(note.facts, wholes=note.facts.wholes + repeated)))
    return replace(description, body=replace(description.body, wholes=wholes), reproduction_notes=notes)


def _begins_any(title: str, titles: set[str]) -> bool:
    """A note may run the numbering into the title: "Early English books, 1641-1700 : 15:6"."""
    return title in titles or (
        bool(title) and any(re.match(rf"{re.escape(title)} \D{{0,8}}\d", other) for other in titles)
    )


def _is_numbered_statement(whole: Whole) -> bool:
    return bool(whole.numbering) and not whole.ids and not whole.tag.startswith("8")
