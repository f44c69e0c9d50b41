"""What e-mail programs, PDFs and web pages do to records that are written one field a line."""

import re
from collections.abc import Iterable, Iterator

from .splitting import lines_of

_QUOTING = re.compile(rb"(?:[ \t]*>)+(?: |\xc2?\xa0)?")
_START_OF_RECORD = rb"[ \t]*(?:=?(?:LDR|LEADER|FMT)\s|SET: |### |\d{5}[a-z]{2}|\d{9} |=?\d{3}[\w@/]{0,4}\s)"
_FIELD = re.compile(_START_OF_RECORD)
_QUOTED_FIELD = re.compile(rb"(?:\A|[\r\n])(?:[ \t]?>){1,20}(?:\xc2?\xa0)?" + _START_OF_RECORD)
_LOOKED_AT = 2000
_ADDRESS = r"(?:(?:https?|ftp)://|www\.|urn:|10\.\d{4,9}/)\S*"
_ADDRESS_AT_END = re.compile(rf"(?<![^\s(<]){_ADDRESS}\Z")
# After the field's number or a subfield's sign, so that the value holds nothing else.
_ADDRESS_AS_VALUE = re.compile(rf"(?:\A\d{{4}}\s+|[$ƒ|‡ǂ\x1f=]\w ?)(?=[^$ƒ|‡ǂ\x1f]*\Z){_ADDRESS}\Z")
_REST_OF_ADDRESS = re.compile(r"[^\s$]*(?:[/=?&%#_]\w|\.[a-z]{2,4}\b)")


def is_quoted(head: bytes) -> bool:
    return b"\x1e" not in head and not head.lstrip().startswith(b"<") and len(_QUOTED_FIELD.findall(head)) > 1


def unquoted(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The lines of an e-mail without their quoting. Its prose becomes blank lines, so that line numbers stay true."""
    in_record = False
    for line in lines_of(chunks):
        if quoting := _QUOTING.match(line):
            line = line[quoting.end() :]
        in_record = bool(line.strip()) and (in_record or bool(_FIELD.match(line)))
        yield line + b"\n" if in_record else b"\n"


def unwrapped(lines: list[str]) -> str:
    """The lines of one field as one. A line breaks at a blank, except inside an address, which has none."""
    parts, end = lines[:1], lines[0][-_LOOKED_AT:]
    for line in lines[1:]:
        parts.append(line if _goes_on_in_address(end, line) else f" {line}")
        end = (end + parts[-1])[-_LOOKED_AT:] if len(lines) < _LOOKED_AT else ""
    return "".join(parts)


def _goes_on_in_address(before: str, line: str) -> bool:
    if _ADDRESS_AS_VALUE.search(before):
        # Another sign, or words, may follow a whole address: "https://example.org/a" and "=x H".
        return not re.match(r"[$ƒ|‡ǂ]\w|=\w |[^\W\d]+[,.:]? [^\W\d]", line)
    if not _ADDRESS_AT_END.search(before):
        return False
    return before.endswith(("-", "=", "?", "&", "_")) or bool(
        _REST_OF_ADDRESS.match(line) or (before.endswith("/") and re.match(r"\w*\d", line))
    )
