import gzip
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from marc_samples import (
    TITLE,
    collection,
    garbled,
    iso_record,
    json_record,
    mrk_record,
    outline,
    read,
    title,
    xml_record,
)

from reprokat.errors import InputError
from reprokat.ingest.formats import limits
from reprokat.ingest.formats.reading import ReadOptions, Upload, batches, parse_batch, read_records
from reprokat.ingest.formats.record import Record

TEXTS = {
    "marcxml": '<?xml version="1.0" encoding="UTF-8"?>\n' + collection(xml_record("1"), xml_record("2")),
    "mrk": mrk_record("1") + mrk_record("2"),
    "marc-json": f"[\n{json_record('1')},\n{json_record('2')}\n]\n",
    "marc": (iso_record("1", TITLE.encode()) + b"\n" + iso_record("2", TITLE.encode())).decode(),
}
SAVINGS = {
    "clean": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n\n" + text.replace("\n", "\n\n")).encode(),
    "blanks at line ends": lambda text: text.replace("\n", "  \n").encode(),
    "heading": lambda text: f"Export für März\n\n{text}".encode(),
    "end of file mark": lambda text: text.encode() + b"\x1a",
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("format", TEXTS)
def test_a_file_reads_alike_however_it_was_saved(format, saving):
    records = read(SAVINGS[saving](TEXTS[format]))
    assert outline(records) == ["1", "2"]
    assert [(record.format, title(record)) for record in records] == [(format, TITLE)] * 2


@pytest.mark.parametrize("format", TEXTS)
def test_a_guessed_code_page_is_reported_and_can_be_named(format):
    assert any("--encoding" in warning for warning in read(TEXTS[format].encode("cp1252"))[0].warnings)
    assert title(read(TEXTS[format].encode("cp850"), encoding="cp850")[0]) == TITLE


def test_one_bad_byte_does_not_garble_utf8():
    (record,) = read(mrk_record(title="Bäume? Flüsse").encode().replace(b"?", b"\xff"))
    assert title(record) == "Bäume\ufffd Flüsse"
    assert "U+FFFD" in record.warnings[0]


def test_text_is_not_normalised():
    assert title(read(mrk_record(title="Ba\u0308ume Bäume"))[0]) == "Ba\u0308ume Bäume"


def test_a_large_file_comes_in_picklable_batches_with_running_positions():
    data = collection(*(xml_record(number, "x" * 5000) for number in range(1, 501))).encode()
    found = [pickle.loads(pickle.dumps(batch)) for batch in batches([Upload("big", data)])]
    records = [record for batch in found for record in parse_batch(batch)]
    assert len(found) == 3
    assert outline(records) == [str(record.position.number) for record in records]
    assert str(records[-1].position) == f"big, record 500 (line {2 + 499 * 5})"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"Dear colleague,\nhere are the records.", "format is unknown"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "spreadsheet"),
        (b"ppn;title\n1;Faust\n", "spreadsheet"),
        (b"@prefix ex: <http://example.org/> .\n", "RDF"),
        (b"<http://example.org/a> <http://example.org/b> <http://example.org/c> .\n", "RDF"),
        (b'{"@context": {}, "@id": "a"}', "RDF"),
        (b'<rdf:RDF xmlns:rdf="urn:rdf"><rdf:Description/></rdf:RDF>', "RDF"),
        (b"<!DOCTYPE html>\n<html><body>Not found</body></html>", "web page"),
        (b"[]", "valid JSON"),
        (b'{"title": "Faust"}', "JSON holds no records"),
        (b"=001  1\n\n000000001 001   L 1\n", "ambiguous"),
    ],
)
def test_a_file_without_records_says_what_it_is(data, cause):
    (unreadable,) = read(data)
    assert str(unreadable).startswith("in: ")
    assert cause in unreadable.cause


def test_the_format_can_be_chosen():
    assert read(mrk_record(), format="mrk")[0].format == "mrk"
    assert "no records in the format mrk" in read(TEXTS["marcxml"], format="mrk")[0].cause
    assert "not XML" in read(mrk_record(), format="marcxml")[0].cause


@pytest.mark.parametrize("option", [{"format": "onix"}, {"encoding": "base64"}, {"dialect": "x"}])
def test_an_unknown_option_value_is_refused_at_once(option):
    with pytest.raises(InputError, match=f"unknown {next(iter(option))}"):
        ReadOptions(**option)


def test_read_records_raises_after_the_good_records():
    records = read_records([Upload("good", mrk_record().encode()), Upload("bad", b"")])
    assert title(next(records)) == TITLE
    with pytest.raises(InputError, match="bad: the file is empty"):
        next(records)


@pytest.mark.parametrize(
    "record", [xml_record, mrk_record, json_record, lambda id, text: iso_record(id, text.encode()).decode()]
)
def test_a_record_past_the_size_limit_costs_only_itself(record, monkeypatch):
    monkeypatch.setattr(limits, "RECORD_BYTES", limits.MB)
    results = read(record("1", "a") + record("2", "x" * 2 * limits.MB) + record("3", "c"))
    assert outline(results) == ["1", "Rejected", "3"]
    assert "limit of 1 MB" in results[1].cause


SIGNS = (b"", b"<", b"&", b'"', b"{", b"]", b"\n", b"\x1d", b"\x1e", b"\x1f", b"\x1b", b"<!--", b"</record>")


@pytest.mark.parametrize("pack", [bytes, lambda data: gzip.compress(data, mtime=0)])
@pytest.mark.parametrize("format", TEXTS)
@given(st.data())
def test_garbled_input_always_gives_records_or_causes(format, pack, data):
    results = read(data.draw(garbled(pack(TEXTS[format].encode()), SIGNS)))
    assert results
    assert all(it.fields if isinstance(it, Record) else it.cause for it in results)


@pytest.mark.parametrize(
    ("leader", "tag", "format"), [("", "021A", "pica-xml"), ("00000nM2.01200024------h", "331", "aleph-xml")]
)
def test_markup_inside_a_value_loses_no_words_in_any_xml(leader, tag, format):
    field = f'<datafield tag="{tag}"><subfield code="a">Über <i>Apis</i> mellifera</subfield></datafield>'
    xml = f"<record>{leader and f'<leader>{leader}</leader>'}{field}</record>"
    (record,) = read_records([Upload("a.xml", xml.encode())])
    assert (record.format, record.fields[0].first("a")) == (format, "Über Apis mellifera")
