"""A catalogue that has lost its database or part of its graph says so, and takes no backup with it."""

import os
import stat
import sys

import pytest
from catalogues import book, feed, ids, state

from reprokat.errors import InputError, StoreError
from reprokat.ingest.store import seals
from reprokat.ingest.store.backups import backup, restore
from reprokat.ingest.store.graphs import Graphs
from reprokat.ingest.store.loading import rebuild
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.ingest.store.status import check, status


@pytest.fixture
def store(tmp_path):
    feed(tmp_path / "store", book("1"), book("2", "Kochbuch"), book("3", "Fibel"))
    return tmp_path / "store"


@pytest.mark.parametrize("harm", [lambda file: file.write_bytes(b""), lambda file: file.unlink()])
def test_a_catalogue_without_its_database_is_not_begun_afresh(store, tmp_path, harm):
    backup(store, tmp_path / "backup")
    harm(store / "catalogue.sqlite")
    for use in (lambda: feed(store, book("4")), lambda: backup(store, tmp_path / "backup"), lambda: status(store)):
        with pytest.raises(StoreError, match=r"catalogue\.sqlite is empty or missing.*restore BACKUP --replace"):
            use()
    assert Graphs(store).exists(1)
    restore(store, tmp_path / "backup", replace=True)
    assert (len(ids(store)), check(store)) == (3, [])


def test_what_a_killed_first_load_left_is_cleared(store):
    Graphs(store).mark_first_load()
    (store / "catalogue.sqlite").write_bytes(b"")
    feed(store, book("4"))
    assert (ids(store), [path.name for path in (store / "graphs").iterdir()]) == (["(DE-1)4"], ["1"])


def largest(store, pattern):
    return max((store / "graphs" / "1").glob(pattern), key=lambda path: path.stat().st_size)


def cut_manifest(store):
    os.truncate(file := largest(store, "MANIFEST*"), file.stat().st_size // 2)


def spoil_table(store):
    """As a failing disk does it: size and time stay."""
    before = (file := largest(store, "*.sst")).stat()
    with file.open("r+b") as table:
        table.seek(before.st_size // 3)
        table.write(b"\xff" * 64)
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize("remedy", [rebuild, lambda store: feed(store, book("1"))])
@pytest.mark.parametrize("harm", [cut_manifest, spoil_table, lambda store: largest(store, "*.sst").unlink()])
def test_a_damaged_graph_is_not_read_and_the_next_change_mends_it(store, harm, remedy):
    before = state(store)
    harm(store)
    with Snapshot.open(store) as snapshot, pytest.raises(StoreError, match=r"graph is damaged.*reprokat rebuild"):
        len(snapshot.graph)
    assert "damaged" in status(store).rebuild_due
    remedy(store)
    assert state(store) == before


def test_every_table_in_use_is_missed_but_not_a_discarded_one(store):
    folder = store / "graphs" / "1"
    (folder / "000999.sst").write_bytes(b"discarded, and still listed")
    seal = seals.seal_of(folder)
    (folder / "000999.sst").unlink()
    assert seals.broken_file(folder, seal) == ""
    for table in list(folder.glob("*.sst")):
        aside = table.rename(store / table.name)
        assert seals.broken_file(folder, seal).endswith(".sst is missing")
        aside.rename(table)


def test_the_check_reads_the_tables_that_are_too_large_to_read_on_opening(store, monkeypatch):
    monkeypatch.setattr(seals, "_UNTOUCHED_BYTES", 0)
    spoil_table(store)
    assert status(store).rebuild_due == ""
    (problem,) = check(store)
    assert ".sst is not what was written" in problem


def test_backups_rotate_and_spare_other_files(store, tmp_path):
    file = tmp_path / "night"
    for number in range(4, 8):
        feed(store, book(str(number)))
        backup(store, file, keep=3)
    saved = {path.name: restore(tmp_path / f"from {path.name}", path).titles for path in tmp_path.glob("night*")}
    assert saved == {"night": 7, "night.1": 6, "night.2": 5}
    (tmp_path / "night.3").write_text("precious")
    with pytest.raises(InputError, match=r"night\.3 exists and is no backup"):
        backup(store, file, keep=4)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no file modes")
def test_a_backup_keeps_the_mode_of_the_one_before(store, tmp_path):
    file = tmp_path / "night"
    backup(store, file)
    file.chmod(0o640)
    for keep in (1, 2):
        backup(store, file, keep=keep)
    assert [stat.S_IMODE(path.stat().st_mode) for path in tmp_path.glob("night*")] == [0o640] * 2


@pytest.mark.parametrize("keep", [1, 2])
def test_a_much_larger_backup_is_only_replaced_by_force(store, tmp_path, keep):
    backup(store, tmp_path / "night")
    before = (tmp_path / "night").read_bytes()
    feed(tmp_path / "small", book("9"))
    with pytest.raises(InputError, match=r"has 3 records and the catalogue only 1.*--force"):
        backup(tmp_path / "small", tmp_path / "night", keep=keep)
    assert (tmp_path / "night").read_bytes() == before
    assert backup(tmp_path / "small", tmp_path / "night", keep=keep, force=True) == 1
