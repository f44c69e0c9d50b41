"""MAB-XML, the DNB's XML form of MAB2, in which the control characters are elements."""

import re
from collections.abc import Callable
from html import escape

from lxml import etree

from ..flaws import sound_fields
from ..format import XML_DECLARATION, Context, Format, Writer, XmlSyntax, id_finder, local_name
from ..record import Field, Record
from .fields import NAMESPACE, leader_to_write, mab_field, mab_record, plain_fields

_NON_FILING = re.compile("\x98([^\x98\x9c]*)\x9c")


def _field(field: etree._Element) -> Field:
    subfields = [(sub.get("code", ""), _text(sub)) for sub in field.iterchildren("{*}uf")]
    return mab_field(field.get("nr", ""), field.get("ind", "")[:1] or " ", _text(field), subfields)


def _parse(element: etree._Element, context: Context) -> Record:
    fields = sound_fields(element.iterchildren("{*}feld"), _field, context)
    status, kind = element.get("status", "")[:1] or "n", element.get("typ", "")[:1] or "h"
    return mab_record(f"00000{status}M2.01200024      {kind}", fields)


def _text(element: etree._Element) -> str:
    """The element's own text, without that of its subfields."""
    parts = [element.text or ""]
    for child in element.iterchildren("*"):
        name = local_name(child)
        if name == "tf":
            parts.append("‡")
        elif name == "ns":
            parts.append(f"\x98{_text(child)}\x9c")
        elif name != "uf":
            parts.append(_text(child))
        parts.append(child.tail or "")
    return "".join(parts)


def _markup(text: str) -> str:
    return _NON_FILING.sub(r"<ns>\1</ns>", escape(text, quote=False)).replace("‡", "<tf/>")


def _encode(record: Record, warn: Callable[[str], None]) -> bytes:
    leader = leader_to_write(record)
    status = leader[5] if leader[5].isalpha() else "n"
    lines = [f'<datensatz typ="{escape(leader[23])}" status="{status}" mabVersion="M2.0">']
    for field in plain_fields(record, warn):
        subfields = "".join(f'<uf code="{escape(code)}">{_markup(value)}</uf>' for code, value in field.subfields)
        attributes = f'nr="{escape(field.tag)}" ind="{escape(field.indicators)}"'
        lines.append(f"  <feld {attributes}>{_markup(field.text)}{subfields}</feld>")
    return "\n".join([*lines, "</datensatz>\n"]).encode()


MAB_XML = Format(
    "mab-xml",
    "mab",
    XmlSyntax(lambda element: local_name(element) == "datensatz", _parse),
    Writer(_encode, XML_DECLARATION + f'<datei xmlns="{NAMESPACE}">\n'.encode(), b"", b"</datei>\n"),
    id_finder(re.compile(rb"""nr=["']001["'][^>]*>([^<]{1,40})""")),
)
