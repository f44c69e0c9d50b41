import io

import pytest
from marc_samples import LEADER, outline, read, xml_record

from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.formats.writing import write_records

CODES = Field("100", "  ", [("a", "20120101d1985    m  y0frey50      ba")])
TITLE = [Field("001", "", [], "7"), CODES, Field("200", "1 ", [("a", "Histoire du port")])]
AUTHORITY = [Field("001", "", [], "7"), Field("200", " 1", [("a", "Exemple")]), Field("801", " 0", [("b", "ABES")])]


def written(fields, name):
    out = io.BytesIO()
    write_records([Record("marc", fields, LEADER)], name, out, print)
    return out.getvalue()


@pytest.mark.parametrize("name", ["marcxml", "marc", "mrk", "marc-json", "aseq"])
@pytest.mark.parametrize("fields", [TITLE, AUTHORITY], ids=["title", "authority"])
def test_unimarc_is_refused_by_name_whatever_its_leader_says(name, fields):
    (rejected,) = read(written(fields, name))
    assert rejected.cause.startswith("this is UNIMARC, not MARC 21; convert it first")


@pytest.mark.parametrize("name", ["UNIMARC", "Intermarc", "danMARC2"])
def test_marcxchange_is_believed(name):
    (rejected,) = read(xml_record().replace("<record>", f'<record format="{name}">'))
    assert rejected.cause.startswith(f"this is {name}, not MARC 21")


def test_marc_21_without_title_and_008_is_read():
    serial = [Field("001", "", [], "7"), Field("100", "1 ", [("a", "Exemple")]), Field("210", "0 ", [("a", "Hist.")])]
    assert outline(read(written(serial, "mrk"))) == ["7"]
    assert outline(read(xml_record().replace("<record>", '<record format="MARC21">'))) == ["1"]
