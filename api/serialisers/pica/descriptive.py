"""Titles, edition, imprint, extent, identifiers, notes, URLs and rights."""

from ....ingest.formats.record import Field
from ....ingest.lift.addresses import is_full_text
from ....ingest.lift.description import (
    Address,
    Content,
    Description,
    Identifier,
    Preservation,
    Rights,
    VariantTitle,
)
from ....ingest.lift.pica.online import FULL_TEXT, PRESERVATION_ACTIONS
from ..areas import field
from .coded import dates
from .table import AREAS, filing, is_dnb

_COMMON_TAGS = {"isbn": "004A", "issn": "005A", "ismn": "004F", "hdl": "004R", "urn": "004U", "order": "007D"}
_COMMON_TAGS |= {"vd17": "006W", "vd18": "006M"}
_K10PLUS_TAGS = _COMMON_TAGS | {"doi": "004V", "vd16": "006V", "upc": "004C", "ean": "004L", "isrc": "004M"}
_DNB_TAGS = _COMMON_TAGS | {"doi": "004P", "ean": "004K"}
_WRONG_TAGS = {"isbn": "004D", "issn": "005B"}
_IMPRINT_TAGS = {"publication": "033A", "production": "033F", "distribution": "033E", "manufacture": "033C"}
_STATUS_CODES = {"earlier": "e", "intervening": "f", "later": "s"}
_DATE_CODES = {"copyright": "n", "distribution": "o", "manufacture": "p"}
_ACTION_CODES = {words: code for code, words in PRESERVATION_ACTIONS.items()}


@AREAS.each(" ".join({*_K10PLUS_TAGS.values(), *_DNB_TAGS.values()}), lambda d: d.body.identifiers)
def _number(number: Identifier, description: Description) -> list[Field]:
    tag = (_DNB_TAGS if is_dnb(description) else _K10PLUS_TAGS).get(number.scheme)
    if number.cancelled or not number.well_formed:
        tag = _WRONG_TAGS.get(number.scheme, tag)
    if tag is None:
        return field("037A", "", ("a", f"Identifikator: {number.value}"))
    phrase = (number.phrase or "Bestellnummer") if number.scheme == "order" else ""
    value = number.written if number.scheme == "isbn" else number.value
    return field(
        tag,
        "",
        ("i", phrase),
        ("0", value.removeprefix(f"{phrase}: ")),
        ("f", number.qualifier and f"({number.qualifier})"),
    )


@AREAS.each("004P", lambda description: description.other_isbns)
def _other_isbn(number: Identifier, description: Description) -> list[Field]:
    if is_dnb(description):
        return field("037A", "", ("a", f"ISBN einer anderen Ausgabe: {number.written}"))
    is_online = number.phrase == "Online-Ausgabe"
    is_of_original = description.reproduction_notes or description.original_notes or number.phrase
    return field(
        "004P",
        "",
        ("S", "o" if is_online else "p" if is_of_original else ""),
        ("0", number.written),
        ("f", number.qualifier),
    )


@AREAS.whole("021A 021C 021F 036C")
def _title(description: Description) -> list[Field]:
    body = description.body
    is_dependent = description.level in ("dependent-part", "serial-volume") and body.parts
    own = ". ".join(body.parts) if is_dependent else filing(body.title)
    remainder = [("d", " : ".join(body.other_titles)), ("h", " ; ".join(body.responsibility))]
    return [
        *field("021A", "", ("a", own), ("n", description.material_designation), *remainder),
        *field("036C", "", ("a", filing(body.title) if is_dependent else "")),
        *(made for part in body.parts if not is_dependent for made in field("021C", "", ("a", part))),
        *(made for title in body.parallel_titles for made in field("021F", "", ("a", title))),
        *(made for title in body.script_titles for made in field("027A", "", ("a", title))),
    ]


@AREAS.each("027A 046C", lambda description: description.variant_titles)
def _variant_title(variant: VariantTitle, description: Description) -> list[Field]:
    phrase = ("b" if is_dnb(description) else "i", variant.phrase)
    return field("046C" if variant.phrase else "027A", "", phrase, ("a", variant.text))


