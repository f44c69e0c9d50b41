"""`publish --to URL`, against a small store on loopback."""

from base64 import b64encode

import pytest
from catalogues import BASE, book, deletion, feed, scan
from sparql_store import publish, sparql_store

from reprokat.api.publishing import external_store
from reprokat.errors import ReprokatError
from reprokat.ingest.store.snapshot import Snapshot

OTHER = "https://example.org/other"
AUTHOR = "100 1# $aKranz, Ida$0(DE-588)118540238"


@pytest.fixture
def remote():
    with sparql_store() as server:
        server.graphs.update(f"INSERT DATA {{ GRAPH <{OTHER}> {{ <a:a> <a:b> 1 }} <a:a> <a:b> 2 }}")
        yield server
        assert len(server.graphs) - len(server.triples(BASE)) == 2


@pytest.fixture
def store(tmp_path):
    odd = book("odd", r'" } } ; DROP ALL # C:\users \u0022 ä', AUTHOR)
    feed(tmp_path, book("p1", "Bienen", AUTHOR), scan("s1", "(DE-1)p1"), scan("s2", "(DE-1)p2"), odd)
    return tmp_path


def local(store):
    with Snapshot.open(store) as snapshot:
        return {quad.triple for quad in snapshot.graph}


def change(store):
    feed(store, book("p1", "Hummeln"), book("p2"), deletion("s1"))


def test_the_graph_is_sent_and_then_only_its_changes(store, remote):
    publish(store, remote.url)
    assert remote.triples(BASE) == (before := local(store))
    remote.updates.clear()
    assert "0 triples added, 0 removed" in publish(store, remote.url)
    assert not remote.updates
    change(store)
    said = publish(store, remote.url, "--verify")
    assert remote.triples(BASE) == (after := local(store))
    assert f"{len(after - before)} triples added, {len(before - after)} removed" in said
    assert sum(update.count("\n") - 1 for update in remote.updates) == len(before ^ after)


@pytest.mark.parametrize("failing", [1, 4, 13])
def test_an_interrupted_run_is_finished_even_after_another_load(store, remote, failing):
    remote.after_update = {failing: 500, failing + 9: 500}
    with pytest.raises(ReprokatError, match="answered 500"):
        publish(store, remote.url, "--batch", "5")
    change(store)
    with pytest.raises(ReprokatError, match="answered 500"):
        publish(store, remote.url, "--batch", "5")
    publish(store, remote.url)
    assert remote.triples(BASE) == local(store)


def test_a_passing_failure_is_waited_out(store, remote, monkeypatch):
    monkeypatch.setattr(external_store, "sleep", lambda _: None)
    remote.after_update = {1: 503}
    assert "trying again" in publish(store, remote.url)
    assert remote.triples(BASE) == local(store)


def test_a_graph_that_others_filled_is_left_alone(store, remote):
    with pytest.raises(ReprokatError, match="holds 1 triples where this catalogue has sent 0"):
        publish(store, remote.url, "--graph", OTHER)
    assert not remote.updates


def test_a_changed_graph_is_noticed_even_at_the_same_size_and_can_be_replaced(store, remote):
    publish(store, remote.url)
    remote.graphs.update(
        f'WITH <{BASE}> DELETE {{ ?s ?p "Bienen" }} INSERT {{ ?s ?p "Wespen" }} WHERE {{ ?s ?p "Bienen" }}'
    )
    with pytest.raises(ReprokatError, match="lacks triples"):
        publish(store, remote.url, "--verify")
    publish(store, remote.url, "--replace")
    assert remote.triples(BASE) == local(store)


@pytest.mark.parametrize(
    ("variables", "header"),
    [
        ({"USER": "ida", "PASSWORD": "hush"}, f"Basic {b64encode(b'ida:hush').decode()}"),
        ({"TOKEN": "hush"}, "Bearer hush"),
    ],
)
def test_credentials_are_sent_and_never_shown(store, remote, monkeypatch, variables, header):
    for name, value in variables.items():
        monkeypatch.setenv(f"REPROKAT_SPARQL_{name}", value)
    remote.status = 500
    with pytest.raises(ReprokatError, match=r"cannot serve \w+ \*\*\*$"):
        publish(store, remote.url)
    assert remote.authorizations == [header]


def test_credentials_in_the_address_are_refused(store, remote):
    for url in (remote.url.replace("//", "//ida:hush@"), f"{remote.url}?token=hush"):
        with pytest.raises(ReprokatError, match="REPROKAT_SPARQL_USER") as refusal:
            publish(store, url)
        assert "hush" not in str(refusal.value)
    assert not remote.authorizations
