"""Write records in a serialisation of their own family, and show their fields to people."""

from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

from ...errors import InputError, RecordError
from .format import Format, Writer
from .marc.fields import CODED_TAGS
from .record import Field, Record
from .registry import FORMATS

WRITABLE = tuple(name for name, format in FORMATS.items() if format.writer)

Report = Callable[[Record, str, bool], None]


def write_records(records: Iterable[Record], format: str, out: BinaryIO, report: Report) -> int:
    """Write one whole file and give the number of records in it.

    `report(record, message, refused)` is called for each record that is left out, and for each warning.
    """
    return write_encoded(encode_records(records, format, report), format, out)


def encode_records(records: Iterable[Record], format: str, report: Report) -> Iterator[bytes]:
    """The bytes of each record that the format can hold."""
    writer = _writer_of(format)
    for record in records:
        warnings: list[str] = []
        try:
            data = _encode(record, FORMATS[format], writer, warnings.append)
        except RecordError as error:
            report(record, str(error), True)
            continue
        for warning in dict.fromkeys(warnings):
            report(record, warning, False)
        yield data


def write_encoded(records: Iterable[bytes], format: str, out: BinaryIO) -> int:
    """Writes one whole file from what `encode_records` gave, and gives the number of records in it."""
    writer, written = _writer_of(format), 0
    out.write(writer.head)
    for data in records:
        out.write(writer.separator + data if written else data)
        written += 1
    out.write(writer.tail)
    return written


def _writer_of(format: str) -> Writer:
    chosen = FORMATS.get(format)
    if chosen is None or chosen.writer is None:
        raise InputError(f"records cannot be written as {format!r}; the formats are {', '.join(WRITABLE)}")
    return chosen.writer


def _encode(record: Record, format: Format, writer: Writer, warn: Callable[[str], None]) -> bytes:
    if record.family not in (format.family, *format.also_carries):
        raise RecordError(f"a {record.family.upper()} record cannot be written as {format.name} unconverted")
    if not record.fields:
        raise RecordError("the record has no fields")
    try:
        return writer.encode(record, warn)
    except UnicodeEncodeError as error:
        raise RecordError(f"U+{ord(error.object[error.start]):04X} cannot be written as {error.encoding}") from None


def display(record: Record) -> list[str]:
    """One line for each of `record.fields`, in the notation that cataloguers know. The leader is no field."""
    return [" ".join(_NOTATIONS[record.family](field).splitlines()) for field in record.fields]


def _marc(field: Field) -> str:
    if not field.indicators and not field.subfields:
        return f"{field.tag} {field.text.replace(' ', '#') if field.tag in CODED_TAGS else field.text}"
    return f"{field.tag} {field.indicators.replace(' ', '#')} {_spaced(field)}".rstrip()


def _pica(field: Field) -> str:
    subfields = "".join(f"${code}{value.replace('$', '$$')}" for code, value in field.subfields)
    return f"{field.tag}{'/' if field.indicators else ''}{field.indicators} {field.text}{subfields}"


def _mab(field: Field) -> str:
    return f"{field.tag}{field.indicators or ' '} {_spaced(field)}"


def _spaced(field: Field) -> str:
    return " ".join(filter(None, [field.text, *(f"${code} {value}" for code, value in field.subfields)]))


def _mods(field: Field) -> str:
    return field.text


_NOTATIONS = {"marc": _marc, "pica": _pica, "mab": _mab, "mods": _mods}
