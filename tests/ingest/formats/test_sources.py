import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from marc_samples import garbled, mrk_record, outline, read, read_all

from reprokat.ingest.formats import limits
from reprokat.ingest.formats.reading import Upload, batches, total_size
from reprokat.ingest.formats.record import Record

ONE, TWO = mrk_record("1").encode(), mrk_record("2").encode()
MANY = "".join(mrk_record(number) for number in range(20_000)).encode()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def tarred(files):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return out.getvalue()


PACKED = {
    "gzip in two members": gzip.compress(ONE, mtime=0) + gzip.compress(TWO, mtime=0),
    "bz2": bz2.compress(ONE + TWO),
    "xz": lzma.compress(ONE + TWO),
    "zip": zipped({"b": TWO, "a": ONE, "__MACOSX/._a": b"\0", "empty/": b""}),
    "tar.gz": gzip.compress(tarred({"./a": ONE, "./._a": b"\0", "./b.gz": gzip.compress(TWO, mtime=0)}), mtime=0),
    "zip in tar": tarred({"a.zip": zipped({"a": ONE, "b": TWO})}),
}


@pytest.mark.parametrize("kind", PACKED)
def test_packed_files_are_recognised_by_content_and_progress_adds_up(kind, tmp_path):
    path = tmp_path / "records.txt"
    path.write_bytes(PACKED[kind])
    assert outline(read_all(path)) == ["1", "2"]
    steps = []
    list(batches([path], progress=steps.append))
    assert sum(steps) == total_size([path]) == len(PACKED[kind])


@pytest.mark.parametrize("kind", PACKED)
def test_standard_input(kind, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(PACKED[kind])))
    assert total_size(["-"]) is None
    assert outline(read_all("-")) == ["1", "2"]


def test_a_folder_is_walked_in_order_and_a_bad_file_stops_nothing(tmp_path):
    (tmp_path / "c").mkdir()
    (tmp_path / "c" / "loop").symlink_to(tmp_path)
    for name, data in {"c/two": TWO, "b": b"", "a": ONE, ".DS_Store": b"\0"}.items():
        (tmp_path / name).write_bytes(data)
    results = read_all(tmp_path / "missing", tmp_path)
    assert outline(results) == ["Unreadable", "1", "Unreadable", "2"]
    assert str(results[0]) == f"{tmp_path}/missing: there is no such file or folder"
    assert results[3].position.file == f"{tmp_path}/c/two"
    assert total_size([tmp_path, Upload("x", b"123")]) == len(ONE + TWO) + 3


def test_empty_containers_are_reported(tmp_path):
    assert "holds no files" in read_all(tmp_path)[0].cause
    assert "holds no files" in read(zipped({}))[0].cause
    assert "empty" in read(gzip.compress(b""))[0].cause


def test_a_bad_member_is_named_and_the_others_are_read():
    results = read(zipped({"a": ONE, "b.pdf": b"%PDF-1.4", "c": TWO}))
    assert outline(results) == ["1", "Unreadable", "2"]
    assert (results[1].file, results[2].position.file) == ("in/b.pdf", "in/c")


def test_a_workbook_is_not_taken_for_an_archive():
    (unreadable,) = read(zipped({"[Content_Types].xml": b"<Types/>", "xl/workbook.xml": b"<workbook/>"}))
    assert "spreadsheet" in unreadable.cause


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: gzip.compress(tarred({"a": data}))])
def test_a_cut_off_archive_gives_its_whole_records_and_never_half_of_one(pack):
    data = pack(MANY)
    results = read(data[: len(data) // 2])
    records = [it for it in results if isinstance(it, Record)]
    assert outline(records) == [str(number) for number in range(len(records))]
    assert len(records) > 8000
    assert outline(results[len(records) :])[:2] == ["Rejected", "Unreadable"]
    assert "cut off" in results[-1].cause


def test_a_damaged_tar_header_does_not_end_the_archive_in_silence():
    data = bytearray(tarred({"a": ONE, "b": TWO}))
    data[1024 + 150] ^= 0xFF
    assert outline(read(bytes(data))) == ["1", "Unreadable"]


def test_archives_nest_three_layers_deep():
    data = gzip.compress(gzip.compress(gzip.compress(ONE)))
    assert outline(read(data)) == ["1"]
    assert "nested deeper" in read(gzip.compress(data))[0].cause


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a": data})])
def test_expansion_past_the_limit_is_refused(pack, monkeypatch):
    monkeypatch.setattr(limits, "EXPANSION_FREE_BYTES", limits.MB)
    assert "500 times its size" in read(pack(ONE + b" " * 8 * limits.MB))[-1].cause
    assert len(read(pack(MANY))) == 20_000


@pytest.mark.parametrize("kind", PACKED)
@given(st.data())
def test_a_garbled_archive_always_gives_records_or_causes(kind, data):
    results = read(data.draw(garbled(PACKED[kind])))
    assert results
    assert all(it.fields if isinstance(it, Record) else it.cause for it in results)
