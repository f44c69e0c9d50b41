"""`serve --endpoint`, against a small store on loopback."""

import pytest
from catalogues import BASE, book, deletion, feed, scan
from served import serving
from sparql_store import publish, sparql_store


@pytest.fixture(scope="module")
def remote():
    with sparql_store() as server:
        server.graphs.update("INSERT DATA { GRAPH <a:other> { <a:a> <a:b> 'private' } }")
        yield server


@pytest.fixture(scope="module")
def server(remote, tmp_path_factory):
    """The store is one load behind the catalogue."""
    store = tmp_path_factory.mktemp("remote")
    feed(store, book("p1", "Hummeln"), scan("s1", "(DE-1)p1", "Hummeln"), book("gone"))
    publish(store, remote.url)
    feed(store, book("p1", "Wespen"), book("new", "Hummeln"), deletion("gone"))
    with serving(store, "--workers", "1", "--max-rows", "20", "--timeout", "50", "--endpoint", remote.url) as served:
        yield served


def test_pages_and_queries_come_from_the_store(server):
    assert server.values("SELECT ?t { <manifestation/DE-1/p1> rdam:P30156 ?t }") == ["Hummeln"]
    assert server.query("ASK { ?s ?p 'private' }").json()["boolean"] is False
    assert "Hummeln" in server.query("DESCRIBE <manifestation/DE-1/p1>", "text/turtle").text
    assert "Wespen" not in server.http.get("manifestation/DE-1/p1.nt").raise_for_status().text
    assert "Von den Bienen" in server.page("manifestation/DE-1/gone").raise_for_status().text
    assert server.page("manifestation/DE-1/new").status_code == 404
    (hit,) = server.http.get("search?q=Hummeln").json()["hits"]
    assert (hit["record"], hit["manifestation"]["iri"]) == ("s1", f"{BASE}manifestation/DE-1/s1")


def test_refused_queries_never_reach_the_store(server, remote):
    remote.queries.clear()
    for query in (
        "CLEAR ALL",
        f"SELECT * {{ SERVICE <{remote.url}> {{ ?s ?p ?o }} }}",
        "SELECT * { GRAPH ?g { ?s ?p ?o } }",
        "SELECT * FROM <a:other> { ?s ?p ?o }",
        "SELECT (<a:function>(1) AS ?x) {}",
        r'ASK { ?s ?p "\u0022" }',
    ):
        assert server.query(query).status_code == 400, query
    assert not remote.queries
    assert server.values("SELECT ?from { BIND('from a graph' AS ?from) }") == ["from a graph"]


def test_a_result_is_never_cut_short(server, remote, monkeypatch):
    assert server.query("SELECT * { ?s ?p ?o }").status_code == 422
    monkeypatch.setattr(remote, "headers", {"X-SPARQL-MaxRows": "1"})
    assert server.query("SELECT * { ?s ?p ?o } LIMIT 2").status_code == 422


def test_a_failing_store_is_not_named_in_public(server, remote, monkeypatch):
    monkeypatch.setattr(remote, "status", 500)
    for answer in (server.query("ASK {}"), server.page("manifestation/DE-1/p1")):
        assert answer.status_code == 502
        assert remote.url not in answer.text


def test_a_monitor_can_tell_that_the_store_is_down(server, remote, monkeypatch):
    assert server.http.get("health").status_code == 200
    monkeypatch.setattr(remote, "status", 500)
    assert (server.http.head("health").status_code, server.health()["status"]) == (503, "store-down")


def test_terms_have_their_labels_in_the_store_too(server):
    query = "SELECT ?l FROM <> { rdam:titleProper rdfs:label ?l FILTER (LANG(?l) = 'de') }"
    assert server.values(query) == ["hat Haupttitel"]


def test_a_silent_store_meets_the_time_limit(server, remote, monkeypatch):
    monkeypatch.setattr(remote, "silence", 10)
    with serving(server.store, "--workers", "1", "--timeout", "0.5", "--endpoint", remote.url) as impatient:
        assert impatient.page("manifestation/DE-1/p1").status_code == 504
