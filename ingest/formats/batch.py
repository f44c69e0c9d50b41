"""A batch of cut-out records, and its parsing, which any process can do."""

from collections.abc import Iterator

from msgspec import Struct

from ...errors import RecordError
from .format import ByteSyntax, Context, Format, JsonSyntax, Piece, XmlSyntax
from .json_records import decode_json
from .recognition import not_a_record, xml_format_of
from .record import Dialect, Envelope, Position, Record, Rejected
from .registry import FORMATS
from .xml.parsing import envelope_of_wrapper, open_piece

# Many editors leave the last line end off, but so does a transfer that breaks off.
NO_LINE_END = "the file has no line end after this record, so its last line may be cut off"


class Batch(Struct):
    """Consecutive records of one file. `first_number` is the number of the first of them in that file."""

    file: str
    format: str
    pieces: list[Piece]
    first_number: int = 1
    encoding: str | None = None
    likely_encoding: str | None = None
    dialect: Dialect | None = None


def parse_batch(batch: Batch) -> Iterator[Record | Rejected]:
    """One result for each piece, in the file's order."""
    format = FORMATS[batch.format]
    for number, piece in enumerate(batch.pieces, batch.first_number):
        position = Position(batch.file, number, piece.line, piece.offset)
        context = Context(batch.encoding, batch.likely_encoding, batch.dialect)
        try:
            record = _parse(piece, format, context)
        except RecordError as error:
            yield Rejected(position, str(error), format.find_id(piece.data), piece.data)
            continue
        record.position = position
        record.warnings = [*context.warnings, *record.warnings]
        yield record


def _parse(piece: Piece, format: Format, context: Context) -> Record:
    if piece.fault:
        raise RecordError(piece.fault)
    match format.syntax:
        case ByteSyntax():
            record = format.syntax.parse(piece.data, context)
            if piece.line is not None and not piece.data.endswith(b"\n"):
                context.warn(NO_LINE_END)
        case JsonSyntax():
            record = format.syntax.parse(decode_json(piece.data, context), context)
        case XmlSyntax():
            if not (plain := format.syntax.shortcut(piece.data, context)):
                return _parse_xml(piece, format, context)
            record = plain
            record.envelope = envelope_of_wrapper(piece.wrapper)
    record.format = format.name
    return record


def _parse_xml(piece: Piece, expected: Format, context: Context) -> Record:
    """Each record is recognised anew: one response may mix formats."""
    element, envelope = open_piece(piece, context)
    if envelope.deleted and element is not None and not element.xpath("*[local-name() != 'leader']"):
        element = None
    format = None if element is None else xml_format_of(element, expected)
    if element is not None and format and isinstance(format.syntax, XmlSyntax):
        record = format.syntax.parse(element, context)
    elif element is None or envelope.deleted:
        record = Record(expected.family, [])
    else:
        raise RecordError(not_a_record(element))
    record.format = (format or expected).name
    own = record.envelope
    record.envelope = Envelope(
        own.id or envelope.id, own.deleted or envelope.deleted, own.datestamp or envelope.datestamp
    )
    return record
