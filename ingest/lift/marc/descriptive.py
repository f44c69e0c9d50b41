"""Titles, edition, imprint, extent, types, identifiers, notes, URLs and rights."""

import re

from ....ontology.types import Kind
from ...formats.record import Field
from ..addresses import RELATIONS, licence_code, origin_code, web_iri
from ..builders import EARLIER, add_address, add_contents, add_extent, add_statement, add_types
from ..description import (
    Address,
    Imprint,
    ImprintKind,
    ImprintStatus,
    Preservation,
    Rights,
    VariantTitle,
)
from ..identifiers import PERSISTENT, PRINT_NUMBERS, declared, identifier
from ..notes import add_imprint
from ..text import balanced, plain, title
from .draft import MAPPING, MarcDraft

IMPRINT_KINDS: dict[str, ImprintKind] = {
    "0": "production",
    "1": "publication",
    "2": "distribution",
    "3": "manufacture",
    "4": "copyright",
}
TYPE_KINDS: dict[str, Kind] = {"336": "content", "337": "media", "338": "carrier"}
_SCHEMES_OF_024 = {"0": "isrc", "1": "upc", "2": "ismn", "3": "ean"}


@MAPPING.reads("040", "RDA and provider-neutral flags ($e), and language of cataloguing ($b)")
def _source(draft: MarcDraft, field: Field) -> None:
    draft.description.rda |= any(plain(rules).lower() == "rda" for rules in field.all("e"))
    draft.description.provider_neutral |= any(plain(rules).lower() == "pn" for rules in field.all("e"))
    draft.description.cataloguing_language = plain(field.first("b"))


@MAPPING.reads("041", "language ($a, $d) and original language ($h)")
def _languages(draft: MarcDraft, field: Field) -> None:
    for codes, languages in (
        ("ad", draft.description.languages),
        ("h", draft.description.original_languages),
    ):
        # Before 2001 several codes were run together in one subfield.
        runs = re.findall(r"\b(?:[a-z]{3})+\b", " ".join(field.all(codes)).lower())
        languages += re.findall("...", "".join(runs))


@MAPPING.reads("020 022", "ISBN and ISSN")
def _standard_number(draft: MarcDraft, field: Field) -> None:
    scheme, wrong = ("isbn", "z") if field.tag == "020" else ("issn", "yz")
    for code, value in field.subfields:
        if (code == "a" or code in wrong) and value.strip():
            number = identifier(scheme, value, field.tag, cancelled=code != "a")
            number.qualifier = number.qualifier or draft.first(field, "q") or draft.first(field, "c")
            draft.body.identifiers.append(number)


@MAPPING.reads("024", "DOI, URN, Handle, VD numbers and other standard numbers")
def _other_number(draft: MarcDraft, field: Field) -> None:
    if value := field.first("a").strip():
        scheme = plain(field.first("2")).lower() or _SCHEMES_OF_024.get(field.indicators[:1], "")
        number = declared(scheme, value, "024")
        if number.scheme not in (*PERSISTENT, *PRINT_NUMBERS, *_SCHEMES_OF_024.values()):
            number.scheme = "other"
        draft.body.identifiers.append(number)


@MAPPING.reads("028", "publisher's or order number")
def _order_number(draft: MarcDraft, field: Field) -> None:
    if value := draft.first(field, "a"):
        number = identifier("order", value, "028")
        number.qualifier = draft.first(field, "q")
        draft.body.identifiers.append(number)


@MAPPING.reads("245", "title proper with its parts, other title information, responsibility")
def _title(draft: MarcDraft, field: Field) -> None:
    body, skip = draft.body, field.indicators[1:]
    if body.title.text:
        return
    written = field.first("a") or field.first("k")
    body.title = title(written, int(skip) if skip.isdecimal() else 0)
    body.title.text, body.title.sort = draft.text(body.title.text), draft.text(body.title.sort)
    for part in draft.all(field, "np"):
        # K10plus packs a volume's whole title statement into $p.
        part, _, responsibility = part.partition(" / ")
        part, *other_titles = part.split(" : ")
        body.parts.append(part)
        body.other_titles += other_titles
        body.responsibility += [responsibility] if responsibility else []
    is_parallel = (field.first("h") or written).rstrip().endswith("=")
    for remainder in draft.all(field, "b"):
        other, *parallel = f"{'= ' * is_parallel}{remainder}".split("= ")
        body.other_titles += [other.strip()] if other.strip() else []
        body.parallel_titles += [text.strip() for text in parallel]
    body.responsibility += draft.all(field, "c")
    draft.description.material_designation = draft.first(field, "h").strip("[]. ")
    body.script_titles += [text for other in draft.other_scripts(field) for text in draft.all(other, "a")]


@MAPPING.reads("246 247 740", "variant and parallel titles")
def _variant_title(draft: MarcDraft, field: Field) -> None:
    if text := draft.first(field, "a"):
        if field.tag == "246" and field.indicators[1:] == "1":
            draft.body.parallel_titles += [] if text in draft.body.parallel_titles else [text]
        else:
            draft.description.variant_titles.append(VariantTitle(text, draft.first(field, "i"), field.tag))


