import gzip
import io
import re
from itertools import product

import pytest
from marc_samples import LEADER, TITLE, read
from real_records import CHECKOUT

from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.formats.registry import FORMATS
from reprokat.ingest.formats.writing import WRITABLE, display, write_records

RECORDS = {
    "marc": Record("marc", [Field("001", "", [], "1"), Field("245", "10", [("a", TITLE)])], LEADER),
    "pica": Record(
        "pica",
        [
            Field("002@", "", [("0", "Aau")]),
            Field("003@", "", [("0", "123")]),
            Field("021A", "", [("a", TITLE)]),
        ],
    ),
    "mab": Record("mab", [Field("001", " ", [], "1"), Field("331", " ", [], TITLE)], "00000nM2.01200024      h"),
}
SAVINGS = {
    "as written": str.encode,
    "compressed UTF-16 with CRLF": lambda text: gzip.compress(text.replace("\n", "\r\n").encode("utf-16")),
    "BOM and heading": lambda text: f"Export\n\n{text}".encode("utf-8-sig"),
}
RECOGNISED = [name for name in WRITABLE if name != "winibw"]
CASES = [case for case in product(RECOGNISED, SAVINGS) if case != ("pica-binary", "BOM and heading")]


@pytest.mark.parametrize(("name", "saving"), CASES)
def test_each_format_is_recognised_as_itself_and_read_in_batches(name, saving, monkeypatch):
    monkeypatch.setattr("reprokat.ingest.formats.reading.BATCH_BYTES", 1)
    out = io.BytesIO()
    assert write_records([RECORDS[FORMATS[name].family]] * 3, name, out, print) == 3
    records = read(SAVINGS[saving](out.getvalue().decode()))
    assert [(type(it), it.position.number) for it in records] == [(Record, 1), (Record, 2), (Record, 3)]
    assert all(record.format == name and display(record)[-1].endswith(TITLE) for record in records)


def test_the_manual_lists_exactly_the_formats():
    manual = (CHECKOUT / "docs" / "formats.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| `([\w-]+)` \|", manual, re.MULTILINE) == list(FORMATS)
