"""MARC as people copy it. Every layout is written here by a function of the test's own."""

import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from marc_samples import LEADER, garbled, iso_record, outline, read, title

from reprokat.ingest.formats.reading import Unreadable
from reprokat.ingest.formats.record import Field, Record, Rejected

FIXED = "140709r20121765gw      o     000 0 ger  "
FIELDS = [
    Field("001", "", [], "900000023"),
    Field("008", "", [], FIXED),
    Field("020", "  ", [("a", "3161484100"), ("c", "$25.00")]),
    Field("050", " 4", [("a", "HF5474")]),
    Field("100", "1 ", [("a", "Müller, Jörg"), ("4", "aut")]),
    Field("110", "2 ", [("a", "Messamt")]),
    Field("245", "10", [("a", "Über die Messen"), ("b", "100 Jahre")]),
    Field("264", " 1", [("a", "München"), ("c", "2012")]),
    Field("500", "  ", [("a", "12 Tafeln")]),
    Field("776", "08", [("i", "Elektronische Reproduktion von"), ("w", "(DE-627)900000015")]),
]


def laid_out(leader, head, subfield, blank=" ", fields=FIELDS, control="{} {}"):
    lines = [leader.format(LEADER.replace(" ", blank))] if leader else []
    for field in fields:
        if field.text:
            lines.append(control.format(field.tag, field.text.replace(" ", blank)))
        else:
            start = head.format(field.tag, *field.indicators.replace(" ", blank))
            lines.append(start + "".join(subfield.format(*pair) for pair in field.subfields))
    return "\n".join(lines) + "\n"


YAZ = laid_out("{}", "{} {}{}", " ${} {}")
LAYOUTS = {
    "yaz": YAZ,
    "tabs": laid_out("LEADER\t{}", "{}\t{}{}\t", "|{} {}  ", control="{}\t{}"),
    "a cell for each indicator": laid_out("LEADER\t{}", "{}\t{}\t{}\t", "|{} {} ", control="{}\t \t \t{}"),
    "underscores": laid_out("000 {}", "{} {}{}", " |{} {}", "_"),
    "hashes": laid_out("LDR {}", "{} {}{}", "${}{}", "#"),
    "daggers": laid_out("LDR  {}", "{}  {}{}  ", "‡{}{}", "#"),
    "Aleph": "FMT\tBK\n" + laid_out("LDR\t{}", "{}{}{}\t", "|{} {} ", control="{}\t{}"),
    "two dollars": laid_out("LDR {}", "{} {}{} ", "$${}{}"),
    "no first code": laid_out("LEADER {}", "{} {}{} ", "|{}{}").replace(" |a", " "),
    "a subfield a line": laid_out("LDR {}", "{} {}{}", " ‡{} {}\n      ").replace("\n      \n", "\n"),
    "no leader": laid_out("", "{} {}{}", " ${} {}"),
    "a blank line after each": YAZ.replace("\n", "\n\n"),
    "no-break spaces": YAZ.replace(" ", "\xa0"),
    "indented": "".join(f"    {line}\n" for line in YAZ.splitlines()),
    "quoted": "Am Montag schrieb Ada:\n" + "".join(f"> {line}\n" for line in YAZ.splitlines()) + ">\n> Gruß\n",
    "on a page": f"Staff view\nRecord 1 of 2\n{YAZ}\nPermalink\nImprint\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_each_layout_gives_the_same_records(layout, encoding):
    records = read((LAYOUTS[layout] + "\n" + LAYOUTS[layout]).encode(encoding))
    assert [record.format for record in records] == ["marc-text"] * 2
    for record in records:
        assert [field for field in record.fields if field.tag != "FMT"] == FIELDS
        expected = ("", ["the record has no leader"]) if layout == "no leader" else (LEADER, [])
        assert (record.leader, record.warnings) == expected


def test_collapsed_blanks_leave_a_lone_indicator_in_the_place_that_its_field_defines():
    (record,) = read("".join(" ".join(line.split()) + "\n" for line in YAZ.splitlines()))
    assert record.fields[2:] == FIELDS[2:]


def test_records_are_parted_without_blank_lines():
    assert outline(read(YAZ + YAZ.replace("900000023", "2"))) == ["900000023", "2"]
    assert outline(read(LAYOUTS["no leader"] * 2)) == ["900000023"] * 2


def test_a_wrapped_line_is_no_field_although_it_begins_with_three_digits():
    (record,) = read(YAZ.replace("$b 100", "$b\n100") + "856 40 $u https://a.org/\nb\n")
    assert record.fields == [*FIELDS, Field("856", "40", [("u", "https://a.org/b")])]
    assert "joined to field 245" in record.warnings[0]


@pytest.mark.parametrize(
    "field",
    [
        Field("936", "rv", [("a", "NW 3500")]),
        Field("040", "  ", [("a", "N$T"), ("c", "$1")]),
        Field("130", " 0", [("a", ""), ("2", "x")]),
    ],
)
def test_oddities_of_real_records_survive(field):
    (record,) = read(f"     nam a2200000 c 4500\n{laid_out('', '{} {}{}', ' ${} {}', fields=[FIELDS[4], field])}")
    assert (record.leader[5:8], record.fields) == ("nam", [FIELDS[4], field])


def test_a_note_with_paragraphs_does_not_cut_its_record():
    (record,) = read(YAZ.replace("12 Tafeln\n", "12 Tafeln\n\nund mehr\n\nund noch mehr\n"))
    assert record.fields[-2:] == [Field("500", "  ", [("a", "12 Tafeln und mehr und noch mehr")]), FIELDS[-1]]


def test_another_sign_inside_a_value_is_text():
    (record,) = read("245 00 $a Soll |b Haben $c US $5.\n500    $a x\n")
    assert record.fields[0].subfields == [("a", "Soll |b Haben"), ("c", "US $5.")]


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz is not installed")
def test_what_yaz_prints_is_read(tmp_path):
    (tmp_path / "in.mrc").write_bytes(iso_record("1", "Bäume".encode()) + iso_record("2"))
    printed = subprocess.run(["yaz-marcdump", tmp_path / "in.mrc"], capture_output=True, check=True).stdout
    assert [title(record) for record in read(printed)] == ["Bäume", "Baeume"]


WORDS = st.lists(st.text("aäß09.,:/()", min_size=1, max_size=6), min_size=1, max_size=3).map(" ".join)
DATA_FIELDS = st.builds(
    Field,
    st.sampled_from(["264", "500", "533", "776"]),
    st.text(" 018", min_size=2, max_size=2),
    st.lists(st.tuples(st.sampled_from("aiw09"), WORDS), min_size=1, max_size=3),
)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(
    st.lists(DATA_FIELDS, max_size=4),
    st.sampled_from(["{} {}{} ", "{}\t{}{}\t", "{}\t{}\t{}\t"]),
    st.sampled_from(["${} {} ", "|{} {} ", "‡{}{}"]),
    st.sampled_from(" #_"),
)
def test_any_fields_survive_any_layout(more, head, subfield, blank):
    fields = [FIELDS[6], *more]
    (record,) = read(laid_out("LDR {}", head, subfield, blank, fields))
    assert record.fields == fields


@settings(derandomize=True, max_examples=200, deadline=2000)
@given(st.sampled_from(list(LAYOUTS.values())).flatmap(lambda text: garbled(text.encode(), [b"\n", b"$", b"|", b"\t"])))
def test_garbled_text_gives_only_our_own_results(data):
    results = read(data) + read(data, format="marc-text")
    assert results
    assert all(isinstance(result, Record | Rejected | Unreadable) for result in results)
