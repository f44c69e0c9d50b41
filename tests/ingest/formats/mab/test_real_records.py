from real_records import real, sources

from reprokat.ingest.formats.reading import read_records
from reprokat.ingest.formats.record import Record


def test_every_file_gives_its_count_and_no_undecoded_byte():
    rows = [row for row in sources() if row["format"].startswith(("mab", "aseq"))]
    assert rows
    for row in rows:
        records = list(read_records([real(row["file"])]))
        assert all(isinstance(record, Record) for record in records), row["file"]
        assert len(records) == int(row["records"]), row["file"]
        assert not any("U+FFFD" in warning for record in records for warning in record.warnings)


def test_band_diskette_and_xml_of_the_same_titles_agree():
    names = ["mab2-band/zdb-20.mab", "mab2-diskette/zdb-20.txt", "mab-xml/zdb-20.xml"]
    band, diskette, xml = ([record.fields for record in read_records([real(name)])] for name in names)
    assert len(band) == 20
    assert band == xml
    assert band[0] == diskette[0]


def test_the_dos_file_has_its_umlauts_and_non_filing_signs():
    records = list(read_records([real("mab2-diskette/de-bo410-503.ma2")]))
    assert "Berücksichtigung" in records[0].tagged("750")[0].text
    assert any(field.text.startswith("¬Das¬") for record in records for field in record.tagged("331"))
