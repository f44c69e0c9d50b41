"""The signs that a record which is not a print's describes a scan, a microform or another copy."""

from ....ontology.types import form_of
from ..addresses import is_full_text
from ..description import Description, ReproductionNote
from ..physical import Physical, carrier_of_extent
from ..wordings import Meaning, means, position_of
from .citations import Citation
from .signs import Signs, Strength
from .statements import Statement, statements_of
from .years import (
    FIRST_E_BOOKS,
    FIRST_ONLINE_YEAR,
    PARALLEL_EDITIONS_SINCE,
    REPRINT_GAP,
    body_year,
    copyright_year,
    is_continuing,
    is_older_than_form,
    latest_year,
    may_be_of_other_calendar,
    original_year,
    runs_on,
)

_OF_A_COPY: dict[str, tuple[Meaning, ...]] = {
    "online": ("scan", "reproduction", "publishers-reprint"),
    "disc": ("scan", "reproduction"),
    "microform": ("microform", "reproduction"),
}
# 007/11: from the original, from a microform, from an intermediate.
_MADE_FROM_ORIGINAL = ("a", "b", "d")
_DATA_AND_PROGRAMS = ("cod", "cop", "crd")


def is_scan_note(note: ReproductionNote) -> bool:
    return means(note.kind, "scan") or note.kind.lstrip("[").lower().startswith(("digital", "scan"))


def signs_of_copy(description: Description, carrier: Physical, citations: list[Citation]) -> Signs:
    signs = Signs("copy")
    is_running_online = carrier.form != "microform" and runs_on(description)
    # One library's scans of back volumes do not make a running journal its reproduction.
    notes = [note for note in description.reproduction_notes if not (is_running_online and note.institution)]
    statements = list(statements_of(description))
    if is_running_online and not notes:
        outright = (s for s in statements if s.kind == "edition" or s.tag == "534" or position_of(s.text, "scan") == 0)
        _words(signs, description, carrier, [statement for statement in outright if statement.tag != "538"])
        _original_notes(signs, description, carrier)
        return signs
    _words(signs, description, carrier, statements)
    _fields(signs, description)
    is_told = any(sign.strength == "states" for sign in signs)
    for note in notes:
        strength = _strength_of_note(description, carrier, note)
        signs.add(
            "supports" if is_told and strength != "states" else strength, "field", ", ".join(note.tags), note.kind
        )
    _original_notes(signs, description, carrier)
    if not is_running_online:
        _age(signs, description, carrier)
        if carrier.form == "online":
            _e_book(signs, description, carrier, citations, statements)
        elif carrier.form == "microform":
            _microform(signs, description, citations)
    return signs


def _is_early(description: Description) -> bool:
    year = original_year(description) or body_year(description)
    return year is not None and year < PARALLEL_EDITIONS_SINCE


def _words(signs: Signs, description: Description, carrier: Physical, statements: list[Statement]) -> None:
    meanings = _OF_A_COPY.get(carrier.form)
    for statement in statements:
        if not means(statement.text, *meanings or ("scan",)):
            continue
        # A provider-neutral record lists the notes of all copies, and a recent book's need not be scans.
        is_of_one_copy = statement.tag == "538" and not _is_early(description)
        if meanings and statement.says(*meanings) and not is_of_one_copy:
            signs.add("states", statement.kind, *statement.values)
        elif statement.mentions("scan"):
            # Since there are e-books, a note may as well tell of the scans that the resource is about.
            is_old = meanings and (body_year(description) or FIRST_E_BOOKS) < FIRST_E_BOOKS
            signs.add("states" if is_old else "suggests", statement.kind, *statement.values)


def _fields(signs: Signs, description: Description) -> None:
    for copy in description.copies[:1]:
        signs.add("states", "copy", copy.tag)
    strength: Strength = "states" if _is_early(description) else "suggests"
    for address in filter(is_full_text, description.body.addresses):
        labels = [text for text in (address.materials, *address.remarks) if means(text, "scan")]
        if labels or "D" in address.origins:
            signs.add(strength, "field", address.tag, labels[0] if labels else "Digitalisierung")
            break


def _strength_of_note(description: Description, carrier: Physical, note: ReproductionNote) -> Strength:
    """Publishers' e-books carry the same fields as boilerplate, so an online note needs more than its presence."""
    facts, year = note.facts, body_year(description)
    if note.tags == ["008"] and dict(description.codes).get("dateType") != "r":
        return "implies"
    if carrier.form == "microform":
        return "states" if note.kind or facts.imprints else "hints"
    if is_scan_note(note):
        return "states"
    has_agency = bool(facts.publishers)
    # Handbook §1.2.2: the rule on e-books does not cover transfers of sound and film.
    is_transfer = has_agency and carrier.contents[:1] not in ([], ["txt"])
    if year is None:
        return "states" if is_transfer else "suggests" if has_agency else "supports"
    gap = (facts.year or year) - year
    if gap < 0 or (description.thesis and gap < REPRINT_GAP and year >= FIRST_ONLINE_YEAR):
        return "supports"
    if is_transfer or (has_agency and description.rda and facts.extent and gap):
        return "states"
    if has_agency or (note.kind and gap):
        return "states" if year < PARALLEL_EDITIONS_SINCE else "supports"
    return "states" if (latest_year(description) or FIRST_ONLINE_YEAR) < FIRST_ONLINE_YEAR else "supports"


