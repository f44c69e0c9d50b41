"""The statements of publication and the years, under RDA (419) and before it (410-418, 425)."""

from ..builders import add_statement
from ..dates import LATEST_YEAR, coded_year, span, years_in
from ..description import Imprint, ImprintKind, ImprintStatus
from ..text import balanced, clean
from ..wordings import Meaning, means
from .draft import Fields, MabDraft, every, first, indicator

IMPRINT_KINDS: dict[str, ImprintKind] = {
    " ": "publication",
    "a": "production",
    "b": "distribution",
    "c": "manufacture",
    "d": "copyright",
}
_OLDER_KINDS: dict[str, ImprintKind] = {" ": "publication", "a": "manufacture", "b": "distribution"}
_STATUSES: dict[str, ImprintStatus] = {"2": "intervening", "3": "later"}
_REPRINTS: tuple[Meaning, ...] = ("reprint", "exact-reprint", "facsimile")
_OLDER_TAGS = ("410", "412", "415", "417")


def read_publication(draft: MabDraft) -> None:
    own, body = draft.own, draft.body
    own_year = span(" ".join(own.texts("425")))[0]
    imprints = _imprints(own) or ([] if _is_reprint_in_older_set(draft) else _inherited(draft.parent, own_year))
    first_year, last_year = own.text("425", "b"), own.text("425", "c")
    for_sorting = own.text("425", "a")
    date = own.text("425", " ") or for_sorting or year_range(first_year, last_year)
    if date and not any(imprint.date for imprint in imprints if imprint.kind != "copyright"):
        published = next((imprint for imprint in imprints if imprint.kind == "publication"), None)
        if published is None:
            imprints.insert(0, published := Imprint())
        published.date = balanced(date)
    for imprint in imprints:
        add_statement(body, imprint)
    if year := coded_year(for_sorting) or coded_year(first_year):
        last = coded_year(last_year) or (body.last_year if year == body.year else None)
        body.year, body.last_year = year, last if last and last > year else None
    elif body.year is None:
        body.year, body.last_year = span(date)


def year_range(first_year: str, last_year: str) -> str:
    if first_year == last_year:
        return first_year
    return f"{first_year}-{last_year}"


def _imprints(fields: Fields) -> list[Imprint]:
    imprints = [
        Imprint(
            IMPRINT_KINDS.get(indicator(field), "publication"),
            statement_parts(every(field, "a")),
            statement_parts(every(field, "b")),
            balanced(first(field, "c") or clean(field.text)),
            _STATUSES.get(field.first("A").strip(), ""),
        )
        for field in fields.tagged("419")
    ]
    if not any(imprint.places or imprint.names for imprint in imprints) and fields.has(_OLDER_TAGS):
        imprints = _older_imprints(fields) + imprints
    for field in fields.tagged("418"):
        places = statement_parts(every(field, "a"))
        # With $h it is a publisher of a serial's earlier years, without it a further one.
        status: ImprintStatus = "earlier" if field.first("h") else ""
        imprints.append(Imprint("publication", places, every(field, "g"), "", status))
    return imprints


def _older_imprints(fields: Fields) -> list[Imprint]:
    imprints = []
    for place, name in (("410", "412"), ("415", "417")):
        for code in dict.fromkeys(map(indicator, (*fields.tagged(place), *fields.tagged(name)))):
            places, names = (statement_parts(fields.texts(tag, code)) for tag in (place, name))
            imprints.append(Imprint(_OLDER_KINDS.get(code, "publication"), places, names))
    return imprints


def _is_reprint_in_older_set(draft: MabDraft) -> bool:
    """A reprinted volume may hang from the original's set, whose publisher did not issue it."""
    editions, of_parent = (" ".join(fields.texts("403")) for fields in (draft.own, draft.parent))
    if not means(editions, *_REPRINTS) or means(of_parent, *_REPRINTS):
        return False
    begun = span(" ".join(draft.parent.texts("425")))[0]
    return begun is not None and begun <= min(years_in(editions), default=0)


def _inherited(parent: Fields, year: int | None) -> list[Imprint]:
    """A volume without an imprint has its parent's publisher: where that changed, the one of the volume's year."""
    imprints = _imprints(parent)
    changing = {imprint.kind for imprint in imprints if imprint.status}
    kept = [imprint for imprint in imprints if imprint.kind not in changing]
    for kind in sorted(changing):
        of_kind = [imprint for imprint in imprints if imprint.kind == kind]
        runs = [(_run(imprint.date), imprint) for imprint in of_kind]
        if not all(run for run, _ in runs):
            # An undated former publisher may be that of any early volume.
            runs = [(run[len(run) // 2 :], imprint) for run, imprint in runs]
        # A statement for the whole run yields to a narrower one.
        kept += [imprint for run, imprint in sorted(runs, key=lambda pair: len(pair[0])) if year in run][:1]
    return [Imprint(imprint.kind, imprint.places, imprint.names) for imprint in kept]


def _run(date: str) -> range:
    first, last = span(date)
    is_open = date.rstrip("] ").endswith("-")
    return range(first, (last or (LATEST_YEAR if is_open else first)) + 1) if first else range(0)


def statement_parts(values: list[str]) -> list[str]:
    return [balanced(part) for value in values for part in value.split(" ; ")]
