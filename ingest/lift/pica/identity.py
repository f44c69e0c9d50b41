"""Who a PICA record is: its ids, as its catalogue's MARC export gives them, and whether it is deleted."""

import re

from ...formats.record import Field
from ..builders import identity
from ..description import Deletion, Identity
from ..record_ids import record_id
from ..text import plain
from .draft import PicaDraft

_NUMBERS = {
    "k10plus": {
        "003D": "DE-627",
        "003H": "DE-603",
        "003O": "OCoLC",
        "003S": "DE-576",
        "003T": "OCoLC",
        "006A": "DLC",
        "006G": "DE-101",
        "006S": "DE-576",
        "006Z": "DE-600",
    },
    "dnb": {"006Z": "DE-600"},
}
_CHANGED = re.compile(r"([0-3]\d)-([01]\d)-(\d\d)\s*$")
_FIRST_YEAR = "69"


def identify(draft: PicaDraft) -> Identity:
    is_authority = draft.record_type.startswith("T")
    ids = [
        record_id(catalogue, plain(field.first("0")))
        for tag, catalogue in _NUMBERS[draft.dialect].items()
        if not is_authority or tag in ("003D", "003S")
        for field in draft.tagged(tag)
    ]
    network_ids = []
    if not is_authority:
        for field in draft.tagged("007G") + draft.tagged("007H") + draft.tagged("006L"):
            network_ids.append(network_id("".join(field.all("ica")[:1]), field.first("0")))
        ids += [record_id("OCoLC", field.first("0")) for field in draft.tagged("007I") if field.first("S") == "o"]
    numbers = [field.first("0").upper() for field in draft.tagged("003@")]
    return identity(draft.record, draft.catalogue, numbers, ids, stamp(draft.field("001B")), network_ids)


def network_id(initials: str, number: str) -> str:
    """The id for "HBZ" and "HT017551955"; none where either is missing."""
    initials, number = plain(initials), plain(number)
    if initials == "ZDB" and len(number) > 1 and "-" not in number:
        number = f"{number[:-1]}-{number[-1]}"
    return record_id("DE-599", initials + number) if initials and number else ""


def stamp(field: Field) -> str:
    """From "0089:24-08-22" and "10:14:54.000", where the day comes first."""
    date = _CHANGED.search(field.first("0"))
    if not date:
        return ""
    day, month, year = date.groups()
    return f"{19 if year >= _FIRST_YEAR else 20}{year}{month}{day}{field.first('t')}"


def deletion(draft: PicaDraft) -> Deletion | None:
    """A record that is merely marked for deletion (0500 position 3 k) is still in its catalogue."""
    own = draft.description.identity
    for field in draft.tagged("009@") if draft.is_dnb else ():
        if field.first("b").strip() in ("d", "u"):
            return Deletion(own, "".join(draft.linked_ids(field)))
    envelope, is_stamped = draft.record.envelope, bool(draft.tagged("001E"))
    if envelope.deleted or (is_stamped and not envelope.id):
        return Deletion(own, "".join(draft.linked_ids(draft.field("038L"))))
    if is_stamped:
        own.warnings.append("has a date of deletion (0240) but was delivered as current; it is kept")
    return None
