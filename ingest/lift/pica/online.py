"""URLs, rights, access status and preservation."""

from ...formats.record import Field
from ..addresses import is_full_text, licence_code, origin_code
from ..builders import add_address
from ..description import Address, Preservation, Rights
from ..text import plain
from .draft import MAPPING, PicaDraft, first

# The words that MARC 583 has for the codes of 4233.
PRESERVATION_ACTIONS = {
    "aa": "Archivierung/Langzeitarchivierung gewährleistet",
    "ab": "Archivierung/Langzeitarchivierung geplant",
    "ac": "Archivierung/Langzeitarchivierung nicht möglich",
    "ba": "Massenentsäuert",
    "bb": "Massenentsäuerung geplant",
    "bc": "Massenentsäuerung nicht möglich",
    "ca": "Digitalisiert",
    "cb": "Digitalisierung geplant",
    "cc": "Digitalisierung nicht möglich",
    "da": "Verfilmt",
    "db": "Verfilmung geplant",
    "dc": "Verfilmung nicht möglich",
}
# The content code in $5.
FULL_TEXT = "34"


@MAPPING.reads(
    "009P 009Q 017C 017D 017G 017H",
    "4950, 4951, 4960, 4961 and the older 408X: URL with origin ($x), licence ($4, $z) and materials ($3)",
)
def _address(draft: PicaDraft, field: Field) -> None:
    urls = field.all("u") or (field.all("a") if field.tag.startswith("009") else [])
    # The DNB writes "$" for the copy in its own archive.
    for url in (url for url in urls if url.strip() != "$"):
        address = Address(url, tag=draft.number(field), content_code=plain(field.first("5")))
        address.origins = [origin for written in field.all("x") if (origin := origin_code(written))]
        address.licence = next(filter(None, map(licence_code, field.all("4z"))), "")
        materials = first(field, "3")
        if materials.isdecimal():
            # The old GBV had the code where K10plus has the words.
            address.content_code, materials = materials, ""
        address.materials = materials or first(field, "y")
        if not _leads_to_full_text(field, address):
            address.relation = "related"
        else:
            is_own = field.tag != "017D" and draft.record_type[:1] in ("O", "")
            address.relation = "resource" if is_own else "version"
        add_address(draft.description, address)


def _leads_to_full_text(field: Field, address: Address) -> bool:
    if address.content_code == FULL_TEXT or address.materials.startswith("Volltext"):
        return True
    is_about = field.tag in ("017G", "017H") or (field.tag == "009Q" and not field.first("u"))
    is_about |= field.tag == "009P" and field.indicators not in ("03", "05")
    return not is_about and not address.content_code and is_full_text(address)


@MAPPING.reads("017M 017R", "4980, 4985: rights and access status, with their IRIs")
def _rights(draft: PicaDraft, field: Field) -> None:
    rights = Rights("access" if field.tag == "017R" else "use", tag=draft.number(field))
    rights.text = first(field, "a") or first(field, "c") or first(field, "f")
    rights.uri, rights.isil = plain(field.first("u")), plain(field.first("b"))
    if rights.text or rights.uri:
        draft.description.rights.append(rights)


@MAPPING.reads("046X", "4233: preservation action")
def _preservation(draft: PicaDraft, field: Field) -> None:
    code = first(field, "a")
    action = Preservation(PRESERVATION_ACTIONS.get(code, code), first(field, "c"), plain(field.first("5")), "4233")
    draft.description.preservation.append(action)
