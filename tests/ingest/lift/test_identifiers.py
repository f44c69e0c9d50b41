import pytest

from reprokat.ingest.lift.identifiers import declared, gnd_in, identifier, is_valid_gnd, recognised
from reprokat.ingest.lift.record_ids import parse_id

DNB_URN = "urn:nbn:de:101:1-2018100317393971131349"
URN = "urn:nbn:de:bvb:12-bsb10299892-0"


@pytest.mark.parametrize(
    ("scheme", "written", "value", "well_formed"),
    [
        ("isbn", "ISBN 978-3-374-03925-8", "9783374039258", True),
        ("isbn", "3-374-03925-1 (kart.)", "9783374039258", True),
        ("isbn", "978-3-374-03925-9", "978-3-374-03925-9", False),
        ("issn", "0028-0836 ;", "0028-0836", True),
        ("ismn", "979-0-001-20016-5", "9790001200165", True),
        ("doi", "https://doi.org/10.5283/epub.31340", "10.5283/epub.31340", True),
        ("doi", "epub.31340", "epub.31340", False),
        ("urn", f"http://nbn-resolving.de/{URN}", URN, True),
        ("urn", DNB_URN, DNB_URN, True),
        ("urn", f"{URN[:-1]}1", f"{URN[:-1]}1", False),
        ("vd18", "14788632", "VD18 14788632", True),
    ],
)
def test_normal_forms(scheme, written, value, well_formed):
    found = identifier(scheme, written)
    assert (found.value, found.well_formed) == (value, well_formed)


@pytest.mark.parametrize(
    ("written", "scheme"),
    [
        (URN, "urn"),
        ("10.5283/epub.31340", "doi"),
        ("VD18 14788632", "vd18"),
        ("2027/x.1", "hdl"),
        ("A 4", "other"),
    ],
)
def test_a_scheme_shows_in_the_shape(written, scheme):
    assert recognised(written).scheme == scheme


def test_a_doi_in_the_field_for_urns_is_a_doi_and_anything_else_a_faulty_urn():
    assert declared("urn", "https://doi.org/10.5283/epub.31340").scheme == "doi"
    faulty = declared("urn", "http://example.org/1")
    assert (faulty.scheme, faulty.well_formed) == ("urn", False)


@pytest.mark.parametrize(
    ("written", "number"),
    [
        ("(DE-588) 118885006", "118885006"),
        ("http://d-nb.info/gnd/4791133-5", "4791133-5"),
        ("(DE-588b)2003674-7", "2003674-7"),
        ("(DE-588b)4791133-5", None),
        ("(isni)0000 0001 2146 438X", None),
    ],
)
def test_gnd_numbers_in_links(written, number):
    assert gnd_in(written) == number


def test_gnd_check_characters():
    assert all(map(is_valid_gnd, ["118617338", "4791133-5", "10329276-7", "103523758X"]))
    assert not any(map(is_valid_gnd, ["118617339", "4791133-6", "4099253-", ""]))


@pytest.mark.parametrize(
    ("written", "normal"),
    [
        ("(DE-604) BV001769170", "(DE-604)BV001769170"),
        ("BV001769170", "(own)BV001769170"),
        ("(DE-599)HBZHT017551955", "(DE-605)HT017551955"),
        ("(DE-600)40424-x", "(DE-600)40424-X"),
        ("(DE-600)010000275", "(DE-101)010000275"),
        ("(OCoLC)ocm00012345", "(OCoLC)12345"),
        ("(DLC)85-2", "(DLC)85000002"),
        ("http://lobid.org/resources/HT017551955#!", "(DE-605)HT017551955"),
        ("http://example.org/1", ""),
        ("(DE-604)", ""),
    ],
)
def test_record_ids(written, normal):
    assert parse_id(written, "own") == normal
