"""Which encoding the bytes of a MARC record are in, whatever leader/09 claims."""

import re
import unicodedata

from ..encodings import decode_text, is_damaged_utf8
from ..format import Context
from .marc8 import code_tables, decode_marc8, resolve_references

_HIGH = re.compile(rb"([\xe0-\xfe]+)([^\xe0-\xfe]?)|[\x80-\xdf\xff]")
_SCRIPT_CHANGE = re.compile(rb"\x1b[($),gbps-]")
# Ligature and double-tilde halves, and the candrabindu, compose with nothing but are common in romanisation.
_ROMANISATION = re.compile(rb"\xeb[^\xec]{1,3}\xec|\xfa[nN]\xfb|\xef[mn]")
_TYPICAL = re.compile(rb"(?i)\xe8[aou]|[\xe1-\xe3\xe5][aeiou]")
_ANSEL = 0x45
_CLEAR_EVIDENCE = 3


def guess_encoding(head: bytes) -> str | None:
    """A single "ä" of cp1252 is valid MARC-8 too, so the records of a file help each other."""
    if is_damaged_utf8(head):
        return None
    evidence = marc8_evidence(head)
    return None if abs(evidence) < _CLEAR_EVIDENCE else "marc-8" if evidence > 0 else "cp1252"


def decode_fields(bodies: list[bytes], coding_scheme: str, context: Context) -> list[str]:
    data = b"\x1e".join(bodies)
    if context.encoding == "marc-8" or (not context.encoding and _is_marc8(data, coding_scheme, context)):
        if coding_scheme == "a" and not context.encoding:
            context.warn("leader/09 announces UTF-8, but the text is MARC-8 and was read as such")
        return [decode_marc8(body, context.warn) for body in bodies]
    # The file's likely encoding is only a guess, which must not silence the warning about cp1252.
    text = decode_text(data, context.encoding, None, context.warn)
    if coding_scheme != "a" and not context.encoding:
        if data.isascii():
            text = resolve_references(text)
        elif is_damaged_utf8(data):
            context.warn("leader/09 announces MARC-8, but the text is UTF-8 and was read as such")
    return text.split("\x1e")


def _is_marc8(data: bytes, coding_scheme: str, context: Context) -> bool:
    if data.isascii():
        return bool(_SCRIPT_CHANGE.search(data))
    if is_damaged_utf8(data) and (coding_scheme == "a" or is_utf8(data) or marc8_evidence(data) <= 0):
        return False
    evidence = marc8_evidence(data) + {"marc-8": 2, "cp1252": -3}.get(context.likely_encoding or "", 0)
    if coding_scheme == "a":
        return evidence > 1
    if evidence == 0:
        context.warn("the text was read as MARC-8 but may be in a code page; if so, name it with --encoding")
    return evidence >= 0


def is_utf8(data: bytes) -> bool:
    return len(data.decode("utf-8", "ignore").encode()) == len(data)


def marc8_evidence(data: bytes) -> int:
    """Above zero if the bytes beyond ASCII make more sense as MARC-8 than as a Western code page."""
    if _SCRIPT_CHANGE.search(data):
        return 2 * _CLEAR_EVIDENCE
    table = code_tables()[_ANSEL]
    data, evidence = _ROMANISATION.subn(b"", data)
    for found in _HIGH.finditer(data):
        if _TYPICAL.fullmatch(found[0]):
            evidence += 2
        elif found[1]:
            evidence += 1 if _composes(found[1], found[2], table) else -1
        elif found[0][0] in table:
            # cp1252's Ä has the place of the sharp sign, which starts no word.
            evidence += -1 if re.match(rb"\xc4[a-z]", data[found.start() : found.end() + 1]) else 1
        elif found[0] in b"\xd6\xdc\xdf\xc9\x84\x92\x93\x94\x96":
            evidence -= 1
    return evidence


def _composes(marks: bytes, base: bytes, table: dict[int, tuple[int, int]]) -> bool:
    if not base or any(mark not in table for mark in marks):
        return False
    letter = chr(table[base[0]][0]) if base[0] in table else base.decode("latin-1")
    return any(len(unicodedata.normalize("NFC", letter + chr(table[mark][0]))) == 1 for mark in marks)
