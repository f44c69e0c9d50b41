"""Lifts MARC 21 records."""

import re
from copy import deepcopy

from msgspec.structs import replace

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

_ADDED = re.compile(r"246|5[0-2]\d|546|6\d\d|7[0-3]\d")


def lift(record: Record, isil: str) -> Lifted:
    identity = identify(record, isil)
    record_type = record.leader[6:7]
    if record_type == "z":
        return lift_authority(record, identity)
    if is_deleted(record):
        return Deletion(identity)
    if record_type in ("q", "u", "v", "w", "x", "y"):
        return Holdings(identity)
    if others := record.tagged("880"):
        record = replace(record, fields=record.fields + _without_twin(others))
    description = _described(record, identity)
    if others:
        add_scripts(description, record, _twins(record, others), lambda twin: _described(twin, deepcopy(identity)))
    return description


def _described(record: Record, identity: Identity) -> Description:
    draft = MarcDraft(record, Description(identity))
    MAPPING.read(draft, record.fields)
    read_codes(draft)
    return draft.description


def _without_twin(others: list[Field]) -> list[Field]:
    """An 880 that stands alone is read as its own tag, where a record may have any number of those."""
    alone = ((other.first("6")[:3].replace("245", "246"), other) for other in others if other.first("6")[4:6] == "00")
    return [Field(tag, "3 " if tag == "246" else f.indicators, f.subfields) for tag, f in alone if _ADDED.match(tag)]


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
