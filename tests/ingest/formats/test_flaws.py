"""One flaw costs one field, in every serialisation whose separators show where the field ends."""

import io

import pytest
from hypothesis import given, settings
from marc_samples import LEADER, garbled, iso_record, mrk_record, outline, read, title, xml_record

from reprokat.ingest.formats.reading import Unreadable
from reprokat.ingest.formats.record import Field, Record, Rejected
from reprokat.ingest.formats.registry import FORMATS
from reprokat.ingest.formats.writing import WRITABLE, write_records

MARC = [Field("001", "", [], "1"), Field("245", "10", [("a", "Titel")]), Field("866", "  ", [("a", "v.1-3")])]
PICA = [Field("003@", "", [("0", "123")]), Field("021A", "", [("a", "Titel")]), Field("037A", "", [("a", "Notiz")])]
MAB = [Field("001", " ", [], "1"), Field("331", " ", [], "Titel"), Field("501", " ", [], "Notiz")]
RECORDS = {
    "marc": (Record("marc", MARC, LEADER), b"866", b"8?6"),
    "pica": (Record("pica", PICA), b"037A", b"037!"),
    "mab": (Record("mab", MAB, "00000nM2.01200024      h"), b"501", b"5?1"),
}


def written(name, record):
    out = io.BytesIO()
    write_records([record], name, out, print)
    return out.getvalue()


# In these three, a line that does not begin with a tag continues the field above.
@pytest.mark.parametrize("name", [name for name in WRITABLE if name not in ("pica3", "winibw", "mab-diskette")])
def test_a_garbled_tag_costs_its_field(name):
    record, tag, flawed = RECORDS[FORMATS[name].family]
    (found,) = read(written(name, record).replace(tag, flawed))
    assert [field.tag for field in found.fields] == [field.tag for field in record.fields[:2]]
    (warning,) = found.warnings
    assert flawed.decode() in warning
    assert warning.endswith("the field was left out")


@pytest.mark.parametrize("name", ["marcxml", "mrk", "marc-json", "aseq"])
@pytest.mark.parametrize("tag", ["HLD866", "INST"])
def test_almas_long_tags_cost_themselves_however_many_there_are(name, tag):
    record = Record("marc", MARC + MARC[2:] * 30, LEADER)
    (found,) = read(written(name, record).replace(b"866", tag.encode()))
    assert found.fields == MARC[:2]
    assert found.warnings == [f"'{tag}' is not a MARC tag; the field was left out"]


def test_a_subfield_without_a_code_costs_its_field():
    (found,) = read(xml_record().replace(' code="a"', ""))
    assert [field.tag for field in found.fields] == ["001"]
    assert "245 has no code" in found.warnings[0]


def test_a_record_of_nothing_but_flaws_is_rejected():
    (found,) = read(mrk_record() + "".join(f"=X{number:04}  10$aText\n" for number in range(5)))[-1:]
    assert isinstance(found, Rejected)


ISO = iso_record("2")


@pytest.mark.parametrize(
    "damaged",
    [
        ISO[:18] + b"\xe9" + ISO[19:],
        ISO[:18] + "é".encode() + ISO[19:],
        ISO[:3] + b"\xa0" + ISO[3:],
        ISO[:19] + ISO[20:],
        ISO[:19] + b"  " + ISO[19:],
        ISO.replace(b"00049", b"00048"),
        ISO.replace(b"00049", b"00048").replace(b"\x1e", b"", 1),
        ISO.replace(b"\x1e", b"", 1),
        ISO.replace(b"\x1e", b"?", 1),
        ISO.replace(b"2450", b"245x"),
    ],
    ids=["byte", "letter", "added", "lost", "longer", "base", "no terminator", "same base", "terminator", "length"],
)
def test_iso_2709_is_read_by_its_terminators(damaged):
    results = read(iso_record("1") + damaged + iso_record("3"))
    assert outline(results) == ["1", "2", "3"]
    assert (title(results[1]), results[1].leader[5:10]) == ("Baeume", "nam a")
    assert results[1].warnings or b"00048" in damaged


@settings(derandomize=True, max_examples=200, deadline=None)
@given(garbled(ISO * 2, [b"\x1e", b"\x1d", b"\xe9", b"0", b"\xb2"]))
def test_garbled_iso_2709_gives_only_our_own_results(data):
    results = read(data, format="marc")
    assert results
    assert all(isinstance(it, Rejected | Unreadable) or len(it.leader) in (0, 24) for it in results)
