"""Lifts PICA+ records of K10plus, its forerunners, HeBIS, the DNB and the ZDB."""

from msgspec.structs import replace

from ...formats.record import Record
from ..description import Description, Holdings, Lifted
from ..scripts import add_scripts
from . import access_points, descriptive, links
from .authority import lift_authority
from .coded import describes_nothing, read_codes
from .draft import MAPPING, PicaDraft
from .identity import deletion, identify
from .imprints import read_imprints
from .reproductions import read_reproductions
from .titles import read_title

# Importing these modules enters their readers.
__all__ = ["MAPPING", "access_points", "descriptive", "lift", "links"]


def lift(record: Record, isil: str) -> Lifted:
    def in_script(twin: Record) -> Description:
        return _described(PicaDraft(twin, isil))

    draft = PicaDraft(record, isil)
    identity = draft.description.identity = identify(draft)
    if draft.record_type.startswith("T"):
        return lift_authority(draft)
    if deleted := deletion(draft):
        return deleted
    if describes_nothing(draft):
        return Holdings(identity)
    description = _described(draft)
    add_scripts(description, replace(record, fields=draft.fields, dialect=draft.dialect), draft.twins(), in_script)
    return description


def _described(draft: PicaDraft) -> Description:
    MAPPING.read(draft, draft.fields)
    access_points.credit_contained_works(draft)
    read_codes(draft)
    read_title(draft)
    read_imprints(draft)
    read_reproductions(draft)
    return draft.description
