"""Lifts MAB2 records, plain or in Aleph's form."""

from copy import deepcopy

from ...formats.record import Record
from ..description import Deletion, Description, Holdings, Identity, Lifted
from ..scripts import Twins, add_scripts
from . import agents, descriptive, links, works
from .authority import AUTHORITY_TYPES, lift_authority
from .coded import read_codes
from .draft import MAPPING, Fields, MabDraft
from .identity import identify, is_deleted, successor
from .publication import read_publication
from .secondary_form import read_secondary_form
from .titles import read_titles
from .wholes import read_wholes

# Importing these modules enters their readers.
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
    description = _described(record, own, parent, identity)
    twins: Twins = {}
    own.add_twins(twins)
    parent.add_twins(twins)
    add_scripts(
        description, record, twins, lambda twin: _described(twin, *Fields.divided(twin.fields), deepcopy(identity))
    )
    return description


def _described(record: Record, own: Fields, parent: Fields, identity: Identity) -> Description:
    draft = MabDraft(record, own, parent, Description(identity))
    read_codes(draft, record.leader[23:24])
    read_titles(draft)
    MAPPING.read(draft, own.fields)
    if parent.fields:
        agents.inherit(draft)
        # A volume that names no language is in its parent's, and one without a place is from its parent's country.
        inherited = [] if draft.description.languages else [*parent.tagged("037")]
        MAPPING.read(draft, inherited + ([] if own.has(("036", "410", "419")) else [*parent.tagged("036")]))
    read_publication(draft)
    read_wholes(draft)
    read_secondary_form(draft)
    return draft.description
