"""Takes out the links that would lead nowhere in the receiving system. Their descriptions stay."""

from collections.abc import Callable

from msgspec.structs import replace

from ...ingest.formats.record import Field, Record
from ...ingest.lift.description import Description
from ...ingest.lift.record_ids import parse_id

IsHeld = Callable[[str], bool]

# Subfields that say how a field links, but nothing about its target.
_CONTROL_CODES = frozenset("i46789")


def _is_linking(tag: str) -> bool:
    return "760" <= tag <= "787" or "800" <= tag <= "830"


def marc_without_dangling(record: Record, catalogue: str, is_held: IsHeld) -> tuple[Record, int]:
    """The record, and the number of $w taken out. A field that has nothing else to say goes too."""
    fields, taken = [], 0
    for found in record.fields:
        tag = found.first("6")[:3] if found.tag == "880" else found.tag
        if _is_linking(tag) and found.first("w"):
            kept = [(c, value) for c, value in found.subfields if c != "w" or is_held(parse_id(value, catalogue))]
            taken += len(found.subfields) - len(kept)
            if all(code in _CONTROL_CODES for code, _ in kept):
                continue
            found = Field(found.tag, found.indicators, kept)
        fields.append(found)
    return replace(record, fields=fields), taken


def without_dangling(description: Description, is_held: IsHeld) -> tuple[Description, int]:
    """For PICA, where a link without its number must be typed out."""
    links, taken = [], 0
    for link in description.links:
        ids = list(filter(is_held, link.ids))
        taken += len(link.ids) - len(ids)
        if ids == link.ids:
            links.append(link)
        elif ids or link.notes or link.facts.title.text or link.facts.imprints or link.facts.identifiers:
            links.append(replace(link, ids=ids))
    return replace(description, links=links), taken
