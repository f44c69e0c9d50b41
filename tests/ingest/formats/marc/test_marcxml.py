import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from marc_samples import LEADER, TITLE, garbled, marc_records, read, title, xml_record

from reprokat.ingest.formats.format import Context, Piece
from reprokat.ingest.formats.marc import marcxml
from reprokat.ingest.formats.marc.plain_xml import parse_plain
from reprokat.ingest.formats.record import Field
from reprokat.ingest.formats.xml.parsing import open_piece

PREFIXED = re.sub(r"<(/?)", r"<\1m:", xml_record())


@pytest.mark.parametrize(
    "text",
    [
        xml_record(),
        f"<collection>{xml_record()}</collection>",
        f'<m:collection xmlns:m="http://www.loc.gov/MARC21/slim">{PREFIXED}</m:collection>',
        PREFIXED.replace('"', "'"),
        xml_record(title="<![CDATA[Über Bäume, Flüsse & Straßen]]>"),
        xml_record(title="&#220;ber <i>B&#xE4;ume</i>,<!-- c --> Flüsse &amp; Straßen"),
    ],
)
def test_any_spelling_with_or_without_namespace(text):
    (record,) = read(text)
    assert (record.leader, title(record), record.warnings) == (LEADER, TITLE, [])


@pytest.mark.parametrize("sign", "#^\\")
def test_signs_for_blanks_are_undone_only_where_they_are_blanks(sign):
    (record,) = read(
        f"<record><leader>{LEADER.replace(' ', sign)}</leader>"
        f'<controlfield tag="001">a{sign}1</controlfield><controlfield tag="007">cr{sign}u</controlfield>'
        f'<datafield tag="500" ind1="{sign}" ind2=""><subfield code="a">C{sign}</subfield>'
        "</datafield></record>"
    )
    assert record.leader == LEADER
    assert record.fields == [
        Field("001", "", [], f"a{sign}1"),
        Field("007", "", [], "cr u"),
        Field("500", "  ", [("a", f"C{sign}")]),
    ]


@pytest.mark.parametrize(
    ("written", "leader"),
    [
        ("cam a22       c4500", "     cam a22       c4500"),
        (f"\n  {LEADER}\n", LEADER),
        ("00000nz a2200000o 4500", "00000nz  a2200000o  4500"),
    ],
)
def test_a_trimmed_leader_gets_its_positions_back(written, leader):
    assert read(xml_record().replace(LEADER, written))[0].leader == leader


def by_the_parser(data):
    return marcxml.parse(open_piece(Piece(data), Context())[0], Context())


@given(marc_records)
def test_the_shortcut_takes_ordinary_records(record):
    data = marcxml.encode(record, pytest.fail).strip()
    has_empty_field = any(field.indicators and not field.subfields for field in record.fields)
    assert by_the_parser(data) == record
    assert parse_plain(data, Context()) == (None if has_empty_field else record)


SIGNS = (
    b"<",
    b">",
    b"&",
    b"&#10;",
    b"&#0;",
    b"&amp;lt;",
    b"]]>",
    b"\r",
    b"\t",
    b" ",
    b'"',
    b"<a/>",
    b"<!---->",
    b"\x00",
    b"\x1f",
    b"</datafield>",
    b'<subfield code="b"/>',
    b'<controlfield tag="007">t&amp;</controlfield>',
)


@settings(max_examples=300)
@given(st.data())
def test_the_shortcut_accepts_nothing_that_the_parser_reads_otherwise(data):
    piece = data.draw(garbled(xml_record().strip().encode(), SIGNS))
    if record := parse_plain(piece, Context("latin-1")):
        assert record == by_the_parser(piece.decode("latin-1").encode())
