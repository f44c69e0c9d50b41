"""Languages, edition, extent, types, identifiers, notes, URLs and rights."""

import re

from ....ontology.types import Kind
from ...formats.record import Field
from ..addresses import RELATIONS, licence_code, origin_code
from ..builders import add_address, add_extent, add_types
from ..description import Address, Preservation, Rights
from ..identifiers import PRINT_NUMBERS, declared, identifier, recognised
from ..text import clean, plain
from .draft import MAPPING, MabDraft, content, every, first, indicator, pieces

TYPE_KINDS: dict[str, Kind] = {"060": "content", "061": "media", "062": "carrier"}
_NUMBER_SCHEMES = {"540": "isbn", "541": "ismn", "542": "issn"}
_PERSISTENT_SCHEMES = {"a": "doi", "b": "urn", "c": "hdl"}
_ARTICLE_NUMBERS = {"a": "ean", "b": "upc"}
_LANGUAGE = re.compile(r"\b[a-z]{3}\b")
_PLACE_NUMBER = re.compile(r"^(\(DE-588\))?\d[\dX-]+ ")


def inherit(draft: MabDraft) -> None:
    """A volume that names no language is in its parent's."""
    if not draft.description.languages:
        for field in draft.parent.tagged("037"):
            _languages(draft, field)


@MAPPING.reads("037 038", "language and original language")
def _languages(draft: MabDraft, field: Field) -> None:
    description = draft.description
    languages = description.languages if field.tag == "037" else description.original_languages
    # The other indicators stand for older code lists.
    if indicator(field) in " b":
        languages += _LANGUAGE.findall(" ".join(pieces(field)).lower())


@MAPPING.reads("060 061 062", "content, media and carrier type, with $8 groups and $3")
def _type(draft: MabDraft, field: Field) -> None:
    add_types(draft.description, TYPE_KINDS[field.tag], field, field.tag, field.first("8") or field.first("X"))


@MAPPING.reads("078", "indicator e: B3Kat's marks digit and ebook; e-book packages")
def _selection_codes(draft: MabDraft, field: Field) -> None:
    for code in pieces(field) if indicator(field) == "e" else []:
        if code.lower() in ("digit", "ebook"):
            draft.description.enrichment = code.lower()
        elif code.startswith("ZDB-"):
            draft.description.vendor_record = True


@MAPPING.reads("403", "edition")
def _edition(draft: MabDraft, field: Field) -> None:
    draft.body.editions += pieces(field)


@MAPPING.reads("433 434 435", "extent, other physical details, dimensions")
def _extent(draft: MabDraft, field: Field) -> None:
    body, text = draft.body, clean(content(field))
    if field.tag == "434":
        body.physical_details = text
    elif field.tag == "435":
        body.dimensions = text
    elif not body.extent:
        add_extent(body, text)


@MAPPING.reads("652 653", "carrier and extent of an electronic resource")
def _electronic_extent(draft: MabDraft, field: Field) -> None:
    body, description, text = draft.body, draft.description, clean(content(field))
    if field.tag == "652" and text.startswith("Online") and "cr" not in description.carrier_hints:
        description.carrier_hints.append("cr")
    if not body.extent and (field.tag == "653" or not draft.own.has(["653"])):
        add_extent(body, text)
        body.dimensions = body.dimensions or (first(field, "d") if field.tag == "653" else "")


@MAPPING.reads("501 505 507 509 510 511 512 515 516 518 523", "notes")
def add_note(draft: MabDraft, field: Field) -> None:
    if text := ": ".join(every(field, "pa")) or clean(field.text):
        draft.body.notes.append(text)


@MAPPING.reads("519 520", "marks a thesis, whose online edition is no reproduction")
def _thesis(draft: MabDraft, field: Field) -> None:
    draft.description.thesis = True


@MAPPING.reads("540 541 542", "ISBN, ISMN and ISSN; indicator b marks a wrong one")
def _standard_number(draft: MabDraft, field: Field) -> None:
    # Indicator z has only binding and price, and 542 c the ISSN of another edition.
    if indicator(field) in " ab" and (written := content(field).strip()):
        scheme = _NUMBER_SCHEMES[field.tag]
        number = identifier(scheme, written, field.tag, cancelled=indicator(field) == "b")
        number.qualifier = number.qualifier or first(field, "b")
        draft.body.identifiers.append(number)


@MAPPING.reads("551 553", "publisher's or order number; EAN and UPC")
def _trade_number(draft: MabDraft, field: Field) -> None:
    if written := clean(content(field)):
        scheme = "order" if field.tag == "551" else _ARTICLE_NUMBERS.get(indicator(field), "other")
        draft.body.identifiers.append(identifier(scheme, written, field.tag))


@MAPPING.reads("552", "DOI, URN and Handle")
def _persistent_identifier(draft: MabDraft, field: Field) -> None:
    if written := content(field).strip():
        draft.body.identifiers.append(declared(_PERSISTENT_SCHEMES.get(indicator(field), ""), written, "552"))


@MAPPING.reads("508 580", "VD numbers; other standard numbers in 580")
def _other_number(draft: MabDraft, field: Field) -> None:
    number = recognised(content(field), field.tag)
    if number.scheme in PRINT_NUMBERS or (field.tag == "580" and number.value):
        draft.body.identifiers.append(number)
    else:
        add_note(draft, field)


@MAPPING.reads("444 586 587", "rights and access status, with their IRIs")
def _rights(draft: MabDraft, field: Field) -> None:
    text = clean(content(field)) or first(field, "n") or first(field, "f")
    uri, isil = plain(field.first("u")), plain(field.first("5"))
    draft.description.rights.append(Rights("access" if field.tag == "586" else "use", text, uri, isil, field.tag))


@MAPPING.reads("583", "preservation action")
def _preservation(draft: MabDraft, field: Field) -> None:
    action = Preservation(clean(content(field)), first(field, "c"), plain(field.first("5")), "583")
    draft.description.preservation.append(action)


@MAPPING.reads("655", "URL with origin ($x), licence ($z), materials ($3) and relation ($A)")
def _address(draft: MabDraft, field: Field) -> None:
    for url in field.all("u") or ([field.text] if field.text else []):
        address = Address(url, RELATIONS.get(field.first("A").strip(), ""), tag="655")
        address.origins = [origin for written in field.all("x") if (origin := origin_code(written))]
        address.licence = next(filter(None, map(licence_code, field.all("z"))), "")
        address.materials = first(field, "3") or first(field, "y")
        address.remarks = [text for text in every(field, "z") if not licence_code(text)]
        add_address(draft.description, address)


@MAPPING.reads("673", "normalised place of printing (a) or publication (b)")
def _normalised_place(draft: MabDraft, field: Field) -> None:
    if indicator(field) in "ab":
        draft.body.normalised_places += [_PLACE_NUMBER.sub("", place) for place in pieces(field)]
