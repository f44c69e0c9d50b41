"""PICA JSON: a record is an array of fields, a field one of tag, occurrence, then codes and values."""

import re
from collections.abc import Callable
from itertools import chain

import msgspec

from ....errors import RecordError
from ..format import Context, Format, JsonSyntax, Writer, id_finder
from ..record import Record
from .fields import TAG, pica_field, pica_record, writable_fields


def _parse(value: object, context: Context) -> Record:
    try:
        arrays = msgspec.convert(value, list[list[str | None]])
    except msgspec.ValidationError as error:
        raise RecordError(f"this is not a PICA JSON record: {error}") from None
    fields = []
    for array in arrays:
        if len(array) < 2:
            raise RecordError("a field lacks its tag or occurrence")
        tag, occurrence, *rest = (item or "" for item in array)
        annotation = rest.pop() if len(rest) % 2 else ""
        if len(annotation) > 1 or annotation.isalnum():
            raise RecordError(f"field {tag[:8]} has a subfield without a value")
        if annotation == "-":
            context.warn(f"field {tag[:8]} is annotated as removed and was left out")
        else:
            subfields = list(zip(rest[::2], rest[1::2], strict=True))
            fields.append(pica_field(f"{tag}/{occurrence.removeprefix('/')}", subfields))
    return pica_record(fields, context)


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
