"""A shortcut for MARCXML as library systems write it, three times as fast as walking a parsed tree.

It accepts only a strict subset of well-formed XML and gives up on all else, which the XML parser then reads
or rejects. A property test holds the two to the same result.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress, count, pairwise

from ..format import Context
from ..record import Field, Record
from .fields import MAB_LEADER, control_field, marc_record

_START = re.compile(
    r"<((?:[A-Za-z][A-Za-z0-9]{0,20}:)?)record"
    r'(?:[ \n\t]+(?:xmlns|xmlns:\w+|xsi:schemaLocation|type|id)="[^"<&]*")*+>'
    r"[ \n\t]*<\1leader>([^<&]*)</\1leader>",
    re.ASCII,
)
_FORBIDDEN = bytes(byte for byte in range(0x20) if byte not in b"\t\n")
_REFERENCE = re.compile(r"&([#\w]{0,10};?)")
_ENTITIES = {"amp;": "&", "lt;": "<", "gt;": ">", "quot;": '"', "apos;": "'"}
_SHORT_GAP = 200


class _NotPlain(Exception):
    pass


class _Markup:
    """The patterns for one namespace prefix. A gap is what stands between the subfields of two fields."""

    def __init__(self, prefix: str) -> None:
        tag, space = r'tag="(?!LDR)([0-9A-Za-z]{3})"', r"[ \n\t]*+"
        self._subfield = re.compile(
            rf'<{prefix}subfield code="([^"<&\x00-\x1f])"(?:>([^<]*+)</{prefix}subfield>|/>){space}'
        )
        self._control = re.compile(rf"{space}<{prefix}controlfield {tag}>([^<]*+)</{prefix}controlfield>")
        self._gap = re.compile(
            rf"</{prefix}datafield>(?P<controls>(?:{self._control.pattern})*+){space}"
            rf'<{prefix}datafield {tag} ind1="([ 0-9a-z])" ind2="([ 0-9a-z])">{space}'
        )
        self._closing, self._opening = f"</{prefix}datafield>", f'<{prefix}datafield tag="END" ind1=" " ind2=" ">'
        self._read_short_gap = lru_cache(maxsize=4096)(self._read_gap)

    def fields(self, content: str) -> list[Field]:
        # With half a field added at either end, all gaps are alike.
        parts = self._subfield.split(f"{self._closing}{content}{self._opening}")
        gaps, codes, values = parts[::3], parts[1::3], _texts([value or "" for value in parts[2::3]])
        subfields = list(zip(codes, values, strict=True))
        fields: list[Field] = []
        for start, end in pairwise([*compress(count(), gaps), len(gaps)]):
            gap = gaps[start]
            controls, tag, indicators = self._read_short_gap(gap) if len(gap) < _SHORT_GAP else self._read_gap(gap)
            if controls:
                tags, texts = zip(*self._control.findall(controls), strict=True)
                fields += map(control_field, tags, _texts(texts))
            fields.append(Field(tag, indicators, subfields[start:end]))
        return fields[:-1]

    def _read_gap(self, gap: str) -> tuple[str, str, str]:
        """The control fields in it, and the tag and indicators of the field that it opens."""
        if not (found := self._gap.fullmatch(gap)):
            raise _NotPlain
        *_, tag, first, second = found.groups()
        return found["controls"], tag, first + second


_markup = lru_cache(maxsize=8)(_Markup)


def parse_plain(data: bytes, context: Context) -> Record | None:
    text = context.decode(data)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    start = _START.match(text)
    if not start or MAB_LEADER.match(start[2].strip()) or not text.endswith(f"</{start[1]}record>"):
        return None
    try:
        _check(start[0])
        fields = _markup(start[1]).fields(text[start.end() : text.rindex("<")])
    except _NotPlain:
        return None
    return marc_record(start[2], fields, context) if fields else None


def _check(text: str, separators: int = 0) -> None:
    data = text.encode(errors="replace")
    if len(data.translate(None, _FORBIDDEN)) != len(data) - separators or ("]" in text and "]]>" in text):
        raise _NotPlain


def _texts(written: Sequence[str]) -> Sequence[str]:
    """Checked and unescaped in one go, with a forbidden character between them."""
    joined = "\0".join(written)
    _check(joined, separators=max(len(written) - 1, 0))
    parts = _REFERENCE.split(joined)
    if len(parts) == 1:
        return written
    parts[1::2] = map(_character, parts[1::2])
    return "".join(parts).split("\0")


@lru_cache(maxsize=4096)
def _character(reference: str) -> str:
    if reference in _ENTITIES:
        return _ENTITIES[reference]
    if number := re.fullmatch(r"#(?:x([0-9A-Fa-f]+)|([0-9]+));", reference):
        point = int(number[1], 16) if number[1] else int(number[2])
        if 0x20 <= point < 0xD800:
            return chr(point)
    raise _NotPlain
