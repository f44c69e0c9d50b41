"""Tells what a cataloguer put into a linking field from what the system added about the link's target."""

import re

from ...formats.pica.ppn import EXPANSION_ID
from ...formats.record import Field

Subfields = list[tuple[str, str]]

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


def signed_parts(expansion: str, unsigned: str) -> Subfields:
    """The target's subfields in "Hamburg$bStrom- und Hafenbau". The text before a sign gets `unsigned`."""
    head, *rest = _SIGN.split(expansion)
    parts = list(zip(rest[::2], rest[1::2], strict=True))
    return [(unsigned, head), *parts] if head.strip() else parts
