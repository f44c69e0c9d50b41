"""The profiles that a load keeps with each record, so that a list is compared without lifting anything."""

import sqlite3

import msgspec

from ...errors import StoreError
from ..match.profiles import Profile
from .codec import unpack_keys

_PROFILES = msgspec.msgpack.Decoder(list[Profile])


def stored_profiles(connection: sqlite3.Connection, number: int) -> list[Profile]:
    """One for each manifestation that the record tells of, the described one first. None if it is no title."""
    row = connection.execute("SELECT keys FROM record WHERE number = ?", (number,)).fetchone()
    packed = unpack_keys(row[0]).profiles if row else b""
    try:
        return _PROFILES.decode(packed) if packed else []
    except msgspec.DecodeError as error:
        raise StoreError("the catalogue was indexed by another version; run `reprokat rebuild`") from error
