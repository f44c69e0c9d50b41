"""The cataloguing source, the contents, a serial's runs, other editions' ISBNs and URLs."""

import re

from ...formats.record import Field
from ..addresses import is_full_text
from ..builders import add_address, add_contents
from ..description import Address, Content
from ..identifiers import identifier
from ..issues import add_runs
from ..table.slots import FULL_TEXT, address_of
from ..text import plain
from .draft import MAPPING, PicaDraft, first, texts
from .expansions import text

# "Band 1, @Von der Antike": the filing sign shows that the title starts after the numbering.
_NUMBERED = re.compile(r"([^,@]*\d[^,@]*), ((?:\S+ )?@.+)")
_FORM_OF_OTHER = {"p": "Druck-Ausgabe", "o": "Online-Ausgabe"}
_NO_TITLE = re.compile(r"(Literatur(angaben|verz)|Enth(\.|ält)|Bibliogr\.)")


@MAPPING.reader
def _source(draft: PicaDraft, field: Field) -> None:
    draft.description.rda |= any(plain(rules).lower() == "rda" for rules in field.all("e"))
    draft.description.cataloguing_language = plain(field.first("b")) or "ger"


@MAPPING.reader
def _further_title(draft: PicaDraft, field: Field) -> None:
    if written := first(field, "a"):
        draft.description.contents.append(Content(written, responsibility=first(field, "h"), collective=False))


@MAPPING.reader
def _common_remainder(draft: PicaDraft, field: Field) -> None:
    other, _, responsibility = f" {first(field, 'a')}".partition(" / ")
    draft.body.other_titles += [other.strip()] if other.strip() else []
    draft.body.responsibility += [responsibility] if responsibility else []


@MAPPING.reader
def _contents(draft: PicaDraft, field: Field) -> None:
    written, numbering, contents = plain(field.first("a")), first(field, "i"), draft.description.contents
    if (draft.is_dnb and not draft.description.rda) or _NO_TITLE.match(written):
        draft.body.notes += texts(field, "a")
    elif text(written):
        if numbered := _NUMBERED.fullmatch(written):
            numbering, written = numbered.groups()
        contents.append(Content(text(written), numbering, first(field, "h")))
    add_contents(draft.description, [("a", first(field, "u"))], collective=True)


@MAPPING.reader
def _other_isbn(draft: PicaDraft, field: Field) -> None:
    """2003 is another edition's. 2007 and 2008 are a secondary edition's, so they are not a print's own."""
    for parts in map(dict, MAPPING.row_of(draft, field).items(draft, field)):
        number = identifier("isbn", parts["value"], draft.number(field), cancelled=field.tag == "004K")
        number.qualifier = number.qualifier or parts.get("qualifier", "")
        number.phrase = _FORM_OF_OTHER.get(first(field, "S"), "")
        is_own = field.tag != "004P" and draft.record_type[:1] != "A"
        (draft.body.identifiers if is_own else draft.description.other_isbns).append(number)


@MAPPING.reader
def _address(draft: PicaDraft, field: Field) -> None:
    for parts in MAPPING.row_of(draft, field).items(draft, field):
        address = address_of(parts, draft.number(field))
        if address.materials.isdecimal():
            # The old GBV had the code where K10plus has the words.
            address.content_code, address.materials = address.materials, first(field, "y")
        if not _leads_to_full_text(field, address):
            address.relation = "related"
        else:
            is_own = field.tag != "017D" and draft.record_type[:1] in ("O", "")
            address.relation = "resource" if is_own else "version"
        # The DNB writes "$" for the copy in its own archive.
        if address.url != "$":
            add_address(draft.description, address)


def _leads_to_full_text(field: Field, address: Address) -> bool:
    if address.content_code == FULL_TEXT or address.materials.startswith("Volltext"):
        return True
    is_about = field.tag in ("017G", "017H") or (field.tag == "009Q" and not field.first("u"))
    is_about |= field.tag == "009P" and field.indicators not in ("03", "05")
    return not is_about and not address.content_code and is_full_text(address)


@MAPPING.reader
def _runs(draft: PicaDraft, field: Field) -> None:
    subfields = [(code, text(value)) for code, value in field.subfields]
    add_runs(draft.description, subfields, is_open=bool(field.all("6")))
