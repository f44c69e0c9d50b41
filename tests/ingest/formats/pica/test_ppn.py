import pytest

from reprokat.ingest.formats.pica.dialect import is_valid_ppn
from reprokat.ingest.formats.pica.ppn import split_link


@pytest.mark.parametrize("ppn", ["1662360223", "195998442X", "010000011", "52733281X", "123456789"])
def test_a_right_check_character_is_valid(ppn):
    assert is_valid_ppn(ppn)


@pytest.mark.parametrize("text", ["1662360224", "10000011", "", "PPN", "19599844X2", "١٢٣٤٥٦٧٨٩"])
def test_anything_else_is_not(text):
    assert not is_valid_ppn(text)


# 106416340 and 1064163408 are both valid, and so are 166372293 and 1663722935.
@pytest.mark.parametrize(
    ("number", "expansion"),
    [
        ("445132388", "Staatsbetrieb oder Privatbetrieb"),
        ("1030404666", "Staatsbetrieb oder Privatbetrieb"),
        ("445132388", "1848 in Baden"),
        ("195998442X", "Xanten"),
        ("445132388", "Xanten"),
        ("106416340", "83.14$jEinkommen"),
        ("1064163408", "83.14$jEinkommen"),
        ("1663722935", "Western Balkan economies"),
        ("1663722935", "1848 in Baden"),
        ("166372293", "5 Jahre danach"),
        ("166372293", "50 Jahre danach"),
        ("1662360224", ""),
    ],
)
def test_a_glued_expansion_is_parted_from_its_number(number, expansion):
    warnings = []
    assert split_link(number + expansion, warnings.append) == (number, expansion)
    assert warnings == []


@pytest.mark.parametrize(
    ("value", "message"),
    [("166372293555 Tage", "could also be 166372293"), ("123456780Titel", "wrong check")],
)
def test_an_unsure_end_of_the_number_is_reported(value, message):
    warnings = []
    split_link(value, warnings.append)
    assert message in warnings[0]
