"""MARC 21 in ISO 2709, the binary exchange format."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, chain, pairwise, product
from string import ascii_lowercase, digits

from ....errors import RecordError
from ..flaws import sound_fields
from ..format import ByteSyntax, Context, Format, Piece, Writer
from ..record import Field, Record
from ..splitting import split_after
from .charsets import decode_fields, guess_encoding
from .fields import LEADER_LENGTH, checked_tag, field_from_text, marc_record, written_fields, written_leader

END_OF_RECORD = b"\x1d"
END_OF_FIELD = b"\x1e"
_LONGEST_RECORD = 99_999
_LONGEST_FIELD = 9_999
_ENTRY_LENGTH = 12
_TAG_OF_ENTRY = re.compile(r"([0-9A-Za-z]{3})[0-9]{9}")
_PLACE_OF_ENTRY = re.compile(r"...(.{9})", re.DOTALL)
_DIRECTORY = re.compile(r"(?:[0-9A-Za-z]{3}[0-9]{9})++")
_FLAWED_ENTRIES = 2
_LEADER_SLACK = 3
_STRAY = re.compile(r"[^ -~]")
_STATUS_TYPE_AND_LEVEL = re.compile(r"([0-9]{2,8})([acdnp][a-z][a-z ])")
_SUBFIELD = re.compile("\x1f([^\x1f])([^\x1f]*)")
# Two plain indicators and a subfield: such a field needs none of the allowances for odd ones.
_ORDINARY_STARTS = frozenset(f"{one}{two}\x1f" for one, two in product(f" {digits}{ascii_lowercase}", repeat=2))
_END_OF_DIRECTORY = re.compile(rb"[0-9]{12}[0-9A-Za-z]{3}[0-9]{9}\x1e|45[0 ]{2}[0-9]{12}\x1e")
_RECORD_START = re.compile(rb"[0-9]{5}[a-z][a-zA-Z][ -~]{3}22[0-9]{5}[ -~]{3}45[ -~]{2}[0-9A-Za-z]{3}[0-9]{9}")
_MAB_LEADER = re.compile(rb"[0-9]{5}[a-z]M2\.0")
_WIDE_CODE = re.compile(rb"\x1f[\x80-\xff]")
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
    leader, directory, content = _parts(data, context)
    tags, bodies = _tags_and_bodies(directory, content, context)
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
    if not "".join(tags).isalnum() or not directory.isascii():
        fields = sound_fields(fields, lambda field: field if checked_tag(field.tag) else None, context)
    return marc_record(leader, fields, context)


def _parts(data: bytes, context: Context) -> tuple[str, str, bytes]:
    """Leader, directory and content. The directory's terminator says where it ends, and not the base address."""
    head, _, content = data.partition(END_OF_FIELD)
    written = head.decode("latin-1")
    leader, directory = written[:LEADER_LENGTH], written[LEADER_LENGTH:]
    if leader.isascii() and len(directory) % _ENTRY_LENGTH == 0 and directory[-9:].isdigit():
        return leader, directory, content
    # Counted back from its terminator, the directory shows where a leader of the wrong length ends.
    start = LEADER_LENGTH + (len(directory) + _LEADER_SLACK) % _ENTRY_LENGTH - _LEADER_SLACK
    if start <= LEADER_LENGTH + _LEADER_SLACK and leader[20:] != "4500" and _DIRECTORY.fullmatch(written, start):
        return _mended(written[:start], context), written[start:], content
    base = int(leader[12:17]) if re.fullmatch("[0-9]{5}", leader[12:17]) else 0
    for end in (base, base - 1):
        if LEADER_LENGTH < end < len(head) and _DIRECTORY.fullmatch(written, LEADER_LENGTH, end):
            context.warn("the directory's terminator is missing or damaged")
            is_replaced = int(written[27:31]) == len(head) - end
            return _mended(leader, context), written[LEADER_LENGTH:end], data[end + is_replaced :]
    return _mended(leader, context), directory, content


