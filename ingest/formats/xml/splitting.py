"""Cut XML at its record tags without parsing it, so that a malformed record costs only itself."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ....errors import InputError
from .. import limits
from ..format import Piece
from ..splitting import Gathered
from .document import closes, root_name

_NAMES = (b"record", b"datensatz")
_PREFIX = rb"(?:[\w.-]{1,40}:)?"
_RECORD_TAG = re.compile(rb"</?%b(?:record|datensatz)(?:\s[^<>]{0,4000})?/?>" % _PREFIX)
_LONGEST_TAG = 4100
_FIELD_TAG = re.compile(rb"<%b(?:leader|controlfield|datafield|subfield|feld|subf)[\s>]" % _PREFIX)
_OPAQUE = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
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
    for inner in _Cutter().pieces([text], whole_document=False):
        yield Piece(inner.data, piece.line, fault=inner.fault)


class _Cutter:
    def __init__(self) -> None:
        self._gathered = Gathered()
        self._in_record = False
        self._wrapper = b""
        self._first_line = self._line = 1
        self._root: str | None = None

    def pieces(self, chunks: Iterable[bytes], whole_document: bool = True) -> Iterator[Piece]:
        for text, tag in _texts_and_tags(chunks):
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
        elif whole_document and self._root and not closes(self._root, rest.data):
            raise InputError(f"the file is cut off: it ends before </{self._root}>, so records may be missing")

    def _open(self, tag: bytes) -> Iterator[Piece]:
        before = self._take()
        if self._root is None:
            self._root = root_name(before.data)
        if _has_fields(before):
            before.fault = before.fault or f"the record's {'end' if self._in_record else 'start'} tag is missing"
            yield before
        elif self._in_record:
            self._wrapper = before.data
        self._in_record = True
        self._add(tag)

    def _close(self, tag: bytes) -> Iterator[Piece]:
        self._add(tag)
        piece = self._take()
        if self._in_record:
            yield piece
        else:
            self._wrapper = b""
            if _has_fields(piece):
                piece.fault = piece.fault or "the record's start tag is missing"
                yield piece
        self._in_record = False

    def _add(self, text: bytes) -> None:
        self._gathered.add(text)
        self._line += text.count(b"\n")

    def _take(self) -> Piece:
        piece = self._gathered.take(self._first_line)
        piece.wrapper, self._first_line = self._wrapper, self._line
        return piece


def _has_fields(piece: Piece) -> bool:
    return bool(_FIELD_TAG.search(piece.data) and _FIELD_TAG.search(_COMMENT.sub(b"", piece.data)))


def _texts_and_tags(chunks: Iterable[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """The whole stream, as pairs of other text and the record tag (or nothing) that follows it."""
    pending: list[bytes] = []
    fresh = 0
    for chunk in chain(chunks, [None]):
        pending.append(chunk or b"")
        fresh += len(pending[-1])
        # A long comment stays unsettled, and would otherwise be searched again for every chunk.
        if chunk is not None and fresh < len(pending[0]):
            continue
        data, done = b"".join(pending), 0
        for start, end in _tag_spans(data, at_end=chunk is None):
            yield data[done:start], data[start:end]
            done = end
        pending, fresh = [data[done:]], 0


def _tag_spans(data: bytes, at_end: bool) -> Iterator[tuple[int, int]]:
    """The record tags outside comments and CDATA, then an empty span up to which `data` is settled."""
    done = 0
    unclosed: set[bytes] = set()
    # Searching for the bare words is several times faster than one pattern that stops at every "<".
    openers = [hit - 1 for hit in _find_all(data, b"!") if data[hit - 1 : hit] == b"<"]
    for hit in sorted(chain(openers, *(_find_all(data, name) for name in _NAMES))):
        if hit < done:
            continue
        if closer := _OPAQUE.get(data[hit : hit + 4]) or _OPAQUE.get(data[hit : hit + 9]):
            if closer not in unclosed and (end := data.find(closer, hit + 4)) >= 0:
                done = end + len(closer)
            elif at_end or len(data) - hit > limits.RECORD_BYTES:
                unclosed.add(closer)
            else:
                yield hit, hit
                return
        elif (start := data.rfind(b"<", max(done, hit - 43), hit)) >= 0 and (tag := _RECORD_TAG.match(data, start)):
            yield tag.span()
            done = tag.end()
    settled = len(data) if at_end else max(done, len(data) - _LONGEST_TAG)
    yield settled, settled


def _find_all(data: bytes, word: bytes) -> Iterator[int]:
    found = data.find(word)
    while found >= 0:
        yield found
        found = data.find(word, found + len(word))
