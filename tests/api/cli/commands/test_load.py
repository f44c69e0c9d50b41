"""What `load` says of its warnings, and how `--full` asks."""

import gc

import pytest
from catalogues import book, feed, file_of, ids
from typer.testing import CliRunner

from reprokat.api.cli import console
from reprokat.api.cli.app import build_app


@pytest.fixture
def load(tmp_path):
    def run(records, *flags):
        (tmp_path / "in.xml").write_bytes(file_of(*records).data)
        words = ["load", tmp_path / "in.xml", "--store", tmp_path / "store", "--jobs", "1", *flags]
        return CliRunner().invoke(build_app(), list(map(str, words)))

    thresholds = gc.get_threshold()
    yield run
    gc.set_threshold(*thresholds)
    gc.unfreeze()


def test_a_rare_warning_is_shown_among_many_and_all_are_written(load, tmp_path):
    feed(tmp_path / "store", book("rare", "Kochbuch"))
    common = [book(str(n), f"Band {n}", f"856 40 $ukeine Adresse {n}") for n in range(60)]
    said = load([*common, book("rare", "Fibel")], "--warnings", tmp_path / "all.txt").output
    assert said.count("warning: ") == console.MOST_WARNINGS_OF_A_KIND + 1
    assert "id rare: replaces a record with another title: 'Kochbuch'" in said
    heading, rare, many = map(str.split, said.splitlines()[-3:])
    assert (heading[:2], rare[:2], many[0]) == (["61", "warnings"], ["1", "replaces"], "60")
    assert len((tmp_path / "all.txt").read_text(encoding="utf-8").splitlines()) == 61


def test_convert_writes_the_warnings_of_reading_and_of_writing(load, tmp_path):
    load([book("1", "Kochbuch", "856 40 $ukeine Adresse")])
    words = ["convert", tmp_path / "in.xml", "--to", "mrk", "--id", "1", "--id", "2", "--warnings", tmp_path / "all"]
    CliRunner().invoke(build_app(), list(map(str, words)))
    reading, writing = (tmp_path / "all").read_text(encoding="utf-8").splitlines()
    assert ("is no web address" in reading, "2 is not in the catalogue" in writing) == (True, True)


def test_the_file_of_warnings_is_never_an_input(load, tmp_path):
    assert "is an input" in str(load([book("1")], "--warnings", tmp_path / "in.xml").exception)


def test_a_full_load_that_nobody_attends_needs_yes_to_delete_much(load, tmp_path):
    feed(tmp_path / "store", *(book(id, f"Band {id}") for id in "123"))
    assert "add --yes" in str(load([book("1", "Band 1")], "--full").exception)
    assert len(ids(tmp_path / "store")) == 3
    assert "2 deleted" in load([book("1", "Band 1")], "--full", "--yes").output
