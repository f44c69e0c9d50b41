import pytest
from marc_samples import LEADER, mrk_record, outline, read, title


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ("5 {dollar} {lcub}dollar{rcub} a{bsol}b", "5 $ {dollar} a\\b"),
        ("B{uml}aume {eacute} {acute}{ostrok} {copy}", "Ba\u0308ume é ø\u0301 ©"),
        ("{unknown} C:\\", "{unknown} C:\\"),
    ],
)
def test_mnemonics(written, text):
    assert title(read(mrk_record(title=written))[0]) == text


def test_backslashes_are_blanks_in_leader_control_fields_and_indicators():
    (record,) = read("=LDR  00000nam\\a2200000\\c\\4500\n=001  \\1\n=500  \\1$ax\n")
    assert (record.leader, record.fields[0].text, record.fields[1].indicators) == (LEADER, " 1", " 1")


def test_records_end_at_a_leader_or_where_control_fields_start_anew():
    assert outline(read(mrk_record(1).rstrip() + "\n" + mrk_record(2) + "=001  3\n=245  00$ax")) == [
        "1",
        "2",
        "3",
    ]


def test_records_without_leaders_and_a_footer_are_not_fused():
    results = read("=100  1 $aA\n=245  00$aOne\n\n=100  1 $aB\n=245  00$aTwo\n\n2 records\n")
    assert [title(record) for record in results[:2]] == ["One", "Two"]
    assert results[2].raw == b"2 records\n"


def test_a_wrapped_line_is_joined_and_reported():
    (record,) = read(mrk_record(title="A long\ntitle"))
    assert title(record) == "A long title"
    assert "joined to field 245" in record.warnings[0]


def test_a_bad_line_costs_only_its_record():
    results = read(mrk_record(1) + mrk_record(2).replace("=245", "245") + mrk_record(3))
    assert outline(results) == ["1", "Rejected", "3"]
    assert str(results[1]).startswith("in, record 2 (line 5), id 2: this line is not a field")
