"""format-1.sql is a catalogue of the first format. It must never be changed, and must always open."""

import sqlite3
import tarfile
from contextlib import closing, contextmanager
from pathlib import Path
from unittest.mock import patch

import pytest
from catalogues import ask, book, feed, ids, marc, oai_file, oai_record, state
from real_records import real

from reprokat.errors import StoreError
from reprokat.ingest.store import database
from reprokat.ingest.store.backups import backup, restore
from reprokat.ingest.store.rejections import rejected
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.ingest.store.status import check, status


def run(file, script):
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(script)


def columns(store):
    with closing(database.open_database(store)) as connection:
        query = """SELECT m.name, c.name FROM sqlite_master AS m LEFT JOIN pragma_table_info(m.name) AS c
            UNION ALL SELECT m.tbl_name, c.seqno || c.name FROM sqlite_master AS m, pragma_index_info(m.name) AS c
            UNION ALL SELECT m.name, c.cid || c.name || c.type || c.pk
                FROM sqlite_master AS m, pragma_table_info(m.name) AS c"""
        return sorted(connection.execute(query), key=str)


@pytest.fixture
def first(tmp_path):
    (tmp_path / "first").mkdir()
    run(tmp_path / "first" / "catalogue.sqlite", Path(__file__).with_name("format-1.sql").read_text("utf-8"))
    return tmp_path / "first"


@contextmanager
def later_program(*steps):
    with (
        patch.object(database, "STEPS", [*database.STEPS, *steps]),
        patch.object(database, "FORMAT", database.FORMAT + len(steps)),
    ):
        yield


def test_a_catalogue_of_format_1_opens_and_can_be_updated(first, tmp_path):
    assert ids(first) == ["(DE-1)1", "(DE-627)161165839X", "(DE-1)2"]
    assert [each.id for each in rejected(first)] == ["8"]
    assert (status(first).format, status(first).rebuild_due) == (database.FORMAT, "")
    assert feed(first, book("9", modified="2020")).older == 1
    assert ask(first, '<manifestation/DE-1/2> rdam:P30043 [ rdam:P30156 "Von den Bienen" ]')
    assert feed(first, oai_file(oai_record("oai:example.org:abc"))).deleted == 1
    assert check(first) == []
    feed(tmp_path / "new", book("1"))
    assert columns(first) == columns(tmp_path / "new")


def test_a_migrated_catalogue_is_read_as_a_fresh_load_of_its_records(first, tmp_path, caplog):
    backup(first, tmp_path / "backup")
    restore(tmp_path / "new", tmp_path / "backup")
    assert state(first) == state(tmp_path / "new")
    assert caplog.text.count("rebuilt first") == 1
    assert feed(first, marc("1", leader="nx ")).replaced == 0
    assert status(first).counts.titles == 3


def test_a_migration_never_hands_out_a_record_number_again(first):
    run(first / "catalogue.sqlite", "UPDATE sqlite_sequence SET seq = 70 WHERE name = 'record'")
    with Snapshot.open(first) as snapshot:
        assert snapshot.connection.execute("SELECT min(number) FROM record").fetchone() == (71,)


def test_the_released_catalogue_opens_whole(tmp_path):
    with tarfile.open(real("../released/10743c1/catalogue.tar.gz")) as archive:
        archive.extractall(tmp_path, filter="data")
    stored = "SELECT catalogue, id, digest FROM record ORDER BY 1, 2"
    with closing(sqlite3.connect(tmp_path / "catalogue" / "catalogue.sqlite")) as connection:
        before = connection.execute(stored).fetchall()
    with Snapshot.open(tmp_path / "catalogue") as snapshot:
        assert snapshot.connection.execute(stored).fetchall() == before
    found = status(tmp_path / "catalogue")
    assert (len(before), found.deleted, found.rejected) == (38, 1, 1)
    assert check(tmp_path / "catalogue") == []


def test_an_older_format_is_migrated_once_and_wholly_or_not_at_all(first):
    def add(connection):
        connection.execute("ALTER TABLE rejected ADD COLUMN later")

    with later_program(add, add), pytest.raises(StoreError, match="duplicate column"):
        ids(first)
    assert ("rejected", "later") not in columns(first)
    with later_program(add):
        assert len(ids(first)) == 3
        assert ("rejected", "later") in columns(first)


def test_an_older_backup_is_migrated_in_a_copy(first, tmp_path):
    backup(first, tmp_path / "backup")
    before = (tmp_path / "backup").read_bytes()
    with later_program(lambda connection: connection.execute("DELETE FROM record WHERE id = '2'")):
        assert restore(tmp_path / "new", tmp_path / "backup").titles == 2
    assert (tmp_path / "backup").read_bytes() == before


def test_a_newer_format_is_refused_and_left_alone(first, tmp_path):
    backup(first, tmp_path / "backup")
    for file in (first / "catalogue.sqlite", tmp_path / "backup"):
        run(file, f"PRAGMA user_version = {database.FORMAT + 1}")
    before = (first / "catalogue.sqlite").read_bytes()
    for use in (
        status,
        lambda store: feed(store, book("5")),
        lambda _: restore(tmp_path / "new", tmp_path / "backup"),
    ):
        with pytest.raises(StoreError, match=r"has format \d+, and this reprokat reads up to \d+; upgrade"):
            use(first)
    assert (first / "catalogue.sqlite").read_bytes() == before
