"""What a cataloguer sees first, and what is said only once."""

from io import BytesIO

import pytest
from catalogues import book, file_of, scan

import reprokat
from reprokat.api.check import write_id_lists


@pytest.fixture(scope="module")
def report():
    """Three scans whose originals are absent, and after them a book without its RDA types."""
    scans = [scan(str(number), f"(DE-1)9{number}", f"Imkerei {number}") for number in (1, 2, 3)]
    return reprokat.validate(file_of(*scans, book("4", "Obstbau", "040 ## $erda")))[0]


@pytest.mark.parametrize("format", ["text", "html"])
def test_violations_come_first_with_their_title_and_a_repeated_info_is_folded(report, format):
    out = BytesIO()
    reprokat.write_report(report, format, out)
    text = out.getvalue().decode()
    assert text.index("Obstbau") < text.index("Imkerei 1") < text.index("Imkerei 3")
    assert (text.count("The linked record is not in this catalogue."), "3 times" in text) == (1, True)
    assert all(f"(DE-1)9{number}" in text for number in (1, 2, 3))


def test_one_id_list_for_each_rule_and_none_that_is_outdated(report, tmp_path):
    for name in ("link-self.txt", "notes.txt"):
        (tmp_path / name).write_text("7\n")
    assert write_id_lists(report, tmp_path) == 2
    lists = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert lists == {"link-dangling.txt": "1\n2\n3\n", "imd-missing.txt": "4\n", "notes.txt": "7\n"}
