import pytest
from marc_samples import iso_record, outline, read, title

ONE, TWO, THREE = (iso_record(id) for id in "123")


def test_utf8_under_a_leader_that_says_marc8():
    (record,) = read(iso_record(title="Bäume".encode(), coding=" "))
    assert title(record) == "Bäume"
    assert "announces MARC-8" in record.warnings[0]


def test_marc8_under_a_leader_that_says_utf8():
    (record,) = read(iso_record(title=b"B\xe8aume", coding="a"))
    assert title(record) == "Ba\u0308ume"
    assert "announces UTF-8" in record.warnings[0]


def test_latin1_under_a_leader_that_says_marc8():
    (record,) = read(iso_record(title="Universität Köln".encode("latin-1"), coding=" "))
    assert title(record) == "Universität Köln"
    assert "cp1252" in record.warnings[0]


@pytest.mark.parametrize(
    ("marc8", "text"),
    [
        (b"Stra\xc7e, 5 \xc8", "Straße, 5 €"),
        (b"\x88Der\x89 Baum", "\x98Der\x9c Baum"),
        (b"Vi\xf2\xe3et", "Vie\u0323\u0302t"),
        (b"\xebT\xecsar", "T\ufe20s\ufe21ar"),
        (b"\x1b(NMIR\x1b(B 1", "мир 1"),
        (b"H\x1bb2\x1bsO", "H₂O"),
        (b"\x1b$1!0!\x1b(B.", "一."),
        (b"&#x2603; &#xD800;", "☃ &#xD800;"),
    ],
)
def test_marc8(marc8, text):
    (record,) = read(iso_record(title=marc8, coding=" "))
    assert (title(record), record.warnings) == (text, [])


def test_a_byte_without_a_mapping_is_reported():
    (record,) = read(iso_record(title=b"a\xafb", coding=" "))
    assert title(record) == "a\ufffdb"
    assert "0xAF" in record.warnings[-1]


def test_lengths_counted_in_letters_are_recovered_and_reported():
    results = read(iso_record("1", b"B?ume").replace(b"?", "ä".encode()) + TWO)
    assert (outline(results), title(results[0])) == (["1", "2"], "Bäume")
    assert len(results[0].warnings) == 2


@pytest.mark.parametrize(
    ("damaged", "cause"),
    [
        (TWO.replace(b"Baeume", b"Ba\x1eume"), "lists 2 fields and holds 3"),
        (TWO[:-6], "cut off"),
    ],
)
def test_a_damaged_record_costs_only_itself(damaged, cause):
    results = read(ONE + damaged + THREE)
    assert outline(results) == ["1", "Rejected", "3"]
    assert cause in results[1].cause
    assert (results[1].id, results[1].raw) == ("2", damaged)
    assert str(results[1].position) == f"in, record 2 (byte {len(ONE)})"


def test_a_lost_terminator_loses_no_record():
    results = read(ONE[:-1] + TWO)
    assert outline(results) == ["1", "2"]
    assert "terminator" in results[0].warnings[0]


def test_the_directory_gives_the_order_of_fields():
    (record,) = read(ONE[:24] + ONE[36:48] + ONE[24:36] + ONE[48:])
    assert [field.tag for field in record.fields] == ["245", "001"]
    assert (title(record), record.warnings) == ("Baeume", [])
