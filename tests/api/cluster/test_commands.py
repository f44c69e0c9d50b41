"""`--scheduler`, as it is typed."""

import json
import shlex

import pytest
from catalogues import book, file_of, scan
from clusters import manifest, shard_lines
from typer.testing import CliRunner

from reprokat.api.cli.app import build_app
from reprokat.errors import InputError


@pytest.fixture
def run(tmp_path, monkeypatch, address):
    monkeypatch.chdir(tmp_path)
    records = file_of(book("1"), scan("2", "(DE-1)1"), scan("3", "(DE-1)3"), "<record><leader>")
    (tmp_path / "in.xml").write_bytes(records.data)
    return lambda line: CliRunner().invoke(
        build_app(), shlex.split(line.replace("ADDRESS", address)), catch_exceptions=False
    )


def test_convert_writes_shards_and_tells_of_rejected_records(run, tmp_path):
    line = "convert in.xml --to nt --base https://example.org/"
    alone, spread = run(line), run(f"{line} -o graph --scheduler ADDRESS")
    assert shard_lines(tmp_path / "graph") == sorted(alone.stdout_bytes.splitlines())
    assert (spread.exit_code, manifest(tmp_path / "graph")["rejected"]) == (3, 1)
    assert "rejected: in.xml, record 4" in spread.stderr


def test_validate_reports_and_keeps_a_baseline(run):
    spread = run("validate in.xml --report json --scheduler ADDRESS")
    assert (spread.exit_code, spread.stdout) == (
        1,
        run("validate in.xml --report json --write-baseline old").stdout,
    )
    assert "link-self" in spread.stdout
    assert not json.loads(run("validate in.xml --report json --baseline old --scheduler ADDRESS").stdout)["findings"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("convert in.xml --to marc -o out --scheduler ADDRESS", "give --to nt alone"),
        ("convert in.xml --to nt --id 1 -o out --scheduler ADDRESS", "give --to nt alone"),
        ("convert in.xml --to nt --scheduler ADDRESS", "name it with -o"),
        ("validate --scheduler ADDRESS", "not a catalogue"),
        ("validate in.xml --shards out", "needs --scheduler"),
    ],
)
def test_what_a_cluster_cannot_do_is_refused(run, line, message):
    with pytest.raises(InputError, match=message):
        run(line)
