"""The five kinds of imprint. PICA keeps their dates in fields of their own."""

from ...formats.record import Field
from ..builders import EARLIER
from ..dates import coded_year, span
from ..description import Facts, Imprint, ImprintKind, ImprintStatus, OriginalNote
from ..text import balanced
from .draft import PicaDraft, first, texts

_KINDS: dict[str, ImprintKind] = {
    "033A": "publication",
    "033B": "publication",
    "033F": "production",
    "033E": "distribution",
    "033C": "manufacture",
}
_OTHER_DATES: dict[str, ImprintKind] = {"n": "copyright", "o": "distribution", "p": "manufacture"}
# 4031 names the host of a database.
_HOST = ("033B", "01")


def read_imprints(draft: PicaDraft) -> None:
    body = draft.body
    for tag, kind in _KINDS.items():
        fields = [field for field in draft.tagged(tag) if (tag, field.indicators) != _HOST]
        for field in fields:
            imprint = places_and_names(field, kind)
            dating = balanced(first(field, "h") or first(field, "c"))
            imprint.date = "" if dating in (*EARLIER, "teils") else dating
            imprint.status = _status(field, dating, fields)
            if imprint.places or imprint.names:
                body.imprints.append(imprint)
    is_produced = not draft.tagged("033A") and (draft.tagged("033F") or draft.description.unpublished)
    dates = draft.field("011@")
    add_date(body, dates, "production" if is_produced else "publication")
    for field in draft.tagged("011F"):
        for code, kind in _OTHER_DATES.items():
            _date_imprint(body, kind, first(field, code))
        if not field.all("nop"):
            _date_imprint(body, "copyright", first(field, "a"))
    if body.year is None and not dates.first("a"):
        body.year, body.last_year = span(next((found.date for found in body.imprints if found.date), ""))
    if original := first(dates, "r"):
        draft.description.original_notes.append(OriginalNote("1100", facts=Facts(year=span(original)[0])))


def places_and_names(field: Field, kind: ImprintKind) -> Imprint:
    places, names = ([balanced(part) for value in texts(field, code) for part in value.split(" ; ")] for code in "pn")
    return Imprint(kind, places, names)


def _status(field: Field, dating: str, fields: list[Field]) -> ImprintStatus:
    """$z is e for the earliest statement, f for an earlier and s for a later one."""
    code = first(field, "z")
    if code == "f" and dating not in EARLIER and any(first(other, "z") == "e" for other in fields):
        return "intervening"
    if code in ("e", "f") or dating in EARLIER or field.tag == "033B":
        return "earlier"
    return "later" if code == "s" else ""


def add_date(facts: Facts, field: Field, kind: ImprintKind = "publication") -> None:
    """Takes the coded years ($a, $b) and the date as written ($n) from 1100 or 1109."""
    start, end = first(field, "a"), first(field, "b")
    written = balanced(first(field, "n")) or (f"{start}-{end}" if end and end != start else start)
    # The DNB's archives code an unknown year as XXXX.
    _date_imprint(facts, kind, written if written.strip("X") else "")
    year, last_year = coded_year(start), coded_year(end)
    if year is None:
        year, last_year = span(written)
    elif not end and len(written) > 4 and (years := span(written))[0] == year:
        last_year = years[1]
    facts.year, facts.last_year = year, last_year if year and last_year and last_year > year else None


def _date_imprint(facts: Facts, kind: ImprintKind, date: str) -> None:
    """Gives the date to the current statement of its kind, or to one of its own."""
    if not date:
        return
    current = next((found for found in facts.imprints if found.kind == kind and not found.status), None)
    if current and current.date in ("", date):
        current.date = date
    else:
        # Where 4030 is dated itself, 1100 spans all the statements and stands before them.
        is_main = kind in ("publication", "production")
        facts.imprints.insert(0 if is_main else len(facts.imprints), Imprint(kind, date=date))
