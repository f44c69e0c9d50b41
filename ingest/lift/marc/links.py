"""Links to other manifestations, notes on a reproduction or its original, series and wholes."""

import re

from ....ontology.designators import find_wording
from ...formats.record import Field
from ..dates import coded_year, span
from ..description import Detail, Facts, Imprint, Link, OriginalNote, ReproductionNote, Title, Whole
from ..identifiers import cited_numbers
from ..notes import (
    add_imprint,
    cited_imprint,
    cited_series,
    complete_from_text,
    is_kind_of_reproduction,
    reproduction_in_prose,
    reproductions_in,
)
from ..record_ids import parse_id, unique
from ..related import CONTAINED_IN
from ..text import balanced, plain
from ..wordings import means, wording_of
from .draft import MAPPING, MarcDraft

# The subfields of a citation. The serialisers write by the same two tables.
LINK_SUBFIELDS = {"creator": "a", "title": "t", "edition": "b", "imprint": "d", "extent": "h", "series": "k"}
ORIGINAL_SUBFIELDS = LINK_SUBFIELDS | {"imprint": "c", "extent": "e", "series": "f"}
_AGENCY_WITH_DATE = re.compile(r"(.+), (\[?c?(?:19|20)\d\d[\d?\]-]*)\.?")


def _cited(draft: MarcDraft, field: Field, codes: dict[str, str]) -> Facts:
    facts = Facts(Title(draft.first(field, codes["title"])))
    facts.creator = draft.first(field, codes["creator"])
    facts.editions = draft.all(field, codes["edition"])
    facts.extent = draft.first(field, codes["extent"])
    facts.wholes = [cited_series(series, field.tag) for series in field.all(codes["series"])]
    imprint = cited_imprint(draft.first(field, codes["imprint"]))
    if field.tag != "534" and (date := draft.first(field, "f")) and span(date)[0] and not imprint.date:
        # Converted from PICA or MAB, which have the publisher in $e and the date in $f.
        imprint.names, imprint.date = imprint.names or draft.all(field, "e"), balanced(date)
    add_imprint(facts, imprint)
    facts.identifiers = cited_numbers(field)
    return facts


def _ids(draft: MarcDraft, field: Field) -> list[str]:
    return unique([parse_id(plain(written), draft.catalogue) for written in field.all("w")])


def names_reproduction(field: Field) -> bool:
    """Whether a link that is neither 775 nor 776 has a designator for a reproduction or its original."""
    wordings = filter(None, (wording_of(plain(text)) for text in field.all("in4")))
    return any(wording.designator.target != "equivalent" for wording in wordings)


@MAPPING.reader
def _related(draft: MarcDraft, field: Field) -> None:
    if names_reproduction(field):
        _link(draft, field)
    else:
        draft.description.details += [
            Detail("related", parts) for parts in MAPPING.row_of(draft, field).items(draft, field)
        ]


@MAPPING.reader
def _link(draft: MarcDraft, field: Field) -> None:
    codes = "".join(code for code, _ in field.subfields)
    facts = _cited(draft, field, LINK_SUBFIELDS)
    if "z" in codes and not codes.strip("z9cM8"):
        draft.description.other_isbns += facts.identifiers
        return
    coded = next((plain(code) for code in field.all("4") if find_wording(code)), "")
    link = Link(field.tag, "775" if field.tag == "775" else "776", draft.first(field, "i") or coded, facts=facts)
    if field.first("i").rstrip().endswith("."):
        # An abbreviated designator keeps its full stop.
        link.wording = plain(field.first("i"))
    link.ids, link.cited_ids = _ids(draft, field), [plain(written) for written in field.all("w")]
    link.notes = draft.all(field, "nc")
    link.indicators, link.subfield_codes = field.indicators, codes
    draft.description.links.append(link)


@MAPPING.reader
def _reproduction(draft: MarcDraft, field: Field) -> None:
    written = field.first("a")
    in_text = reproductions_in(written, "533") if ":" in written else []
    if not any(note.kind for note in in_text) and not field.all("bcd"):
        told = (reproduction_in_prose(plain(text), "533") for text in field.all("an"))
        in_text = list(filter(None, told))[:1] or in_text
    if len(in_text) > 1:
        for note in in_text:
            note.facts.editions = [note.kind] if note.kind else []
        draft.description.reproduction_notes += in_text
        return
    note = _structured(draft, field)
    if in_text and in_text[0].kind:
        note.kind = in_text[0].kind
        complete_from_text(note.facts, in_text[0].facts)
    elif written:
        note.kind = plain(written) if is_kind_of_reproduction(plain(written)) else draft.text(written)
    if written and note.kind:
        note.facts.editions.append(note.kind)
    draft.description.reproduction_notes.append(note)


