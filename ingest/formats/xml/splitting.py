"""Cut XML at its record tags without parsing it, so that a malformed record costs only itself."""

import re
from collections.abc import Iterable, Iterator

from ..format import Piece
from ..splitting import Gathered
from .document import check_closed, root_name
from .mets_splitting import holds_mets_or_mods, split_mets
from .parsing import RECORD_NUMBER
from .tags import PREFIX, Tags

_RECORD_TAGS = Tags((b"record", b"datensatz"))
_FIELD_TAG = re.compile(rb"<%b(?:leader|controlfield|datafield|subfield|feld|subf)[\s>]" % PREFIX)
_COMMENT = re.compile(rb"<!--(?:(?!--).)*+-->", re.DOTALL)
_PACKED_AS_STRING = re.compile(rb"recordData>\s*(&lt;|<!\[CDATA\[)")
_ESCAPES = {b"&lt;": b"<", b"&gt;": b">", b"&quot;": b'"', b"&apos;": b"'", b"&#13;": b"\r", b"&amp;": b"&"}


def split_xml(chunks: Iterable[bytes]) -> Iterator[Piece]:
    """One piece for each innermost record element. If another record element (OAI-PMH, SRU) encloses it,
    the start of that one is its `wrapper`. Raises `InputError` at the end of a document that is cut off.
    """
    for piece in _Cutter().pieces(chunks):
        packed = _PACKED_AS_STRING.search(piece.data, 0, 1000)
        if packed and not piece.fault and (inner := list(_unpacked(piece, packed))):
            yield from inner
        else:
            yield piece


def _unpacked(piece: Piece, packed: re.Match[bytes]) -> Iterator[Piece]:
    """SRU may deliver a record as a string."""
    text = piece.data[packed.end() - len(packed[1]) :]
    if packed[1] == b"&lt;":
        text = text.partition(b"<")[0]
        for escape, sign in _ESCAPES.items():
            text = text.replace(escape, sign)
    else:
        text = text.removeprefix(packed[1]).rpartition(b"]]>")[0]
    split = split_mets if holds_mets_or_mods(text) else _Cutter().pieces
    for inner in split([text], whole_document=False):
        yield Piece(inner.data, piece.line, fault=inner.fault)


class _Cutter:
    def __init__(self) -> None:
        self._gathered = Gathered()
        self._in_record = False
        self._wrapper = self._start_tag = self._title = b""
        self._first_line = self._line = 1
        self._root: str | None = None

    def pieces(self, chunks: Iterable[bytes], whole_document: bool = True) -> Iterator[Piece]:
        for text, tag in _RECORD_TAGS.with_texts(chunks):
            self._add(text)
            if tag.startswith(b"</"):
                yield from self._close(tag)
            elif tag:
                yield from self._open(tag)
                if tag.endswith(b"/>"):
                    yield from self._close(b"")
        rest = self._take()
        if self._in_record or _has_fields(rest):
            rest.fault = rest.fault or "the file ends in the middle of this record"
            yield rest
        elif whole_document and self._root:
            check_closed(self._root, rest.data)

    def _open(self, tag: bytes) -> Iterator[Piece]:
        before = self._take()
        if self._root is None:
            self._root = root_name(before.data)
        if _has_fields(before):
            before.fault = before.fault or f"the record's {'end' if self._in_record else 'start'} tag is missing"
            yield before
        elif self._in_record:
            self._wrapper = before.data
        if self._in_record or b"collection" in before.data:
            self._title = b""
        self._in_record, self._start_tag = True, tag
        self._add(tag)

    def _close(self, tag: bytes) -> Iterator[Piece]:
        self._add(tag)
        piece = self._take()
        if self._in_record:
            yield self._with_title(piece)
        else:
            self._wrapper = b""
            if _has_fields(piece):
                piece.fault = piece.fault or "the record's start tag is missing"
                yield piece
        self._in_record = False

    def _with_title(self, piece: Piece) -> Piece:
        """The DNB ties holdings to a title only by putting them behind it, so its 001 joins their wrapper."""
        if b"Holdings" not in self._start_tag:
            self._title = piece.data if b"Bibliographic" in self._start_tag else b""
        elif b'tag="004"' not in piece.data and (number := RECORD_NUMBER.search(self._title)):
            piece.wrapper += number[0]
        return piece

    def _add(self, text: bytes) -> None:
        self._gathered.add(text)
        self._line += text.count(b"\n")

    def _take(self) -> Piece:
        piece = self._gathered.take(self._first_line)
        piece.wrapper, self._first_line = self._wrapper, self._line
        return piece


def _has_fields(piece: Piece) -> bool:
    return bool(_FIELD_TAG.search(piece.data) and _FIELD_TAG.search(_COMMENT.sub(b"", piece.data)))
