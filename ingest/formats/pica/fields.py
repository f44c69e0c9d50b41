"""What all PICA+ serialisations share: how a field and a record are checked, and what can be written."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from ....errors import RecordError
from ..cleaning import excerpt, without_controls
from ..flaws import FieldError
from ..format import Context
from ..record import Envelope, Field, Record
from .dialect import dialect_of
from .ppn import is_valid_ppn

TAG = r"[012][0-9]{2}[A-Z@]"
LABEL = TAG + r"(?:/[0-9]{1,3})?"
CODES = frozenset("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")

_TAG = re.compile(TAG)
_LABEL = re.compile(rf"({TAG})(?:/([0-9]{{0,3}}))?")


@lru_cache(maxsize=4096)
def _tag_and_occurrence(label: str) -> tuple[str, str]:
    found = _LABEL.fullmatch(label)
    if not found:
        raise FieldError(f"{excerpt(label)} is not a PICA+ tag")
    occurrence = found[2] or ""
    return found[1], occurrence.zfill(2) if occurrence.strip("0") else ""


def pica_field(label: str, subfields: list[tuple[str, str]]) -> Field:
    """`label` is the tag, with or without a slash and an occurrence."""
    tag, occurrence = _tag_and_occurrence(label)
    for code, _ in subfields:
        if code not in CODES:
            raise FieldError(f"field {tag} has a subfield with the code {excerpt(code)}")
    return Field(tag, occurrence, subfields)


def pica_record(fields: list[Field], context: Context, header_ppn: str = "") -> Record:
    if not fields:
        raise RecordError("the record has no PICA field")
    record = Record("pica", fields)
    if header_ppn:
        own = next((field.first("0") for field in record.tagged("003@")), "")
        if not own:
            record.envelope = Envelope(id=header_ppn)
        elif own != header_ppn:
            context.warn(f"the download's header gives PPN {header_ppn}, the record {own}; the record's is used")
    record.dialect = context.dialect or dialect_of(record)
    return record


def label_of(field: Field) -> str:
    return f"{field.tag}/{field.indicators}" if field.indicators else field.tag


def is_pica_plus(field: Field) -> bool:
    """False for a PICA3 field that the table does not know."""
    return bool(_TAG.fullmatch(field.tag)) and not field.text


def fields_with_ppn(record: Record, before: str = "003A") -> list[Field]:
    """No written form has an envelope, so a PPN that stood only there becomes a field, `before` this tag."""
    if record.tagged("003@") or not is_valid_ppn(record.envelope.id):
        return record.fields
    place = next(
        (i for i, field in enumerate(record.fields) if is_pica_plus(field) and field.tag >= before),
        len(record.fields),
    )
    return [*record.fields[:place], Field("003@", "", [("0", record.envelope.id)]), *record.fields[place:]]


def writable_fields(record: Record, warn: Callable[[str], None]) -> Iterator[Field]:
    for field in fields_with_ppn(record):
        if is_pica_plus(field):
            yield without_controls(field, warn)
        else:
            warn(f"PICA3 field {field.tag} has no known PICA+ tag and was left out")