@AREAS.each("021M 046M", lambda description: description.contents)
def _content(content: Content, description: Description) -> list[Field]:
    tag = "046M" if content.collective else "021M"
    return field(tag, "", ("i", content.numbering), ("a", content.title), ("h", content.responsibility))


@AREAS.whole("032@ 032B", lambda description: description.body.editions)
def _editions(description: Description) -> list[Field]:
    return field("032@", "", ("a", ", ".join(description.body.editions)))


@AREAS.whole("011F 019@ 033A 033B 033C 033E 033F", lambda description: description.body.imprints)
def _imprints(description: Description) -> list[Field]:
    """The country in 1700 belongs to the imprint, and goes when that does."""
    (_, first), _, (_, written) = dates(description.body)
    fields, main_date = [], written or first
    for imprint in description.body.imprints:
        if imprint.places or imprint.names:
            is_own_date = imprint.kind not in _DATE_CODES and (imprint.status or imprint.date != main_date)
            fields += field(
                _IMPRINT_TAGS.get(imprint.kind, "033A"),
                "",
                ("p", imprint.places),
                ("n", imprint.names),
                ("h", imprint.date if is_own_date else ""),
                ("z", _STATUS_CODES.get(imprint.status, "")),
            )
    dated = {_DATE_CODES[i.kind]: i.date for i in description.body.imprints if i.kind in _DATE_CODES and i.date}
    return fields + field("011F", "", *sorted(dated.items()))


@AREAS.whole("033D", lambda description: description.body.normalised_places)
def _normalised_places(description: Description) -> list[Field]:
    places = [] if is_dnb(description) else description.body.normalised_places
    return [made for place in places for made in field("033D", "", ("p", place), ("4", "uvp"))]


@AREAS.whole("034D 034I 034M", lambda d: (d.body.extent, d.body.physical_details, d.body.dimensions))
def _extent(description: Description) -> list[Field]:
    body = description.body
    parts = {"034D": body.extent, "034I": body.dimensions, "034M": body.physical_details}
    return [made for tag, text in parts.items() for made in field(tag, "", ("a", text))]


@AREAS.each("037A", lambda description: description.body.notes)
def _note(note: str, description: Description) -> list[Field]:
    return field("037A", "", ("a", note))


@AREAS.each("037H", lambda description: description.technical_notes)
def _technical_note(note: str, description: Description) -> list[Field]:
    return field("037A" if is_dnb(description) else "037H", "", ("a", note))


@AREAS.each("009P 009Q 017C 017D 017G 017H", lambda description: description.body.addresses)
def _address(address: Address, description: Description) -> list[Field]:
    if is_dnb(description):
        materials = address.materials or ("" if is_full_text(address) else "Informationen")
        return field("009Q", "", ("u", address.url), ("x", address.origins), ("z", address.licence), ("3", materials))
    tag = "017G" if not is_full_text(address) else "017D" if address.relation == "version" else "017C"
    return field(
        tag,
        "",
        ("u", address.url),
        ("x", address.origins),
        ("3", address.materials),
        ("4", address.licence),
        ("5", address.content_code or (FULL_TEXT if address.materials.startswith("Volltext") else "")),
    )


@AREAS.each("017M 017R", lambda description: description.rights)
def _rights(rights: Rights, description: Description) -> list[Field]:
    if is_dnb(description):
        return field("037A", "", ("a", " ".join(filter(None, (rights.text, rights.uri)))))
    tag = "017R" if rights.kind == "access" else "017M"
    return field(tag, "", ("b", rights.isil), ("a", rights.text), ("u", rights.uri))


@AREAS.each("046X", lambda description: description.preservation)
def _preservation(action: Preservation, description: Description) -> list[Field]:
    code = _ACTION_CODES.get(action.action, action.action)
    return field("046X", "", ("a", code), ("c", action.date), ("5", action.isil))
