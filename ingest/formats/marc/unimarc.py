"""Tells UNIMARC and its relatives from MARC 21, whose structure they share and whose tags they use for other things."""

import re

from ....errors import RecordError
from ..record import Field

_OTHER_MARC = re.compile(r"(?i)(uni|inter|dan|uk|cn|rus|co)[- ]?marc")
# The date entered and the codes that follow it, where MARC 21 has a person's name.
_GENERAL_PROCESSING_DATA = re.compile(r"[\d ]{8}[a-z |][\w |#^-]{10}")


def refuse_named(format: str) -> None:
    """By MarcXchange's attribute `format`."""
    if _OTHER_MARC.match(format):
        raise _refusal(format[:20])


def refuse_by_content(leader: str, fields: list[Field]) -> None:
    """MARC 21 has a 008 or a 245 early on, so that its records cost next to nothing here."""
    for field in fields:
        if field.tag == "008" or field.tag == "245":
            return
    first = {field.tag: field for field in reversed(fields)}
    signs = [
        leader[20:23] == "450" and leader[23:] != "0",
        "100" in first and _GENERAL_PROCESSING_DATA.match(first["100"].first("a")),
        "101" in first and len(first["101"].first("a")) == 3,
        "200" in first and first["200"].first("a"),
        "210" in first and first["210"].all("cd"),
        "801" in first and first["801"].first("b"),
    ]
    if sum(map(bool, signs)) > 1:
        raise _refusal("UNIMARC")


def _refusal(name: str) -> RecordError:
    return RecordError(
        f"this is {name}, not MARC 21; convert it first, for example with MarcEdit or USEMARCON, "
        "or ask its catalogue for MARC 21"
    )
