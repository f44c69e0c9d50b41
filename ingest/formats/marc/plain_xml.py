"""A shortcut for MARCXML as library systems write it, more than twice as fast as walking a parsed tree.

It accepts only a strict subset of well-formed XML and gives up on all else, which the XML parser then reads
or rejects. A property test holds the two to the same result.
"""

import re
from functools import lru_cache

from ..format import Context
from ..record import Field, Record
from .fields import MAB_LEADER, control_field, marc_record

_START = re.compile(
    r"<((?:[A-Za-z][A-Za-z0-9]{0,20}:)?)record"
    r'(?:[ \n\t]+(?:xmlns|xmlns:\w+|xsi:schemaLocation|type|id)="[^"<&]*")*+>'
    r"[ \n\t]*<\1leader>([^<&]*)</\1leader>",
    re.ASCII,
)
_FORBIDDEN = bytes(byte for byte in range(0x20) if byte not in b"\t\n\r")
_REFERENCE = re.compile(r"&([#\w]{0,10};?)")
_ENTITIES = {"amp;": "&", "lt;": "<", "gt;": ">", "quot;": '"', "apos;": "'"}


class _NotPlain(Exception):
    pass


@lru_cache(maxsize=8)
def _patterns(prefix: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    tag, space = r'tag="(?!LDR)([0-9A-Za-z]{3})"', r"[ \n\t]*+"
    subfield = rf'<{prefix}subfield code="[^"<&\n\t]"(?:>[^<]*+</{prefix}subfield>|/>)'
    field = (
        rf'{space}(?:<{prefix}datafield {tag} ind1="([ 0-9a-z])" ind2="([ 0-9a-z])">'
        rf"((?:{space}{subfield})*+){space}</{prefix}datafield>"
        rf"|<{prefix}controlfield {tag}>([^<]*+)</{prefix}controlfield>"
        r"|.+)"
    )
    return re.compile(field, re.DOTALL), re.compile(rf'<{prefix}subfield code="(.)"(?:>([^<]*+)|/>)')


def parse_plain(data: bytes, context: Context) -> Record | None:
    text = context.decode(data)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    start = _START.match(text)
    if not start or MAB_LEADER.match(start[2].strip()) or not text.endswith(f"</{start[1]}record>"):
        return None
    if len(data.translate(None, _FORBIDDEN)) != len(data) or "]]>" in text:
        return None
    try:
        fields = _fields(text[start.end() : text.rindex("<")].rstrip(" \n\t"), prefix=start[1])
    except _NotPlain:
        return None
    return marc_record(start[2], fields, context) if fields else None


def _fields(content: str, prefix: str) -> list[Field]:
    field_pattern, subfield_pattern = _patterns(prefix)
    subfields_in = subfield_pattern.findall
    fields = []
    for tag, first, second, body, control_tag, value in field_pattern.findall(content):
        if tag:
            subfields = subfields_in(body)
            if "&" in body:
                subfields = [(it[0], _unescaped(it[1])) if "&" in it[1] else it for it in subfields]
            fields.append(Field(tag, first + second, subfields))
        elif control_tag:
            fields.append(control_field(control_tag, _unescaped(value)))
        else:
            raise _NotPlain
    return fields


def _unescaped(text: str) -> str:
    parts = _REFERENCE.split(text)
    parts[1::2] = map(_character, parts[1::2])
    return "".join(parts)


@lru_cache(maxsize=4096)
def _character(reference: str) -> str:
    if reference in _ENTITIES:
        return _ENTITIES[reference]
    if number := re.fullmatch(r"#(?:x([0-9A-Fa-f]+)|([0-9]+));", reference):
        point = int(number[1], 16) if number[1] else int(number[2])
        if 0x20 <= point < 0xD800:
            return chr(point)
    raise _NotPlain
