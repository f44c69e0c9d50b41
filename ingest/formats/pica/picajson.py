"""PICA JSON: a record is an array of fields, a field one of tag, occurrence, then codes and values."""

import re
from collections.abc import Callable
from itertools import chain

import msgspec

from ....errors import RecordError
from ..flaws import FieldError, sound_fields
from ..format import Context, Format, JsonSyntax, Writer, id_finder
from ..record import Field, Record
from .fields import TAG, pica_field, pica_record, writable_fields


def _parse(value: object, context: Context) -> Record:
    try:
        arrays = msgspec.convert(value, list[list[str | None]])
    except msgspec.ValidationError as error:
        raise RecordError(f"this is not a PICA JSON record: {error}") from None
    return pica_record(sound_fields(arrays, lambda array: _field(array, context), context), context)


def _field(array: list[str | None], context: Context) -> Field | None:
    if len(array) < 2:
        raise FieldError("a field lacks its tag or occurrence")
    tag, occurrence, *rest = (item or "" for item in array)
    annotation = rest.pop() if len(rest) % 2 else ""
    if len(annotation) > 1 or annotation.isalnum():
        raise FieldError(f"field {tag[:8]} has a subfield without a value")
    if annotation == "-":
        context.warn(f"field {tag[:8]} is annotated as removed and was left out")
        return None
    label = f"{tag}/{occurrence.removeprefix('/')}".removesuffix("/")
    return pica_field(label, list(zip(rest[::2], rest[1::2], strict=True)))


def _encode(record: Record, warn: Callable[[str], None]) -> bytes:
    arrays = [
        [field.tag, field.indicators or None, *chain.from_iterable(field.subfields)]
        for field in writable_fields(record, warn)
    ]
    return msgspec.json.encode(arrays) + b"\n"


PICA_JSON = Format(
    "pica-json",
    "pica",
    JsonSyntax(re.compile(rb'\[\s*\[\s*"%b"\s*,' % TAG.encode()), _parse),
    Writer(_encode),
    id_finder(re.compile(rb'"003@"\s*,[^,]{1,40},\s*"0"\s*,\s*"([^"]{1,40})')),
)
