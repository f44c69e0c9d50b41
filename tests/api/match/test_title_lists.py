import json
import shlex
from pathlib import Path

import pytest
from asked_titles import BEES
from typer.testing import CliRunner
from workbooks import cells_of, xlsx

from reprokat.api.cli.app import build_app
from reprokat.api.match import title_lists
from reprokat.api.match.title_lists import read_title_list
from reprokat.api.userfiles.tables import Upload
from reprokat.errors import InputError
from reprokat.ontology.table import read_table

SHEET = [
    ["Wunschliste 2025"],
    [],
    ["Lfd. Nr.", "Autor*in", "Titel", "Ersch.-Jahr", "PPN", "Status"],
    [1, "Müller, Jörg", BEES, 1830, None, "offen"],
    [2, None, None, None, 12345679, "@SUM(A1)"],
    [3, "Niemand", "+cmd|' /C calc'!A0", 1900],
]


@pytest.fixture
def run(catalogue, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REPROKAT_STORE", str(catalogue.directory))
    (tmp_path / "list.xlsx").write_bytes(xlsx(Liste=SHEET))
    return lambda line, **more: CliRunner().invoke(build_app(), shlex.split(line), catch_exceptions=False, **more)


def test_the_users_table_comes_back_with_the_answers(run, tmp_path):
    result = run("match list.xlsx -o out.xlsx --lang en")
    assert result.exit_code == 0
    assert "Columns used: Autor*in (creator), Titel (title), Ersch.-Jahr (year), PPN (record id)" in result.stderr
    assert "Columns not used: Lfd. Nr., Status" in result.stderr
    assert "3 rows: 2 certain, 0 probable, 0 ambiguous, 1 not found; digitised: 1 certainly" in result.stderr
    title, headings, *rows = cells_of((tmp_path / "out.xlsx").read_bytes())
    assert (title[0], headings[:8]) == ("Wunschliste 2025", [*SHEET[2], "match", "status (reprokat)"])
    scan = ["https://example.org/beesscan", "Stadtbibliothek", 2015, "DE-1", "bees1830"]
    assert rows[0][:13] == ["1", "Müller, Jörg", BEES, "1830", None, "offen", "certain", "digitised", *scan]
    assert [row[6:8] for row in rows[1:]] == [["certain", "none"], ["none", None]]


def test_no_cell_of_a_csv_file_is_a_formula_and_german_is_german(run):
    lines = run("match list.xlsx --lang de --held-by DE-12").stdout.splitlines()
    assert '"Treffer";"Status (reprokat)"' in lines[1]
    assert '"sicher";"digitalisiert"' in lines[2]
    assert lines[2].endswith('"gleich: Titel, Verfasser, Jahr";"Oec. 77"')
    assert '''"'@SUM(A1)"''' in lines[3]
    assert """"'+cmd""" in lines[4]


def test_json_has_the_rows_as_the_spreadsheet_numbers_them(run, catalogue):
    answers = json.loads(run("match list.xlsx --format json --lang en").stdout)
    assert [(one["row"], one["record"]) for one in answers] == [(4, "bees1830"), (5, "012345679"), (6, None)]
    assert catalogue.match("list.xlsx", lang="en") == answers


def test_citations_come_from_standard_input(run):
    result = run("match - -f json", input=f"Müller: {BEES}, Berlin, Verlag, 1830\n\nMoor: Über den Torf. 1907\n")
    assert [(one["row"], one["record"]) for one in json.loads(result.stdout)] == [(1, "bees1830"), (3, "peat")]


@pytest.mark.parametrize(
    ("line", "cause"), [("-o list.xlsx", "is an input"), ("-o out.ods", "cannot be written as ods")]
)
def test_a_wrong_output_is_refused(run, line, cause):
    with pytest.raises(InputError, match=cause):
        run(f"match list.xlsx {line}")


@pytest.mark.parametrize(
    ("text", "cause"), [("", "no titles"), ("Titel;Jahr\n", "no titles"), ("Autor;Jahr;Buch?!x\na;1;b", "no column")]
)
def test_a_list_without_titles_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_title_list(Upload("list", text.encode()))


def test_each_example_of_a_heading_is_known():
    for row in read_table(Path(title_lists.__file__).with_name("headings.tsv")):
        titles = read_title_list(Upload("list", f"{row['example']};Zitat\na;b".encode()))
        assert titles.table.columns[row["column"]][0] == 0
        assert row["example"] in titles.notes("de")[0]
