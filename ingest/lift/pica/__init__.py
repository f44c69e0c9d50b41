"""Lifts PICA+ records of K10plus, its forerunners, HeBIS, the DNB and the ZDB."""

from ...formats.record import Record
from ..description import Holdings, Lifted
from . import access_points, descriptive, links, numbers, online
from .authority import lift_authority
from .coded import describes_nothing, read_codes
from .draft import MAPPING, PicaDraft
from .identity import deletion, identify
from .imprints import read_imprints
from .reproductions import read_reproductions
from .titles import read_title

# Importing these modules fills the mapping.
__all__ = ["MAPPING", "access_points", "descriptive", "lift", "links", "numbers", "online"]


def lift(record: Record, isil: str) -> Lifted:
    draft = PicaDraft(record, isil)
    identity = draft.description.identity = identify(draft)
    if draft.record_type.startswith("T"):
        return lift_authority(draft)
    if deleted := deletion(draft):
        return deleted
    if describes_nothing(draft):
        return Holdings(identity)
    readers = MAPPING.readers
    for field in draft.fields:
        if reader := readers.get(field.tag):
            reader(draft, field)
    access_points.credit_contained_works(draft)
    read_codes(draft)
    read_title(draft)
    read_imprints(draft)
    read_reproductions(draft)
    return draft.description
