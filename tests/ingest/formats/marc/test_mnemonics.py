import io

import pytest
from marc_samples import LEADER, mrk_record, read, title

from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.formats.writing import write_records


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("H{esc}b2{esc}sO", "H₂O"),
        ("{esc}(NMIR{esc}(B ä", "мир ä"),
        ("{esc}(N{lcub}AR{esc}(B", "Шар"),
        ("Stra{C7}e {E8}uber", "Straße u\u0308ber"),
        ("{E2}{aelig} {uml}ø", "æ\u0301 ø\u0308"),
        ("&#x201C;Weg&#8221; &#xE4; {U+00DF}", "“Weg” ä ß"),
        ("{Zhcy} {12} {AF} &#0; &#xD800; &c.", "{Zhcy} {12} {AF} &#0; &#xD800; &c."),
    ],
)
def test_escapes_bytes_and_references_are_decoded(written, meant):
    (record,) = read(mrk_record(title=written))
    assert (title(record), record.warnings) == (meant, [])


def test_a_script_holds_through_the_subfields_of_its_field_only():
    (record,) = read(mrk_record(title="{esc}(NMIR$bDOM\n=500  \\\\$aDOM"))
    assert [value for field in record.fields for _, value in field.subfields] == ["мир", "дом", "DOM"]


def test_text_that_looks_like_a_reference_survives_writing():
    out, text = io.BytesIO(), "&#x201C; {esc} {C7}"
    write_records([Record("marc", [Field("245", "10", [("a", text)])], LEADER)], "mrk", out, print)
    assert title(read(out.getvalue())[0]) == text
