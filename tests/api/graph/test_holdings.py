import csv

import pytest
from catalogues import BASE, book, feed, marc, scan, state
from typer.testing import CliRunner

from reprokat import Catalogue
from reprokat.api.cli.app import build_app
from reprokat.api.graph.holdings import held_manifestations, holdings_of, is_held_by, library_named
from reprokat.api.graph.resources import Resource
from reprokat.errors import NotFoundError, QueryError
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store.loading import LoadOptions, rebuild
from reprokat.ingest.store.snapshot import Snapshot

VD = "024 7# $aVD18 99000011$2vd18"


def holdings(id, title, *fields, **control):
    return marc(id, f"004 {title}", *fields, **{"leader": "ny ", **control})


def shelves(store, path):
    with Snapshot.open(store) as snapshot:
        found = holdings_of(Resource(snapshot.graph, f"{BASE}manifestation/{path}"))
    return [(holding.library, holding.shelfmark) for holding in found]


def test_a_holdings_record_follows_its_title_through_every_change(tmp_path):
    store, copy = tmp_path / "store", holdings("h", "1", "852 ## $aDE-12$cRar. 1")
    feed(store, copy)
    assert shelves(store, "DE-1/1") == []
    feed(store, book("1"))
    assert shelves(store, "DE-1/1") == [("DE-12", "Rar. 1")]
    feed(store, book("2", "Von den Bienen", "035 ## $z(DE-1)1"), marc("1", leader="dam"))
    assert (shelves(store, "DE-1/1"), shelves(store, "DE-1/2")) == ([], [("DE-12", "Rar. 1")])
    feed(tmp_path / "fresh", book("2", "Von den Bienen", "035 ## $z(DE-1)1"), copy)
    assert state(store) == state(tmp_path / "fresh")
    feed(store, holdings("h", "1", leader="dy "))
    assert shelves(store, "DE-1/2") == []


def test_two_records_of_one_copy_show_it_once_and_either_may_go(tmp_path):
    shelf = "852 ## $aDE-12$cRar. 1"
    feed(tmp_path, book("1", "Bienen", "850 ## $aDE-12"), holdings("g", "1", shelf), holdings("h", "1", shelf))
    assert shelves(tmp_path, "DE-1/1") == [("DE-12", "Rar. 1")]
    feed(tmp_path, holdings("g", "1", leader="dy "))
    assert shelves(tmp_path, "DE-1/1") == [("DE-12", "Rar. 1")]


def test_symphonys_holdings_records_all_have_their_titles_number(tmp_path):
    copies = [holdings("1", "old", f"852 ## $aPSt$hAP{n}", catalogue="SIRSI") for n in (1, 2)]
    assert feed(tmp_path, book("1", catalogue="SIRSI"), *copies).holdings == 2
    assert shelves(tmp_path, "SIRSI/1") == [("PSt", "AP1"), ("PSt", "AP2")]


def test_the_dnbs_holdings_belong_to_the_title_before_them_in_their_collection(tmp_path):
    def typed(record, kind):
        return record.replace("<record ", f'<record type="{kind}" ')

    def copy(id):
        return typed(marc(id, f"852 ## $aDE-101a$cA {id}", catalogue="DE-101", leader="ny "), "Holdings")

    first, second = (typed(book(id, f"Band {id}", catalogue="DE-101"), "Bibliographic") for id in "12")
    groups = [first + copy("2") + copy("3"), second, copy("4")]
    answer = "".join(f"<record><recordData><collection>{g}</collection></recordData></record>" for g in groups)
    feed(tmp_path, Upload("sru.xml", f"<records>{answer}</records>".encode()))
    rebuild(tmp_path, LoadOptions())
    assert shelves(tmp_path, "DE-101/1") == [("DE-101a", "A 2"), ("DE-101a", "A 3")]
    assert shelves(tmp_path, "DE-101/2") == []


def test_a_library_holds_its_branches_copies_in_every_record_of_a_match(tmp_path):
    ours = book("1", "Von den Bienen", VD, "852 ## $aDE-Kn38-2$cA 1")
    feed(tmp_path, ours, book("2", "Von den Bienen", VD, catalogue="DE-2"), book("3", "Wespen", "852 ## $aMiU$hB"))
    with Snapshot.open(tmp_path) as snapshot:
        graph, iris = snapshot.graph, [f"{BASE}manifestation/{path}" for path in ("DE-1/1", "DE-2/2", "DE-1/3")]
        named = [library_named(graph, written) for written in ("de-kn38", "Kn 38/2", "US-MiU")]
        assert named == ["DE-Kn38", "DE-Kn38-2", "MiU"]
        assert held_manifestations(graph, "DE-Kn38") == set(iris[:2])
        assert [is_held_by(Resource(graph, iri), "DE-Kn38") for iri in iris] == [True, True, False]
        with pytest.raises(NotFoundError, match="no holdings of DE-Kn3;"):
            library_named(graph, "DE-Kn3")


def test_show_and_the_list_of_prints_that_a_library_could_digitise(tmp_path):
    prints = [
        book("1", "Von den Bienen", VD),
        book("2", "Von den Bienen", VD, "852 ## $aDE-12$bMagazin$cOec. 1", catalogue="DE-2"),
        book("3", "Wespen", "850 ## $aDE-12"),
        book("4", "Hummeln", "852 ## $aDE-14$cA 4"),
        book("5", "Hornissen", "852 ## $aDE-12$cOec. 5"),
    ]
    feed(tmp_path, *prints, scan("6", "(DE-1)5", "Hornissen"))

    def run(*words):
        return CliRunner().invoke(build_app(), [*words, "--store", str(tmp_path)], catch_exceptions=False).stdout

    rows = csv.DictReader(run("query", "prints-not-digitised", "--held-by", "de-12", "-f", "csv").splitlines())
    assert {row["id"]: row["shelfmark"] for row in rows} == {"1": "Oec. 1", "2": "Oec. 1", "3": ""}
    assert "  held by       DE-12 -- Oec. 1 (Magazin)" in run("show", "1", "--lang", "en").splitlines()
    assert [row["id"] for row in Catalogue(tmp_path).query("prints-not-digitised", held_by="14")] == ["4"]
    with pytest.raises(QueryError, match="goes with prints-not-digitised"):
        run("query", "pairs", "--held-by", "DE-12")