def _structured(draft: MarcDraft, field: Field) -> ReproductionNote:
    kinds = [text for text in map(plain, field.all("bcn")) if is_kind_of_reproduction(text)]
    kept = [(code, value) for code, value in field.subfields if code == "e" or plain(value) not in kinds]
    field = Field("533", "", kept)
    facts = Facts(extent=draft.first(field, "e"), notes=draft.all(field, "mn"))
    facts.wholes = [cited_series(series, "533") for series in field.all("f")]
    places, names = draft.statement_parts(field, "b"), draft.statement_parts(field, "c")
    if len(places) == 1 and not names and " : " in places[0]:
        cited = cited_imprint(places[0])
        places, names = cited.places, cited.names
    date = balanced(draft.first(field, "d"))
    if names and not date and (dated := _AGENCY_WITH_DATE.fullmatch(names[-1])):
        names[-1], date = dated[1], dated[2]
    codes = field.first("7")
    coded = _coded_date(draft, codes[:1], codes[1:5], codes[5:9])
    add_imprint(facts, Imprint("publication", places, names, date or coded))
    facts.year = facts.year or span(coded)[0]
    return ReproductionNote(["533"], kinds[0] if kinds else "", facts, plain(field.first("5")))


def _coded_date(draft: MarcDraft, date_type: str, first: str, second: str) -> str:
    """For a serial (c, d, u), MARC codes the years of the issues reproduced, and the ZDB also the reproduction's.

    So only a year after the serial's end is certainly the reproduction's.
    """
    year, last = coded_year(first), coded_year(second)
    ends = (coded_year(fixed.text[11:15]) for fixed in draft.record.tagged("008"))
    if not year or (date_type in ("c", "d", "u") and year <= (next(ends, None) or year)):
        return ""
    return f"{year}-{last}" if date_type in ("d", "m", "i", "k", "|") and last and last > year else str(year)


@MAPPING.reader
def _reproduction_codes(draft: MarcDraft, field: Field) -> None:
    notes = draft.description.reproduction_notes
    # Other libraries use 539 for other things; OCLC's has a one-letter date type.
    if notes and len(field.first("a")) == 1:
        notes[-1].facts.year = notes[-1].facts.year or span(_coded_date(draft, *map(field.first, "abc")))[0]


@MAPPING.reader
def _original(draft: MarcDraft, field: Field) -> None:
    facts = _cited(draft, field, ORIGINAL_SUBFIELDS)
    draft.description.original_notes.append(OriginalNote("534", draft.first(field, "p"), facts))


@MAPPING.reader
def _series(draft: MarcDraft, field: Field) -> None:
    if title := ". ".join(draft.all(field, "anp")):
        draft.body.wholes.append(Whole("series", title, ", ".join(draft.all(field, "v")), tag=field.tag))


@MAPPING.reader
def _parent(draft: MarcDraft, field: Field) -> None:
    if means(" ".join(field.all("inp")), "bound-with"):
        # One library's copies share a binding, which makes neither book a part of the other.
        return
    whole = Whole("multipart", draft.first(field, "t"), ", ".join(draft.all(field, "g")), _ids(draft, field))
    whole.sort_number, whole.tag = plain(field.first("q")), "773"
    if draft.record.leader[7:8] in ("a", "b") or field.first("i").startswith(CONTAINED_IN):
        whole.kind = "host"
    elif field.first("7")[3:] == "s":
        whole.kind = "series"
    elif draft.record.leader[19:20] == "c" and whole.ids and draft.body.parts:
        # A dependent title begins with its parent's, and so the link repeats neither that nor the numbering.
        statement = draft.record.tagged("245")[0]
        whole.title = whole.title or draft.body.title.text
        whole.numbering = whole.numbering or ". ".join(draft.all(statement, "n"))
    if whole.ids or whole.title:
        draft.body.wholes.append(whole)


@MAPPING.reader
def _series_entry(draft: MarcDraft, field: Field) -> None:
    title = ". ".join(draft.all(field, "anp" if field.tag == "830" else "tp"))
    # hbz uses $9 for its own marks, such as "O:1".
    sort_number = next((plain(number) for number in field.all("9") if ":" not in number), "")
    whole = Whole("series", title, ", ".join(draft.all(field, "v")), _ids(draft, field), sort_number, field.tag)
    if field.first("7").endswith("m"):
        whole.kind = "multipart"
    if whole.ids or whole.title:
        draft.body.wholes.append(whole)
