from typing import get_args

import pytest
from typed_fields import lifted_mab, lifted_marc

from reprokat.ingest.lift.addresses import is_full_text
from reprokat.ingest.lift.physical import carrier_in
from reprokat.ingest.lift.wordings import WORDINGS, Meaning, means, wording_of
from reprokat.ontology.table import read_table

ROWS = read_table(WORDINGS)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['meaning']}-{row['language']}")
def test_each_example_has_its_meaning(row):
    assert means(row["example"], row["meaning"])


def test_the_table_and_the_code_know_the_same_meanings():
    assert {row["meaning"] for row in ROWS} == set(get_args(Meaning))


@pytest.mark.parametrize(
    ("words", "label"),
    [
        ("Bezug: Elektronische Reproduktion von", "electronic reproduction of"),
        ("Retrodigitalisat", "electronic reproduction"),
        ("Faksimilutgåva av", "facsimile of"),
        ("Gedruckte Ausg", "also issued as"),
        ("Also issued in print:", "also issued as"),
        ("Microfiche version: Society of Friends of the Library", "also issued as"),
        ("Engl. Online-Ausg.", None),
        ("Druckausg. bis 28.1992", None),
        ("Paperback-Ausg.", None),
        ("Darin Repr. von", None),
        ("Reprint of (work)", None),
    ],
)
def test_the_designator_that_a_links_words_mean(words, label):
    wording = wording_of(words)
    assert (wording and wording.designator.label_en) == label


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("1$zInhaltsverzeichnis", False),
        ("1$zTable of contents", False),
        ("1$yTable des matières", False),
        ("1$xCover", False),
        ("1$zCatalog record", False),
        ("toc/1.pdf", False),
        ("1$zFull text and abstract", True),
        ("1$zCoverage: 1995-", True),
        ("1$zFor registered users", True),
    ],
)
def test_a_link_about_the_book_is_no_full_text(rest, expected):
    (address,) = lifted_marc(f"856 41 $uhttps://example.org/{rest}").body.addresses
    assert is_full_text(address) is expected


@pytest.mark.parametrize(
    ("date", "year"),
    [("[1850 B.C.?]", None), ("ca. 1200 v. Chr.", None), ("1947 [ie.1948]", 1948), ("1850 A.D.", 1850)],
)
def test_a_date_before_christ_is_no_year_and_a_correction_wins(date, year):
    assert lifted_marc(f"260 __ $c{date}").body.year == year


def test_a_bound_with_is_no_part():
    body = lifted_marc("245 10 $a¬Die Zugabe\n773 18 $pAngebundenAn$t¬Der Band$w5").body
    assert (body.title.text, body.wholes) == ("Die Zugabe", [])


def test_a_bildtontraeger_is_a_video():
    assert (carrier_in("Bildtonträger"), carrier_in("Tonträger")) == ("vz", "sz")


@pytest.mark.parametrize(("edition", "names"), [("Neudr. d. Ausg. Gotha 1866", []), ("2. Aufl.", ["Perthes"])])
def test_a_reprinted_volume_does_not_inherit_the_imprint_of_the_originals_set(edition, names):
    volume = lifted_mab(f"001 _1 $a1\n403 _1 $a{edition}\n425 a1 $a1975\n412 _2 $aPerthes\n425 b2 $a1866", kind="u")
    assert volume.body.publishers == names
