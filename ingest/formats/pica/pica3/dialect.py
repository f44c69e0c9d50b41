"""Which dialect a PICA3 record is typed in. It must be known before the signs can be read."""

import re

from ...record import Dialect, Field
from ..dialect import title_votes

# Each pattern votes once: up for K10plus, down for the DNB and the ZDB.
_VOTES = [
    (re.compile(pattern, re.MULTILINE), vote)
    for pattern, vote in [
        (r"^(?:0110|2003|2097|2098|4950|496[01]|497[01]|498[05]|5301|5090) ", 3),
        (r" ; (?:[A-Z]+-)?ID: ", 3),
        (r"^425[56] .*[$ƒ]C", 3),
        (r"^(?:403[04]|404[568]) .*[$ƒ][np]|^4000 .*[$ƒ][dh]", 2),
        (r"^4065 .*[$ƒ]c|^2000 .*[$ƒ]f|^(?:1500|1700) [A-Za-z]", 1),
        (r"^0500 .{2}[uy]$", 1),
        (r"! ?--[A-Z]\w{0,3}--|\[T[a-z][1-9z]\]", -3),
        (r"^425[56] .*[$ƒ](?:i[0-9][0-9Xx-]{9}|[xyuo])", -3),
        (r"^4238 .*[$ƒ][bcd]", -4),
        (r"^(?:1500|1700) /1|^2000 [0-9Xx-]{10,17}\*|^4065 [A-Z-]*#", -3),
        (r"^0500 .{3}z|^(?:0600|2040 97[89]|2150)|^4085 .*=u |^4237 .* # ", -2),
        (r"^(?:403[04]|404[568]) (?!.*[$ƒ][np]).* : ", -2),
        (r"^4000 (?!.*[$ƒ][dh]).* / ", -1),
    ]
]


def typed_dialect(lines: list[tuple[str, str]], plus_fields: list[Field]) -> Dialect:
    """`lines` are numbers with their content, `plus_fields` what the record has in PICA+ besides."""
    text = "\n".join(f"{number} {content}" for number, content in lines)
    votes = title_votes(plus_fields) + sum(vote for pattern, vote in _VOTES if pattern.search(text))
    return "k10plus" if votes >= 0 else "dnb"
