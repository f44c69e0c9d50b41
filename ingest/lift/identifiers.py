"""Cleans and checks standard numbers, persistent identifiers and GND numbers."""

import re
from functools import lru_cache

from stdnum import isbn, issn
from stdnum.exceptions import ValidationError

from ..formats.record import Field
from .description import Identifier
from .text import plain

PERSISTENT = ("doi", "urn", "hdl")
PRINT_NUMBERS = ("vd16", "vd17", "vd18")
NAMED_SCHEMES = (*PERSISTENT, *PRINT_NUMBERS, "isbn", "issn", "ismn", "isrc", "upc", "ean", "order", "fingerprint")
BODIES_FILE = "(DE-588b)"

_NUMBER = re.compile(r"(?:IS[BS]N(?:-1[03])?:?\s*)?([\dXx](?:[\dXx]|[-‐–.](?=[\dXx]))*)(.*)")
_SPACED_ISBN = re.compile(r"(?:97[89] )?\d{1,5} \d{1,7} \d{1,7} [\dXx]\b")
_SEPARATOR = re.compile(r"\W")
_RESOLVER = re.compile(r"(?:https?://)?(?:dx\.|www\.)?(?:doi\.org|hdl\.handle\.net)/|(?:doi|hdl):\s*", re.IGNORECASE)
_SHAPES = {
    "doi": re.compile(r"10\.\d{4,9}(\.\d+)*/\S+"),
    "hdl": re.compile(r"\d+(\.\w+)*/\S+"),
    "urn": re.compile(r"urn:[a-z0-9][a-z0-9-]{0,31}:\S+", re.IGNORECASE),
}
_VD_NUMBER = re.compile(r"VD ?(1[678])\b\W*(.*)", re.IGNORECASE)
_URN_NUMBERS = (
    "1 2 3 4 5 6 7 8 9 41 18 14 19 15 16 21 22 23 24 25 42 26 27 13 28 29 31 12 32 33 11 34 35 36 37 38 "
    "39 17 43 45 47 49"
)
_URN_DIGITS = dict(zip("0123456789abcdefghijklmnopqrstuvwxyz-:_/.+", _URN_NUMBERS.split(), strict=True))
# The DNB's own URNs since 2018 end in a timestamp and a random number; real ones pass the check only by chance.
_WITHOUT_CHECK_DIGIT = re.compile(r"urn:nbn:de:101:\d-\d{22}")
_GND = re.compile(r"(\d{8,9})([\dX])|(\d{1,8})-([\dX])")
# The former files for bodies and for subjects both gave out these numbers. In the GND the subjects kept them.
_NUMBERED_TWICE = re.compile(r"(4\d|7[5-9])\d{5}-.")
_GND_PREFIX = re.compile(r"\(DE-588[a-c]?\)|(?:\(uri\)\s*)?(?:https?://d-nb\.info/)?gnd/")


def identifier(scheme: str, written: str, tag: str = "", *, cancelled: bool = False) -> Identifier:
    """An identifier in its normal form: ISBN-13 without hyphens, DOI without resolver, "VD18 14788632"."""
    written = plain(written)
    found = Identifier(scheme, written, written, cancelled=cancelled, tag=tag)
    if scheme in ("isbn", "issn"):
        _check_standard_number(found)
    elif scheme in _SHAPES:
        found.value = _bare(scheme, written)
        found.well_formed = bool(_SHAPES[scheme].fullmatch(found.value)) and _has_right_check_digit(found.value)
    elif scheme == "ismn":
        found.value = written.removeprefix("ISMN ").replace("-", "")
    elif scheme in PRINT_NUMBERS:
        number = prefixed[2] if (prefixed := _VD_NUMBER.match(written)) else written
        found.value = f"{scheme.upper()} {number}"
    return found


