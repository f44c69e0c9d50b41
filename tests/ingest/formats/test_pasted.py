"""Records that went through an e-mail."""

import pytest
from marc_samples import mrk_record, read

RECORD = """0100 900000023
0500 Oau
1100 1875
1500 ger
4000 Geschichte der Stadt von {year} und später
4201 Siehe https://example.org/ und https://example.org/mehr/dazu.html
4950 https://example.org/digital/900000023$xD$3Volltext
"""
CLEAN = RECORD.format(year=1848)


def fields(text):
    return [record.fields for record in read(text)]


@pytest.mark.parametrize("year", [1100, 1500, 1505, 1700, 1800, 1848, 2000, 2010, 2020, 2050])
@pytest.mark.parametrize("line_end", ["\n", "\n\n"])
def test_a_wrapped_line_that_begins_with_a_year_is_no_field(year, line_end):
    text = RECORD.format(year=year)
    wrapped = text.replace(f"von {year}", f"von\n{year}")
    if year != 1100 or line_end == "\n":
        assert fields(wrapped.replace("\n", line_end)) == fields(text)
    assert "joined to field 4000" in read(wrapped)[0].warnings[0]


def test_a_year_alone_ends_the_title():
    text = CLEAN.replace(" und später", "")
    assert fields(text.replace(" 1848", "\n1848")) == fields(text)


@pytest.mark.parametrize(
    ("line", "tag"),
    [("1505 $erda", "010E"), ("1700 XA-DE", "019@"), ("2000 3-16-148410-0", "004A"), ("1131 Lyrik", "013D")],
)
def test_a_field_that_was_typed_out_of_order_stays_a_field(line, tag):
    (record,) = read(f"{CLEAN}{line}\n")
    assert (record.fields[-1].tag, record.warnings) == (tag, [])


@pytest.mark.parametrize(
    ("whole", "broken"),
    [
        ("digital/9", "digital/\n9"),
        ("digital", "digi\ntal"),
        ("023$xD", "023\n$xD"),
        ("org/mehr", "org/\nmehr"),
        ("org/ und", "org/\nund"),
    ],
)
def test_a_wrapped_address_gets_no_blank_and_the_word_after_it_does(whole, broken):
    assert fields(CLEAN.replace(whole, broken)) == fields(CLEAN)


@pytest.mark.parametrize("text", [CLEAN, mrk_record(), "003@ $0123\n021A $aTitel\n"], ids=["pica3", "mrk", "pica"])
@pytest.mark.parametrize("quoting", ["> ", ">", ">> ", "> > "])
def test_quoting_and_the_mail_around_it_are_passed_over(text, quoting):
    quoted = "".join(f"{quoting}{line}\n" for line in f"Bitte prüfen:\n\n{text}\n{text}\nViele Grüße\nAda".splitlines())
    records = read(f"Danke!\n\nAm Montag schrieb Ada:\n{quoted}\n-- \nBeispielbibliothek\n")
    assert [record.fields for record in records] == fields(text) * 2
    assert records[0].position.line == 6
