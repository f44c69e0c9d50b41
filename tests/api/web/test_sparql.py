import io
import shutil
import socket
import subprocess

import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import CSV, JSON, POST, TURTLE, XML, SPARQLWrapper

YEAR = "SELECT ?year { <manifestation/DE-604/BV001769170> rk:year ?year }"
YEAR_TRIPLE = "CONSTRUCT WHERE { <manifestation/DE-604/BV001769170> rk:year ?year }"
RK = rdflib.Namespace("https://w3id.org/reprokat#")


def test_the_three_forms_of_the_protocol(demo):
    csv = {"accept": "text/csv"}
    answers = [
        demo.http.get("sparql", params={"query": YEAR}, headers=csv),
        demo.http.post("sparql", data={"query": YEAR}, headers=csv),
        demo.http.post("sparql", content=YEAR, headers=csv | {"content-type": "application/sparql-query"}),
    ]
    assert [answer.content for answer in answers] == [b"year\r\n1765\r\n"] * 3
    assert answers[0].headers["x-result-limit"] == "100000"


@pytest.mark.parametrize(
    ("accept", "format"),
    [
        ("application/sparql-results+json", "json"),
        ("application/sparql-results+xml", "xml"),
        ("text/csv", "csv"),
        ("text/tab-separated-values", "tsv"),
    ],
)
def test_tables_keep_awkward_text(demo, accept, format):
    answer = demo.query(r'SELECT ?text ?none { VALUES ?text { "ä\t\"b\",\nc" } }', accept)
    assert answer.headers["content-type"].startswith(accept)
    (row,) = rdflib.query.Result.parse(io.BytesIO(answer.content), format)
    assert (str(row.text), row.none) == ('ä\t"b",\nc', None)


@pytest.mark.parametrize(
    "accept", ["text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json"]
)
def test_triples(demo, accept):
    answer = demo.query(YEAR_TRIPLE, f"text/html;q=0.9, {accept}")
    graph = rdflib.Graph().parse(data=answer.content, format=answer.headers["content-type"].split(";")[0])
    assert [(predicate, year.value) for _, predicate, year in graph] == [(RK.year, 1765)]


@pytest.mark.parametrize(
    ("sent", "status", "said"),
    [
        ({"data": {"query": "SELECT *\n{ ?s ?p }"}}, 400, "line 2, column"),
        ({"data": {"query": f"ASK {{ FILTER {'(' * 10_000}1{')' * 10_000} }}"}}, 400, "limit is 32 levels"),
        ({"data": {"query": "ASK {}" + " " * 100_000}}, 400, "limit is 100,000"),
        ({"data": {"query": "ASK {}" + " " * 1_000_000}}, 413, "100,000 characters"),
        ({"data": {"query": ["ASK {}", "ASK {}"]}}, 400, "exactly one"),
        ({"data": {"other": "ASK {}"}}, 400, "exactly one"),
        ({"data": {"query": "ASK {}", "default-graph-uri": "urn:x:y"}}, 400, "only the default graph"),
        ({"data": {"query": "ASK { FILTER <urn:x:f>(1) }"}}, 400, "cannot be run"),
        ({"data": {"query": "ASK {}"}, "headers": {"accept": "image/png"}}, 406, "text/csv"),
        ({"content": b"ASK {} #\xff", "headers": {"content-type": "application/sparql-query"}}, 400, "UTF-8"),
        ({"json": {"query": "ASK {}"}}, 415, "application/sparql-query"),
    ],
)
def test_what_is_refused_says_why(demo, sent, status, said):
    answer = demo.http.post("sparql", **sent)
    assert (answer.status_code, said in answer.text) == (status, True), answer.text


def test_nothing_is_changed_and_no_other_server_is_called(demo):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        mine = f"<http://127.0.0.1:{listener.getsockname()[1]}/>"
        update = {"content-type": "application/sparql-update"}
        refused = [
            demo.query(f"SELECT * {{ SERVICE {mine} {{ ?s ?p ?o }} }}"),
            demo.query(f"PREFIX x: {mine} ASK {{ SERVICEx:s {{ ?s ?p ?o }} }}"),
            demo.query(f"LOAD {mine}"),
            demo.query(f"SELECT * FROM {mine} {{ ?s ?p ?o }}"),
            demo.query("DROP ALL"),
            demo.http.post("sparql", data={"update": f"LOAD {mine}"}),
            demo.http.post("sparql", content="CLEAR ALL", headers=update),
        ]
        assert [answer.status_code for answer in refused] == [400] * 7
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    assert demo.http.put("sparql", content="").status_code == 405
    assert demo.values(YEAR) == ["1765"]


def test_a_hint_comes_in_a_header(demo):
    assert "rk:year" in demo.query("ASK { ?m rk:jähr ?year }").headers["x-query-hint"]
    assert "x-query-hint" not in demo.query(YEAR).headers


def test_the_service_describes_itself_and_its_limits(demo):
    graph, endpoint = rdflib.Graph().parse(f"{demo.address}sparql"), rdflib.URIRef(f"{demo.address}sparql")
    assert (
        None,
        rdflib.URIRef("http://www.w3.org/ns/sparql-service-description#endpoint"),
        endpoint,
    ) in graph
    assert "100,000 rows" in graph.value(endpoint, rdflib.RDFS.comment)
    assert demo.page("sparql").headers["location"] == "/data/query"


def test_other_origins_may_ask_and_read_errors(demo):
    asking = {"origin": "https://example.org", "access-control-request-method": "POST"}
    preflight = demo.http.options("sparql", headers=asking)
    assert "POST" in preflight.headers["access-control-allow-methods"]
    for answer in (preflight, demo.query(YEAR), demo.query("wrong")):
        assert answer.headers["access-control-allow-origin"] == "*"


def test_sparqlwrapper(demo):
    def result(query, format, method="GET"):
        client = SPARQLWrapper(f"{demo.address}sparql", returnFormat=format)
        client.setQuery(query)
        client.setMethod(method)
        return client.queryAndConvert()

    assert result(YEAR, JSON, POST)["results"]["bindings"][0]["year"]["value"] == "1765"
    assert result(YEAR, XML).getElementsByTagName("literal")[0].firstChild.data == "1765"
    assert result(YEAR, CSV) == b"year\r\n1765\r\n"
    assert [year.value for year in result(YEAR_TRIPLE, XML).objects()] == [1765]
    assert b"rk:year 1765" in result(YEAR_TRIPLE, TURTLE)


def test_rdflib_store(demo):
    graph = rdflib.Graph(SPARQLStore(f"{demo.address}sparql"))
    orth = rdflib.URIRef(f"{demo.address}manifestation/DE-604/BV001769170")
    assert graph.value(orth, RK.year).value == 1765
    assert [row.year.value for row in graph.query(YEAR)] == [1765]


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_curl(demo):
    command = ["curl", "-sf", "--noproxy", "*", "-H", "Accept: text/csv", "--data-urlencode", f"query={YEAR}"]
    assert subprocess.check_output([*command, f"{demo.address}sparql"]) == b"year\r\n1765\r\n"
