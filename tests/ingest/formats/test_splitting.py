import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reprokat.ingest.formats.splitting import split_after, split_before, split_lines
from reprokat.ingest.formats.xml.splitting import split_xml

LONG = b"x" * 5000
CASES = {
    "after": (
        lambda chunks: split_after(chunks, b";"),
        b"one;\r\ntwo;; three",
        [(b"one;", 0), (b"two;", 6), (b"three", 12)],
    ),
    "before": (
        lambda chunks: split_before(chunks, re.compile(rb"NEW")),
        b"head\nNEW%b\nNEW b" % LONG,
        [(b"head\n", 1), (b"NEW%b\n" % LONG, 2), (b"NEW b", 3)],
    ),
    "lines": (
        lambda chunks: split_lines(chunks, re.compile(rb"=").match, lambda line, lines, blank: blank),
        b"heading\r\n=a\r\n=b\r\n \r\n=c\r=d",
        [(b"=a\n=b\n", 2), (b"=c\n=d", 5)],
    ),
    "xml": (
        split_xml,
        b"<c><!-- <record>%b -->\n<m:record a='1'><![CDATA[</record>]]>%b</m:record>\n<record/></c>" % (LONG, LONG),
        [(b"<m:record a='1'><![CDATA[</record>]]>%b</m:record>" % LONG, 2), (b"<record/>", 3)],
    ),
}


@pytest.mark.parametrize("case", CASES)
@given(size=st.integers(1, 30) | st.integers(30, 12_000))
def test_pieces_do_not_depend_on_where_chunks_end(case, size):
    split, data, expected = CASES[case]
    pieces = split(data[start : start + size] for start in range(0, len(data), size))
    assert [(piece.data, piece.line or piece.offset) for piece in pieces] == expected
