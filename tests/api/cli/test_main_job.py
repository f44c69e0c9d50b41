"""load, show and query as a user calls them, with good and with bad input."""

import gzip
import json
import os
import subprocess
import sys

import pytest
from real_records import CHECKOUT

EXAMPLES = CHECKOUT / "examples" / "records"
PROGRAM = [sys.executable, "-m", "reprokat"]


def record(number, title):
    identifier = f'<controlfield tag="001">{number}</controlfield>' if number else ""
    return f'<record>{identifier}<datafield tag="245"><subfield code="a">{title}</subfield></datafield></record>\n'


@pytest.fixture
def run(tmp_path):
    def call(*arguments, stdin=None):
        environment = os.environ | {"LC_ALL": "C.UTF-8", "REPROKAT_STORE": ""}
        done = subprocess.run(
            [*PROGRAM, *map(str, arguments)], cwd=tmp_path, env=environment, input=stdin, capture_output=True
        )
        assert b"Traceback" not in done.stderr
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    return call


def test_load_summarises_and_the_catalogue_answers(run, tmp_path):
    status, out, said = run("load", "-", stdin=gzip.compress((EXAMPLES / "option1-orth.mrk").read_bytes()))
    assert (status, out) == (0, "")
    assert said.splitlines() == [
        "2 records read: 2 titles, 0 rejected",
        "reproductions by practice: Option 1 1",
        "links resolved: 1 of 1",
    ]
    assert (tmp_path / "reprokat-data").is_dir()
    query = "SELECT ?m ?year { ?m rdam:P30176 'Brönner' ; rk:year ?year }"
    assert run("query", query)[1].splitlines()[2].split() == ["<manifestation/DE-604/BV001769170>", "1765"]
    assert run("query", query, "--format", "csv")[1] == (
        "m,year\r\nhttp://localhost:8000/manifestation/DE-604/BV001769170,1765\r\n"
    )
    assert json.loads(run("query", query, "--format", "json")[1])["results"]["bindings"][0]["year"]["value"] == "1765"
    assert "Elektronische Reproduktion von <" in run("show", "(DE-604)BV999999999", "--lang", "de")[1]


def test_a_damaged_record_costs_only_itself_and_one_without_a_number_is_kept(run, tmp_path):
    damaged = record("2", "Zwei").replace("</subfield>", "</subfeld>")
    (tmp_path / "batch.xml").write_text(
        f"<collection>\n{record('1', 'Eins')}{damaged}{record('', 'Drei')}</collection>"
    )
    status, _, said = run("load", "batch.xml")
    assert status == 3
    assert "rejected: batch.xml, record 2 (line 3), id 2:" in said
    assert "batch.xml, record 3 (line 4)" in said
    assert run("query", "SELECT ?t { ?m rdam:P30156 ?t } ORDER BY ?t", "-f", "csv")[1].split() == [
        "t",
        "Drei",
        "Eins",
    ]


@pytest.mark.parametrize(("content", "cause"), [(b"", "empty"), (b"%PDF-1.4", "PDF"), (None, "no such file")])
def test_a_file_without_records_gets_its_cause_and_leaves_no_catalogue(run, tmp_path, content, cause):
    if content is not None:
        (tmp_path / "input").write_bytes(content)
    status, _, said = run("load", "input")
    assert status == 2
    assert cause.lower() in said.lower()
    assert run("show", "1")[::2] == (
        2,
        "reprokat: there is no catalogue in reprokat-data; `reprokat load FILE` makes one, --store names it\n",
    )


def test_a_failed_query_leaves_the_output_file_as_it_was(run, tmp_path):
    run("load", EXAMPLES / "option1-orth.mrk")
    (tmp_path / "out.csv").write_text("earlier")
    assert run("query", "SELECT {", "-o", "out.csv")[0] == 2
    assert (tmp_path / "out.csv").read_text() == "earlier"
    assert [path.name for path in tmp_path.glob(".*")] == []


def test_a_terminal_gets_a_progress_bar(tmp_path):
    ours, theirs = pytest.importorskip("pty", exc_type=ImportError).openpty()
    environment = os.environ | {"TERM": "xterm"}
    subprocess.run([*PROGRAM, "load", EXAMPLES, "--store", tmp_path], stderr=theirs, env=environment, check=True)
    os.close(theirs)
    assert "reading" in os.read(ours, 4096).decode(errors="replace")


def test_help_loads_no_heavy_library():
    code = "import sys; from reprokat.api.cli.app import build_app; build_app(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"rdflib", "pyshacl", "fastapi", "lxml", "pymarc", "pyoxigraph", "httpx"}.isdisjoint(loaded)
