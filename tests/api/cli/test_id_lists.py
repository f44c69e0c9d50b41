import io
import shlex

import pytest
from catalogues import book, feed, ids, scan
from typer.testing import CliRunner

from reprokat import Catalogue
from reprokat.api.cli.app import build_app
from reprokat.errors import NotFoundError

OLD_PPN = "012345679"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REPROKAT_STORE", "store")
    feed(tmp_path / "store", book("1"), book("2"), book("12"), book(OLD_PPN), scan("3", "(DE-1)023456787"))
    (tmp_path / "list.csv").write_text(f"Titel;PPN\na;77\nb;{OLD_PPN[1:]}\nc;1,2E+09\nd;2\n")
    return lambda line, **more: CliRunner().invoke(build_app(), shlex.split(line), catch_exceptions=False, **more)


@pytest.mark.parametrize("to", ["mrk", "nt"])
def test_an_export_names_all_unknown_ids_and_writes_the_rest(run, to):
    result = run(f"export --ids list.csv --to {to}")
    assert (result.exit_code, OLD_PPN in result.stdout) == (3, True)
    assert "record 77 is not" in result.stderr
    assert "1,2E+09 is not in the catalogue; a spreadsheet has rounded it" in result.stderr


def test_a_list_is_deleted_but_for_its_unknown_ids(run, tmp_path):
    result = run("delete --ids list.csv -j 1")
    assert (result.exit_code, "2 records deleted; 2 ids unknown" in result.stderr) == (3, True)
    assert run("delete - -j 1", input="1, 3").exit_code == 0
    assert ids(tmp_path / "store") == ["(DE-1)12"]


def test_a_held_id_counts_without_its_zero(run):
    assert "023456787" in run("export 3 --to mrk --links resolved --held-ids -", input="Titel;PPN\na;23456787").stdout


def test_in_python_a_string_is_one_id_and_unknown_ones_are_raised_or_listed(run):
    catalogue = Catalogue()
    assert catalogue.export(out := io.BytesIO(), "mrk", ids="12").written == 1
    assert b"=001  12" in out.getvalue()
    with pytest.raises(NotFoundError, match=r"(?s)record 77 .*record 78 "):
        catalogue.export(io.BytesIO(), "mrk", ids=["77", "1", "78"])
    summary = catalogue.export(io.BytesIO(), "mrk", ids=["77", "1", "78"], skip_unknown=True)
    assert (summary.written, summary.unknown_ids) == (1, ["77", "78"])
