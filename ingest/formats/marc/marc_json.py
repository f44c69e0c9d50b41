"""MARC-in-JSON."""

import re
from collections.abc import Callable
from typing import Any

import msgspec

from ....errors import RecordError
from ..flaws import FieldError, sound_fields
from ..format import Context, Format, JsonSyntax, Writer, id_finder
from ..record import Field, Record
from .fields import (
    checked_tag,
    control_field,
    indicators,
    is_control,
    marc_record,
    written_fields,
    written_leader,
)

# Exports put members of their own, such as "_id", before the two that make a record.
_OTHER_MEMBER = rb'"[^"]{1,40}"\s*:\s*(?:"[^"]{0,100}"|[\w.+-]{1,30}|\{\s*"\$[^{}]{1,100}\})\s*,\s*'
_START = re.compile(rb'\{\s*(?:%b){0,5}?"(?:leader"\s*:|fields"\s*:\s*\[\s*\{\s*"\w{3}"\s*:)' % _OTHER_MEMBER)


class _DataField(msgspec.Struct):
    subfields: list[dict[str, str]]
    ind1: str | int | None = None
    ind2: str | int | None = None


class _Record(msgspec.Struct):
    fields: list[dict[str, Any]]
    leader: str | None = None


def parse(value: Any, context: Context) -> Record:
    try:
        record = msgspec.convert(value, _Record)
    except msgspec.ValidationError as error:
        raise RecordError(f"this is not MARC-in-JSON: {error}") from None
    tagged = (pair for entry in record.fields for pair in entry.items())
    fields = sound_fields(tagged, lambda pair: _field(checked_tag(pair[0]), pair[1], context), context)
    return marc_record(record.leader or "", fields, context)


def _field(tag: str, value: object, context: Context) -> Field:
    if isinstance(value, str):
        return control_field(tag, value)
    try:
        body = msgspec.convert(value, _DataField)
    except msgspec.ValidationError as error:
        raise FieldError(f"field {tag} is not MARC-in-JSON: {error}") from None
    first, second = (None if indicator is None else str(indicator) for indicator in (body.ind1, body.ind2))
    subfields = [subfield for entry in body.subfields for subfield in entry.items()]
    return Field(tag, indicators(tag, first, second, context), subfields)


def encode(record: Record, warn: Callable[[str], None]) -> bytes:
    fields = [{field.tag: _body(field)} for field in written_fields(record, warn)]
    return msgspec.json.encode({"leader": written_leader(record, warn), "fields": fields})


def _body(field: Field) -> object:
    if is_control(field):
        return field.text
    subfields = [{code: value} for code, value in field.subfields]
    return {"ind1": field.indicators[0], "ind2": field.indicators[1], "subfields": subfields}


FORMAT = Format(
    "marc-json",
    "marc",
    JsonSyntax(_START, parse),
    Writer(encode, head=b"[\n", separator=b",\n", tail=b"\n]\n"),
    id_finder(re.compile(rb'"001"\s*:\s*"([^"]{1,100})"')),
)
