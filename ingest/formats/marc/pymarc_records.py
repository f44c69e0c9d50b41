"""pymarc's records as a source, and a record as one of pymarc's.

They enter as MARC-in-JSON, so that they meet the same checks, workers and rejection as the records of a file.
"""

from collections.abc import Iterator
from typing import Any

import msgspec
import pymarc

from ....errors import InputError, RecordError
from ..format import Piece
from ..record import Record
from .fields import is_control


def pieces_of(source: Any) -> Iterator[tuple[str, Piece]]:
    """Each record of a `pymarc.Record` or an iterable of them, with the name of the format that its piece is in."""
    if isinstance(source, pymarc.Record) or not hasattr(source, "__iter__"):
        source = [source]
    for record in source:
        if isinstance(record, pymarc.Record):
            yield _piece(record)
        elif record is None:
            # pymarc's readers give None for a damaged record, and keep its bytes and the cause.
            cause = getattr(source, "current_exception", None) or "it is None"
            yield "marc", Piece(getattr(source, "current_chunk", None) or b"", fault=f"pymarc gave no record: {cause}")
        else:
            raise InputError(
                f"a source is a path, an Upload, a pymarc.Record or an iterable of such records; "
                f"this one gives a {type(record).__name__}"
            )


def _piece(record: Any) -> tuple[str, Piece]:
    try:
        if any(isinstance(field, pymarc.RawField) for field in record.fields):
            return "marc", Piece(record.as_marc())
        fields = [{field.tag: _body(field)} for field in record.fields]
        return "marc-json", Piece(msgspec.json.encode({"leader": str(record.leader), "fields": fields}))
    except (AttributeError, TypeError, ValueError) as error:
        return "marc-json", Piece(b"", fault=f"the pymarc record holds something that is not text: {error}")


def _body(field: Any) -> object:
    """pymarc's own `as_dict` loses the text of a control field with a letter tag, such as Aleph's FMT."""
    if not field.subfields and (field.data is not None or field.is_control_field()):
        return field.data or ""
    subfields = [{code: value or ""} for code, value in field.subfields]
    return {"ind1": field.indicator1, "ind2": field.indicator2, "subfields": subfields}


def to_pymarc(record: Record) -> Any:
    if record.family != "marc":
        raise RecordError(f"a {record.family.upper()} record is no MARC record; convert it first")
    result = pymarc.Record(force_utf8=True)
    if record.leader:
        result.leader = pymarc.Leader(record.leader.ljust(24)[:24])
        result.leader.coding_scheme = "a"
    for field in record.fields:
        # pymarc tells the two kinds of field by the tag alone, which local fields do not follow.
        if is_control(field):
            made = pymarc.Field("009", data=field.text)
        else:
            subfields = [pymarc.Subfield(code, value) for code, value in field.subfields]
            made = pymarc.Field("999", pymarc.Indicators(*field.indicators.ljust(2)[:2]), subfields)
        made.tag = field.tag
        result.fields.append(made)
    return result
