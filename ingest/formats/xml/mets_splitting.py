"""Cut XML into its METS or MODS documents, and pass over what METS says about single pages and files."""

import re
from collections.abc import Iterable, Iterator

from .. import limits
from ..format import Piece
from ..splitting import Gathered
from .document import check_closed, root_name
from .tags import PREFIX, Tags

_DOCUMENTS = (b"mets", b"mods")
# These grow with the number of pages. Of the structure maps, only the physical one does.
_BULK = (b"fileSec", b"structLink", b"techMD", b"behaviorSec", b"binData", b"structMap")
_NAMES = (*_DOCUMENTS, *_BULK, b"record", b"extension")
_NAME = re.compile(rb"(%b)[\s/>]" % b"|".join(_NAMES))
_TAGS = Tags(_NAMES, lambda data: (found.start() for found in _NAME.finditer(data)))
_NAME_OF_TAG = re.compile(rb"</?%b(\w+)" % PREFIX)
_FIRST_CONTENT = re.compile(rb"<%b(?:(mets|mods|modsCollection)|leader|controlfield|datafield|feld)[\s>]" % PREFIX)
_CONTENT = re.compile(rb"<%b(?:dmdSec|titleInfo|originInfo)[\s>]" % PREFIX)
_SECTION = re.compile(rb"<%bxmlData[^<>]*>\s*\Z" % PREFIX)
_NO_START = "the record's start tag is missing"
_PHYSICAL = re.compile(rb"""(?i)\sTYPE\s*=\s*["']physical""")
_IMAGE = re.compile(rb"""MIMETYPE\s?=\s?["']image/""")
_OVERLAP = 20
_DIV = re.compile(rb"<%bdiv(\s[^<>]*?)/?>" % PREFIX)
_START_BYTES = 8000


def holds_mets_or_mods(head: bytes) -> bool:
    found = _FIRST_CONTENT.search(head)
    return bool(found and found[1])


def split_mets(chunks: Iterable[bytes], whole_document: bool = True) -> Iterator[Piece]:
    """One piece for each outermost `mets` or `mods` element, and for each `record` (OAI-PMH, SRU) without one.

    Of the file section, a piece has only a sign that there are images; of the physical map, the top division.
    """
    cutter = _Cutter()
    for text, tag in _TAGS.with_texts(chunks):
        cutter.add(text)
        if found := _NAME_OF_TAG.match(tag):
            yield from cutter.meet(tag, found[1])
    yield from cutter.finish(whole_document)


class _PassedOver:
    """A section that is not kept, and the little that is noted of it."""

    def __init__(self, name: bytes) -> None:
        self.name = name
        self._start = self._end = b""
        self._has_images = False
        self._lines = 0

    def add(self, text: bytes) -> None:
        self._start += text[: _START_BYTES - len(self._start)]
        self._has_images = self._has_images or bool(_IMAGE.search(self._end + text))
        self._end = (self._end + text)[-_OVERLAP:]
        self._lines += text.count(b"\n")

    def summary(self, room: int) -> bytes:
        """Its line ends stay while there is room, so that a later error is reported with its true line."""
        kept = b'<file MIMETYPE="image/*"/>' if self.name == b"fileSec" and self._has_images else b""
        if self.name == b"structMap" and (top := _DIV.search(self._start)):
            kept = b"<div%b/>" % top[1].replace(b"\n", b" ")
        return kept + b"\n" * min(self._lines, room)


class _Cutter:
    def __init__(self) -> None:
        self._gathered = Gathered()
        self._first_line = self._line = 1
        self._root: str | None = None
        self._wrapper = b""
        self._in_empty_record = False
        self._document = b""
        self._fault = ""
        self._extensions = 0
        self._passed_over: _PassedOver | None = None

    def add(self, text: bytes) -> None:
        (self._passed_over or self._gathered).add(text)
        self._line += text.count(b"\n")

    def meet(self, tag: bytes, name: bytes) -> Iterator[Piece]:
        is_end = tag.startswith(b"</")
        if self._document and self._has_lost_its_end(name, is_end):
            yield self._end_document("the record's end tag is missing")
        if self._document:
            self._meet_inside(tag, name, is_end)
            if is_end and name == self._document and not self._extensions:
                yield self._end_document()
        elif is_end:
            yield from self._close(tag, name)
        elif name in (*_DOCUMENTS, b"record") and not tag.endswith(b"/>"):
            yield from self._open(tag, name)
        else:
            self.add(tag)

    def finish(self, whole_document: bool) -> Iterator[Piece]:
        if self._document or self._in_empty_record:
            yield self._end_document("the file ends in the middle of this record")
            return
        rest = self._take()
        yield from _if_content(rest)
        if whole_document and self._root:
            check_closed(self._root, rest.data)

    def _has_lost_its_end(self, name: bytes, is_end: bool) -> bool:
        """A `record` inside METS is MARC, and so is one in an extension of MODS."""
        if self._extensions:
            return False
        return (name == self._document and not is_end) or (name == b"record" and self._document == b"mods")

    def _meet_inside(self, tag: bytes, name: bytes, is_end: bool) -> None:
        is_start = not is_end and not tag.endswith(b"/>")
        if self._passed_over and is_end and name in (self._passed_over.name, self._document):
            self._gathered.add(self._passed_over.summary(limits.MB - self._gathered.size))
            self._passed_over = None
        self.add(tag)
        if self._document == b"mods" and name == b"extension":
            self._extensions = max(0, self._extensions + is_start - is_end)
        elif is_start and not self._passed_over and name in _BULK and (name != b"structMap" or _PHYSICAL.search(tag)):
            self._passed_over = _PassedOver(name)

    def _open(self, tag: bytes, name: bytes) -> Iterator[Piece]:
        first_line, before = self._first_line, self._take()
        if self._root is None:
            self._root = root_name(before.data)
        if name != b"mets" and _SECTION.search(before.data[-_START_BYTES:]):
            # Its chapters must not pass for records.
            self._gathered.add(before.data + tag)
            self._document, self._in_empty_record, self._fault = b"mets", False, _NO_START
            self._first_line = first_line
            return
        yield from _if_content(before)
        self._wrapper = before.data if self._in_empty_record and name != b"record" else b""
        self._in_empty_record = name == b"record"
        self._document = b"" if name == b"record" else name
        self.add(tag)

    def _close(self, tag: bytes, name: bytes) -> Iterator[Piece]:
        self.add(tag)
        if name == b"record":
            piece = self._take()
            yield from [piece] if self._in_empty_record else _if_content(piece)
            self._in_empty_record = False

    def _end_document(self, fault: str = "") -> Piece:
        piece = self._take()
        piece.fault, piece.wrapper = piece.fault or self._fault or fault, self._wrapper
        self._fault = ""
        self._document, self._wrapper, self._passed_over, self._extensions = b"", b"", None, 0
        return piece

    def _take(self) -> Piece:
        piece = self._gathered.take(self._first_line)
        self._first_line = self._line
        return piece


def _if_content(between: Piece) -> Iterator[Piece]:
    if _CONTENT.search(re.sub(rb"(?s)<!--.*?(?:-->|\Z)", b"", between.data)):
        between.fault = between.fault or _NO_START
        yield between
