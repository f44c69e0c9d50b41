"""The shipped queries, on a catalogue whose answers can be read off its records."""

import io
import re

import pytest
from typed_graphs import ONLINE, PRINT, marc

import reprokat
from reprokat.api.queries.results import query_text
from reprokat.errors import QueryError


def printed(number, title, *fields):
    return marc(number, f"245 10 $a{title}", "264 _1 $aLeipzig$c1800", PRINT, *fields)


def scan(number, original, title, agency, year):
    link = f"776 08 $iElektronische Reproduktion von$w(DE-627){original}"
    return marc(number, f"245 10 $a{title}", "264 _1 $c1800", ONLINE, f"533 __ $c{agency}$d{year}", link)


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    found = reprokat.Catalogue(tmp_path_factory.mktemp("catalogue"))
    found.load(
        printed("P1", "Zweimal"),
        printed("P2", "Nie"),
        printed("P3", "Verfilmt", "533 __ $aMikrofiche-Ausg.$bHildesheim$cOlms$d1995"),
        printed("P4", "Parallel", "776 08 $iErscheint auch als$nOnline-Ausgabe$w(DE-627)E"),
        scan("S1", "P1", "Zweimal", "BSB", 2012),
        scan("S2", "P1", "Zweimal", "SLUB", 2019),
        scan("S3", "X", 'Über "Abwesende"', "BSB", 2012),
    )
    return found


@pytest.mark.parametrize(
    ("name", "argument", "columns", "expected"),
    [
        ("reproductions-of-title", "ZWEI", "year institution", [(2012, "BSB"), (2019, "SLUB")]),
        ("reproductions-of-title", 'u\u0308ber "abw', "originalYear year", [(1800, 2012)]),
        ("reproductions-of-title", "abwesende, Ueber", "originalYear year", [(1800, 2012)]),
        ("reproductions-of-title", "zweimal abwesende", "year", []),
        ("prints-not-digitised", None, "id otherwiseReproduced", [("P2", False), ("P3", True)]),
        ("digitised-more-than-once", None, "title digitisations", [("Zweimal", 2)]),
        (
            "digitisations-per-institution",
            None,
            "institution year digitisations",
            [("BSB", 2012, 2), ("SLUB", 2019, 1)],
        ),
        ("originals-without-record", None, "title year", [('Über "Abwesende"', 1800)]),
    ],
)
def test_shipped_query(catalogue, name, argument, columns, expected):
    assert [tuple(row[column] for column in columns.split()) for row in catalogue.query(name, argument)] == expected


def test_a_query_chooses_the_records_of_an_export_or_says_why_it_cannot(catalogue):
    out = io.BytesIO()
    catalogue.export(out, "mrk", query=query_text("prints-not-digitised"))
    assert re.findall(r"=001  (\w+)", out.getvalue().decode()) == ["P2", "P3"]
    with pytest.raises(QueryError, match="names no records"):
        catalogue.export(out, "mrk", query=query_text("digitisations-per-institution"))


def test_a_query_file_is_read_however_it_was_saved(catalogue, tmp_path):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
        (tmp_path / "q.rq").write_text("ASK { ?m rdam:P30156 'Über \"Abwesende\"' }\r\n", encoding=encoding)
        assert catalogue.query(tmp_path / "q.rq") is True


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("no-such-name", "prints-not-digitised"),
        ("SELECT ?x { ?x", "line 1"),
        ("DELETE WHERE { ?s ?p ?o }", "update"),
    ],
)
def test_a_bad_query_gets_a_message(catalogue, query, message):
    with pytest.raises(QueryError, match=message):
        catalogue.query(query)
