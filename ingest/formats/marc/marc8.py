"""MARC-8, decoded with pymarc's code tables.

pymarc's own decoder drops the non-sorting marks, turns unmapped bytes into blanks without telling the caller,
and normalises. Here a diacritic simply follows its letter.
"""

import re
from collections.abc import Callable
from functools import cache

_ASCII, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:([gbps])|(\$?[(,]|\$(?![)-]))!?([!-~])|\$?[)-]!?([!-~]))")
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")

CodeTable = dict[int, tuple[int, int]]


@cache
def code_tables() -> dict[int, CodeTable]:
    """Code point and whether it combines, by character set and byte."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    tables: dict[int, CodeTable] = dict(CODESETS)
    tables[_EAST_ASIAN] = {code: (point, 0) for code, point in ODD_MAP.items()} | tables[_EAST_ASIAN]
    return tables


def decode_marc8(field: bytes, warn: Callable[[str], None]) -> str:
    """Decode one field. Unmapped bytes are reported and become U+FFFD."""
    text = field.decode() if field.isascii() and b"\x1b" not in field else _Decoder(warn).decode(field)
    return resolve_references(text)


def decode_mixed(values: list[list[bytes | tuple[str, bool]]], warn: Callable[[str], None]) -> list[str]:
    """Decode the values of one field, made of MARC-8 and of ready text with whether it is a diacritic."""
    decoder = _Decoder(warn)
    decoded = []
    for parts in values:
        for part in parts:
            if isinstance(part, bytes):
                decoder.feed(part)
            else:
                decoder.add(*part)
        decoded.append(decoder.take())
    return decoded


def is_defined(byte: int) -> bool:
    return byte == 0x1B or byte in code_tables()[_ANSEL]


def resolve_references(text: str) -> str:
    """MARC-8 writes a character that it lacks as &#xXXXX;."""

    def character(found: re.Match[str]) -> str:
        point = int(found[1], 16)
        return found[0] if point < 0x20 or 0xD800 <= point <= 0xDFFF else chr(point)

    return _REFERENCE.sub(character, text)


class _Decoder:
    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn
        self._low, self._high = _ASCII, _ANSEL
        self._text: list[str] = []
        self._waiting_marks: list[str] = []

    def decode(self, data: bytes) -> str:
        self.feed(data)
        return self.take()

    def take(self) -> str:
        text = "".join(self._text + self._waiting_marks)
        self._text, self._waiting_marks = [], []
        return text

    def add(self, text: str, combines: bool) -> None:
        if combines:
            self._waiting_marks.append(text)
        elif text:
            self._text += [text[0], *self._waiting_marks, text[1:]]
            self._waiting_marks = []

    def feed(self, data: bytes) -> None:
        if self._low == _ASCII and data.isascii() and b"\x1b" not in data and b"\x1f" not in data:
            self.add(data.decode(), False)
            return
        at = 0
        while at < len(data):
            if data[at] == 0x1B and (escape := _ESCAPE.match(data, at)):
                self._switch(escape)
                at = escape.end()
            elif data[at] == 0x1F:
                # A subfield code is ASCII in every character set, and takes no diacritic.
                code = data[at + 1 : at + 2].decode("latin-1")
                self._text += [*self._waiting_marks, "\x1f", code]
                self._waiting_marks = []
                at += 2
            else:
                at += self._character(data, at)

    def _switch(self, escape: re.Match[bytes]) -> None:
        if escape[4]:
            self._high = escape[4][0]
        else:
            self._low = _ASCII if escape[1] == b"s" else (escape[1] or escape[3])[0]

    def _character(self, data: bytes, at: int) -> int:
        byte = data[at]
        charset = _ASCII if byte <= 0x20 else self._low if byte < 0x80 else _ANSEL if byte < 0xA0 else self._high
        code = data[at : at + 3].partition(b"\x1f")[0] if charset == _EAST_ASIAN else data[at : at + 1]
        point, combines = self._look_up(charset, code)
        self.add(chr(point), bool(combines))
        return len(code)

    def _look_up(self, charset: int, code: bytes) -> tuple[int, int]:
        number = int.from_bytes(code)
        if number <= 0x20 and number != 0x1B:
            return number, 0
        table = code_tables().get(charset, {})
        # Any set may be called into either half of the byte range.
        other_half = number ^ int.from_bytes(b"\x80" * len(code))
        found = None if number == 0x1B else table.get(number) or (table.get(other_half) if number & 0x60 else None)
        if found is None:
            self._warn(f"byte 0x{code.hex().upper()} has no meaning in MARC-8 and was replaced by U+FFFD")
        return found or (0xFFFD, 0)
