import sqlite3
from contextlib import closing

import pytest
from catalogues import book, deletion, feed, file_of, ids, oai_file, oai_record, scan, state

from reprokat.errors import InputError
from reprokat.ingest.graph.context import WorkRules
from reprokat.ingest.store.backups import backup, restore
from reprokat.ingest.store.loading import LoadOptions
from reprokat.ingest.store.rejections import rejected
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.ingest.store.writing import changing


@pytest.fixture
def store(tmp_path):
    rules = WorkRules(merge=(("(DE-1)1", "(DE-1)3"),))
    records = book("1"), scan("2", "(DE-1)1"), deletion("9", modified="2024"), book("8", "A &broken; title")
    feed(tmp_path / "store", *records, base="https://example.org/", work_rules=rules)
    feed(tmp_path / "store", oai_file(oai_record("oai:x:abc", book("3", "Kochbuch"))))
    return tmp_path / "store"


def test_a_backup_taken_during_a_load_restores_all_that_was_committed(store, tmp_path):
    before, copy = state(store), tmp_path / "copy"
    with Snapshot.open(store), changing(store, LoadOptions()) as transaction:
        transaction.read([file_of(book("4"))])
        assert backup(store, tmp_path / "backup") == 3
    restore(copy, tmp_path / "backup")
    assert state(copy) == before
    assert [each.id for each in rejected(copy)] == ["8"]
    assert feed(copy, book("9", modified="2020")).older == 1
    assert feed(copy, oai_file(oai_record("oai:x:abc"))).deleted == 1


def test_restoring_over_a_served_catalogue_needs_replace_and_is_one_more_generation(store, tmp_path):
    before = state(store)
    backup(store, tmp_path / "backup")
    feed(store, deletion("1"), book("4"), work_rules=WorkRules())
    with pytest.raises(InputError, match="--replace"):
        restore(store, tmp_path / "backup")
    with Snapshot.open(store) as served:
        restore(store, tmp_path / "backup", replace=True)
        assert served.is_stale()
        assert served.find("4")
    assert state(store) == before


def cut(file):
    file.write_bytes(file.read_bytes()[:-5000])


def spoil(file):
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.execute("UPDATE record SET source = (SELECT source FROM record WHERE id = '1')")


@pytest.mark.parametrize("harm", [cut, spoil, lambda file: file.write_text("notes"), lambda file: file.unlink()])
def test_a_bad_backup_is_refused_and_nothing_changes(store, tmp_path, harm):
    backup(store, tmp_path / "backup")
    harm(tmp_path / "backup")
    for target in (store, tmp_path / "new"):
        with pytest.raises(InputError, match=r"backup (is damaged|is no backup|does not exist)"):
            restore(target, tmp_path / "backup", replace=True)
    assert len(ids(store)) == 3
    assert not (tmp_path / "new").exists()


def test_a_backup_overwrites_only_a_backup(store, tmp_path):
    (tmp_path / "records.xml").write_text("precious")
    for target in (
        tmp_path / "records.xml",
        store / "catalogue.sqlite",
        tmp_path,
        tmp_path / "no" / "folder",
    ):
        with pytest.raises(InputError):
            backup(store, target)
    assert [backup(store, tmp_path / "backup") for _ in range(2)] == [3, 3]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["backup", "records.xml", "store"]
