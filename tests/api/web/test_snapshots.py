"""Without `follow`, nothing but the borrowing itself can notice a load."""

import shutil
from contextlib import closing
from unittest.mock import patch

import pytest
from catalogues import book, feed
from pyoxigraph import Literal

from reprokat.api.web.limits import Limits
from reprokat.api.web.lookups.kept import Kept
from reprokat.api.web.snapshots import Snapshots


@pytest.fixture
def snapshots(tmp_path):
    feed(tmp_path / "served", book("1"))
    with closing(Snapshots(tmp_path / "served", None, Limits())) as found:
        assert ids(found) == ["1"]
        yield found


def ids(snapshots):
    with snapshots.borrow() as snapshot:
        return [key.id for key in snapshot.keys("title")]


def test_each_finished_load_is_seen_at_once(snapshots, tmp_path):
    for number in "23":
        feed(tmp_path / "served", book(number))
        assert ids(snapshots)[-1] == number


def test_an_unchanged_catalogue_is_not_opened_again(snapshots):
    with patch("sqlite3.connect", side_effect=AssertionError):
        assert ids(snapshots) == ["1"]


def test_a_catalogue_that_is_removed_and_loaded_anew_is_taken_up(snapshots, tmp_path):
    first_id = Kept(lambda snapshot: next(snapshot.keys()).id)
    with snapshots.borrow() as old:
        assert first_id.of(old) == "1"
        shutil.rmtree(tmp_path / "served")
        feed(tmp_path / "served", book("anew"))
        assert ids(snapshots) == ["anew"]
    with snapshots.borrow() as new:
        assert (new.generation, first_id.of(new)) == (old.generation, "anew")
        assert list(new.graph.quads_for_pattern(None, None, Literal("anew")))
