import pytest
from real_records import real, sources
from serialised import read, write

from reprokat.ingest.formats.pica.dialect import catalogue_of, is_valid_ppn
from reprokat.ingest.formats.reading import read_records
from reprokat.ingest.formats.record import Record, Rejected

CATALOGUES = {
    "DNB": ("dnb", {"DE-101", "DE-600"}),
    "ZDB": ("dnb", {"DE-600"}),
    "DNB/ZDB": ("dnb", {"DE-600"}),
    "GND": ("dnb", {"DE-101"}),
    "hebis": ("k10plus", {"DE-603"}),
}


def test_every_file_gives_its_count_dialect_and_catalogue():
    rows = [row for row in sources() if row["format"].startswith("pica")]
    assert rows
    for row in rows:
        results = list(read_records([real(row["file"])]))
        records = [each for each in results if isinstance(each, Record) and each.fields]
        dialect, catalogues = CATALOGUES.get(row["catalogue"], ("k10plus", {"DE-627"}))
        flawed = [record for record in records if any("left out" in warning for warning in record.warnings)]
        assert len(records) - len(flawed) == int(row["records"]), row["file"]
        assert len(flawed) == ("malformed" in row["note"]), row["file"]
        assert not any(isinstance(each, Rejected) for each in results), row["file"]
        assert {record.dialect for record in records} == {dialect}, row["file"]
        assert set(map(catalogue_of, records)) == catalogues, row["file"]


@pytest.fixture(scope="module")
def download():
    return list(read_records([real("pica-plain/k10plus-winibw-download-option1-digitisations.txt")]))


def test_every_glued_link_of_the_download_gives_a_valid_ppn(download):
    fields = [field for record in download for field in record.fields if field.first("9")]
    assert len(fields) > 3000
    assert all(is_valid_ppn(field.first("9")) for field in fields)
    notations = [field.first("8") for field in fields if field.tag == "045Q"]
    assert {notation.index(".") for notation in notations} == {2}


def test_the_download_survives_the_way_through_pica3(download):
    back = read(write(download, "pica3")[0])
    assert [(each.dialect, each.fields) for each in back] == [(each.dialect, each.fields) for each in download]


def test_the_three_forms_of_one_authority_record_agree():
    names = ["plain/gnd-person-lovelace.pp", "xml/gnd-person-lovelace.xml", "json/gnd-person-lovelace.json"]
    plain, xml, json = read_records([real(f"pica-{name}") for name in names])
    assert plain.fields == json.fields
    # The XML file was published without occurrences.
    assert [field.subfields for field in xml.fields] == [field.subfields for field in plain.fields]


def test_records_that_end_in_a_pica_plus_line_do_not_fuse_as_pica3():
    records = [found for found in read_records([real("pica-xml/hebis-mainz-2023-cbs-harvest.xml.gz")]) if found.fields]
    assert [len(each.fields) for each in read(write(records, "pica3")[0])] == [len(each.fields) for each in records]
