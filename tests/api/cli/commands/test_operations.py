"""The commands that look after a catalogue, as they are typed."""

import json
import shlex

import pytest
from catalogues import book, feed, ids, scan
from library_server import serving_library
from pyoxigraph import Store
from typer.testing import CliRunner

from reprokat.api.cli.app import build_app


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REPROKAT_STORE", "store")
    monkeypatch.setenv("no_proxy", "*")
    feed(tmp_path / "store", book("1", "Bienen", "999 ## $ax"), scan("2", "(DE-1)1"), book("3", "A & B"))
    app = build_app()
    return lambda line, **more: CliRunner().invoke(app, shlex.split(line), catch_exceptions=False, **more)


def test_status(run, tmp_path):
    text = run("status --check --coverage").stdout
    for expected in ("records: 2 titles", "links resolved: 1 of 1", "rejected: 1", "  999 ", "graph agree"):
        assert expected in text
    Store(tmp_path / "store" / "graphs" / "1").clear()
    result = run("status --check --format json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["catalogues"], len(report["problems"])) == (1, {"DE-1": 2}, 1)
    assert (run("rebuild").exit_code, run("status --check").exit_code) == (0, 0)


def test_backup_delete_and_restore(run, tmp_path):
    assert "2 records saved" in run("backup saved").stderr
    assert "1 record deleted" in run("delete - --successor 2", input="\ufeff(DE-1)1\r\n\r\n").stderr
    assert ids(tmp_path / "store") == ["(DE-1)2"]
    assert run("restore saved --replace").exit_code == 0
    assert ids(tmp_path / "store") == ["(DE-1)1", "(DE-1)2"]


def test_rejected(run, tmp_path):
    assert run("rejected").stdout.split("\t")[1:3] == ["in.xml, record 3 (line 3)", "3"]
    assert [row["id"] for row in json.loads(run("rejected -f json --write out --clear").stdout)] == ["3"]
    assert "A & B" in (tmp_path / "out" / "000001-3.xml").read_text()
    assert run("rejected").stdout == ""


def test_harvest(run):
    with serving_library() as library:
        library.put(s=scan("s", "(DE-1)o"))
        assert "1 record read: 1 title" in run(f"harvest {library.url}").stderr
        library.put(o=book("o"))
        result = run(f"harvest {library.url} --missing --isil DE-1 --query id={{id}}")
    assert "1 of 1 missing original found" in result.stderr


def test_harvest_of_a_list_names_the_unknown_ids_and_fetches_the_rest(run, tmp_path):
    (tmp_path / "list.csv").write_text("Titel;PPN\nWespen;w\nHummeln;h\n")
    with serving_library() as library:
        command = f"harvest {library.url} --ids list.csv --query id={{id}}"
        assert run(command).exit_code == 2
        library.put(w=book("w"))
        result = run(command)
    assert (result.exit_code, "no record for h" in result.stderr, "1 of 2 ids found" in result.stderr) == (
        3,
        True,
        True,
    )
    assert "(DE-1)w" in ids(tmp_path / "store")


def test_the_files_ending_chooses_a_querys_format_unless_the_flag_does(run, tmp_path):
    query = "query 'SELECT ?id { ?record rk:id ?id } ORDER BY ?id'"
    run(f"{query} -o ids.json")
    run(f"{query} -o ids.xml --format csv")
    assert json.loads((tmp_path / "ids.json").read_text())["head"] == {"vars": ["id"]}
    assert (tmp_path / "ids.xml").read_text().split() == ["id", "1", "2"]
