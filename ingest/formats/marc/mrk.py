"""The mnemonic text form of MARCMaker and MarcEdit (.mrk)."""

import re
from collections.abc import Callable, Iterable, Iterator

from ....errors import RecordError
from ..encodings import decode_text
from ..flaws import sound_fields
from ..format import ByteSyntax, Context, Format, Piece, Writer, id_finder
from ..pasted import unwrapped
from ..record import Field, Record
from ..splitting import split_lines
from .charsets import guess_encoding, is_utf8
from .fields import checked_tag, field_from_text, full_008, is_control, marc_record, written_fields, written_leader
from .marc8 import decode_marc8
from .mnemonics import escape, has_mnemonics, resolve

_FIELD_START = re.compile(rb"[ \t]*=[0-9A-Za-z]{3}(?:[ \t]|\xc2?\xa0|$)")
_LEADER_START = re.compile(rb"[ \t]*=(?:LDR|000)")
_RECOGNISED = re.compile(rb"(?:^|\r)[ \t]*=(?:LDR|[0-9]{3})(?:[ \t]|\xc2?\xa0)", re.MULTILINE)
_LINE = re.compile(r"\s*=([0-9A-Za-z]{3})(?:\t|[ \xa0]{1,2}|$)(.*)", re.DOTALL)
_LEADER_TAGS = ("LDR", "000")
_LINE_BREAKS = re.compile(r"[\r\n]+")
_GARBLED_TAG = re.compile(r"\s*=(\S{1,12})(?:\t|[ \xa0]{1,2})(.*)", re.DOTALL)


def split(chunks: Iterable[bytes]) -> Iterator[Piece]:
    return split_lines(chunks, _FIELD_START.match, _starts_record)


def _starts_record(line: bytes, lines: list[bytes], after_blank: bool) -> bool:
    """A blank line alone does not end a record: some files have one after every line."""
    if _LEADER_START.match(line):
        return True
    if not after_blank:
        return False
    tag = line.lstrip()[:4]
    if not tag.startswith(b"="):
        return True
    # A record without a leader shows by a second id or, among its like, by tags that start anew.
    if _LEADER_START.match(lines[0]):
        return tag == b"=001" and any(earlier.lstrip().startswith(tag) for earlier in lines[:20])
    return tag < lines[-1].lstrip()[:4]


def parse(data: bytes, context: Context) -> Record:
    tagged = _tagged(_decoded_lines(data, context), context)
    leader = next((body for tag, body in reversed(tagged) if tag in _LEADER_TAGS), "")
    others = (line for line in tagged if line[0] not in _LEADER_TAGS)
    return marc_record(leader, sound_fields(others, lambda line: _field(*line, context), context), context)


def _decoded_lines(data: bytes, context: Context) -> list[str]:
    """The leader says nothing about a text file. Raw MARC-8 is rare in one and needs clear evidence."""
    if (context.encoding or (None if is_utf8(data) else context.likely_encoding)) == "marc-8":
        return [decode_marc8(line, context.warn) for line in data.splitlines()]
    return decode_text(data, context.encoding, None, context.warn).removesuffix("\n").split("\n")


def _tagged(lines: list[str], context: Context) -> list[tuple[str, str]]:
    tagged: list[tuple[str, list[str]]] = []
    for line in lines:
        if found := _LINE.fullmatch(line) or _GARBLED_TAG.fullmatch(line):
            tagged.append((found[1], [found[2]]))
        elif tagged and not re.match(r"\s*=|[0-9]{3}  |LDR ", line) and "$" in tagged[-1][1][0]:
            context.warn(f"a line without a tag was joined to field {tagged[-1][0]}")
            tagged[-1][1].append(line.strip())
        else:
            raise RecordError(f"this line is not a field: {line[:60]!r}")
    return [(tag, unwrapped(parts)) for tag, parts in tagged]


def _field(tag: str, body: str, context: Context) -> Field:
    """Blanks at the end of a line come from editors: control fields write real ones as backslashes."""
    body = body.rstrip(" \t")
    field = field_from_text(checked_tag(tag), body, "$", context)
    if is_control(field):
        text = field.text.replace("\\", " ")
        text = resolve([text], context.warn)[0] if has_mnemonics(text) else text
        field.text = full_008(text) if tag == "008" else text
    elif has_mnemonics(body):
        values = resolve([value for _, value in field.subfields], context.warn)
        field.subfields = [(code, value) for (code, _), value in zip(field.subfields, values, strict=True)]
    return field


def encode(record: Record, warn: Callable[[str], None]) -> bytes:
    lines = [f"=LDR  {written_leader(record, warn).replace(' ', chr(92))}"]
    for field in written_fields(record, warn):
        line, breaks = _LINE_BREAKS.subn(" ", f"={field.tag}  {_body(field)}")
        if breaks:
            warn(f"field {field.tag}: a line break was replaced by a blank")
        lines.append(line)
    return "\n".join([*lines, ""]).encode()


def _body(field: Field) -> str:
    if is_control(field):
        return escape(field.text).replace(" ", "\\")
    if "$" in field.indicators or any(code == "$" for code, _ in field.subfields):
        raise RecordError(f"field {field.tag} has $ as an indicator or a subfield code")
    subfields = "".join(f"${code}{escape(value)}" for code, value in field.subfields)
    return field.indicators.replace(" ", "\\") + subfields


FORMAT = Format(
    "mrk",
    "marc",
    ByteSyntax(lambda head: bool(_RECOGNISED.search(head)), split, parse, guess_encoding),
    Writer(encode, separator=b"\n"),
    id_finder(re.compile(rb"(?m)^[ \t]*=001[ \t]+([^\n\\]{1,100})")),
)
