"""PICA XML, and the DNB's ppxml, which also nests libraries and copies."""

import re
from collections.abc import Callable
from itertools import groupby

from lxml import etree

from ..flaws import sound_fields
from ..format import XML_DECLARATION, Context, Format, Writer, XmlSyntax, id_finder, text_of
from ..record import Field, Record
from .fields import TAG, pica_field, pica_record, writable_fields

_PICA_XML = "info:srw/schema/5/picaXML-v1.0"
_PPXML = "http://www.oclcpica.org/xmlns/ppxml-1.0"
_TAG = re.compile(TAG)
_FIND_ID = id_finder(re.compile(rb"""["']003@["'][^>]*>\s*<[^>]*>([^<]{1,40})"""))


def _syntax(field_name: str, tag: str, occurrence: str, subfield_name: str, code: str) -> XmlSyntax:
    """The two differ only in the names of their elements and attributes."""

    def recognise(element: etree._Element) -> bool:
        return any(_TAG.fullmatch(field.get(tag, "")) for field in element.iter(field_name))

    def read(field: etree._Element) -> Field:
        label = f"{field.get(tag, '')}/{field.get(occurrence, '')}".removesuffix("/")
        return pica_field(label, [(sub.get(code, ""), text_of(sub)) for sub in field.iterchildren(subfield_name)])

    def parse(element: etree._Element, context: Context) -> Record:
        return pica_record(sound_fields(element.iter(field_name), read, context), context)

    return XmlSyntax(recognise, parse)


def _encode_pica_xml(record: Record, warn: Callable[[str], None]) -> bytes:
    root = etree.Element("record", xmlns=_PICA_XML)
    for field in writable_fields(record, warn):
        element = etree.SubElement(root, "datafield", tag=field.tag)
        if field.indicators:
            element.set("occurrence", field.indicators)
        for code, value in field.subfields:
            etree.SubElement(element, "subfield", code=code).text = value
    return etree.tostring(root, encoding="utf-8", pretty_print=True)


def _encode_ppxml(record: Record, warn: Callable[[str], None]) -> bytes:
    root = etree.Element("record", xmlns=_PPXML)
    owner = None
    for (level, occurrence), run in groupby(writable_fields(record, warn), _holder):
        fields = list(run)
        if level == "0":
            owner, parent = None, etree.SubElement(root, "global", opacflag="", status="")
        else:
            if owner is None or level == "1":
                owner = etree.SubElement(root, "owner", iln=_first(fields, "101@", "a"))
            if level == "1":
                parent = etree.SubElement(owner, "local")
            else:
                parent = etree.SubElement(owner, "copy", occ=occurrence, epn=_first(fields, "203@", "0"))
        for field in fields:
            element = etree.SubElement(parent, "tag", id=field.tag, occ=field.indicators)
            for code, value in field.subfields:
                etree.SubElement(element, "subf", id=code).text = value
    return etree.tostring(root, encoding="utf-8", pretty_print=True)


def _holder(field: Field) -> tuple[str, str]:
    """The level, and on the copy level the copy."""
    return field.tag[0], field.indicators if field.tag[0] == "2" else ""


def _first(fields: list[Field], tag: str, code: str) -> str:
    return next((field.first(code) for field in fields if field.tag == tag), "")


PICA_XML = Format(
    "pica-xml",
    "pica",
    _syntax("{*}datafield", "tag", "occurrence", "{*}subfield", "code"),
    Writer(
        _encode_pica_xml,
        XML_DECLARATION + f'<collection xmlns="{_PICA_XML}">\n'.encode(),
        b"",
        b"</collection>\n",
    ),
    _FIND_ID,
)
PPXML = Format(
    "ppxml",
    "pica",
    _syntax("{*}tag", "id", "occ", "{*}subf", "id"),
    Writer(_encode_ppxml, XML_DECLARATION + b"<collection>\n", b"", b"</collection>\n"),
    _FIND_ID,
)
