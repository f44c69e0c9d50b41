"""Lifts MARC 21 records."""

from copy import deepcopy

from ...formats.record import Field, Record
from ..description import Deletion, Description, Holdings, Identity, Lifted
from ..scripts import Twins, add_scripts
from ..text import plain
from . import access_points, descriptive, links
from .authority import lift_authority
from .coded import read_codes
from .draft import MAPPING, MarcDraft
from .identity import identify, is_deleted

# Importing these modules enters their readers.
__all__ = ["MAPPING", "access_points", "descriptive", "lift", "links"]


def lift(record: Record, isil: str) -> Lifted:
    identity = identify(record, isil)
    record_type = record.leader[6:7]
    if record_type == "z":
        return lift_authority(record, identity)
    if is_deleted(record):
        return Deletion(identity)
    if record_type in ("q", "u", "v", "w", "x", "y"):
        return Holdings(identity)
    description = _described(record, identity)
    if others := record.tagged("880"):
        add_scripts(description, record, _twins(record, others), lambda twin: _described(twin, deepcopy(identity)))
    return description


def _described(record: Record, identity: Identity) -> Description:
    draft = MarcDraft(record, Description(identity))
    MAPPING.read(draft, record.fields)
    read_codes(draft)
    return draft.description


def _twins(record: Record, others: list[Field]) -> Twins:
    """$6 pairs a field with its 880, which hbz divides into one for each subfield."""
    linked = {f"{field.tag}-{field.first('6')[4:6]}": field for field in record.fields if field.first("6")[:3] == "880"}
    twins: Twins = {}
    for other in others:
        linkage, _, script = plain(other.first("6")).partition("/")
        if field := linked.get(linkage[:6]):
            twin = twins.setdefault(script[:4], {}).setdefault(id(field), Field(field.tag, field.indicators, []))
            twin.subfields += other.subfields
    return twins
