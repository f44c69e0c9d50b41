"""Say what a file is when it is none of our formats."""

import re

_NOT_OURS = "not MARC, PICA or MAB"
_BINARY = [
    (rb"%PDF-", f"this is a PDF document, {_NOT_OURS}"),
    (rb"\xd0\xcf\x11\xe0|\{\\rtf", f"this is a spreadsheet or an office document, {_NOT_OURS}"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*", f"this is an image, {_NOT_OURS}"),
    (rb"SQLite format 3", f"this is an SQLite database, {_NOT_OURS}"),
    (rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "7z, RAR and Zstandard are not supported; unpack it first"),
]
_TEXT = [
    (rb"(?im)^[ \t]*@?(?:prefix\s+[\w.-]*:|base)\s*<", f"this is RDF (Turtle), {_NOT_OURS}"),
    (rb"(?m)^(?:<\w+:[^\s>]*>|_:\w+)\s+(?:<\w+:|a\s)", f"this is RDF (N-Triples or Turtle), {_NOT_OURS}"),
    (rb'"@(?:context|graph|id)"\s*:', f"this is RDF (JSON-LD), {_NOT_OURS}"),
    (rb"\A\s*(?:\[\s*\]|\{\s*\})\s*\Z", "this is valid JSON, but it holds no records"),
    (rb'\A\s*(?:\{\s*"|\[\s*[\[{"\d])', "this JSON holds no records in MARC-in-JSON or PICA JSON"),
    (rb"(?i)\A\s*<(?:!doctype html|html)", f"this is a web page (HTML), {_NOT_OURS}"),
]


def foreign_binary(head: bytes) -> str:
    return next((cause for magic, cause in _BINARY if re.match(magic, head)), "")


def foreign_text(head: bytes) -> str:
    if _is_table(head):
        return f"this is a spreadsheet (CSV or TSV), {_NOT_OURS}"
    return next((cause for pattern, cause in _TEXT if re.search(pattern, head)), "")


def _is_table(head: bytes) -> bool:
    lines = re.sub(rb'"[^"]*"', b"", head).strip().splitlines()[:5]
    if len(lines) < 2 or lines[0].startswith((b"<", b"@", b"{", b"[")):
        return False
    return any(sign in lines[0] and len({line.count(sign) for line in lines}) == 1 for sign in b",;\t")
