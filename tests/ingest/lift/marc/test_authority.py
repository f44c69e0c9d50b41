import pytest
from real_records import real
from typed_fields import lifted_marc

from reprokat.ingest.formats.reading import read_records
from reprokat.ingest.lift.description import Deletion
from reprokat.ingest.lift.lifting import lift


def authorities(name):
    return {found.gnd: found for found in map(lift, read_records([real(f"marcxml/gnd-{name}.xml")]))}


@pytest.mark.parametrize(
    ("file", "gnd", "kind", "name", "dates", "variant"),
    [
        ("persons", "100000231", "person", "Baur, Johann Wilhelm", "1607-1642", "Bauer, Wilhelm"),
        ("corporate-bodies", "278-1", "body", "The Council of State Governments", "", "CSG"),
        ("places", "11554-X", "place", "Lübeck (Oldenburgischer Landesteil)", "", "Fürstentum Lübeck"),
        ("subject-terms", "4000065-5", "term", "Abdichtung", "", "Dichten (Technik)"),
        ("works", "1125395036", "work", "Them there eyes", "", "Then there eyes"),
    ],
)
def test_gnd_records(file, gnd, kind, name, dates, variant):
    found = authorities(file)[gnd]
    assert (found.kind, found.name, found.dates) == (kind, name, dates)
    assert variant in found.variants


def test_former_numbers_and_redirects():
    assert "(DE-588)17418154X" in authorities("persons")["100000231"].identity.ids
    assert authorities("redirects")["100951457"].successor == "143804367"


def test_a_split_record_has_no_successor():
    lines = "035 __ $a(DE-588)118617338\n682 __ $iAufspaltung$0(DE-588)105700150$0(DE-588)118885006"
    assert isinstance(lifted_marc(lines, "00000sz  a2200000n  4500"), Deletion)