def _original_notes(signs: Signs, description: Description, carrier: Physical) -> None:
    """An original's year stands on any reissue. It tells of a copy where no digital master can have existed."""
    year, earlier = description.body.year, original_year(description)
    is_proof = False
    if (
        carrier.form in _OF_A_COPY
        and year
        and earlier
        and year > earlier
        and not is_older_than_form(year, carrier.form)
    ):
        is_old = carrier.form == "microform" or earlier < FIRST_ONLINE_YEAR - REPRINT_GAP
        is_cited = any(note.facts.publishers for note in description.original_notes)
        is_proof = (is_old and "txt" in carrier.contents) or (is_cited and earlier < PARALLEL_EDITIONS_SINCE)
    for note in description.original_notes:
        is_old_too = (note.facts.year or FIRST_E_BOOKS) < min(FIRST_E_BOOKS, year or 0) and carrier.form == "online"
        signs.add(
            "states" if is_proof else "suggests" if is_old_too else "supports", "original", note.tag, note.facts.year
        )


def _age(signs: Signs, description: Description, carrier: Physical) -> None:
    year, latest = body_year(description), latest_year(description)
    if year is None or carrier.form not in _OF_A_COPY:
        return
    is_complete = carrier.form == "microform" or not is_continuing(description) or (latest or 9999) < FIRST_E_BOOKS
    if is_older_than_form(year, carrier.form):
        is_unsure = may_be_of_other_calendar(description, year) or "".join(carrier.contents[:1]) in _DATA_AND_PROGRAMS
        signs.add("implies" if is_complete and not is_unsure else "suggests", "before_carrier", year)
    elif carrier.form == "online" and (latest or FIRST_E_BOOKS) < FIRST_E_BOOKS:
        signs.add("suggests", "before_e_books", year)


def _e_book(
    signs: Signs, description: Description, carrier: Physical, citations: list[Citation], statements: list[Statement]
) -> None:
    year = latest_year(description)
    prints = [c for c in citations if c.carrier and form_of(c.carrier) == "print" and c.may_name_parallel_edition]
    if year is None or year >= PARALLEL_EDITIONS_SINCE:
        _recent_e_book(signs, description, prints)
        return
    if year < FIRST_E_BOOKS or not is_continuing(description):
        _made_from_original(signs, description, year)
    if description.provider_neutral:
        signs.add("hints", "provider_neutral")
    is_book = (
        description.level != "component" and not is_continuing(description) and carrier.contents[:1] in ([], ["txt"])
    )
    if _print_edition(signs, description, prints, statements) and is_book:
        signs.add("presumes", "early_e_book", year)
    if year >= FIRST_E_BOOKS and _is_thesis(description, statements):
        signs.add("excepts", "note", "thesis")
    for statement in statements:
        if means(statement.text, "licensed", "born-digital"):
            signs.add("excepts", statement.kind, *statement.values)


def _made_from_original(signs: Signs, description: Description, year: int) -> None:
    for name, codes in description.codes:
        if name == "electronicCodes" and codes[11:12] in _MADE_FROM_ORIGINAL:
            # Some vendors code every e-book so.
            signs.add("states" if year < FIRST_ONLINE_YEAR else "presumes", "coded_source", codes[11])
    hosted = (found for found in description.body.addresses if is_full_text(found) and means(found.url, "scan-host"))
    if address := next(hosted, None):
        signs.add("presumes", "scan_host", address.tag, address.url)


def _print_edition(signs: Signs, description: Description, prints: list[Citation], statements: list[Statement]) -> bool:
    """Adds what shows that there is a print edition, and says whether anything does."""
    known = len(signs)
    for citation in prints:
        signs.add("supports", *citation.sign)
    for statement in statements:
        is_edition = statement.kind == "edition" and means(statement.text, "online-edition")
        tells_of_print = statement.tag == "588" or (
            not statement.tag and means(statement.text, "elsewhere", "first-published")
        )
        if is_edition or (tells_of_print and means(statement.text, "print-edition")):
            signs.add("supports", statement.kind, *statement.values)
    numbers = [number for number in description.other_isbns if not means(number.phrase, "online-edition")]
    numbers += [
        number for number in description.body.identifiers if means(number.qualifier, "print-edition", "binding")
    ]
    for number in numbers[:1]:
        signs.add("supports", "field", number.tag or "ISBN", f"{number.value} {number.qualifier}")
    return len(signs) > known or any(note.kind for note in description.reproduction_notes)


def _is_thesis(description: Description, statements: list[Statement]) -> bool:
    labels = [term.label for term in description.terms if term.kind == "content"]
    return description.thesis or any(means(text, "thesis") for text in (*labels, *(s.text for s in statements)))


def _recent_e_book(signs: Signs, description: Description, prints: list[Citation]) -> None:
    """It may be a scan of the old book that it names, or may have been set anew."""
    for citation in prints:
        if (citation.link.facts.year or FIRST_E_BOOKS) < FIRST_E_BOOKS:
            signs.add("supports", *citation.sign)
            signs.add("suggests", "old_print", citation.link.facts.year)
    if (year := copyright_year(description)) and year < FIRST_E_BOOKS:
        signs.add("suggests", "copyright", year)


def _microform(signs: Signs, description: Description, citations: list[Citation]) -> None:
    extent = description.body.extent
    if carrier_of_extent(extent)[:1] == "n":
        # A film has no pages and no height, so these describe what was filmed.
        signs.add("presumes", "extent", extent)
    for citation in citations:
        if citation.carrier[:1] == "n" and citation.may_name_parallel_edition:
            signs.add("suggests", *citation.sign)
