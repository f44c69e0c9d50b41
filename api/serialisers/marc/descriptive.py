"""Titles, edition, imprint, extent, identifiers, notes, URLs and rights."""

import unicodedata

from ....ingest.formats.record import Field
from ....ingest.lift.addresses import LICENCES, ORIGINS, RELATIONS
from ....ingest.lift.description import (
    Address,
    Content,
    Description,
    Identifier,
    Imprint,
    Preservation,
    Rights,
    Title,
    VariantTitle,
)
from ....ingest.lift.identifiers import PERSISTENT, PRINT_NUMBERS
from ....ingest.lift.marc.descriptive import IMPRINT_KINDS
from ..areas import field
from ..headings import main_entry, nonfiling_text
from .table import AREAS

_IMPRINT_INDICATORS = {kind: indicator for indicator, kind in IMPRINT_KINDS.items()}
_RELATION_INDICATORS: dict[str, str] = {relation: indicator for indicator, relation in RELATIONS.items()}
_STATUS_INDICATORS = {"intervening": "2", "later": "3"}
_INDICATORS_OF_024 = {"isrc": "0", "upc": "1", "ismn": "2", "ean": "3"}


def nonfiling(title: Title) -> str:
    """The indicator that counts the characters before the first filing word, diacritics included."""
    count = len(unicodedata.normalize("NFD", nonfiling_text(title)))
    return str(count if count < 10 else 0)


@AREAS.each("020 022 024 028", lambda description: description.body.identifiers)
def _number(number: Identifier, description: Description) -> list[Field]:
    is_wrong = number.cancelled or not number.well_formed
    if number.scheme == "isbn":
        digits = (number.written or number.value).replace("-", "")
        return field("020", "  ", ("z" if is_wrong else "a", digits), ("q", number.qualifier))
    if number.scheme == "issn":
        return field("022", "  ", ("y" if is_wrong else "a", number.value))
    if number.scheme == "order":
        return field("028", "52", ("a", number.value), ("q", number.qualifier))
    if number.scheme in (*PERSISTENT, *PRINT_NUMBERS):
        return field("024", "7 ", ("a", number.value), ("2", number.scheme))
    return field("024", f"{_INDICATORS_OF_024.get(number.scheme, '8')} ", ("a", number.value))


@AREAS.whole("245")
def _title(description: Description) -> list[Field]:
    body = description.body
    has_main_entry = main_entry(description) is not None
    parts = [("n" if _is_numbering(part) else "p", part) for part in body.parts]
    title = body.title.text or (parts.pop(0)[1] if parts else "[Ohne Titel]")
    fields = field(
        "245",
        f"{int(has_main_entry)}{nonfiling(body.title)}",
        ("a", title),
        *parts,
        (
            "h",
            f"[{designation}]" if (designation := description.material_designation) and not description.rda else "",
        ),
        ("b", " : ".join(body.other_titles)),
        ("c", " ; ".join(body.responsibility)),
    )
    for indicators, texts in (("31", body.parallel_titles), ("33", body.script_titles)):
        fields += [made for text in texts for made in field("246", indicators, ("a", text))]
    return fields


def _is_numbering(part: str) -> bool:
    return len(part.split()) <= 3 and any(map(str.isdigit, part))


@AREAS.each("246", lambda description: description.variant_titles)
def _variant_title(variant: VariantTitle, description: Description) -> list[Field]:
    return field("246", "1 " if variant.phrase else "3 ", ("i", variant.phrase), ("a", variant.text))


@AREAS.each("249 505", lambda description: description.contents)
def _content(content: Content, description: Description) -> list[Field]:
    if not content.collective:
        return field("249", "  ", ("a", content.title), ("v", content.responsibility))
    return field("505", "80", ("g", content.numbering), ("t", content.title), ("r", content.responsibility))


@AREAS.whole("250", lambda description: description.body.editions)
def _editions(description: Description) -> list[Field]:
    return [made for edition in description.body.editions for made in field("250", "  ", ("a", edition))]


@AREAS.whole("260 264", lambda description: description.body.imprints)
def _imprints(description: Description) -> list[Field]:
    return [made for imprint in description.body.imprints for made in _imprint(imprint)]


def _imprint(imprint: Imprint) -> list[Field]:
    return field(
        "264",
        _STATUS_INDICATORS.get(imprint.status, " ") + _IMPRINT_INDICATORS[imprint.kind],
        ("3", "früher" if imprint.status == "earlier" else ""),
        ("a", imprint.places),
        ("b", imprint.names),
        ("c", imprint.date),
    )


@AREAS.whole("300", lambda d: (d.body.extent, d.body.physical_details, d.body.dimensions))
def _extent(description: Description) -> list[Field]:
    body = description.body
    return field("300", "  ", ("a", body.extent), ("b", body.physical_details), ("c", body.dimensions))


@AREAS.each("256", lambda description: description.technical_notes)
def _technical_note(note: str, description: Description) -> list[Field]:
    return field("256", "  ", ("a", note))


@AREAS.each("500 501 530", lambda description: description.body.notes)
def _note(note: str, description: Description) -> list[Field]:
    return field("500", "  ", ("a", note))


@AREAS.each("506 540", lambda description: description.rights)
def _rights(rights: Rights, description: Description) -> list[Field]:
    tag = "506" if rights.kind == "access" else "540"
    return field(tag, "  ", ("a", rights.text), ("u", rights.uri), ("5", rights.isil))


@AREAS.each("583", lambda description: description.preservation)
def _preservation(action: Preservation, description: Description) -> list[Field]:
    return field("583", "1 ", ("a", action.action), ("c", action.date), ("5", action.isil))


@AREAS.whole("751", lambda description: description.body.normalised_places)
def _normalised_places(description: Description) -> list[Field]:
    places = description.body.normalised_places
    return [made for place in places for made in field("751", "  ", ("a", place), ("4", "pup"))]


@AREAS.each("856", lambda description: description.body.addresses)
def _address(address: Address, description: Description) -> list[Field]:
    return field(
        "856",
        f"{'1' if address.url.startswith('ftp') else '4'}{_RELATION_INDICATORS.get(address.relation, ' ')}",
        ("u", address.url),
        ("x", [ORIGINS.get(origin, origin) for origin in address.origins]),
        ("z", LICENCES.get(address.licence, "")),
        ("3", address.materials),
    )
