"""The Python API."""

import io

import pyshacl
import pytest
import rdflib
from real_records import CHECKOUT, real

import reprokat
from reprokat.errors import NotFoundError, StoreError

EXAMPLES = CHECKOUT / "examples" / "records"
RDAM = rdflib.Namespace("http://rdaregistry.info/Elements/m/")
ORTH = rdflib.URIRef("http://localhost:8000/manifestation/DE-604/BV001769170")


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    found = reprokat.Catalogue(tmp_path_factory.mktemp("catalogue"))
    found.load(EXAMPLES)
    return found


def test_the_examples_show_each_practice_once(catalogue):
    practices = ["Option1", "Option2", "SameForm", "SecondaryForm", "Enriched", "Hybrid", "Printout"]
    assert catalogue.status().counts.practices == dict.fromkeys(practices, 1)


def test_queries_give_plain_values(catalogue):
    (row,) = catalogue.query("reproductions-of-title", "reichsmessen")
    assert (row["originalYear"], row["year"], row["institution"], row["url"]) == (
        1765,
        2012,
        "Bayerische Staatsbibliothek",
        None,
    )
    assert catalogue.query("ASK { ?print rk:year 1765 }") is True
    assert (ORTH, RDAM.P30176, rdflib.Literal("Brönner")) in catalogue.query("CONSTRUCT WHERE { ?m rdam:P30176 ?name }")


def test_the_rdflib_view_reads_and_queries_but_does_not_write(catalogue):
    graph = catalogue.graph()
    assert graph.value(ORTH, RDAM.P30182) == rdflib.Literal("724 Seiten")
    assert [row.m for row in graph.query("SELECT ?m { ?m rk:year 1765 }")] == [ORTH]
    relative = graph.query("SELECT ?year { <BV001769170> rk:year ?year }", base=ORTH.removesuffix("BV001769170"))
    assert [row.year.value for row in relative] == [1765]
    with pytest.raises(StoreError):
        graph.add((ORTH, RDAM.P30182, rdflib.Literal("1 Seite")))


def test_pyshacl_takes_the_rdflib_view(catalogue):
    shapes = f"""@prefix sh: <{rdflib.SH}> .
        [] sh:targetNode <{ORTH}> ; sh:property [ sh:path <{RDAM.P30182}> ; sh:hasValue "724 Seiten" ] ."""
    for text, conforms in ((shapes, True), (shapes.replace("724 Seiten", "1 Seite"), False)):
        assert pyshacl.validate(catalogue.graph(), shacl_graph=rdflib.Graph().parse(data=text))[0] is conforms


@pytest.mark.parametrize(("to", "syntax"), [("nt", "nt"), ("ttl", "turtle"), ("jsonld", "json-ld"), ("rdfxml", "xml")])
def test_every_rdf_format_holds_the_whole_graph(catalogue, to, syntax):
    out = io.BytesIO()
    catalogue.export(out, to)
    assert set(rdflib.Graph().parse(data=out.getvalue(), format=syntax)) == set(catalogue.graph())


def test_show_gives_practice_evidence_and_both_sides(catalogue):
    shown = " ".join(catalogue.show("BV999999999", "en").split())
    for expected in (
        "practice Option 1",
        "evidence 776 Elektronische Reproduktion von",
        "imprint München : Bayerische Staatsbibliothek, 2012",
        "imprint [Frankfurt, Main] : Brönner, 1765",
        "copy Bayerische Staatsbibliothek -- Rar. 4126",
    ):
        assert expected in shown
    with pytest.raises(NotFoundError, match="BV0"):
        catalogue.show("BV0")


def test_a_view_keeps_its_state_while_the_catalogue_changes(tmp_path):
    catalogue = reprokat.Catalogue(tmp_path)
    catalogue.load(EXAMPLES / "option1-orth.mrk")
    graph = catalogue.graph()
    catalogue.delete("BV001769170")
    assert graph.value(ORTH, RDAM.P30176) == rdflib.Literal("Brönner")
    assert catalogue.graph().value(ORTH, RDAM.P30176) is None


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("separately", [False, True])
def test_the_quedenfeldt_pair_is_two_manifestations_of_one_expression(tmp_path, order, separately):
    files = [real(f"marcxml/hbz-alma-lobid/{name}.xml") for name in ("990194668760206441", "990197067610206441")]
    catalogue = reprokat.Catalogue(tmp_path)
    for batch in [[file] for file in files[::order]] if separately else [files[::order]]:
        catalogue.load(*batch)
    years = catalogue.query("SELECT ?year { ?m a rdac:C10007 OPTIONAL { ?m rk:year ?year } } ORDER BY ?year")
    assert years == [{"year": 1911}, {"year": 2013}]
    assert len(catalogue.query("SELECT ?e { ?e a rdac:C10006 }")) == 1


def test_files_are_read_checked_and_converted_without_a_catalogue(tmp_path):
    orth = EXAMPLES / "option1-orth.mrk"
    assert [record.tagged("001")[0].text for record in reprokat.read(orth)] == ["BV001769170", "BV999999999"]
    report, summary = reprokat.validate(orth)
    assert ([finding.rule for finding in report.findings("en")], summary.titles) == (
        ["link-not-reciprocal"],
        2,
    )
    written, _ = reprokat.convert(orth, target=tmp_path / "out.xml", to="marcxml", convention="exchange", isil="DE-1")
    assert written.written == 2
    assert "724 Seiten" in list(reprokat.read(tmp_path / "out.xml"))[1].tagged("776")[0].all("h")
