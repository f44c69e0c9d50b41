"""Tell a file's format from its content, and start cutting it accordingly."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from ...errors import InputError, RecordError
from .format import ByteSyntax, Context, Format, JsonSyntax, Piece, XmlSyntax, local_name
from .json_records import is_json, split_json
from .registry import FORMATS
from .xml.document import declared_encoding, is_xml, why_no_records
from .xml.mets_splitting import holds_mets_or_mods, split_mets
from .xml.parsing import open_piece
from .xml.splitting import split_xml

if TYPE_CHECKING:
    from lxml.etree import _Element

HEAD_BYTES = 64 * 1024
_XML_RECORDS_TRIED = 50
_FAMILY_HINT = re.compile(rb"""(?i)metadataPrefix\s*=\s*["'][^"']*?(pica|mab)|<(hrid)>""")


class Recognised(NamedTuple):
    format: Format
    pieces: Iterator[Piece]
    likely_encoding: str | None = None


def recognise(head: bytes, chunks: Iterator[bytes], chosen: Format | None) -> Recognised:
    """`chunks` include the head. Raises `InputError` for an empty, foreign, unknown or ambiguous file."""
    if not head.strip():
        raise InputError("the file is empty" if len(head) < HEAD_BYTES else "the first 64 kB are all blank")
    if cause := foreign_binary(head):
        raise InputError(cause)
    format = chosen or (None if is_xml(head) else _format_of_head(head))
    if format and isinstance(format.syntax, ByteSyntax):
        return Recognised(format, format.syntax.split(chunks), format.syntax.guess_encoding(head))
    if format and isinstance(format.syntax, JsonSyntax):
        return Recognised(format, split_json(chunks, format.syntax.start))
    if not is_xml(head):
        raise InputError(foreign_text(head) or "this is not XML; leave out --from to have it recognised")
    return _recognise_xml(head, split_mets(chunks) if holds_mets_or_mods(head) else split_xml(chunks), chosen)


def xml_format_of(element: "_Element", expected: Format | None = None) -> Format | None:
    for format in chain([expected] if expected else [], FORMATS.values()):
        if isinstance(format.syntax, XmlSyntax) and format.syntax.recognise(element):
            return format
    return None


def not_a_record(element: "_Element") -> str:
    inner = next(iter(element), None)
    if inner is None:
        return "the record has no fields"
    return f"this XML (<{local_name(inner)}>) is not MARC 21, PICA, MAB or MODS"


def _format_of_head(head: bytes) -> Format:
    formats = FORMATS.values()
    claims = [it for it in formats if isinstance(it.syntax, JsonSyntax) and it.syntax.start.search(head)]
    if not (claims and is_json(head)):
        claims = [it for it in formats if isinstance(it.syntax, ByteSyntax) and it.syntax.recognise(head)]
    if len(claims) > 1:
        names = " or ".join(claim.name for claim in claims)
        raise InputError(f"the format is ambiguous: it could be {names}; choose with --from")
    if not claims:
        beginning = head.strip()[:40].decode("utf-8", "replace")
        raise InputError(foreign_text(head) or f"the format is unknown: no MARC, PICA or MAB begins with {beginning!r}")
    return claims[0]


def _recognise_xml(head: bytes, pieces: Iterator[Piece], chosen: Format | None) -> Recognised:
    """The first record with fields decides. It may stand far beyond the head, after deletions."""
    encoding = declared_encoding(head)
    seen: list[Piece] = []
    foreign, size = "", 0
    for piece in pieces:
        seen.append(piece)
        size += len(piece.data)
        element = _element_of(piece, encoding)
        if format := chosen or (None if element is None else xml_format_of(element)):
            return Recognised(format, chain(seen, pieces), encoding)
        if element is not None and len(element):
            foreign = not_a_record(element)
        if len(seen) >= _XML_RECORDS_TRIED and size > 16 * HEAD_BYTES:
            break
    if foreign or not seen:
        raise InputError(foreign or why_no_records(head))
    return Recognised(_format_of_deletions(head), chain(seen, pieces), encoding)


def _element_of(piece: Piece, encoding: str | None) -> "_Element | None":
    try:
        return None if piece.fault else open_piece(piece, Context(likely_encoding=encoding))[0]
    except RecordError:
        return None


def _format_of_deletions(head: bytes) -> Format:
    hint = _FAMILY_HINT.search(head)
    family = "marc" if not hint else "mab" if (hint[1] or b"").lower() == b"mab" else "pica"
    return next(it for it in FORMATS.values() if isinstance(it.syntax, XmlSyntax) and it.family == family)


_NOT_OURS = "not MARC, PICA or MAB"
_BINARY = [
    (rb"%PDF-", f"this is a PDF document, {_NOT_OURS}"),
    (rb"\xd0\xcf\x11\xe0|\{\\rtf", f"this is a spreadsheet or an office document, {_NOT_OURS}"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*", f"this is an image, {_NOT_OURS}"),
    (rb"SQLite format 3", f"this is an SQLite database, {_NOT_OURS}"),
    (rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "7z, RAR and Zstandard are not supported; unpack it first"),
]
_TEXT = [
    (rb"(?im)^[ \t]*@?(?:prefix\s+[\w.-]*:|base)\s*<", f"this is RDF (Turtle), {_NOT_OURS}"),
    (rb"(?m)^(?:<\w+:[^\s>]*>|_:\w+)\s+(?:<\w+:|a\s)", f"this is RDF (N-Triples or Turtle), {_NOT_OURS}"),
    (rb'"@(?:context|graph|id)"\s*:', f"this is RDF (JSON-LD), {_NOT_OURS}"),
    (rb"\A\s*(?:\[\s*\]|\{\s*\})\s*\Z", "this is valid JSON, but it holds no records"),
    (rb'\A\s*(?:\{\s*"|\[\s*[\[{"\d])', "this JSON holds no records in MARC-in-JSON or PICA JSON"),
    (rb"(?i)\A\s*<(?:!doctype html|html)", f"this is a web page (HTML), {_NOT_OURS}"),
]


def foreign_binary(head: bytes) -> str:
    return next((cause for magic, cause in _BINARY if re.match(magic, head)), "")


def foreign_text(head: bytes) -> str:
    if _is_table(head):
        return f"this is a spreadsheet (CSV or TSV), {_NOT_OURS}"
    return next((cause for pattern, cause in _TEXT if re.search(pattern, head)), "")


def _is_table(head: bytes) -> bool:
    lines = re.sub(rb'"[^"]*"', b"", head).strip().splitlines()[:5]
    if len(lines) < 2 or lines[0].startswith((b"<", b"@", b"{", b"[")):
        return False
    return any(sign in lines[0] and len({line.count(sign) for line in lines}) == 1 for sign in b",;\t")
