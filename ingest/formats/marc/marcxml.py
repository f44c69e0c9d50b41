"""MARCXML, with or without its namespace."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

from ..flaws import FieldError, sound_fields
from ..format import XML_DECLARATION, Context, Format, Writer, XmlSyntax, id_finder, local_name, text_of
from ..record import Field, Record
from .fields import (
    MAB_LEADER,
    checked_tag,
    control_field,
    indicators,
    marc_record,
    written_fields,
    written_leader,
)
from .plain_xml import parse_plain
from .unimarc import refuse_named

if TYPE_CHECKING:
    from lxml.etree import _Element

_PLAIN_INDICATORS = {(a, b): a + b for a in " 0123456789" for b in " 0123456789"}
_NUMERIC_TAGS = frozenset(f"{number:03}" for number in range(1000))
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_needs_escape = re.compile("[&<>\r]").search
_ATTRIBUTE_ESCAPES = _ESCAPES | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def recognise(record: "_Element") -> bool:
    """PICA XML has the same elements with longer tags; Aleph's MAB has them with a MAB leader, or with
    its id in a data field.
    """
    marc = False
    for element in record:
        name, tag = local_name(element), element.get("tag", "")
        if name == "leader" or tag == "LDR":
            if MAB_LEADER.match((element.text or "").strip()):
                return False
            marc = True
        elif name == "controlfield":
            marc = True
        elif name == "datafield":
            if tag == "001":
                return marc and record.find("{*}leader") is not None
            return marc or len(tag) == 3
    return marc


def parse(record: "_Element", context: Context) -> Record:
    refuse_named(record.get("format", ""))
    leaders = []

    def field(element: "_Element") -> Field | None:
        name = element.tag
        if name.endswith("datafield"):
            return _data_field(element, context)
        if name.endswith("leader") or element.get("tag") == "LDR":
            leaders.append(text_of(element))
        elif name.endswith("controlfield"):
            return control_field(checked_tag(element.get("tag", "")), text_of(element))
        else:
            context.warn(f"the element <{local_name(element)}> is not MARCXML and was left out")
        return None

    fields = sound_fields(record, field, context)
    return marc_record(next(filter(None, leaders), ""), fields, context)


def _data_field(element: "_Element", context: Context) -> Field:
    get = element.get
    tag, first, second = get("tag", ""), get("ind1", ""), get("ind2", "")
    if tag not in _NUMERIC_TAGS:
        checked_tag(tag)
    subfields = []
    for subfield in element:
        code = subfield.get("code")
        if code is None:
            raise FieldError(f"a subfield of field {tag} has no code")
        subfields.append((code, text_of(subfield)))
    if text := (element.text or "").strip():
        context.warn(f"field {tag} has text outside its subfields, which was left out: {text[:200]!r}")
    return Field(tag, _PLAIN_INDICATORS.get((first, second)) or indicators(tag, first, second, context), subfields)


def encode(record: Record, warn: Callable[[str], None]) -> bytes:
    fields = written_fields(record, warn)
    lines = [f"  <record>\n    <leader>{written_leader(record, warn).translate(_ESCAPES)}</leader>\n"]
    for field in fields:
        if not field.indicators:
            lines.append(f'    <controlfield tag="{field.tag}">{field.text.translate(_ESCAPES)}</controlfield>\n')
            continue
        lines.append(_data_field_start(field.tag, field.indicators))
        lines += [
            f"{_subfield_start(code)}{value.translate(_ESCAPES) if _needs_escape(value) else value}</subfield>\n"
            for code, value in field.subfields
        ]
        lines.append("    </datafield>\n")
    lines.append("  </record>\n")
    return "".join(lines).encode()


@lru_cache(maxsize=4096)
def _data_field_start(tag: str, marks: str) -> str:
    first, second = (indicator.translate(_ATTRIBUTE_ESCAPES) for indicator in marks)
    return f'    <datafield tag="{tag}" ind1="{first}" ind2="{second}">\n'


@lru_cache(maxsize=256)
def _subfield_start(code: str) -> str:
    return f'      <subfield code="{code.translate(_ATTRIBUTE_ESCAPES)}">'


FORMAT = Format(
    "marcxml",
    "marc",
    XmlSyntax(recognise, parse, parse_plain),
    Writer(
        encode,
        head=XML_DECLARATION + b'<collection xmlns="http://www.loc.gov/MARC21/slim">\n',
        tail=b"</collection>\n",
    ),
    id_finder(re.compile(rb"""tag\s*=\s*["']001["']\s*>([^<]{1,100})<""")),
)
