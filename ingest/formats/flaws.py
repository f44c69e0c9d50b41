"""One flaw costs one field: where a format's separators show where a field ends, the rest of the record is read."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from ...errors import RecordError
from .format import Context
from .record import Field

Item = TypeVar("Item")

_FLAWS_ALWAYS_BORNE = 3


class FieldError(RecordError):
    """One field is malformed. Outside `sound_fields` it rejects the record like any other cause."""


def sound_fields(items: Iterable[Item], read: Callable[[Item], Field | None], context: Context) -> list[Field]:
    """The fields that `read` makes of the items, with a warning for each that it refuses.

    A record with more kinds of flaw than sound fields is not in this format at all, and is rejected.
    """
    fields: list[Field] = []
    flaws: dict[str, None] = {}
    for item in items:
        try:
            if (field := read(item)) is not None:
                fields.append(field)
        except FieldError as error:
            flaws[str(error)] = None
    if flaws and (not fields or len(flaws) > max(_FLAWS_ALWAYS_BORNE, len(fields))):
        raise RecordError(next(iter(flaws)))
    context.warnings += [f"{flaw}; the field was left out" for flaw in flaws]
    return fields
