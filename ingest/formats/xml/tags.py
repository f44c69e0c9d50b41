"""Find the tags of a few elements in a stream of XML, without parsing it."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from .. import limits

PREFIX = rb"(?:[\w.-]{1,40}:)?"
_LONGEST_TAG = 4100
_OPAQUE = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}


class Tags:
    """The start and end tags of the elements with these names, whatever their prefix.

    `find_names` gives the places where one of the names may stand.
    """

    def __init__(self, names: tuple[bytes, ...], find_names: Callable[[bytes], Iterable[int]] | None = None) -> None:
        self._tag = re.compile(rb"</?%b(?:%b)(?:\s[^<>]{0,4000})?/?>" % (PREFIX, b"|".join(names)))
        # Searching for the bare words is several times faster than one pattern that stops at every "<".
        self._find_names = find_names or (lambda data: chain(*(_find_all(data, name) for name in names)))

    def with_texts(self, chunks: Iterable[bytes]) -> Iterator[tuple[bytes, bytes]]:
        """The whole stream, as pairs of other text and the tag (or nothing) that follows it."""
        pending: list[bytes] = []
        fresh = 0
        for chunk in chain(chunks, [None]):
            pending.append(chunk or b"")
            fresh += len(pending[-1])
            # A long comment stays unsettled, and would otherwise be searched again for every chunk.
            if chunk is not None and fresh < len(pending[0]):
                continue
            data, done = b"".join(pending), 0
            for start, end in self._spans(data, at_end=chunk is None):
                yield data[done:start], data[start:end]
                done = end
            pending, fresh = [data[done:]], 0

    def _spans(self, data: bytes, at_end: bool) -> Iterator[tuple[int, int]]:
        """The tags outside comments and CDATA, then an empty span up to which `data` is settled."""
        done = 0
        unclosed: set[bytes] = set()
        openers = [hit - 1 for hit in _find_all(data, b"!") if data[hit - 1 : hit] == b"<"]
        for hit in sorted(chain(openers, self._find_names(data))):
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
            elif (start := data.rfind(b"<", max(done, hit - 43), hit)) >= 0 and (tag := self._tag.match(data, start)):
                yield tag.span()
                done = tag.end()
        settled = len(data) if at_end else max(done, len(data) - _LONGEST_TAG)
        yield settled, settled


def _find_all(data: bytes, word: bytes) -> Iterator[int]:
    found = data.find(word)
    while found >= 0:
        yield found
        found = data.find(word, found + len(word))
