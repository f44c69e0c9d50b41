"""GND authority records in MARC."""

from ...formats.record import Field, Record
from ..description import Authority, Deletion, Description, Identity
from ..identifiers import gnd_in, is_valid_gnd
from ..record_ids import GND_ISIL, record_id, unique
from ..text import clean
from .access_points import agent_kind, named
from .draft import MarcDraft
from .identity import is_deleted

_HEADINGS = ("100", "110", "111", "130", "150", "151", "155")
_VARIANTS = tuple(f"4{tag[1:]}" for tag in _HEADINGS)


def lift_authority(record: Record, identity: Identity) -> Authority | Deletion:
    # The heirs of a record that was split are no successors: links to it may mean any of them.
    is_split = any(field.first("i").strip() == "Aufspaltung" for field in record.tagged("682"))
    successor = "" if is_split else _first_gnd(record, "0", "682")
    if (is_deleted(record) or record.leader[5:6] in ("s", "x")) and not successor:
        return Deletion(identity)
    authority = Authority(identity, gnd=_first_gnd(record, "a", "035", "024"), successor=successor)
    identity.ids = unique([*identity.ids, record_id(GND_ISIL, authority.gnd)])
    draft = MarcDraft(record, Description(identity))
    for heading in record.tagged(*_HEADINGS)[:1]:
        authority.name = _name(draft, heading)
        if heading.tag == "130" or heading.first("t"):
            authority.kind = "work"
        elif heading.tag in ("100", "110", "111"):
            authority.kind = agent_kind(heading)
            authority.dates = clean(heading.first("d")) if heading.tag == "100" else ""
        elif heading.tag == "151":
            authority.kind = "place"
    authority.variants = unique([_name(draft, variant) for variant in record.tagged(*_VARIANTS)])
    return authority


def _first_gnd(record: Record, code: str, *tags: str) -> str:
    # The GND's forerunners (DE-588a, b, c) had numbers of their own.
    written = (value for field in record.tagged(*tags) for value in field.all(code) if value[7:8] not in "abc")
    return next((number for value in written if (number := gnd_in(value)) and is_valid_gnd(number)), "")


def _name(draft: MarcDraft, field: Field) -> str:
    if field.first("t"):
        codes = [code for code, _ in field.subfields]
        title = Field(field.tag, "", field.subfields[codes.index("t") :])
        return ", ".join(draft.all(title, "tmnrp"))
    if field.tag[1:] in ("00", "10", "11"):
        return named(draft, field).name
    name, qualifier = ", ".join(draft.all(field, "amnrpxz")), ", ".join(draft.all(field, "g"))
    return f"{name} ({qualifier})" if qualifier else name
