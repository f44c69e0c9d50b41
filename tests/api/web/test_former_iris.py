"""An IRI that the graph had once never answers 404."""

import random
import re

import pytest
from catalogues import BASE, book, deletion, feed, marc, scan
from served import serving

from reprokat.api.web.lookups.paths import resolve
from reprokat.api.web.refusal import Refusal
from reprokat.ingest.store import preparing
from reprokat.ingest.store.backups import backup, restore
from reprokat.ingest.store.loading import LoadOptions, delete, rebuild
from reprokat.ingest.store.snapshot import Snapshot

ANNA = "100 1# $aMuster, Anna$4aut"
FILM = "533 ## $aMikrofilm-Ausgabe$bKiel$cFilmstele$d1990"
SCANNED = "776 08 $iElektronische Reproduktion$dKiel : Stadtbibliothek, 2015"


def minted(store, pattern=""):
    with Snapshot.open(store) as snapshot:
        found = re.findall(f"<{re.escape(snapshot.iris.base)}([^>#]+)>", b"".join(snapshot.ntriples()).decode())
    return {path for path in found if re.search(pattern, path)}


def answers(store, paths):
    """For each path the one that it leads to, or the status of the refusal."""

    def answer(path):
        try:
            return resolve(snapshot, snapshot.graph, f"/{path}").resource.iri.removeprefix(snapshot.iris.base)
        except Refusal as refusal:
            return refusal.status

    with Snapshot.open(store) as snapshot:
        return [answer(path) for path in paths]


def titled(*fields, id="1"):
    return book(id, "Von den Bienen", *fields)


# What is loaded, what then, which IRI goes, and which takes its place.
CHANGES = {
    "a stand-in's record arrives": (
        [titled(SCANNED)],
        [titled(f"{SCANNED}$w(DE-1)2"), scan("2", "(DE-1)1")],
        "/reproduction-",
        "manifestation/DE-1/2$",
    ),
    "a note's typo is mended": ([titled(FILM)], [titled(FILM.replace("stele", "stelle"))], "/reprod", "/reprod"),
    "a note now names another reproduction": ([titled(FILM)], [titled(SCANNED)], "/reproduction-", None),
    "one of two notes goes": ([titled(FILM, SCANNED)], [titled(SCANNED)], "/reproduction-", None),
    "an agent gets dates": ([titled(ANNA)], [titled(f"{ANNA}$d1700-1780")], "agent/", "agent/"),
    "an agent is another person": ([titled(ANNA)], [titled(ANNA.replace("Anna", "Karl"))], "agent/", None),
    "the record that named a work is deleted": (
        [titled(ANNA, "240 10 $aImmen"), titled(ANNA, "240 10 $aImmen", id="2")],
        [deletion("1")],
        "work/",
        "work/DE-1/2",
    ),
    "a scan is deleted": ([titled(), scan("2", "(DE-1)1")], [deletion("2")], "manifestation/", None),
    "a link gets a further id": (
        [scan("2", "(DE-9)7")],
        [scan("2", "(DE-9)7$w(DE-1)8")],
        "manifestation/DE-9/7",
        "manifestation/DE-1/8",
    ),
    "a link is corrected to another book": ([scan("2", "(DE-1)7")], [scan("2", "(DE-1)8")], "tion/DE-1/7", None),
}


@pytest.mark.parametrize(("first", "then", "gone", "successor"), CHANGES.values(), ids=CHANGES)
def test_a_former_iri_leads_to_the_same_thing_or_is_gone(tmp_path, first, then, gone, successor):
    feed(tmp_path, *first)
    before = minted(tmp_path, gone)
    feed(tmp_path, *then)
    (former,) = before - minted(tmp_path)
    assert answers(tmp_path, [former]) == (list(minted(tmp_path, successor)) if successor else [410])


def test_an_agent_who_gets_a_gnd_number_leads_there_through_every_step(tmp_path):
    former = []
    for more in ("", "$d1700-1780", "$d1700-1780$0(DE-588)118540238"):
        feed(tmp_path, titled(ANNA + more))
        former += minted(tmp_path, "agent/")
    assert answers(tmp_path, former) == ["https://d-nb.info/gnd/118540238"] * 2


def test_a_deleted_title_is_gone_although_a_holdings_record_has_its_number(tmp_path):
    feed(tmp_path, titled(), marc("1", leader="ny "))
    delete(tmp_path, ["1"])
    assert answers(tmp_path, ["record/DE-1/1", "work/DE-1/1", "record/DE-1/never"]) == [410, 410, 404]


def test_former_iris_outlast_a_new_mapping_a_new_base_and_a_restore(tmp_path, monkeypatch):
    store, lift = tmp_path / "store", preparing.lift
    feed(store, titled(ANNA))
    (former,) = minted(store, "agent/")

    def later_mapping(record, isil):
        lifted = lift(record, isil)
        lifted.agents[0].dates = "1700-1780"
        return lifted

    monkeypatch.setattr(preparing, "lift", later_mapping)
    rebuild(store, LoadOptions(base="https://example.org/data/"))
    backup(store, tmp_path / "backup")
    restore(tmp_path / "copy", tmp_path / "backup")
    assert answers(tmp_path / "copy", [former]) == list(minted(store, "agent/")) != [former]
    feed(store, book("2", "Kochbuch", ANNA))
    since = minted(store, "DE-1/2")
    restore(store, tmp_path / "backup", replace=True)
    assert set(answers(store, since)) == {410}


def test_no_history_makes_an_iri_unknown(tmp_path):
    draw, published = random.Random(1), set()
    fields = [ANNA, FILM, SCANNED, "240 10 $aImmen", "700 12 $aHuber, Karl$tWaben", "852 ## $aDE-1$hX 1/2"]
    fields += ["650 #7 $aBiene$0(DE-1)t/1", "773 08 $w(DE-1)ganz", "775 08 $iFaksimile von$dKiel, 1701"]
    for _ in range(8):
        own, other = (f"{number}.a/b" for number in draw.sample(range(4), 2))
        versions = [book(own, "Bienen", *draw.sample(fields, 4)), scan(own, f"(DE-1){other}", "Bienen", ANNA)]
        feed(tmp_path, draw.choice(versions), *[deletion(other)] * (draw.random() < 0.4))
        published |= minted(tmp_path)
        assert 404 not in answers(tmp_path, published)
    assert len(published - minted(tmp_path)) > 10


def test_the_server_redirects_with_the_format_suffix_or_answers_410(tmp_path):
    feed(tmp_path, titled(ANNA, FILM))
    (agent,), (film,) = minted(tmp_path, "agent/"), minted(tmp_path, "/reproduction-")
    feed(tmp_path, titled(f"{ANNA}$d1700-1780"))
    (present,) = minted(tmp_path, "agent/")
    with serving(tmp_path) as served:
        moved = served.http.get(f"{agent}.ttl", follow_redirects=False)
        assert (moved.status_code, moved.headers["location"].endswith(f"/{present}.ttl")) == (302, True)
        assert f"{BASE}{present}" in served.http.get(moved.headers["location"], headers={"accept": "*/*"}).text
        assert served.page(film).status_code == 410
