"""Tells a field from a wrapped line that begins with a year: PICA3 has fields 1100, 1500, 1800 and 2000."""

import re

_YEAR_FIRST = re.compile(r"(1[0-9]{3}|20[0-9]{2})(?:\s+(.*))?")
# What the fields with such numbers begin with, if not with a subfield's sign or a link.
_CONTENTS = [
    (re.compile(numbers), re.compile(content))
    for numbers, content in (
        (r"110[0-9]|1110|113[0-3]", r"\S"),
        (r"1698", r".*![0-9]+X?!"),
        (r"1140|1505", r"[\w|-]+(?:[$ƒ;]|$)"),
        (r"1500", r"(?:/[0-9])?[A-Za-z]{3}(?: ?[$ƒ;/]|$)"),
        (r"1700", r"(?:/1)?(?:X[A-Z]|ZZ)\b"),
        (r"1800", r"[a-z](?:[$ƒ;]|$)"),
        (r"20[0-2][0-9]", r"(?:IS[BSM]N:? ?)?[0-9M][0-9Xx-]{7}"),
        (r"20[3-9][0-9]", r"\S*[0-9]"),
    )
]
_SIGN_FIRST = re.compile(r"[$ƒ]\w|![0-9]|\|\w\||#")
_UNREPEATABLE = ("1100", "1500")


def continues_field(line: str, previous: str, seen: set[str]) -> bool:
    """`previous` is the number of the field above, `seen` those of all fields so far.

    Fields may be typed in any order, so the line must also not read like that field.
    """
    found = _YEAR_FIRST.fullmatch(line)
    if not found or found[1] >= previous:
        return False
    number, content = found[1], found[2] or ""
    if _SIGN_FIRST.match(content):
        return False
    fits = any(numbers.fullmatch(number) and start.match(content) for numbers, start in _CONTENTS)
    return not fits or (number in _UNREPEATABLE and number in seen)
