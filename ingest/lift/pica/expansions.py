"""Tells what a cataloguer put into a linking field from what the system added about the link's target."""

import re
from functools import lru_cache

from ...formats.pica.ppn import EXPANSION_ID
from ...formats.record import Field
from ..text import clean, without_filing_sign

Subfields = list[tuple[str, str]]

_IN_SUBFIELDS = re.compile(r"9([RVMYDFg7].*?)[B4lC]*$")
_SIGN = re.compile(r"\$([A-Za-z])")


def split_expansion(field: Field) -> tuple[Field, str]:
    """The field without `$8`, and that text. Some exports cut it apart at the target's own $ signs."""
    subfields = field.subfields
    start = next((place for place, (code, _) in enumerate(subfields) if code == "8"), None)
    if start is None:
        return field, ""
    ends = (place for place in range(len(subfields) - 1, start, -1) if EXPANSION_ID.search(subfields[place][1]))
    end = next(ends, start) + 1
    expansion = subfields[start][1] + "".join(f"${code}{value}" for code, value in subfields[start + 1 : end])
    return Field(field.tag, field.indicators, subfields[:start] + subfields[end:]), expansion


def without_expansion(field: Field) -> Field:
    """What the cataloguer entered. An expansion in subfields follows $9 and begins with the target's record type."""
    own = split_expansion(field)[0]
    codes = "".join(code for code, _ in own.subfields)
    expansion = _IN_SUBFIELDS.search(codes)
    start, end = expansion.span(1) if expansion else (0, 0)
    return Field(field.tag, field.indicators, own.subfields[:start] + own.subfields[end:])


def signed_parts(expansion: str, unsigned: str) -> Subfields:
    """The target's subfields in "Hamburg$bStrom- und Hafenbau". The text before a sign gets `unsigned`."""
    head, *rest = _SIGN.split(expansion)
    parts = list(zip(rest[::2], rest[1::2], strict=True))
    return [(unsigned, head), *parts] if head.strip() else parts


@lru_cache(maxsize=2048)
def text(value: str) -> str:
    """Display text, also without the signs for the first filing word (@) and for a word to skip ({)."""
    if "{" in value and "}" not in value:
        value = f" {value}".replace(" {", " ")
    return clean(without_filing_sign(value)) if value else ""
