"""Tells whether the last record of a text file without a final line end is what is left of a stored one."""

import re

from msgspec.structs import replace

from ..formats.record import Record
from .preparing import as_bytes

_END_OF_FIELD = re.compile(rb"[\n\x1e]")
# A file that is cut within a letter is no longer UTF-8, and all its other umlauts are misread too.
_NOT_COMPARED = re.compile(rb"[^!-~]")
# A delimiter that is cut off from its subfield is read as text.
_SIGNS = re.compile(rb"\W")


def is_cut_off(new: Record, stored: Record) -> bool:
    """Whether its last field is the start of a stored one, or the stored record's end is missing.

    Earlier fields may differ: a file that is cut has usually come to bring a change.
    """
    if new.fields and not (new.fields[-1].subfields or new.fields[-1].text.strip("$")):
        return True
    ours, theirs = _fields(new), _fields(replace(stored, format=new.format))
    lost = set(theirs) - set(ours)
    if ours[-1] not in theirs and any(_SIGNS.sub(b"", field).startswith(_SIGNS.sub(b"", ours[-1])) for field in lost):
        return True
    last_in_both = next((field for field in reversed(ours) if field in theirs), None)
    our_end, their_end = _after(last_in_both, ours), lost.intersection(_after(last_in_both, theirs))
    return len(their_end) > len(our_end)


def _fields(record: Record) -> list[bytes]:
    """As the file has them, since PICA3 is stored in another order and form than it is written."""
    fields = (_NOT_COMPARED.sub(b"", field) for field in _END_OF_FIELD.split(as_bytes(record)))
    return list(filter(None, fields)) or [b""]


def _after(field: bytes | None, fields: list[bytes]) -> list[bytes]:
    return fields if field is None else fields[len(fields) - fields[::-1].index(field) :]
