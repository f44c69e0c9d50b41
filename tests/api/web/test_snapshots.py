"""Without `follow`, nothing but the borrowing itself can notice a load."""

from contextlib import closing
from unittest.mock import patch

import pytest
from catalogues import book, feed

from reprokat.api.web.limits import Limits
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


def test_a_later_generation_in_another_file_is_seen_at_once(snapshots, tmp_path):
    for number in "ab":
        feed(tmp_path / "other", book(number))
    (tmp_path / "served").rename(tmp_path / "former")
    (tmp_path / "other").rename(tmp_path / "served")
    assert ids(snapshots) == ["a", "b"]
