"""Standard numbers, persistent identifiers and order numbers."""

from ...formats.record import Field
from ..description import Identifier
from ..identifiers import identifier
from .draft import MAPPING, PicaDraft, first

_COMMON = {
    "004A": "isbn",
    "004D": "isbn",
    "004F": "ismn",
    "004R": "hdl",
    "004U": "urn",
    "005A": "issn",
    "005B": "issn",
    "006M": "vd18",
    "006W": "vd17",
    "007D": "order",
}
_SCHEMES = {
    "k10plus": _COMMON
    | dict.fromkeys(("004J", "004K", "004P"), "isbn")
    | {"004C": "upc", "004L": "ean", "004M": "isrc", "004V": "doi", "006V": "vd16"},
    "dnb": _COMMON | {"004E": "order", "004K": "ean", "004L": "order", "004P": "doi"},
}
_MARKED_AS_WRONG = ("004D", "004K", "005B")
_FORM_OF_OTHER = {"p": "Druck-Ausgabe", "o": "Online-Ausgabe"}


@MAPPING.reads(
    " ".join(sorted({*_SCHEMES["k10plus"], *_SCHEMES["dnb"]})),
    "2000-2052, 219X, 2230: ISBN, ISSN, DOI, URN, Handle, VD and order numbers; 2003 is another edition's ISBN",
)
def _number(draft: PicaDraft, field: Field) -> None:
    scheme = _SCHEMES[draft.dialect].get(field.tag)
    # The old GBV kept the ISBN-13 in $A.
    written = field.first("0").strip() or field.first("A").strip()
    if not scheme or not written:
        return
    is_wrong = field.tag in _MARKED_AS_WRONG and scheme != "ean"
    number = identifier(scheme, written, draft.number(field), cancelled=is_wrong)
    number.qualifier = number.qualifier or _comment(field)
    if scheme == "order":
        number.phrase = first(field, "i") or first(field, "l")
    _owner(draft, field, number).append(number)


def _comment(field: Field) -> str:
    comment = first(field, "f").lstrip(": ")
    return comment[1:-1] if comment[:1] == "(" and comment.find(")") == len(comment) - 1 else comment


def _owner(draft: PicaDraft, field: Field, number: Identifier) -> list[Identifier]:
    """2007 and 2008 are the ISBNs of a secondary edition, so they are not a print's own."""
    if number.scheme == "isbn" and field.tag == "004P":
        number.phrase = _FORM_OF_OTHER.get(first(field, "S"), "")
        return draft.description.other_isbns
    is_secondary = number.scheme == "isbn" and field.tag in ("004J", "004K")
    return draft.description.other_isbns if is_secondary and draft.record_type[:1] == "A" else draft.body.identifiers
