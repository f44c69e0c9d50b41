"""Lifts MAB2 records, plain or in Aleph's form."""

from ...formats.record import Record
from ..description import Deletion, Description, Holdings, Lifted
from . import agents, descriptive, links, works
from .authority import AUTHORITY_TYPES, lift_authority
from .coded import read_codes
from .draft import MAPPING, Fields, MabDraft
from .identity import identify, is_deleted, successor
from .publication import read_publication
from .secondary_form import read_secondary_form
from .titles import read_titles
from .wholes import read_wholes

# Importing these modules fills the mapping.
__all__ = ["MAPPING", "agents", "descriptive", "lift", "links", "works"]

# Holdings and copies, addresses, notations and general references.
_WITHOUT_PUBLICATION = frozenset("lezmqrtvwx")


def lift(record: Record, isil: str) -> Lifted:
    own, parent = Fields.divided(record.fields)
    identity = identify(record, own, isil)
    record_type = record.leader[23:24]
    if is_deleted(record, own):
        return Deletion(identity, successor(own, identity))
    if record_type in AUTHORITY_TYPES:
        return lift_authority(record_type, own, identity)
    if record_type in _WITHOUT_PUBLICATION:
        return Holdings(identity)
    draft = MabDraft(own, parent, Description(identity))
    read_codes(draft, record_type)
    read_titles(draft)
    readers = MAPPING.readers
    for field in own.fields:
        if reader := readers.get(field.tag):
            reader(draft, field)
    if parent.fields:
        agents.inherit(draft)
        descriptive.inherit(draft)
    read_publication(draft)
    read_wholes(draft)
    read_secondary_form(draft)
    return draft.description
