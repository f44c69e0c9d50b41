"""What the head of an XML document says: its root, its encoding, and why it holds no records."""

import html
import re

from ....errors import InputError
from ..encodings import encoding_name

_NOT_ELEMENTS = re.compile(rb"<!--.*?(?:-->|\Z)|<!DOCTYPE[^\[<>]*+\[.*?(?:\]\s*>|\Z)", re.DOTALL)
_ELEMENT = re.compile(rb"<(?:[\w.-]+:)?([A-Za-z][\w.-]*)[\s>/]")
_START = re.compile(
    rb"\A\s*<(?:\?xml|!--|!DOCTYPE|[A-Za-z][\w.:-]*(?:\s+[\w:.-]+\s*=|\s*/?>\s*(?:<|\Z)))"
    # After a heading, only the usual beginnings count.
    rb"|^[ \t]*<(?:\?xml\s|(?:[\w.-]+:)?"
    rb"(?:collection|record|datei|datensatz|mets|mods|modsCollection|OAI-PMH|searchRetrieveResponse)[\s>])",
    re.MULTILINE,
)
_DECLARED = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_CONTAINERS = {"collection", "modsCollection", "datei", "records", "OAI-PMH", "searchRetrieveResponse"}
_OTHER_ROOTS = {
    "RDF": "this is RDF (RDF/XML), not MARC, PICA or MAB",
    "html": "this is a web page (HTML), not MARC, PICA or MAB",
    "HTML": "this is a web page (HTML), not MARC, PICA or MAB",
    "Workbook": "this is a spreadsheet, not MARC, PICA or MAB",
}


def is_xml(head: bytes) -> bool:
    return bool(_START.search(head))


def root_name(head: bytes) -> str:
    found = _ELEMENT.search(_NOT_ELEMENTS.sub(b"", head))
    return found[1].decode() if found else ""


def declared_encoding(head: bytes) -> str | None:
    """Only a code page is news: UTF-8 is tried first anyway, and UTF-16 is gone by now."""
    declared = _DECLARED.search(head, 0, 1000)
    try:
        name = encoding_name(declared[1].decode()) if declared else "utf-8"
    except InputError:
        return None
    if name.startswith("utf") or name in ("ascii", "marc-8", "iso5426"):
        return None
    return "cp1252" if name == "iso8859-1" and re.search(rb"[\x80\x82-\x87\x91-\x97]", head) else name


def diagnostic(data: bytes) -> str:
    """The complaint of an SRU or OAI-PMH server, or ""."""
    text = data.decode("utf-8", "replace")
    if re.search(r"<(?:[\w.-]+:)?diagnostic[\s>]", text):
        parts = [_content(text, name) for name in ("message", "details", "uri")]
        return f"the SRU server answered with a diagnostic: {'; '.join(filter(None, parts))}"
    error = re.search(r"""<(?:[\w.-]+:)?error\s+code\s*=\s*["'](\w+)""", text)
    if error and error[1] != "noRecordsMatch":
        return f"the OAI-PMH server answered with the error {error[1]}: {_content(text, 'error')}"
    return ""


def closes(root: str, data: bytes) -> bool:
    name = rb"(?:[\w.-]+:)?" + re.escape(root.encode())
    return bool(re.search(rb"</%b\s*>|<%b(?:\s[^<>]*)?/>" % (name, name), data))


def check_closed(root: str, rest: bytes) -> None:
    """`rest` is what follows the last record."""
    if not closes(root, rest):
        raise InputError(f"the file is cut off: it ends before </{root}>, so records may be missing")


def why_no_records(head: bytes) -> str:
    root = root_name(head)
    has_other_content = root == "collection" and len(_ELEMENT.findall(_NOT_ELEMENTS.sub(b"", head))) > 1
    if root not in _CONTAINERS or has_other_content:
        return _OTHER_ROOTS.get(root, f"this XML (root element <{root}>) holds no MARC, PICA, MAB or MODS records")
    if not closes(root, head):
        return f"no record was found in <{root}>; the file may be cut off"
    kind = {"OAI-PMH": "OAI-PMH answer", "searchRetrieveResponse": "SRU answer"}.get(root, "collection")
    return diagnostic(head) or f"this is a valid {kind}, but it holds no records"


def _content(text: str, name: str) -> str:
    found = re.search(rf"<(?:[\w.-]+:)?{name}(?:\s[^<>]*)?>([^<]*)", text)
    return " ".join(html.unescape(found[1]).split())[:300] if found else ""
