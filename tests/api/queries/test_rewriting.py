"""What a query may say beyond plain SPARQL, and what the engine would answer wrongly without a word."""

import io
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given, settings, strategies
from pyoxigraph import RdfFormat, Store
from typed_graphs import ONLINE, PRINT, marc
from typer.testing import CliRunner

import reprokat
from reprokat.api.cli.app import build_app
from reprokat.api.queries.results import run_query
from reprokat.api.queries.rewriting import Query
from reprokat.errors import QueryError, QueryWarning
from reprokat.ingest.sparql.tokens import Tokens

pytestmark = pytest.mark.filterwarnings("error::reprokat.errors.QueryWarning")

TITLES = "SELECT ?t {{ ?m {} ?t }} ORDER BY ?t"


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    found = reprokat.Catalogue(tmp_path_factory.mktemp("catalogue"))
    found.load(marc("007", "245 10 $a=1+1", "264 _1 $c1800", PRINT), marc("2", "245 10 $aBienen", ONLINE))
    return found


def values(catalogue, query):
    return [value for row in catalogue.query(query) for value in row.values()]


def command(catalogue, *arguments):
    return CliRunner().invoke(build_app(), ["query", "--store", str(catalogue.directory), *arguments])


@pytest.mark.parametrize(
    "query",
    [
        TITLES.format("rdam:titleProper"),
        TITLES.format("rdam:titleProper.en"),
        TITLES.format("<http://rdaregistry.info/Elements/m/titleProper.en>"),
        TITLES.format("a rdac:Manifestation;rdam:titleProper|rdam:P30156/rdam:P30156"),
        "PREFIX m-1: <http://rdaregistry.info/Elements/m/> " + TITLES.format("m-1:titleProper"),
        "PREFIX e: <http://rdaregistry.info/Elements/m/title> " + TITLES.format("e:Proper"),
        "SELECT ?t FROM <http://localhost:8000/> { ?m rdam:P30156 ?t } ORDER BY ?t",
        "SELECT ?t from<>WHERE { ?m rdam:P30156 ?t } ORDER BY ?t",
    ],
)
def test_other_ways_to_ask_for_the_titles(catalogue, query):
    assert values(catalogue, query) == ["=1+1", "Bienen"]


def test_strings_comments_and_other_peoples_prefixes_stay_as_they_are(catalogue):
    text = "rdam:titleProper FROM <a:b> CONCAT (1)"
    assert values(catalogue, f"SELECT ('{text}' AS ?x) {{ # rdam:wrong GRAPH <a:b>\n }}") == [text]
    assert values(catalogue, "PREFIX rdam: <a:> SELECT (rdam:titleProper AS ?x) {}") == ["a:titleProper"]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ('CONCAT ("a", COALESCE\t(?y, "b"))', "ab"),
        ('concat # joins\n ("a", "b")', "ab"),
        ("isBlank(BNODE ())", True),
        ('REPLACE("ab", "(a)", "$1x")', "axb"),
        (r'REPLACE("ab", "a", "\\$1\\\\")', "$1\\b"),
        ('REGEX("Ab", CONCAT("^", LCASE("A")), "i")', True),
        ('REGEX("a(", "a(", "q")', True),
    ],
)
def test_expressions_have_the_value_that_the_standard_gives(catalogue, expression, expected):
    assert values(catalogue, f"SELECT ({expression} AS ?x) {{}}") == [expected]


@pytest.mark.parametrize(
    ("query", "named"),
    [
        (r'ASK { ?m rdam:P30156 ?t FILTER REGEX(?t, "^\\w{1,20}") }', r'"^\w{1,20}"'),
        ('ASK { ?m rdam:P30156 ?t FILTER (!REGEX(SUBSTR(?t, 1, 2), "B(?=i)")) }', "B(?=i)"),
        ('SELECT (REPLACE("a", "[", "") AS ?x) {}', '"["'),
        ('ASK { FILTER REGEX("a", "a", "g") }', '"a", "g"'),
        ('SELECT * { VALUES ?p { "B" ".{1,5000}" } ?m rdam:P30156 ?t FILTER REGEX(?t, ?p) }', ".{1,5000}"),
        ('CONSTRUCT { ?m ?m ?t } { ?m rdam:P30156 ?t FILTER REGEX(?t, CONCAT(?t, "(")) }', '("'),
        ("SELECT * FROM <https://example.org/> { ?s ?p ?o }", "FROM <https://example.org/>"),
        ("SELECT * FROM <> FROM rk:other { ?s ?p ?o }", "FROM rk:other"),
        ("SELECT * FROMrk:other { ?s ?p ?o }", "FROMrk:other"),
        ("SELECT * FROM NAMED <> { ?s ?p ?o }", "FROM NAMED"),
        ("SELECT * { GRAPH <> { ?s ?p ?o } }", "GRAPH <>"),
    ],
)
def test_what_could_only_find_nothing_is_refused_by_name(catalogue, query, named):
    with pytest.raises(QueryError) as refusal:
        catalogue.query(query)
    assert named in str(refusal.value)


