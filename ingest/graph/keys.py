"""The keys through which a record's triples depend on other records."""

import msgspec
from msgspec import Struct

from ..lift.description import Authority, Holdings
from ..lift.practice.reading import DESCRIBED
from ..lift.record_ids import GND_ISIL, record_id, unique
from ..lift.related import RECORD_ID
from ..match.blocks import blocking_keys
from ..match.profiles import profiles_of
from .context import Holder
from .members import Member
from .work_keys import work_keys


class Keys(Struct, array_like=True):
    """Records form a group where they share a key that they `join` or that each `owns`; a group is rendered as one.

    A key that a record `looks_up` ties it to nothing: it only needs the `Holder` of each owner. So a serial's
    fifty thousand parts, or all the titles of one author, stay apart. `profiles` are those of its sides, packed:
    a user's list is compared with them.
    """

    owns: list[str] = []
    joins: list[str] = []
    looks_up: list[str] = []
    holder: Holder | None = None
    profiles: bytes = b""


def keys_of(entry: Member | Authority | Holdings) -> Keys:
    if isinstance(entry, Member):
        return _title_keys(entry)
    if isinstance(entry, Holdings):
        return Keys(looks_up=entry.title_ids)
    identity = entry.identity
    if not entry.gnd:
        # So that it meets a title with the same number, whose IRI it must leave alone.
        return Keys(identity.ids[:1])
    holder = Holder(identity.catalogue, identity.id, "", entry.gnd, entry.successor, bool(entry.name))
    # A redirect joins its successor, so that titles linked to either number of a work meet.
    successor = unique([record_id(GND_ISIL, entry.successor)])
    return Keys(identity.ids, successor, successor, holder)


def _title_keys(member: Member) -> Keys:
    description, sides = member.description, member.reading.sides
    work = work_keys(description)
    joins = [cited for side in sides for cited in side.ids] + work.ids + work.uniform + work.proper
    looks_up = [cited for link in description.links for cited in link.ids]
    looks_up += [cited for side in sides for whole in side.facts.wholes for cited in whole.ids]
    looks_up += [cited for detail in description.details for cited in detail.all(RECORD_ID)]
    works = [description.work, *description.contained_works, *description.related_works]
    creators = [other.creator for other in works if other.creator]
    for linked in (description.agents, creators, description.terms, works):
        for entity in linked:
            looks_up += [f"({GND_ISIL}){entity.gnd}"] if entity.gnd else entity.ids
    profiles, owns = profiles_of(description, member.reading), description.identity.ids
    joins += [key for profile in profiles for key in blocking_keys(profile) if key not in owns]
    whole = profiles[DESCRIBED] if profiles[DESCRIBED].kind in ("serial", "whole") else None
    form, network_ids = sides[DESCRIBED].form or "", tuple(member.network_ids)
    holder = Holder(member.catalogue, member.id, form, network_ids=network_ids, profile=whole)
    return Keys(owns, unique(joins), unique(looks_up), holder, msgspec.msgpack.encode(profiles))
