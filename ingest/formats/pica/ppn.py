"""Record numbers (PPN, at the DNB IDN), and the expansion that WinIBW glues to them."""

import re
from collections.abc import Callable

_NUMBER = re.compile(r"[0-9]{1,9}[0-9X]")
_LONG_NUMBER = re.compile(r"[0-9]{8,9}[0-9X]")
# A Basisklassifikation notation or a year: the expansions that most often start with a digit.
_NOTATION_OR_YEAR = re.compile(r"(\d\d\.\d\d|1[4-9]\d\d|20\d\d)(?!\d)")

# K10plus closes the name or title in an expansion with its ids.
EXPANSION_ID = re.compile(r" ; (?:[A-Z]+-)?ID: ")


def is_valid_ppn(text: str) -> bool:
    """Whether the text is a record number of 9 or 10 characters whose check character is right."""
    if not _LONG_NUMBER.fullmatch(text):
        return False
    total = sum(int(digit) * weight for weight, digit in enumerate(reversed(text[:-1]), 2))
    return text[-1] == "0123456789X"[-total % 11]


def split_link(value: str, warn: Callable[[str], None]) -> tuple[str, str]:
    """The number and the expansion in the `$9` of a download, which has no sign between the two."""
    found = _LONG_NUMBER.match(value)
    if not found or _NUMBER.fullmatch(value):
        return value, ""
    lengths = [length for length in (10, 9) if length <= found.end() and is_valid_ppn(value[:length])]
    if not lengths:
        warn(f"the link {found[0]} has a wrong check character, so it is unsure where its number ends")
        lengths = [found.end()]
    length = lengths[0] if len(lengths) == 1 else _likelier_length(value, warn)
    return value[:length], value[length:].strip()


def _likelier_length(value: str, warn: Callable[[str], None]) -> int:
    """One number in eleven passes the check at both lengths; then the start of the expansion decides."""
    tenth, rest = value[9], value[10:]
    if value[0] not in "12" or rest[0] in " .,-" or rest[0].islower():
        return 9
    if not rest[0].isdigit() or _NOTATION_OR_YEAR.match(rest):
        return 10
    if _NOTATION_OR_YEAR.match(tenth + rest) or rest[0] == "0":
        return 9
    warn(f"the link {value[:10]} could also be {value[:9]} with an expansion that starts with {tenth}")
    return 10