def test_terms_have_labels_in_both_languages_but_the_data_does_not_grow(catalogue):
    carriers = "SELECT ?l { ?m rdam:carrierType/rdfs:label ?l FILTER (LANG(?l) = 'de') } ORDER BY ?l"
    assert values(catalogue, carriers) == ["Band", "Online-Ressource"]
    labels = "SELECT ?l { VALUES ?term { rdam:P30156 rk:Print } ?term rdfs:label ?l FILTER (LANG(?l) = 'en') }"
    assert sorted(values(catalogue, labels)) == ["has title proper", "print"]
    catalogue.export(dump := io.BytesIO(), "nt")
    triples = dump.getvalue().count(b"\n")
    assert values(catalogue, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }") == [triples] == [len(catalogue.graph())]


@pytest.mark.parametrize(
    ("pattern", "hint"),
    [
        ("?m rdam:title ?t", r"rdam:title is no known term.*rdam:titleProper \(rdam:P30156\)"),
        ("?m rdam:P30123 ?t", r"rdam:broadcastStandard \(rdam:P30123\) is an RDA term that this graph does not use"),
        ("?m <http://rdaregistry.info/Elements/u/titleProper> ?t", "rdam:P30156"),
        ("?m skos:prefLabel ?t", "rdfs:label"),
        ("GRAPH ?g { ?s ?p ?o }", "only the default graph"),
    ],
)
def test_a_term_that_matches_nothing_gets_a_hint(catalogue, pattern, hint):
    with pytest.warns(QueryWarning, match=hint):
        assert catalogue.query(f"SELECT * {{ {pattern} }}") == []


def test_the_command_gives_its_hint_beside_the_result(catalogue):
    run = command(catalogue, "SELECT ?y { ?m rk:jahr ?y }", "-f", "csv")
    assert (run.exit_code, run.stdout.split(), "rk:year" in run.stderr) == (0, ["y"], True)


def test_an_export_by_query_passes_the_hint_on(catalogue):
    notices = []
    catalogue.export(io.BytesIO(), "mrk", query="SELECT ?m { ?m rk:jahr 1800 }", notify=notices.append)
    assert ["rk:year" in notice.message for notice in notices] == [True]


def test_the_portable_form_runs_on_a_plain_store_with_the_dump(catalogue):
    query = (
        "PREFIX r: <https://w3id.org/reprokat#> SELECT * FROM <> { <record/DE-627/2> r:describes/rdam:titleProper ?t }"
    )
    catalogue.export(dump := io.BytesIO(), "nt")
    plain = Store()
    plain.load(dump.getvalue(), RdfFormat.N_TRIPLES)
    assert [row[0].value for row in plain.query(command(catalogue, query, "--portable").stdout)] == ["Bienen"]


def test_in_a_workbook_text_stays_text(catalogue, tmp_path):
    query = "SELECT ?id ?t ?y (12345678901234567 AS ?n) { ?r rk:id ?id ; rk:describes [ rdam:P30156 ?t ; rk:year ?y ] }"
    assert command(catalogue, query, "-o", str(tmp_path / "out.xlsx")).exit_code == 0
    _, row = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [(cell.value, cell.data_type) for cell in row] == [
        ("007", "s"),
        ("=1+1", "s"),
        (1800, "n"),
        ("12345678901234567", "s"),
    ]


WORDS = "SELECT * ASK ?x ?y FROM NAMED GRAPH BASE PREFIX : rdam: rdam:titleProper rk:x FILTER CONCAT REGEX REPLACE"
PIECES = [*WORDS.split(), *"{}(),.<>\"'\\#", "<>", "<a:b>", "<//[>", "<//℀>", '"a"', '"("', '"$1x"']


@settings(max_examples=300, deadline=None, derandomize=True)
@given(
    strategies.sampled_from(["{}", "ASK {{ {} }}", "ASK {{ FILTER REGEX({}) }}", "ASK {} {{}}"]),
    strategies.lists(strategies.sampled_from([*PIECES, " ", "\n"]), max_size=8).map("".join),
)
def test_any_text_is_kept_by_its_tokens_and_is_run_or_refused(frame, middle):
    text, base = frame.format(middle), "http://localhost:8000/"
    assert str(Tokens(text, {}, base)) == text
    with suppress(QueryError):
        query = Query(text, base)
        query.hints()
        run_query(Store(), query, base)
