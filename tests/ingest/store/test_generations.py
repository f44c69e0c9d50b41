import os
from unittest.mock import patch

from catalogues import book, feed

from reprokat.ingest.store import database, graphs
from reprokat.ingest.store.snapshot import Snapshot


def generations(store):
    return sorted(path.name for path in (store / "graphs").iterdir() if path.is_dir())


def test_a_snapshot_keeps_its_state_and_its_last_reader_clears_it(tmp_path):
    feed(tmp_path, book("1"))
    with Snapshot.open(tmp_path) as old:
        assert not old.is_stale()
        feed(tmp_path, book("2"))
        feed(tmp_path, book("3"))
        assert old.is_stale()
        assert (
            len(list(old.keys()))
            == len(list(old.graph.query("SELECT * { ?r <https://w3id.org/reprokat#id> ?i }")))
            == 1
        )
        assert generations(tmp_path) == ["1", "3"]
    assert generations(tmp_path) == ["3"]


def test_the_log_does_not_grow_beside_a_reader_that_never_ends(tmp_path):
    feed(tmp_path, book("0"))
    snapshot, sizes = Snapshot.open(tmp_path), []
    with patch.object(database, "LARGE_LOG_BYTES", 1):
        for night in range(1, 5):
            feed(tmp_path, book(str(night)))
            sizes.append((tmp_path / "catalogue.sqlite-wal").stat().st_size)
            while snapshot.is_stale():
                with snapshot:
                    snapshot = Snapshot.open(tmp_path)
    snapshot.close()
    assert sizes[-1] < 1.5 * sizes[0]


def test_files_shared_with_the_last_generation_are_not_synced_again(tmp_path):
    def write(path, *arguments, **keywords):
        # RocksDB itself may merge such small tables away at once.
        (path / "999999.sst").write_bytes(b"new")

    feed(tmp_path, book("1"))
    synced = set()
    with patch.object(graphs, "_write", write), patch.object(os, "fsync", lambda fd: synced.add(os.fstat(fd).st_ino)):
        graphs.Graphs(tmp_path).build(2, 1, [], [])
    old, new = ({path.stat().st_ino for path in (tmp_path / "graphs" / name).iterdir()} for name in "12")
    assert old & new
    assert synced & new == new - old
