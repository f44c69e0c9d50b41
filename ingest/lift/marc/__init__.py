"""Lifts MARC 21 records."""

from ...formats.record import Record
from ..description import Deletion, Description, Holdings, Lifted
from . import access_points, descriptive, links
from .authority import lift_authority
from .coded import read_codes
from .draft import MAPPING, MarcDraft
from .identity import identify, is_deleted

# Importing these modules fills the mapping.
__all__ = ["MAPPING", "access_points", "descriptive", "lift", "links"]


def lift(record: Record, isil: str) -> Lifted:
    identity = identify(record, isil)
    record_type = record.leader[6:7]
    if record_type == "z":
        return lift_authority(record, identity)
    if is_deleted(record):
        return Deletion(identity)
    if record_type in ("u", "v", "x", "y"):
        return Holdings(identity)
    draft = MarcDraft(record, Description(identity))
    readers = MAPPING.readers
    for field in record.fields:
        if reader := readers.get(field.tag):
            reader(draft, field)
    read_codes(draft)
    return draft.description
