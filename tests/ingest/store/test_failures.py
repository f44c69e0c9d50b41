"""Kills, interruptions, failed writes and second writers."""

import runpy
import subprocess
import sys
from unittest.mock import patch

import pytest
from catalogues import book, deletion, feed, file_of, ids, scan, state
from real_records import CHECKOUT

from reprokat.errors import InputError, StoreError
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store import graphs, writing
from reprokat.ingest.store.loading import LoadOptions, load
from reprokat.ingest.store.status import check


def saved(path, records):
    path.write_bytes(file_of(*records).data)
    return path


def many(numbers, modified="2020"):
    return [scan(f"s{n}", f"(DE-1)o{n % 7}", f"Bienen {n} {modified}", modified=modified) for n in numbers]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
def test_loads_are_killed_beside_a_server(tmp_path):
    crash = runpy.run_path(str(CHECKOUT / "benchmarks" / "crashes.py"))["crash"]
    feed(tmp_path / "store", *many(range(60)))
    there = saved(tmp_path / "there.xml", [*many(range(30), "2021"), book("o1", modified="2021"), deletion("s59")])
    back = saved(tmp_path / "back.xml", [*many([*range(30), 59]), deletion("o1")])
    tally = crash(tmp_path / "store", there, back, kills=3)
    assert tally["requests answered"] > 3


@pytest.mark.parametrize("limit", [100_000, 700_000])
def test_a_write_that_fails_changes_nothing_and_says_why(tmp_path, limit):
    resource = pytest.importorskip("resource")
    store = tmp_path / "store"
    feed(store, book("1"))
    before, file = state(store), saved(tmp_path / "in.xml", many(range(200)))
    failed = subprocess.run(
        [sys.executable, "-m", "reprokat", "load", file, "--store", store, "--jobs", "1"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
        capture_output=True,
        text=True,
    )
    assert failed.returncode == 2
    assert "nothing was changed. Make room" in failed.stderr
    assert "Traceback" not in failed.stderr
    assert state(store) == before
    assert [path.name for path in (store / "graphs").iterdir()] == ["1"]
    assert load(store, [file]).titles == 200


@pytest.mark.parametrize("step", ["fill", "_sync"])
def test_ctrl_c_is_reported_and_the_load_can_be_repeated_at_once(tmp_path, step):
    def interrupt(*arguments):
        # A mock would remember the store that it was called with, and so keep it open.
        raise KeyboardInterrupt

    feed(tmp_path, book("1"))
    notices = []
    with patch.object(graphs, step, interrupt), pytest.raises(KeyboardInterrupt) as kept:
        load(tmp_path, [file_of(book("2"))], LoadOptions(notify=notices.append))
    assert [notice.kind for notice in notices] == ["interrupted"]
    assert ids(tmp_path) == ["(DE-1)1"]
    feed(tmp_path, book("2"))
    assert (ids(tmp_path), check(tmp_path), kept.type) == (["(DE-1)1", "(DE-1)2"], [], KeyboardInterrupt)


def test_ctrl_c_right_after_the_commit_keeps_the_new_graph(tmp_path):
    def interrupted(*arguments, publish=writing._publish):
        publish(*arguments)
        raise KeyboardInterrupt

    with patch.object(writing, "_publish", interrupted), pytest.raises(KeyboardInterrupt):
        feed(tmp_path / "new", book("1"))
    assert (ids(tmp_path / "new"), check(tmp_path / "new")) == (["(DE-1)1"], [])


def test_a_first_load_that_fails_leaves_nothing_and_harms_nothing(tmp_path):
    with pytest.raises(InputError, match="nothing could be read"):
        feed(tmp_path / "new", Upload("empty.xml", b""))
    assert not list(tmp_path.iterdir())
    (tmp_path / "graphs" / "holiday").mkdir(parents=True)
    with patch.object(graphs, "_sync", side_effect=OSError("broken")), pytest.raises(StoreError):
        feed(tmp_path, book("1"))
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["graphs", "holiday"]


def test_a_second_writer_is_turned_away_and_readers_see_the_old_state(tmp_path):
    feed(tmp_path, book("1"))
    with writing.changing(tmp_path, LoadOptions()) as transaction:
        transaction.read([file_of(book("2"))])
        with pytest.raises(StoreError, match="another process is changing the catalogue"):
            feed(tmp_path, book("3"))
        assert ids(tmp_path) == ["(DE-1)1"]
    assert ids(tmp_path) == ["(DE-1)1", "(DE-1)2"]
