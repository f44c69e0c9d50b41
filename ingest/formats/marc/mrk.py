"""The mnemonic text form of MARCMaker and MarcEdit (.mrk)."""

import re
from collections.abc import Callable, Iterable, Iterator
from html.entities import name2codepoint

from ....errors import RecordError
from ..encodings import decode_text
from ..format import ByteSyntax, Context, Format, Piece, Writer, id_finder
from ..record import Field, Record
from ..splitting import split_lines
from .charsets import guess_encoding, is_utf8
from .fields import field_from_text, is_control, marc_record, written_fields, written_leader
from .marc8 import decode_marc8

_FIELD_START = re.compile(rb"[ \t]*=[0-9A-Za-z]{3}(?:[ \t]|\xc2?\xa0|$)")
_LEADER_START = re.compile(rb"[ \t]*=(?:LDR|000)")
_RECOGNISED = re.compile(rb"(?:^|\r)[ \t]*=(?:LDR|[0-9]{3})(?:[ \t]|\xc2?\xa0)", re.MULTILINE)
_LINE = re.compile(r"\s*=([0-9A-Za-z]{3})(?:\t|[ \xa0]{1,2}|$)(.*)", re.DOTALL)
_LINE_BREAKS = re.compile(r"[\r\n]+")
_LENGTH_OF_008 = 40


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
    leader, fields = "", []
    for tag, body in _tagged(_decoded_lines(data, context), context):
        if tag in ("LDR", "000"):
            leader = body
        else:
            fields.append(_field(tag, body, context))
    return marc_record(leader, fields, context)


def _decoded_lines(data: bytes, context: Context) -> list[str]:
    """The leader says nothing about a text file. Raw MARC-8 is rare in one and needs clear evidence."""
    if (context.encoding or (None if is_utf8(data) else context.likely_encoding)) == "marc-8":
        return [decode_marc8(line, context.warn) for line in data.splitlines()]
    return decode_text(data, context.encoding, None, context.warn).removesuffix("\n").split("\n")


def _tagged(lines: list[str], context: Context) -> list[tuple[str, str]]:
    tagged: list[tuple[str, list[str]]] = []
    for line in lines:
        if found := _LINE.fullmatch(line):
            tagged.append((found[1], [found[2]]))
        elif tagged and not re.match(r"\s*=|[0-9]{3}  |LDR ", line) and "$" in tagged[-1][1][0]:
            context.warn(f"a line without a tag was joined to field {tagged[-1][0]}")
            tagged[-1][1].append(line.strip())
        else:
            raise RecordError(f"this line is not a field: {line[:60]!r}")
    return [(tag, " ".join(parts)) for tag, parts in tagged]


def _field(tag: str, body: str, context: Context) -> Field:
    """Blanks at the end of a line come from editors: control fields write real ones as backslashes."""
    body = body.rstrip(" \t")
    field = field_from_text(tag, body, "$", context)
    if is_control(field):
        text = resolve(field.text.replace("\\", " "))
        field.text = text.ljust(_LENGTH_OF_008) if tag == "008" and len(text) >= 35 else text
    elif "{" in body:
        field.subfields = [(code, resolve(value)) for code, value in field.subfields]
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


_RESERVED = {"dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}"}
# As in MARC-8, a diacritic stands before its letter.
_DIACRITICS = {
    "hooka": "\u0309", "grave": "\u0300", "acute": "\u0301", "circ": "\u0302", "tilde": "\u0303",
    "macr": "\u0304", "breve": "\u0306", "dot": "\u0307", "uml": "\u0308", "diaer": "\u0308",
    "caron": "\u030c", "ring": "\u030a", "llig": "\ufe20", "rlig": "\ufe21", "rcommaa": "\u0315",
    "dblac": "\u030b", "candra": "\u0310", "cedil": "\u0327", "ogon": "\u0328", "dotb": "\u0323",
    "dbldotb": "\u0324", "ringb": "\u0325", "dblunder": "\u0333", "under": "\u0332", "commab": "\u0326",
    "rcedil": "\u031c", "breveb": "\u032e", "ldbltil": "\ufe22", "rdbltil": "\ufe23", "commaa": "\u0313",
}  # fmt: skip
# The other letters and signs have their HTML names.
_LETTERS = {
    "Lstrok": "Ł", "lstrok": "ł", "Ostrok": "Ø", "ostrok": "ø", "Dstrok": "Đ", "dstrok": "đ", "Ohorn": "Ơ",
    "ohorn": "ơ", "Uhorn": "Ư", "uhorn": "ư", "softsign": "ʹ", "hardsign": "ʺ", "mlrhring": "ʼ",
    "mllhring": "ʻ", "alif": "ʼ", "ayn": "ʻ", "inodot": "ı", "flat": "♭", "sharp": "♯", "scriptl": "ℓ",
    "phono": "℗", "eszett": "ß",
}  # fmt: skip
_CHARACTERS = {name: chr(point) for name, point in name2codepoint.items()} | _LETTERS | _RESERVED
_MNEMONIC = re.compile(rf"((?:\{{(?:{'|'.join(_DIACRITICS)})\}}){{1,4}})(\{{\w+\}}|.?)|(\{{\w+\}})")
_ESCAPES = str.maketrans({sign: f"{{{name}}}" for name, sign in _RESERVED.items()})


def resolve(text: str) -> str:
    """A name that is not known stays as it is."""
    return _MNEMONIC.sub(_character, text) if "{" in text else text


def escape(text: str) -> str:
    return text.translate(_ESCAPES)


def _character(found: re.Match[str]) -> str:
    base = found[3] or found[2]
    marks = (_DIACRITICS[name] for name in re.findall(r"\w+", found[1] or ""))
    return _CHARACTERS.get(base[1:-1], base) + "".join(marks)
