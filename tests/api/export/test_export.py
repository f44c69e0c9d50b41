"""Choosing records, resolving links, and what an export refuses."""

import pytest
from catalogues import book, file_of, marc, scan
from exported import export_of, exported, loaded, pica
from pyoxigraph import RdfFormat, Store, parse

from reprokat.api.export.options import ExportOptions
from reprokat.api.graph.rdf import RDF_FORMATS
from reprokat.errors import InputError, NotFoundError, QueryError
from reprokat.ingest.formats.reading import Upload

SERIES = "830 #0 $aLandbücher$v4$w(DE-1)77"


@pytest.fixture(scope="module")
def snapshot():
    with loaded(file_of(book("1", "Von den Bienen", SERIES), scan("2", "(DE-1)1"), book("3", "Obstbau"))) as found:
        yield found


@pytest.fixture(scope="module")
def graph(snapshot):
    store = Store()
    store.load(export_of(snapshot, "ttl").data, RdfFormat.TURTLE)
    return store


@pytest.fixture(params=["snapshot", "graph"])
def source(request):
    return request.getfixturevalue(request.param)


def ids(out):
    return [record.tagged("001")[0].text for record in out.records]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ["1", "2", "3"]),
        ({"ids": ["3", "(DE-1)1", "3"]}, ["3", "1"]),
        ({"ids": ["1"], "with_linked": True}, ["1", "2"]),
        ({"query": "SELECT ?m { ?m a rk:Reproduction }"}, ["2"]),
        ({"query": "SELECT ?id { [] rk:practice [] ; rk:id ?id }", "with_linked": True}, ["2", "1"]),
    ],
)
def test_records_are_chosen(source, options, expected):
    assert ids(export_of(source, **options)) == expected


def test_an_empty_choice_writes_no_record(source):
    assert export_of(source, ids=[]).summary.written == 0


def test_a_graph_without_records_is_named():
    with pytest.raises(InputError, match="no records"):
        export_of(Store())


def test_a_wrong_choice_is_named(source):
    with pytest.raises(NotFoundError, match="record 4 "):
        export_of(source, ids=["4"])
    with pytest.raises(QueryError, match="SELECT"):
        export_of(source, query="ASK { ?s ?p ?o }")


def test_triples_alone_give_what_from_graph_gives(snapshot, graph):
    assert export_of(graph).data == export_of(snapshot, from_graph=True).data
    assert export_of(graph).lines("1", "245", "264", "830") == [
        "245 00 $a Von den Bienen",
        "264 #1 $a Berlin $b Reimer $c 1830",
        "830 #0 $a Landbücher $v 4 $w (DE-1)77 $7 as",
    ]


@pytest.mark.parametrize("to", RDF_FORMATS)
def test_rdf_holds_the_whole_graph(snapshot, source, to):
    assert set(parse(export_of(source, to).data, RDF_FORMATS[to])) == set(snapshot.graph)


def test_rdf_of_chosen_records(snapshot):
    text = export_of(snapshot, "nt", ids=["2"]).data.decode()
    assert "Reimer" in text
    assert "Obstbau" not in text


def test_resolved_links_keep_their_description(snapshot):
    described = "776 08 $i Elektronische Reproduktion von $t Von den Bienen $d Berlin : Reimer, 1830 $n Druck-Ausgabe"
    for convention in ("as-catalogued", "exchange", "533"):
        assert export_of(snapshot, ids=["2"], links="resolved", convention=convention).lines("2", "776") == [described]
    whole = export_of(snapshot, links="resolved")
    assert whole.lines("2", "776") == ["776 08 $i Elektronische Reproduktion von $w (DE-1)1"]
    assert (whole.lines("1", "830"), whole.summary.links_taken_out) == (["830 #0 $a Landbücher $v 4"], 1)


@pytest.mark.parametrize("held", ["(DE-1)1", "1"])
def test_a_link_stays_if_the_receiving_system_holds_its_target(snapshot, held):
    out = export_of(snapshot, ids=["2"], links="resolved", held_ids=[held])
    assert out.lines("2", "776")[0].endswith("$w (DE-1)1")


def test_a_record_too_long_for_iso_2709_costs_only_itself():
    out = exported(file_of(book("1", "Lang", *[f"500 ## $a{'x' * 9000}"] * 12), book("3")), to="marc")
    assert (ids(out), out.summary.refused) == (["3"], 1)
    assert "(DE-1)1" in out.notices[0]
    assert "MARCXML" in out.notices[0]


def test_a_control_character_does_not_break_the_xml():
    source = Upload("in.mrk", b"=LDR  00000nam a2200000 c 4500\n=001  1\n=245  00$aBie\x0bnen\n")
    out = exported(source)
    assert (ids(out), b"\x0b" in out.data, len(out.notices)) == (["1"], False, 1)


def test_the_summary_tells_what_was_not_carried_over():
    out = exported(pica(["002@ $0Aau", "003@ $0900000015", "021A $aBienen", "047A $aGeprüft", "046X $aaa$xintern"]))
    assert (out.summary.built, out.summary.not_carried) == (1, {"PICA 4700": 1, "PICA 4233 $x": 1})


def test_it_also_tells_of_fields_that_are_read_but_not_written():
    fields = ("502 ## $aDiss.", "043 ## $ae-gx---", "100 1# $aImker, Ida$0http://viaf.org/viaf/77001")
    out = exported(file_of(book("1", "Bienen", *fields)), to="pica")
    assert set(out.summary.not_carried) == {"MARC 043", "MARC 100 $0"}


def test_authority_records_keep_to_their_format():
    source = file_of(book("1"), marc("118540238", "100 1# $aGoethe", leader="nz ", catalogue="DE-588"))
    assert ids(exported(source)) == ["1", "118540238"]
    assert exported(source, to="pica").summary.left_out == 1


@pytest.mark.parametrize(
    "options",
    [
        {"to": "mab"},
        {"to": "nt", "convention": "533"},
        {"to": "mrk", "to_dialect": "dnb"},
        {"to": "mrk", "held_ids": "1"},
    ],
)
def test_options_that_make_no_sense_are_refused(options):
    with pytest.raises(InputError):
        ExportOptions(**options)
