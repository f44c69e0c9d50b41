import io

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st
from marc_samples import LEADER, TITLE, marc_records, outline, read, title

from reprokat.errors import InputError
from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.formats.writing import display, write_records

FORMATS = ["marcxml", "marc", "mrk", "marc-json"]


def book(id, text=TITLE, notes=0):
    fields = [Field("001", "", [], id), Field("245", "1 ", [("a", text)])]
    return Record("marc", fields + [Field("500", "  ", [("a", "n" * 9000)])] * notes, LEADER)


def write(records, format):
    out, reports = io.BytesIO(), []
    count = write_records(records, format, out, lambda *report: reports.append(report))
    assert count == len(records) - sum(refused for *_, refused in reports)
    return out.getvalue(), reports


@pytest.mark.parametrize("format", FORMATS)
@given(st.lists(marc_records, min_size=1, max_size=3))
def test_what_is_written_reads_back(format, records):
    data, reports = write(records, format)
    again = read(data)
    assert not reports
    assert [(it.format, it.fields, it.warnings) for it in again] == [(format, it.fields, []) for it in records]


@pytest.mark.parametrize(
    ("format", "reader"),
    [
        ("marc", pymarc.MARCReader),
        ("marcxml", lambda data: pymarc.parse_xml_to_array(io.BytesIO(data), strict=True)),
        ("marc-json", lambda data: pymarc.JSONReader(data.decode())),
        ("mrk", lambda data: pymarc.MARCMakerReader(data.decode())),
    ],
)
def test_pymarc_reads_what_is_written(format, reader):
    records = [book("1"), book("2")]
    records[0].leader = "00000nam  2200000 c 4500"
    theirs = list(reader(write(records, format)[0]))
    assert [(it["001"].data, it["245"]["a"], it.leader[9]) for it in theirs] == [
        ("1", TITLE, "a"),
        ("2", TITLE, "a"),
    ]


@pytest.mark.parametrize("long", [book("2", "ü" * 4998), book("2", notes=12)])
def test_iso_2709_refuses_what_its_lengths_cannot_hold(long):
    data, [(record, message, refused)] = write([book("1", "x" * 9994), long, book("3")], "marc")
    assert (record, refused) == (long, True)
    assert "MARCXML" in message
    assert outline(read(data)) == ["1", "3"]


@pytest.mark.parametrize("format", FORMATS)
def test_a_control_character_is_replaced_with_a_warning(format):
    data, [(_, message, refused)] = write([book("1", "a\x0bb\x1dc")], format)
    assert "245" in message and "U+000B" in message and not refused
    assert title(read(data)[0]) == "a b c"


def test_a_line_break_cannot_start_a_field_in_mrk():
    data, [(_, message, _)] = write([book("1", "a\n=776  08")], "mrk")
    assert "line break" in message
    assert title(read(data)[0]) == "a =776  08"


@pytest.mark.parametrize("format", FORMATS)
def test_what_the_format_cannot_carry_is_refused_and_the_file_stays_sound(format):
    bad = [
        Record("pica", [Field("003@", "", [("0", "1")])]),
        Record("marc", [], LEADER),
        Record("marc", [Field("24<", "  ", [])], LEADER),
        Record("marc", [Field("245", "  ", [("ab", "c")])], LEADER),
    ]
    data, reports = write([*bad, book("1")], format)
    assert [record for record, _, refused in reports if refused] == bad
    assert outline(read(data)) == ["1"]


def test_an_unknown_format_names_the_known_ones():
    with pytest.raises(InputError, match="marcxml"):
        write([], "onix")


def test_display_uses_each_familys_notation():
    marc = [Field("007", "", [], "cr uu"), Field("776", "0 ", [("i", "Reproduktion"), ("t", "a\nb")])]
    assert display(Record("marc", marc)) == ["007 cr#uu", "776 0# $i Reproduktion $t a b"]
    pica = [Field("003@", "", [("0", "12")]), Field("009P", "03", [("a", "5 $")])]
    assert display(Record("pica", pica)) == ["003@ $012", "009P/03 $a5 $$"]
    mab = [Field("425", "a", [], "1850"), Field("655", "e", [("u", "urn:x")])]
    assert display(Record("mab", mab)) == ["425a 1850", "655e $u urn:x"]
