"""pymarc's records, in and out."""

import io

import pymarc
import pytest
from hypothesis import given, settings
from marc_samples import LEADER, TITLE, iso_record, marc_records, mrk_record, outline, read, read_all, title

import reprokat
from reprokat.errors import InputError, RecordError


def book(id="1", text=TITLE):
    fields = [pymarc.Field("001", data=id), pymarc.Field("245", ["1", "0"], [pymarc.Subfield("a", text)])]
    return pymarc.Record(leader=LEADER, fields=fields)


def test_records_iterables_and_files_are_read_in_their_order():
    upload = reprokat.Upload("in", mrk_record("3").encode())
    records = list(reprokat.read(book("1"), [book("2")], upload, (book(id) for id in "45"), [], format="mrk"))
    assert outline(records) == ["1", "2", "3", "4", "5"]
    assert {title(record) for record in records} == {TITLE}
    assert str(records[-1].position) == "pymarc, record 4"


def test_a_record_that_pymarc_could_not_read_is_rejected_with_its_bytes():
    damaged = iso_record("2").replace(b"00049", b"99999")
    results = read_all(pymarc.MARCReader(iso_record("1") + damaged + iso_record("3")))
    assert outline(results) == ["1", "Rejected", "3"]
    assert (results[1].raw, results[1].id) == (damaged, "2")
    assert "Base address" in results[1].cause


def test_undecoded_records_are_decoded():
    (record,) = read_all(pymarc.MARCReader(iso_record(title=b"B\xe8aume", coding=" "), to_unicode=False))
    assert title(record) == "Ba\u0308ume"


@pytest.mark.parametrize("value", [object(), "\ud800"])
def test_a_value_that_is_no_text_costs_its_record(value):
    assert outline(read_all([book("1", value), book("2")])) == ["Rejected", "2"]


@pytest.mark.parametrize("source", [["a.xml"], 5, b"bytes"])
def test_another_kind_of_source_is_refused(source):
    with pytest.raises(InputError, match="a source is a path"):
        list(reprokat.read(source))


def test_load_validate_and_convert_use_a_generator_once(tmp_path):
    catalogue, out = reprokat.Catalogue(tmp_path / "catalogue"), io.BytesIO()
    assert catalogue.load(book(id) for id in "12").titles == 2
    assert catalogue.source("2").to_pymarc()["245"]["a"] == TITLE
    assert reprokat.validate(book(id) for id in "12")[1].titles == 2
    reprokat.convert((book(id) for id in "12"), target=out, to="marc")
    assert [record["001"].data for record in pymarc.MARCReader(out.getvalue())] == ["1", "2"]


def test_to_pymarc_gives_what_pymarc_reads_itself():
    data = iso_record(title=TITLE.encode())
    assert read(data)[0].to_pymarc().as_dict() == pymarc.Record(data).as_dict()
    with pytest.raises(RecordError, match="a PICA record is no MARC record"):
        read("003@ $0123\n021A $aTitel\n")[0].to_pymarc()


@settings(derandomize=True, max_examples=40, deadline=None)
@given(marc_records)
def test_a_record_survives_the_way_out_and_in(record):
    (back,) = read_all(record.to_pymarc())
    assert (back.leader, back.fields) == (record.leader, record.fields)