@MAPPING.reads("249 505", "titles of the contents: 249 without a collective title, 505 with one")
def _contents(draft: MarcDraft, field: Field) -> None:
    parts = [(code, draft.text(value.removesuffix(" --"))) for code, value in field.subfields]
    add_contents(draft.description, parts, collective=field.tag == "505")


@MAPPING.reads("250", "edition")
def _edition(draft: MarcDraft, field: Field) -> None:
    draft.body.editions += draft.all(field, "a")


@MAPPING.reads("260 264", "publication, production, distribution, manufacture and copyright statements")
def _imprint(draft: MarcDraft, field: Field) -> None:
    kind = IMPRINT_KINDS.get(field.indicators[1:], "publication") if field.tag == "264" else "publication"
    places, names = draft.statement_parts(field, "a"), draft.statement_parts(field, "b")
    body = draft.body
    add_statement(body, Imprint(kind, places, names, balanced(draft.first(field, "c")), _status(field)))
    if field.tag == "260":
        made = Imprint("manufacture", draft.all(field, "e"), draft.all(field, "f"), draft.first(field, "g"))
        made.places, made.names = ([text.strip("()") for text in texts] for texts in (made.places, made.names))
        made.date = made.date.strip("()")
        add_imprint(body, made)


def _status(field: Field) -> ImprintStatus:
    if field.first("3") in EARLIER:
        return "earlier"
    statuses: dict[str, ImprintStatus] = {"2": "intervening", "3": "later"}
    return statuses.get(field.indicators[:1], "")


@MAPPING.reads("300", "extent, other physical details, dimensions")
def _extent(draft: MarcDraft, field: Field) -> None:
    body = draft.body
    if not body.extent:
        body.physical_details = draft.first(field, "b").rstrip(" +")
        body.dimensions = draft.first(field, "c").rstrip(" +")
        add_extent(body, " ".join(draft.all(field, "af")).rstrip(" +"))


@MAPPING.reads("336 337 338", "content, media and carrier type, with $8 groups and $3")
def _type(draft: MarcDraft, field: Field) -> None:
    add_types(draft.description, TYPE_KINDS[field.tag], field, field.tag, field.first("8"))


@MAPPING.reads("500 501 530", "notes")
def _note(draft: MarcDraft, field: Field) -> None:
    draft.body.notes += draft.all(field, "a")


@MAPPING.reads("502", "marks a thesis, whose online edition is no reproduction")
def _thesis(draft: MarcDraft, field: Field) -> None:
    draft.description.thesis = True


@MAPPING.reads("538 588", "signs of a scan, in the notes on the system and on the source of the description")
def _source_note(draft: MarcDraft, field: Field) -> None:
    draft.description.source_notes += [(field.tag, text) for text in draft.all(field, "a")]


@MAPPING.reads("256", "technical note on a digitisation")
def _technical_note(draft: MarcDraft, field: Field) -> None:
    draft.description.technical_notes += draft.all(field, "a")


@MAPPING.reads("506 540", "access status and rights, with their IRIs")
def _rights(draft: MarcDraft, field: Field) -> None:
    text = draft.first(field, "a") or draft.first(field, "f")
    uri = plain(field.first("u")) or web_iri(field.first("0"))
    # K10plus names the institution in $q.
    isil = plain(field.first("5") or field.first("q"))
    draft.description.rights.append(Rights("access" if field.tag == "506" else "use", text, uri, isil, field.tag))


@MAPPING.reads("583", "preservation action")
def _preservation(draft: MarcDraft, field: Field) -> None:
    action = Preservation(draft.first(field, "a"), draft.first(field, "c"), plain(field.first("5")), "583")
    draft.description.preservation.append(action)


@MAPPING.reads("751", "normalised place of publication")
def _normalised_place(draft: MarcDraft, field: Field) -> None:
    # Not the place of a university, an event or a distributor.
    if not field.first("4") or any(code.strip() not in ("uvp", "evp", "dbp") for code in field.all("4")):
        draft.body.normalised_places += draft.all(field, "a")


@MAPPING.reads("856", "URL with origin ($x), licence ($z) and materials ($3)")
def _address(draft: MarcDraft, field: Field) -> None:
    for url in field.all("u"):
        address = Address(url, RELATIONS.get(field.indicators[1:], ""), tag="856")
        address.origins = [origin for written in field.all("x") if (origin := origin_code(written))]
        address.licence = next(filter(None, map(licence_code, field.all("z"))), "")
        address.materials = draft.first(field, "3") or draft.first(field, "y")
        address.remarks = [text for text in draft.all(field, "z") if not licence_code(text)]
        add_address(draft.description, address)


@MAPPING.reads("912 935", "B3Kat's marks digit and ebook; K10plus's collection codes and e-book packages")
def _local_codes(draft: MarcDraft, field: Field) -> None:
    for code in draft.all(field, "a"):
        if field.tag == "935":
            draft.description.codes.append(("collectionCode", code))
        elif code in ("digit", "ebook"):
            draft.description.enrichment = code
        elif code.startswith("ZDB-"):
            draft.description.vendor_record = True
