"""hbz's Aleph XML: MAB2 fields in MARCXML's elements."""

import re
from collections.abc import Callable

from lxml import etree

from ..flaws import sound_fields
from ..format import XML_DECLARATION, Context, Format, Writer, XmlSyntax, id_finder, text_of
from ..record import Field, Record
from .fields import NAMESPACE, aleph_field, aleph_fields, leader_to_write, mab_record


def _leader(element: etree._Element) -> str:
    return element.findtext("{*}leader") or element.findtext("{*}controlfield[@tag='LDR']") or ""


def _recognise(element: etree._Element) -> bool:
    return "M2.0" in _leader(element) or element.tag == f"{{{NAMESPACE}}}record"


def _field(field: etree._Element) -> Field | None:
    tag = field.get("tag", "")
    if field.tag.endswith("datafield"):
        indicators = (field.get("ind1", "")[:1] or " ") + (field.get("ind2", "")[:1] or " ")
        subfields = [(sub.get("code", ""), text_of(sub)) for sub in field.iterchildren("{*}subfield")]
        return aleph_field(tag, indicators, "", subfields)
    return None if tag == "LDR" else aleph_field(tag, " ", text_of(field), [])


def _parse(element: etree._Element, context: Context) -> Record:
    fields = sound_fields(element.iterchildren("{*}controlfield", "{*}datafield"), _field, context)
    return mab_record(_leader(element).strip("\r\n\t"), fields)


def _encode(record: Record, warn: Callable[[str], None]) -> bytes:
    root = etree.Element("record")
    leader = leader_to_write(record).replace(" ", "-")
    etree.SubElement(root, "leader").text = leader
    etree.SubElement(root, "controlfield", tag="LDR").text = leader
    for field in aleph_fields(record, warn):
        if not field.subfields:
            etree.SubElement(root, "controlfield", tag=field.tag).text = field.text
            continue
        # hbz marks a record's own fields with 1, and those copied from its parent with 2.
        first, second = field.indicators[:1].strip() or "-", field.indicators[1:] or "1"
        element = etree.SubElement(root, "datafield", tag=field.tag, ind1=first, ind2=second)
        for code, value in field.subfields:
            etree.SubElement(element, "subfield", code=code).text = value
    return etree.tostring(root, encoding="utf-8", pretty_print=True)


ALEPH_XML = Format(
    "aleph-xml",
    "mab",
    XmlSyntax(_recognise, _parse),
    Writer(_encode, XML_DECLARATION + f'<collection xmlns="{NAMESPACE}">\n'.encode(), b"", b"</collection>\n"),
    id_finder(re.compile(rb"""tag=["']001["'][^>]*>\s*<[^>]*>([^<]{1,40})""")),
)
