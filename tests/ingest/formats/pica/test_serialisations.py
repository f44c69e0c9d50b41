import pytest
from hypothesis import given
from hypothesis import strategies as st
from serialised import damaged, read, read_one, read_or_refuse, shown, write

from reprokat.ingest.formats.pica import FORMATS
from reprokat.ingest.formats.record import Field, Record

NAMES = [format.name for format in FORMATS if format.name != "winibw"]
LINES = ["003@ $0123", "021A $aÜber $$5$hN. N.", "036E/01 $aReihe", "101@ $a20", "203@/01 $0456"]
FIELDS = [
    "003@ \x1f0123",
    "021A \x1faÜber $5\x1fhN. N.",
    "036E/01 \x1faReihe",
    "101@ \x1fa20",
    "203@/01 \x1f0456",
]
WRITTEN = {
    "pica": "\n".join(LINES) + "\n",
    "pica-normalized": "\x1e".join(FIELDS) + "\x1e\n",
    "pica-binary": "\x1e".join(FIELDS) + "\x1e\x1d",
    "pica-import": "\x1d\n\x1e" + "\n\x1e".join(FIELDS) + "\n",
    "pica-json": '[["003@",null,"0","123"],["021A",null,"a","Über $5","h","N. N."],["036E","01","a","Reihe"],'
    '["101@",null,"a","20"],["203@","01","0","456"]]\n',
}
PICA_XML = """<datafield tag="003@"><subfield code="0">123</subfield></datafield>
<datafield tag="021A" occurrence="00"><subfield code="a">Über $5</subfield><subfield code="h">N. N.</subfield>
</datafield><datafield tag="036E" occurrence="01"><subfield code="a">Reihe</subfield></datafield>
<datafield tag="101@"><subfield code="a">20</subfield></datafield>
{}<datafield tag="203@" occurrence="01"><subfield code="0">456</subfield></datafield>{}"""
PPXML = """<p:record xmlns:p="http://www.oclcpica.org/xmlns/ppxml-1.0"><p:global>
<p:tag id="003@" occ=""><p:subf id="0">123</p:subf></p:tag>
<p:tag id="021A" occ=""><p:subf id="a">Über $5</p:subf><p:subf id="h">N. N.</p:subf></p:tag>
<p:tag id="036E" occ="1"><p:subf id="a">Reihe</p:subf></p:tag></p:global>
<p:owner iln="20"><p:local><p:tag id="101@" occ=""><p:subf id="a">20</p:subf></p:tag></p:local>
<p:copy occ="1"><p:tag id="203@" occ="1"><p:subf id="0">456</p:subf></p:tag></p:copy></p:owner></p:record>"""
OTHERS = [
    ("pica-xml", f'<record xmlns="info:srw/schema/5/picaXML-v1.0">{PICA_XML.format("", "")}</record>'),
    ("pica-xml", f"<record>{PICA_XML.format('', '')}</record>"),
    (
        "pica-xml",
        "<collection><record><status>upsert</status><hrid>123</hrid>"
        f"<metadata>{PICA_XML.format('<item>', '</item>')}</metadata>"
        "<rawrecord>\n003@ ƒ0123\n</rawrecord></record></collection>",
    ),
    ("ppxml", PPXML),
    ("pica-normalized", "\x1e" + "\x1e".join(FIELDS) + "\n"),
    ("pica-normalized", "123   \x1e" + "\x1e".join(FIELDS) + "\x1e\r\n"),
    ("pica-binary", "\x1e" + "\x1e".join(FIELDS) + "\x1d\n"),
    ("pica-import", "# Lieferung\n\x1d\n##TitleSequenceNumber 1\n\x1e" + "\n\x1e".join(FIELDS) + "\n\n"),
    ("pica-json", WRITTEN["pica-json"].replace("null", '""').replace('"Reihe"', '"Reihe","+"')),
]

values = st.one_of(
    st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), max_size=8),
    st.lists(st.sampled_from([*"$ƒ!#|*[]<>&@a9-", ", ", " : ", " / ", " ; 1", "%%", "123"]), max_size=5).map("".join),
).map(str.strip)
fields = st.builds(
    Field,
    st.sampled_from(
        [
            "009A",
            "011B",
            "021A",
            "028A",
            "033N",
            "036F",
            "036L",
            "037J",
            "039I",
            "044A",
            "046C",
            "017M",
            "101@",
            "209A",
        ]
    ),
    st.sampled_from(["", "", "01", "101"]),
    st.lists(st.tuples(st.sampled_from("aabdhilnp089TUXx"), values), min_size=1, max_size=4),
)
records = st.builds(
    lambda rest: Record("pica", [Field("003@", "", [("0", "123456789")]), *rest]),
    st.lists(fields, max_size=4),
)


@pytest.mark.parametrize(("name", "text"), [*WRITTEN.items(), *OTHERS])
def test_each_serialisation_is_recognised_and_gives_the_same_fields(name, text):
    record = read_one(text)
    assert (record.format, record.warnings) == (name, [])
    assert shown(text) == [LINES]


@pytest.mark.parametrize("name", WRITTEN)
def test_each_is_written_as_specified(name):
    assert write(read(WRITTEN["pica"]), name) == (WRITTEN[name].encode(), [])


def test_a_last_field_without_terminator_is_read_and_reported():
    record = read_one("003@ \x1f0123\x1e021A \x1faTit")
    assert record.fields[-1].subfields == [("a", "Tit")]
    assert "cut off" in record.warnings[0]


def test_a_binary_record_that_is_cut_off_is_rejected():
    _, rejected = read(WRITTEN["pica-binary"] + WRITTEN["pica-binary"][:20])
    assert (rejected.id, rejected.cause) == ("123", "the file ends in the middle of the record")


def test_a_binary_file_with_a_very_long_first_record_is_read():
    long = "003@ \x1f0999\x1e" + "209A/01 \x1faSignatur\x1e" * 5000 + "\x1d"
    assert [len(record.fields) for record in read(long + WRITTEN["pica-binary"])] == [5001, 5]


@pytest.mark.parametrize("name", NAMES)
def test_a_control_character_never_breaks_the_output(name):
    data, messages = write([Record("pica", [Field("021A", "", [("a", "a\x1eb\nc\x0bd")])])], name)
    assert shown(data) == [["021A $aa b c d"]]
    assert messages == ["a control character in field 021A was replaced by a blank"]


@pytest.mark.parametrize("name", NAMES)
@given(st.lists(records, min_size=1, max_size=3))
def test_what_was_written_reads_back(name, originals):
    for record in originals:
        record.dialect = "k10plus"
    back = read(write(originals, name)[0], dialect="k10plus")
    assert [(each.format, each.fields) for each in back] == [(name, each.fields) for each in originals]


@given(records)
def test_pica3_in_the_dnb_dialect_reads_back(record):
    record.dialect = "dnb"
    assert read_one(write([record], "pica3")[0], dialect="dnb").fields == record.fields


@pytest.mark.parametrize("name", NAMES)
@given(st.data())
def test_damaged_input_gives_only_our_own_errors(name, data):
    sound = read(WRITTEN["pica"] + "039I $iNachdruck von$9445132388$8Titel\n") * 2
    read_or_refuse(data.draw(damaged(write(sound, name)[0])), name)
