import gzip
import io
from unicodedata import normalize

import pymarc
import pytest
from marc_samples import read, read_all
from real_records import real, sources

from reprokat.ingest.formats.reading import Unreadable
from reprokat.ingest.formats.record import Record, Rejected
from reprokat.ingest.formats.writing import write_records

DAMAGED = {"marc-iso2709/zdb-serials-utf8.mrc"}
# The inventory does not count a record with a garbled tag.
FLAWED = {"pica-normalized/gnd-works-persons-subjects.dat.gz"}


def test_every_file_gives_as_many_records_as_its_inventory_counts():
    rows = [row for row in sources() if not row["file"].startswith("oracle/")]
    assert rows
    for row in rows:
        results = read_all(real(row["file"]))
        family = {"pic": "pica", "mab": "mab"}.get(row["file"][:3], "marc")
        records = [it for it in results if isinstance(it, Record) and it.fields]
        assert len(records) == int(row["records"]) + (row["file"] in FLAWED), row["file"]
        assert {record.family for record in records} == {family}, row["file"]
        assert sum(isinstance(it, Rejected | Unreadable) for it in results) == (row["file"] in DAMAGED)


def test_one_record_reads_alike_from_three_serialisations():
    files = [
        "mrk/zdb-serial-code4lib.mrk",
        "marc-json/zdb-serial-code4lib.json",
        "aseq/zdb-serial-code4lib.seq",
    ]
    mrk, json, aseq = read_all(*map(real, files))
    assert mrk.leader == json.leader == aseq.leader == "01031nas a2200337 c 4500"
    assert mrk.fields == json.fields == [field for field in aseq.fields if field.tag != "FMT"]


@pytest.mark.parametrize("file", ["uva-marc8-benchmark.mrc", "mek-hungary-with-534.mrc"])
def test_marc8_agrees_with_pymarc(file):
    path = real(f"marc-iso2709/{file}")
    for ours, theirs in zip(read_all(path), pymarc.MARCReader(path.read_bytes()), strict=True):
        expected = [value for field in theirs.fields for _, value in field.subfields]
        assert [normalize("NFC", value) for field in ours.fields for _, value in field.subfields] == expected


@pytest.mark.parametrize("format", ["marcxml", "marc", "mrk", "marc-json"])
def test_almas_letter_tags_survive_writing(format):
    records = read_all(real("marcxml/hbz-alma-lobid/990194668760206441.xml"))
    assert records[0].tagged("MBD")
    out = io.BytesIO()
    write_records(records, format, out, pytest.fail)
    assert read(out.getvalue())[0].fields == records[0].fields


@pytest.mark.parametrize(
    "file",
    [
        "aseq/michigan-batch.seq",
        "mab-xml/zdb-sru-response.xml",
        "mab2-band/zdb-20.mab",
        "mab2-diskette/zdb-20.txt",
        "marc-json/loc-array-of-two.json",
        "pica-json/gbv-edited-sample.ndjson",
        "pica-normalized/gnd-100-all-types.dat",
        "pica-plain/k10plus-sample.pp",
        "pica-xml/k10plus-2025-cbs-harvest.xml",
        "pica3/k10plus-winibw-download.dnl",
    ],
)
def test_every_family_reads_alike_as_compressed_utf16_in_tiny_batches(file, monkeypatch):
    data = real(file).read_bytes()
    expected = [(record.fields, record.position.number) for record in read(data)]
    monkeypatch.setattr("reprokat.ingest.formats.reading.BATCH_BYTES", 1)
    saved = gzip.compress(data.decode("utf-8-sig").encode("utf-16"))
    assert [(record.fields, record.position.number) for record in read(saved)] == expected
