"""Publishing to a real store, and serving from it."""

from contextlib import closing
from uuid import uuid4

import pytest
import virtuoso
from catalogues import book, deletion, feed, scan
from served import EXAMPLES, serving
from sparql_store import publish

from reprokat.api.publishing.endpoint import Address, Endpoint
from reprokat.api.queries.shipped import shipped_queries
from reprokat.errors import ReprokatError
from reprokat.ingest.store.loading import LoadOptions, load
from reprokat.ingest.store.snapshot import Snapshot

pytestmark = pytest.mark.skipif(not virtuoso.address(), reason="no Virtuoso runs; see `make virtuoso-start`")
TITLE = r'Münchner "Straßen" C:\users 𝔄'


def test_virtuoso_takes_the_graph_and_its_changes_and_serves_them(tmp_path, monkeypatch):
    url, graph = f"{virtuoso.address()}sparql-auth", ("--graph", f"urn:uuid:{uuid4()}")
    load(tmp_path, [EXAMPLES], LoadOptions())
    feed(tmp_path, book("p1", "Bücher"), book("gone"), scan("s1", "(DE-1)p1"))
    with pytest.raises(ReprokatError, match="REPROKAT_SPARQL_AUTH=digest"):
        publish(tmp_path, url, *graph)
    for name, value in {"USER": "dba", "PASSWORD": "dba", "AUTH": "digest"}.items():
        monkeypatch.setenv(f"REPROKAT_SPARQL_{name}", value)
    publish(tmp_path, url, *graph)
    feed(tmp_path, book("p1", TITLE), deletion("gone"))
    publish(tmp_path, url, *graph, "--verify")
    retitle = f'WITH <{graph[1]}> DELETE {{ ?s ?p "Von den Bienen" }} INSERT {{ ?s ?p "Wespen" }} '
    with closing(Endpoint(Address(url, graph[1]))) as endpoint:
        endpoint.update(retitle + 'WHERE { ?s ?p "Von den Bienen" }')
    with pytest.raises(ReprokatError, match="lacks triples"):
        publish(tmp_path, url, *graph, "--verify")
    publish(tmp_path, url, *graph, "--replace")
    with Snapshot.open(tmp_path) as snapshot:
        triples = len(snapshot.graph)
    with (
        serving(tmp_path, "--workers", "1", "--endpoint", f"{virtuoso.address()}sparql-auth", *graph) as remote,
        serving(tmp_path, "--workers", "1") as local,
    ):
        assert remote.values("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }") == [str(triples)]
        assert remote.values("SELECT ?t { <manifestation/DE-1/p1> rdam:P30156 ?t }") == [TITLE]
        assert remote.query("ASK { ?s rk:id 'p1' }").json()["boolean"] is True
        assert remote.query("ASK { ?s rk:id 'gone' }").json()["boolean"] is False
        assert "Münchner" in remote.query("CONSTRUCT WHERE { ?s rdam:P30156 ?t }", "text/turtle").text
        for address in (
            "manifestation/DE-1/p1",
            "record/DE-1/s1.nt",
            "record/DE-604/BV999999999.nt",
            "search",
        ):
            assert remote.page(address).raise_for_status().text == local.page(address).text
        for name, shipped in shipped_queries().items():
            text = shipped.with_argument("ale" if shipped.argument else None)
            # Where Oxigraph leaves a value unbound, Virtuoso may give an empty text.
            theirs, ours = (list(filter(None, server.values(text))) for server in (remote, local))
            assert len(theirs) == len(ours), name