def recognised(written: str, tag: str = "") -> Identifier:
    """An identifier from a field that does not name its scheme, such as 776 $o."""
    written = plain(written)
    if number := _VD_NUMBER.match(written):
        return identifier(f"vd{number[1]}", written, tag)
    for scheme in ("urn", "doi"):
        if _is_shaped(scheme, written):
            return identifier(scheme, written, tag)
    is_handle = "handle.net/" in written or re.fullmatch(r"(hdl:)?\d{4,5}(\.\d+)*/\S+", written)
    return identifier("hdl" if is_handle else "other", written, tag)


def declared(scheme: str, written: str, tag: str = "") -> Identifier:
    """An identifier of the scheme that its field names, unless it is plainly a persistent one of another."""
    found = recognised(written, tag)
    if not scheme or (scheme in PERSISTENT and found.scheme in PERSISTENT and not _is_shaped(scheme, written)):
        return found
    return identifier(scheme, written, tag)


def _is_shaped(scheme: str, written: str) -> bool:
    return bool(_SHAPES[scheme].fullmatch(_bare(scheme, plain(written))))


def _bare(scheme: str, written: str) -> str:
    if scheme == "urn":
        start = written.lower().find("urn:")
        return written if start < 0 else f"urn:{written[start + 4 :]}"
    return written[prefix.end() :] if (prefix := _RESOLVER.match(written)) else written


def _check_standard_number(found: Identifier) -> None:
    written = found.written
    if " " in written:
        written = _SPACED_ISBN.sub(lambda spaced: spaced[0].replace(" ", "-"), written)
    if number := _NUMBER.match(written):
        found.written = found.value = number[1]
        found.qualifier = number[2].strip(" ():;.")
    normal = _normal_standard_number(found.scheme, _SEPARATOR.sub("", found.value))
    found.value, found.well_formed = normal or found.value, bool(normal)


@lru_cache(maxsize=256)
def _normal_standard_number(scheme: str, digits: str) -> str:
    """Cached, since Alma repeats a number for each library that holds the title."""
    try:
        return str(isbn.validate(digits, convert=True) if scheme == "isbn" else issn.format(issn.validate(digits)))
    except ValidationError:
        return ""


def _has_right_check_digit(value: str) -> bool:
    """The DNB's check digit, which only urn:nbn:de has."""
    urn = value.lower()
    if not urn.startswith("urn:nbn:de:") or _WITHOUT_CHECK_DIGIT.fullmatch(urn):
        return True
    if any(character not in _URN_DIGITS for character in urn):
        return False
    digits = "".join(_URN_DIGITS[character] for character in urn[:-1])
    total = sum(place * int(digit) for place, digit in enumerate(digits, 1))
    return str(total // int(digits[-1]) % 10) == urn[-1]


@lru_cache(maxsize=16384)
def gnd_in(written: str) -> str | None:
    """The number in "(DE-588)…", "gnd/…" or a GND IRI, checked or not; None if it is none of these."""
    written = written.lstrip()
    prefix = _GND_PREFIX.match(written)
    if not prefix:
        return None
    number = "".join(written[prefix.end() :].split()).upper().rstrip("./")
    return None if prefix[0] == BODIES_FILE and _NUMBERED_TWICE.fullmatch(number) else number


@lru_cache(maxsize=16384)
def is_valid_gnd(number: str) -> bool:
    found = _GND.fullmatch(number) if number.isascii() else None
    if not found:
        return False
    total = sum(weight * int(digit) for weight, digit in enumerate(reversed(found[1] or found[3]), 2))
    check = -total % 11 if found[1] else total % 11
    return "0123456789X"[check] == number[-1]


def cited_numbers(link: Field) -> list[Identifier]:
    """The identifiers in $o, $x and $z of a MARC or MAB link."""
    return [
        recognised(value, link.tag) if code == "o" else identifier("issn" if code == "x" else "isbn", value, link.tag)
        for code, value in link.subfields
        if code in "oxz" and value.strip()
    ]
