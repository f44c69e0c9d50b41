"""Files with one field a line, PICA+ or PICA3: downloaded from WinIBW, pasted or typed."""

import re
from collections.abc import Iterable, Iterator

from ..format import Piece
from ..splitting import split_lines
from .fields import LABEL
from .wrapping import continues_field

# WinIBW's ƒ in UTF-8, cp1252 and the DOS code pages.
_MARK = rb"(?:\$|\xc6\x92|\x83|\x9f|\x1f)"
_PLUS_LINE = re.compile(rb"\s*(?:[^\w\s] +)?(%b)(?:\s|\xc2?\xa0)*%b ?\w" % (LABEL.encode(), _MARK))
_PICA3_LINE = re.compile(rb"\s*([0-9E][0-9]{3}|000[A-Z])(?:[ \t]|\xc2?\xa0)+\S")
_DAMAGED_PLUS_LINE = re.compile(rb"\s*\S{3,8} %b\w" % _MARK)
_SET_LINE = re.compile(rb"\s*SET: ")
_HEADER_LINE = re.compile(rb"\s*(?:SET|Eingabe): ")
_OTHER_SYNTAX = re.compile(
    rb"\A\s*<[?!A-Za-z]|\x1e|^### .{6}M2\.0|^245\s?[01]\d\s*(?:[$|]|\xe2\x80\xa1)a", re.MULTILINE
)

_PICA3_CORE = {b"0100", b"0500", b"1100", b"4000", b"4255", b"4256"}
_ONCE_A_RECORD = {b"001A", b"002@", b"003@", b"011@", b"0100", b"0200", b"0500", b"1100"}
_TITLES = {b"021A", b"4000"}
_OPENING = {b"001@", b"001A", b"002@", b"003@", b"0000", b"0100", b"0200", b"0500"}

_HEADER_PPN = re.compile(r"SET: .*?\b(?:PPN|IDN): *([0-9]+X?)")
# What WinIBW shows around the fields: the hit, the dates, validation messages, the name of a holding library.
_NOTICE = re.compile(r"(?:SET|Eingabe|Warnung|Fehler|Meldung|Hinweis): |\[ ?(?:ILN|[0-9]{4})[^\]]*\]|#")


def syntax_of(head: bytes) -> str | None:
    """Either "pica" or "pica3" for such a file. PICA3 may hold PICA+ lines, but not the other way round."""
    if _OTHER_SYNTAX.search(head):
        return None
    lines = [line for line in head.splitlines() if line.strip()]
    numbers = [found[1] for found in map(_PICA3_LINE.match, lines) if found]
    if _PICA3_CORE.intersection(numbers):
        return "pica3"
    if any(map(_PLUS_LINE.match, lines)):
        return "pica"
    return "pica3" if len(numbers) * 2 > len(lines) and re.search(rb"\d{4} .*(\$\w|!\d+X?!)", head) else None


def guess_encoding(head: bytes) -> str | None:
    """A download's subfield sign gives its code page away."""
    found = re.search(rb"^%b ([\x83\x9f])" % LABEL.encode(), head, re.MULTILINE)
    return found and ("cp1252" if found[1] == b"\x83" else "cp850")


def split_plus(chunks: Iterable[bytes]) -> Iterator[Piece]:
    return split_lines(chunks, lambda line: _opens(line) or _PLUS_LINE.match(line), _starts_record)


def split_pica3(chunks: Iterable[bytes]) -> Iterator[Piece]:
    return split_lines(chunks, lambda line: _opens(line) or _tag(line), _starts_record)


def _opens(line: bytes) -> bool:
    return bool(_HEADER_LINE.match(line) or _DAMAGED_PLUS_LINE.match(line))


def _tag(line: bytes) -> bytes:
    found = _PLUS_LINE.match(line) or _PICA3_LINE.match(line)
    return found[1] if found else b""


def _starts_record(line: bytes, lines: list[bytes], after_blank: bool) -> bool:
    """Fields ascend within a record. So a stray blank line does not cut one, nor a missing one join two."""
    if not after_blank and not line.startswith((b"00", b"0100", b"0200", b"0500", b"S", b"E", b" ")):
        return False
    if _HEADER_LINE.match(line):
        return bool(_SET_LINE.match(line)) or not _SET_LINE.match(lines[-1])
    tag, previous = _tag(line), _tag(lines[-1])
    if not after_blank:
        return tag in _OPENING and tag != previous and tag == _tag(lines[0])
    if previous.isdigit() and continues_field(line.decode("latin-1").strip(), previous.decode(), set()):
        return False
    if (tag in _ONCE_A_RECORD or (tag in _TITLES and b"%%" not in line)) and tag in map(_tag, lines[:500]):
        return True
    if _HEADER_LINE.match(lines[0]) or (len(lines) < 5 and not any(map(_tag, lines))):
        return False
    # A wrapped line, or one in the other notation, says nothing about the order.
    alike = (found for found in map(_tag, reversed(lines)) if found and found.isdigit() == tag.isdigit())
    previous = next(alike, b"")
    return not tag or tag < previous or (tag in _OPENING and previous != _tag(lines[-1]))


def content_lines(text: str) -> tuple[list[str], str]:
    """A record's lines without WinIBW's notices, and the PPN in its header or ""."""
    # A line copied from a web page has no-break spaces for all its blanks.
    lines = [(line if " " in line else line.replace("\xa0", " ")).strip() for line in text.split("\n")]
    header = _HEADER_PPN.match(lines[0])
    return [line for line in lines if line and not _NOTICE.match(line)], header[1] if header else ""
