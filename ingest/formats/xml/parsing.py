"""One piece of XML to its record element and what its envelope says. No entity or DTD is ever read."""

import re
from typing import TYPE_CHECKING

from lxml import etree
from msgspec.structs import replace

from ....errors import RecordError
from .. import limits
from ..format import Context, Piece
from ..record import Envelope
from .document import diagnostic

if TYPE_CHECKING:
    from lxml.etree import _Element

RECORD_NUMBER = re.compile(rb"""<[\w.:-]{0,41}controlfield tag=["']001["']>\s*([\w.-]{1,40})\s*</[\w.:-]+>""")
_PREFIXES = re.compile(rb"[<\s]([A-Za-z_][\w.-]{0,39}):[A-Za-z_][\w.-]*+(?:\s*=|[\s>/])")
_RESERVED_PREFIXES = {b"xml", b"xmlns"}


def open_piece(piece: Piece, context: Context) -> tuple["_Element | None", Envelope]:
    """The element that holds the fields, which a deletion may lack, and the envelope."""
    element = _parse(context.decode(piece.data).encode(), piece.line or 1)
    if piece.wrapper:
        return element, envelope_of_wrapper(piece.wrapper)
    first = next(iter(element), None)
    if first is None or first.tag.endswith(("leader", "field", "feld")) or element.tag.endswith(("mets", "mods")):
        return element, Envelope()
    if element.find("{*}recordData") is not None and (complaint := diagnostic(piece.data)):
        raise RecordError(complaint)
    envelope = _envelope(element)
    content = element.find("{*}metadata")
    if content is not None and len(content):
        return content, envelope
    if envelope.deleted:
        return None, envelope
    return element, envelope


def _envelope(element: "_Element") -> Envelope:
    """OAI-PMH has a header; a CBS harvest has `status` and `hrid`."""
    header = element.find("{*}header")
    holder = element if header is None else header

    def text(name: str) -> str:
        return (holder.findtext(f"{{*}}{name}") or "").strip()

    status = holder.get("status") or text("status")
    return Envelope(text("identifier") or text("hrid"), status.lower() in ("deleted", "delete"), text("datestamp"))


def envelope_of_wrapper(wrapper: bytes) -> Envelope:
    envelope = _header_in(wrapper) if b"header" in wrapper or b"hrid" in wrapper else Envelope()
    title = RECORD_NUMBER.search(wrapper)
    return replace(envelope, title_id=title[1].decode(errors="replace")) if title else envelope


def _header_in(wrapper: bytes) -> Envelope:
    # A wrapper is the first half of an element, so the parser has to close what is open.
    outer = etree.fromstring(_declaring_prefixes(wrapper).removesuffix(b"</_>"), _parser(recover=True))
    return _envelope(outer[0]) if len(outer) else Envelope()


def _parser(recover: bool = False) -> "etree.XMLParser":
    return etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
        recover=recover,
    )


def _parse(data: bytes, line: int) -> "_Element":
    try:
        try:
            return etree.fromstring(_declaring_prefixes(data, 200), _parser())[0]
        except etree.XMLSyntaxError:
            return etree.fromstring(_declaring_prefixes(data), _parser())[0]
    except etree.XMLSyntaxError as error:
        raise RecordError(_cause(error, line)) from None


def _declaring_prefixes(data: bytes, within: int = limits.RECORD_BYTES) -> bytes:
    """A piece has lost the namespace declarations of its ancestors. Which they were does not matter."""
    prefixes = sorted(set(_PREFIXES.findall(data, 0, within)) - _RESERVED_PREFIXES)[:100]
    declarations = b"".join(b' xmlns:%b="urn:%b"' % (prefix, prefix) for prefix in prefixes)
    return b"<_%b>%b</_>" % (declarations, data)


def _cause(error: "etree.XMLSyntaxError", first_line: int) -> str:
    message = re.sub(r",? line \d+(, column \d+)?", "", error.msg).strip()
    if "depth" in message.lower():
        return f"the XML is nested deeper than the limit of {limits.XML_NESTING} levels"
    if "XML_PARSE_HUGE" in message or "huge" in message:
        return "a value is longer than the limit of 10 MB"
    if re.match(r"Entity '.*' not defined", message):
        message += " (entities are never read; write the character itself)"
    return f"the XML is malformed in line {first_line + (error.lineno or 1) - 1}: {message}"