def _mended(leader: str, context: Context) -> str:
    """A leader in which a stray byte replaced a character or was added, or which lost one."""
    if len(leader) == LEADER_LENGTH and leader.isascii():
        return leader
    as_utf8 = leader.encode("latin-1").decode("utf-8", "replace")
    tried = (_STRAY.sub(" ", leader), _STRAY.sub(" ", as_utf8), _STRAY.sub("", leader))
    mended = next((found for found in tried if len(found) == LEADER_LENGTH), None)
    if mended is None:
        # Only the record's status, type and level can still be told, by their place after the length.
        if not (known := _STATUS_TYPE_AND_LEVEL.match(leader)):
            raise RecordError("the leader is damaged")
        mended = f"{known[1]:0>5.5}{known[2]} {'a' if 'a22' in leader else ' '}2200000   4500"
    context.warn(f"the leader is damaged and was read as {mended!r}")
    return mended


def _tags_and_bodies(directory: str, content: bytes, context: Context) -> tuple[list[str], list[bytes]]:
    ended = content.endswith(END_OF_RECORD)
    tags, places = _TAG_OF_ENTRY.findall(directory), len(directory) // _ENTRY_LENGTH
    if 0 < places - len(tags) <= _FLAWED_ENTRIES < places * _FLAWED_ENTRIES:
        tags = [directory[start : start + 3] for start in range(0, len(directory), _ENTRY_LENGTH)]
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
    # An entry whose numbers are garbled is taken to stand in its place.
    listed = [
        (int(place[:4]), int(place[4:])) if place.isascii() and place.isdigit() else (0, start)
        for place, start in zip(_PLACE_OF_ENTRY.findall(directory), starts, strict=True)
    ]
    # The directory may list the fields in another order than they are stored in. Past 99,999 bytes, though,
    # its offsets wrap or stick.
    size = LEADER_LENGTH + len(directory) + 1 + len(content)
    stored = sorted(range(len(listed)), key=lambda index: listed[index][1] * (size <= _LONGEST_RECORD))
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
    fields = written_fields(record, warn)
    texts = [
        "\x1f".join([field.indicators, *map("".join, field.subfields)]) if field.indicators else field.text
        for field in fields
    ]
    content = "\x1e".join([*texts, ""]).encode()
    lengths = [len(body) + 1 for body in content.split(END_OF_FIELD)[:-1]]
    is_ascii = "".join([field.indicators for field in fields]).isascii() and not _WIDE_CODE.search(content)
    if not is_ascii or max(lengths, default=0) > _LONGEST_FIELD:
        _refuse_field(fields, lengths)
    entries = zip([field.tag for field in fields], lengths, accumulate(lengths, initial=0), strict=False)
    directory = ("%s%04d%05d" * len(fields) % (*chain.from_iterable(entries),)).encode()
    base = LEADER_LENGTH + _ENTRY_LENGTH * len(fields) + 1
    size = base + len(content) + 1
    if size > _LONGEST_RECORD:
        raise RecordError(_TOO_LONG.format(limit=_LONGEST_RECORD, what="the record", size=size))
    leader = written_leader(record, warn)
    leader = f"{size:05}{leader[5:10]}22{base:05}{leader[17:20]}4500"
    return b"".join([leader.encode(), directory, END_OF_FIELD, content, END_OF_RECORD])


def _refuse_field(fields: list[Field], lengths: list[int]) -> None:
    for field, length in zip(fields, lengths, strict=True):
        if not (field.indicators + "".join(code for code, _ in field.subfields)).isascii():
            raise RecordError(f"field {field.tag} has an indicator or a subfield code that is not ASCII")
        if length > _LONGEST_FIELD:
            raise RecordError(_TOO_LONG.format(limit=_LONGEST_FIELD, what=f"field {field.tag}", size=length))


FORMAT = Format("marc", "marc", ByteSyntax(recognise, split, parse, guess_encoding), Writer(encode), find_id)
