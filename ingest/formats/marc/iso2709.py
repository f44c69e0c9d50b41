"""MARC 21 in ISO 2709, the binary exchange format."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, chain, pairwise, product
from string import ascii_lowercase, digits

from ....errors import RecordError
from ..format import ByteSyntax, Context, Format, Piece, Writer
from ..record import Field, Record
from ..splitting import split_after
from .charsets import decode_fields, guess_encoding
from .fields import LEADER_LENGTH, field_from_text, is_control, marc_record, written_fields, written_leader

END_OF_RECORD = b"\x1d"
END_OF_FIELD = b"\x1e"
_LONGEST_RECORD = 99_999
_LONGEST_FIELD = 9_999
_ENTRY_LENGTH = 12
_TAG_OF_ENTRY = re.compile(r"([0-9A-Za-z]{3})[0-9]{9}")
_PLACE_OF_ENTRY = re.compile(r"...(....)(.....)")
_SUBFIELD = re.compile("\x1f([^\x1f])([^\x1f]*)")
# Two plain indicators and a subfield: such a field needs none of the allowances for odd ones.
_ORDINARY_STARTS = frozenset(f"{one}{two}\x1f" for one, two in product(f" {digits}{ascii_lowercase}", repeat=2))
_END_OF_DIRECTORY = re.compile(rb"[0-9]{12}[0-9A-Za-z]{3}[0-9]{9}\x1e|45[0 ]{2}[0-9]{12}\x1e")
_RECORD_START = re.compile(rb"[0-9]{5}[a-z][a-zA-Z][ -~]{3}22[0-9]{5}[ -~]{3}45[ -~]{2}[0-9A-Za-z]{3}[0-9]{9}")
_MAB_LEADER = re.compile(rb"[0-9]{5}[a-z]M2\.0")
_TOO_LONG = "ISO 2709 allows {limit:,} bytes and {what} has {size:,}; write it as MARCXML (--to marcxml)"


def recognise(head: bytes) -> bool:
    if _RECORD_START.search(head):
        return True
    first_field = head.partition(END_OF_FIELD)[0][-24:] + END_OF_FIELD
    return END_OF_FIELD in head and bool(_END_OF_DIRECTORY.search(first_field)) and not _MAB_LEADER.search(head)


def split(chunks: Iterable[bytes]) -> Iterator[Piece]:
    """Cut at the terminators, since lengths lie. A record that lost its end must not swallow the next."""
    for piece in split_after(chunks, END_OF_RECORD):
        if piece.fault or piece.data[:5] == b"%05d" % len(piece.data):
            yield piece
            continue
        starts = [0, *(found.start() for found in _RECORD_START.finditer(piece.data, 1)), len(piece.data)]
        for start, end in pairwise(starts):
            data = piece.data[start:end]
            is_heading = end < len(piece.data) and END_OF_FIELD not in data and not data[:5].isdigit()
            if not is_heading:
                yield Piece(data, offset=(piece.offset or 0) + start)


def parse(data: bytes, context: Context) -> Record:
    if not data[:LEADER_LENGTH].isascii():
        raise RecordError("the leader holds a byte that is not ASCII")
    tags, bodies = _tags_and_bodies(data, context)
    leader = data[:LEADER_LENGTH].decode()
    if not data.endswith(END_OF_RECORD):
        context.warn("the record's terminator is missing")
    elif leader[:5] != f"{len(data):05}":
        context.warn(f"the leader gives the length {leader[:5]!r}, but the record has {len(data)} bytes")
    texts = decode_fields(bodies, leader[9], context)
    fields = [
        Field(tag, text[:2], _SUBFIELD.findall(text, 2))
        if text[:3] in _ORDINARY_STARTS
        else field_from_text(tag, text, "\x1f", context)
        for tag, text in zip(tags, texts, strict=True)
    ]
    return marc_record(leader, fields, context)


def _tags_and_bodies(data: bytes, context: Context) -> tuple[list[str], list[bytes]]:
    written, _, content = data[LEADER_LENGTH:].partition(END_OF_FIELD)
    directory, ended = written.decode("latin-1"), data.endswith(END_OF_RECORD)
    tags = _TAG_OF_ENTRY.findall(directory)
    if not tags or len(tags) * _ENTRY_LENGTH != len(directory):
        raise RecordError("the directory is damaged" if ended else "the record is cut off, or is not ISO 2709")
    *bodies, rest = content.removesuffix(END_OF_RECORD).split(END_OF_FIELD)
    if ended and rest.strip():
        bodies.append(rest)
    if len(bodies) != len(tags):
        problem = "damaged" if ended else "cut off"
        raise RecordError(f"the record is {problem}: it lists {len(tags)} fields and holds {len(bodies)}")
    lengths = [len(body) + 1 for body in bodies]
    starts = list(accumulate(lengths[:-1], initial=0))
    if directory == "%s%04d%05d" * len(tags) % (*chain.from_iterable(zip(tags, lengths, starts, strict=True)),):
        return tags, bodies
    actual = list(zip(lengths, starts, strict=True))
    listed = [(int(length), int(start)) for length, start in _PLACE_OF_ENTRY.findall(directory)]
    # The directory may list the fields in another order than they are stored in. Past 99,999 bytes, though,
    # its offsets wrap or stick.
    stored = sorted(range(len(listed)), key=lambda index: listed[index][1] * (len(data) <= _LONGEST_RECORD))
    if [listed[index] for index in stored] == actual:
        bodies = [body for _, body in sorted(zip(stored, bodies, strict=True))]
    elif stored == sorted(stored):
        context.warn("the directory's lengths are wrong; the fields were recovered by their terminators")
    else:
        raise RecordError("the directory is damaged: its positions do not match the fields")
    return tags, bodies


def find_id(raw: bytes) -> str:
    directory, *bodies = raw[LEADER_LENGTH:].split(END_OF_FIELD, 20)
    tags = [directory[start : start + 3] for start in range(len(directory) % 12, 12 * len(bodies[:-1]), 12)]
    return bodies[tags.index(b"001")][:100].decode("utf-8", "replace").strip() if b"001" in tags else ""


def encode(record: Record, warn: Callable[[str], None]) -> bytes:
    directory, content = bytearray(), bytearray()
    for field in written_fields(record, warn):
        if not (field.indicators + "".join(code for code, _ in field.subfields)).isascii():
            raise RecordError(f"field {field.tag} has an indicator or a subfield code that is not ASCII")
        subfields = "".join(f"\x1f{code}{value}" for code, value in field.subfields)
        body = (field.text if is_control(field) else field.indicators + subfields).encode() + END_OF_FIELD
        if len(body) > _LONGEST_FIELD:
            raise RecordError(_TOO_LONG.format(limit=_LONGEST_FIELD, what=f"field {field.tag}", size=len(body)))
        directory += b"%b%04d%05d" % (field.tag.encode(), len(body), len(content))
        content += body
    base = LEADER_LENGTH + len(directory) + 1
    size = base + len(content) + 1
    if size > _LONGEST_RECORD:
        raise RecordError(_TOO_LONG.format(limit=_LONGEST_RECORD, what="the record", size=size))
    leader = written_leader(record, warn)
    leader = f"{size:05}{leader[5:10]}22{base:05}{leader[17:20]}4500"
    return b"".join([leader.encode(), directory, END_OF_FIELD, content, END_OF_RECORD])


FORMAT = Format("marc", "marc", ByteSyntax(recognise, split, parse, guess_encoding), Writer(encode), find_id)
