import shutil
import sqlite3
from contextlib import closing

import pytest
from catalogues import book, feed, scan
from pyoxigraph import Store

from reprokat.errors import StoreError
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store.coverage import UnreadField, coverage
from reprokat.ingest.store.loading import rebuild
from reprokat.ingest.store.status import check


def in_graph(update):
    """As a fault of this program would do it, before the graph's files are sealed."""

    def harm(store):
        Store(store / "graphs" / "1").update(update)
        in_database("DELETE FROM setting WHERE name = 'seal'")(store)

    return harm


def in_database(statement):
    def harm(store):
        with closing(sqlite3.connect(store / "catalogue.sqlite")) as connection, connection:
            connection.execute(statement)

    return harm


def lose_tables(store):
    for table in store.glob("graphs/1/*.sst"):
        table.unlink()


@pytest.mark.parametrize(
    ("harm", "problem"),
    [
        (in_graph("DELETE WHERE { ?r <https://w3id.org/reprokat#id> ?id }"), "the graph lacks 2 triples"),
        (in_graph("INSERT DATA { <a:a> <a:b> <a:c> }"), "1 triples that come from no record"),
        (in_database("DELETE FROM search"), "2 titles are not in the search index"),
        (in_database("UPDATE triples SET own = x'0102'"), "cannot be read"),
        (lambda store: shutil.rmtree(store / "graphs"), "the graph cannot be read"),
        (lose_tables, "the graph cannot be read"),
    ],
)
def test_check_finds_what_rebuild_mends(tmp_path, harm, problem):
    feed(tmp_path, book("1"), scan("2", "(DE-1)1"))
    harm(tmp_path)
    assert problem in check(tmp_path)[0]
    rebuild(tmp_path)
    assert check(tmp_path) == []


def test_damage_names_its_remedy(tmp_path):
    feed(tmp_path, book("1"))
    lose_tables(tmp_path)
    in_database("DELETE FROM setting WHERE name = 'seal'")(tmp_path)
    with pytest.raises(StoreError, match="reprokat rebuild"):
        feed(tmp_path, book("2"))
    in_database("UPDATE record SET source = x'00'")(tmp_path)
    assert check(tmp_path) == ["catalogue.sqlite is damaged (record (DE-1)1 is not what was stored); restore a backup"]
    with pytest.raises(StoreError, match="restore a backup"):
        rebuild(tmp_path)
    (tmp_path / "catalogue.sqlite").write_bytes(b"overwritten" * 100)
    with pytest.raises(StoreError, match="restore a backup"):
        feed(tmp_path, book("2"))
    assert (tmp_path / "catalogue.sqlite").exists()


def test_coverage_counts_unread_fields_per_format(tmp_path):
    feed(
        tmp_path,
        book("1", "Bienen", "999 ## $aa", "999 ## $ab"),
        book("2", "Bienen", "998 ## $aa", "999 ## $ac"),
    )
    feed(
        tmp_path,
        Upload("in.pp", b"002@ $0Aau\n003@ $0161165839X\n021A $aBienen\n047A $aVermerk\n"),
        isil="DE-627",
    )
    marc, pica = coverage(tmp_path)
    assert (marc.format, marc.records, marc.fields, marc.fields_read) == ("marc", 2, 16, 12)
    assert marc.unread == [UnreadField("999", None, 2, 3), UnreadField("998", None, 1, 1)]
    assert pica.unread == [UnreadField("047A", "4700", 1, 1)]
