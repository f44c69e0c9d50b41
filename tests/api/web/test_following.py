"""A running server beside loads."""

import gzip
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from catalogues import BASE, book, deletion, feed, scan
from served import eventually, serving
from typer.testing import CliRunner

from reprokat.api.cli.app import build_app
from reprokat.errors import ReprokatError
from reprokat.ingest.store.loading import LoadOptions, delete, rebuild


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    store = tmp_path_factory.mktemp("following")
    feed(store, book("first"))
    with serving(store, "--workers", "1") as served:
        yield served


def answer(server, address):
    found = server.http.get(address)
    return found.status_code, found.headers.get("location")


def test_loads_are_taken_up_whole_without_a_failed_request(server):
    done = threading.Event()

    def ask(count):
        seen = []
        while not done.is_set():
            seen.append(count())
        return [*seen, count()]

    def by_query():
        return int(server.values("SELECT (COUNT(*) AS ?n) { ?m rdam:P30156 'Paarweise' }")[0])

    def by_search():
        return server.http.get("search?q=paarweise").raise_for_status().json()["total"]

    with ThreadPoolExecutor() as clients:
        asking = [clients.submit(ask, count) for count in (by_query, by_search, by_search)]
        try:
            for number in range(3):
                feed(server.store, book(f"l{number}", "Paarweise"), book(f"r{number}", "Paarweise"))
        finally:
            done.set()
    for seen in (client.result() for client in asking):
        assert seen == sorted(seen)
        assert {*seen} <= {0, 2, 4, 6}
        assert seen[-1] == 6


def test_old_generations_are_let_go_without_any_request(server):
    newest = server.health()["generation"] + 1
    feed(server.store, book("unasked", "Niemand fragt"))
    leases = (server.store / "graphs").glob
    eventually(lambda: {lease.name.split("-")[0] for lease in leases("*.lease")} == {str(newest)})


def test_a_deleted_record_is_gone_but_a_cited_one_stays_as_stand_in(server):
    feed(
        server.store,
        book("lone", "Allein"),
        book("cited", "Zitiert"),
        scan("citing", "(DE-1)cited", "Zitiert"),
    )
    feed(server.store, deletion("lone"), deletion("cited"))
    for address in ("record/DE-1/lone", "manifestation/DE-1/lone.ttl", "work/DE-1/lone", "record/DE-1/cited"):
        assert answer(server, address) == (410, None)
    assert "rk:StandIn" in server.http.get("manifestation/DE-1/cited").text
    assert answer(server, "record/DE-1/never") == (404, None)


def test_a_merged_record_redirects(server):
    feed(server.store, book("loser", "Dublette"), book("winner", "Gewinner"))
    delete(server.store, ["loser"], successor="winner")
    assert answer(server, "record/DE-1/loser.ttl") == (301, "/record/DE-1/winner.ttl")
    assert answer(server, "manifestation/DE-1/loser")[1] == "/manifestation/DE-1/winner"


def test_former_names_of_works_expressions_and_stand_ins_redirect(server):
    feed(server.store, scan("z-scan", "(DE-2)old", "Umbenannt"))
    former = ("work/DE-1/z-scan", "expression/DE-1/z-scan", "manifestation/DE-2/old")
    assert [answer(server, address) for address in former] == [(200, None)] * 3
    feed(server.store, book("a-print", "Umbenannt", "035 ## $a(DE-2)old"))
    assert [answer(server, address) for address in former] == [
        (302, f"/{kind}/DE-1/a-print") for kind in ("work", "expression", "manifestation")
    ]


def test_an_etag_changes_with_its_resource_alone(server):
    def status():
        return server.http.get("manifestation/DE-1/tagged", headers={"if-none-match": tag}).status_code

    feed(server.store, book("tagged", "Vorher"))
    tag = server.http.get("manifestation/DE-1/tagged").headers["etag"]
    feed(server.store, book("unrelated", "Anderes"))
    assert status() == 304
    feed(server.store, book("tagged", "Nachher"))
    assert status() == 200


def test_a_monitor_can_tell_that_the_catalogue_is_stale(server):
    database, away = server.store / "catalogue.sqlite", server.store / "away"
    database.rename(away)
    try:
        assert (server.http.head("health").status_code, server.health()["status"]) == (503, "stale")
    finally:
        away.rename(database)
    assert server.http.get("health").status_code == 200


def test_a_dump_follows_a_load(server):
    assert b"Nachgetragen" not in gzip.decompress(server.http.get("dumps/catalogue.nt.gz").content)
    feed(server.store, book("late", "Nachgetragen"))
    assert b"Nachgetragen" in gzip.decompress(server.http.get("dumps/catalogue.nt.gz").content)


def test_a_port_in_use_and_a_missing_catalogue_are_explained(server, tmp_path):
    port = server.address.rsplit(":", 1)[1].strip("/")
    for store, said in ((server.store, "cannot listen"), (tmp_path, "there is no catalogue")):
        with pytest.raises(ReprokatError, match=said):
            CliRunner().invoke(build_app(), ["serve", "--store", str(store), "--port", port], catch_exceptions=False)


def test_a_new_base_is_taken_up_and_its_prefix_may_be_stripped_by_a_proxy(server):
    assert f"<{BASE}manifestation/DE-1/first>" in server.http.get("manifestation/DE-1/first.nt").text
    rebuild(server.store, LoadOptions(base="https://example.org/lod/"))
    eventually(lambda: server.http.get("lod/health").status_code == 200)
    for prefix in ("", "lod/"):
        assert "<https://example.org/lod/manifestation/DE-1/first>" in (
            server.http.get(f"{prefix}manifestation/DE-1/first.nt").text
        )
        assert 'href="/lod/work/DE-1/first"' in server.page(f"{prefix}manifestation/DE-1/first").text


def test_an_original_with_many_scans_counts_its_links_instead_of_writing_them(server):
    feed(server.store, book("much", "Oft"), *(scan(f"much{n}", "(DE-1)much", "Oft") for n in range(51)))
    assert "Its 51 links are too many" in server.page("manifestation/DE-1/much?lang=en").text
    assert 'class="fields exchange"' in server.page("manifestation/DE-1/much7").text
