"""export, convert, repair and derive, as they are typed."""

import shlex
import shutil
import subprocess
import sys
from importlib.metadata import version

import pytest
from real_records import CHECKOUT
from typer.testing import CliRunner

from reprokat.api.cli.app import build_app
from reprokat.errors import InputError, NotFoundError


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REPROKAT_STORE", "store")
    shutil.copy(CHECKOUT / "examples" / "records" / "option1-orth.mrk", "orth.mrk")
    app = build_app()
    return lambda line: CliRunner().invoke(app, shlex.split(line), catch_exceptions=False)


def test_export_by_id_file_with_resolved_links(run, tmp_path):
    run("load orth.mrk -j 1")
    (tmp_path / "ids.txt").write_text("\ufeff# the scan\r\nBV999999999\r\n")
    result = run("export --to mrk --convention exchange --ids ids.txt --links resolved")
    assert (result.exit_code, "$oVD18 14788632" in result.stdout, "$w" in result.stdout) == (0, True, False)
    assert "1 record written" in result.stderr
    with pytest.raises(NotFoundError):
        run("export 4711 --to mrk -o out.mrk")
    assert not (tmp_path / "out.mrk").exists()


def test_convert_from_turtle_leaves_no_catalogue(run, tmp_path):
    assert run("convert orth.mrk --to ttl -o graph.ttl -j 1").exit_code == 0
    result = run("convert graph.ttl --to mrk --convention 533")
    assert "=533  \\\\$aOnline-Ausgabe$bMünchen$cBayerische Staatsbibliothek$d2012" in result.stdout
    assert sorted(path.name for path in tmp_path.iterdir()) == ["graph.ttl", "orth.mrk"]


def test_convert_tells_of_a_refused_record_by_its_status(run, tmp_path):
    with (tmp_path / "orth.mrk").open("a") as file:
        file.write(f"=500  \\\\$a{'x' * 10_000}\n")
    result = run("convert orth.mrk --to marc -o out.mrc -j 1")
    assert (result.exit_code, "BV999999999" in result.stderr) == (3, True)


def test_convert_to_n_triples_loads_no_serialiser_of_records(run):
    code = "import sys; from reprokat.api.cli.app import main\ntry: main()\nfinally: print(*sys.modules)"
    arguments = shlex.split("convert orth.mrk --to nt -o out.nt -j 1")
    modules = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True).stdout.split()
    assert "reprokat.api.export" in modules
    assert not {"reprokat.api.export.records", "rdflib", "fastapi"} & set(modules)


def test_repair_never_changes_its_input(run, tmp_path):
    before = (tmp_path / "orth.mrk").read_bytes()
    result = run("repair orth.mrk --diff changes.txt -j 1")
    assert (result.exit_code, result.stdout.count("=776")) == (0, 2)
    assert "(DE-604)BV001769170: links-back\n+ 776 08" in (tmp_path / "changes.txt").read_text()
    with pytest.raises(InputError, match="never changed"):
        run("repair orth.mrk -o ./orth.mrk")
    assert (tmp_path / "orth.mrk").read_bytes() == before


def test_derive_a_project(run, tmp_path):
    (tmp_path / "us.toml").write_text('isil = "DE-8"\nlibrary = "UB Kiel"\nplace = "Kiel"\nyear = 2020')
    (tmp_path / "list.csv").write_text("id;shelfmark;url\nBV001769170;Cb 1;https://example.org/1\nBV1;;\n")
    result = run("derive orth.mrk --constants us.toml --project list.csv --originals linked.mrk -j 1")
    assert (result.exit_code, result.stdout.count("=LDR"), "$aUB Kiel$cXA-DE$3Cb 1" in result.stdout) == (
        3,
        1,
        True,
    )
    assert "list.csv, line 3, id BV1" in result.stderr
    assert "$dKiel : UB Kiel, 2020" in (tmp_path / "linked.mrk").read_text()


@pytest.mark.parametrize(
    "line",
    [
        "convert orth.mrk --to ttl -o orth.mrk",
        "convert . --to ttl -o orth.mrk",
        "validate orth.mrk -o orth.mrk",
        "validate orth.mrk --write-baseline ./orth.mrk",
        "export --ids orth.mrk --to mrk -o orth.mrk",
        "query orth.mrk -o orth.mrk",
    ],
)
def test_no_output_replaces_an_input(run, tmp_path, line):
    before = (tmp_path / "orth.mrk").read_bytes()
    with pytest.raises(InputError, match="is an input"):
        run(line)
    assert (tmp_path / "orth.mrk").read_bytes() == before


def test_ids_come_from_a_table_with_a_heading_but_not_from_an_archive(run, tmp_path):
    run("load orth.mrk -j 1")
    (tmp_path / "ids.csv").write_text("BV-Nummer;Titel\r\nBV999999999;Abhandlung\r\n")
    assert "1 record written" in run("export --to mrk --ids ids.csv").stderr
    shutil.make_archive("ids", "zip", base_dir="ids.csv")
    with pytest.raises(InputError, match="but no table"):
        run("export --to mrk --ids ids.zip")


def test_version_and_short_help(run):
    assert run("--version").stdout == f"reprokat {version('reprokat')}\n"
    assert "--convention" in run("export -h").stdout


def test_no_output_replaces_a_catalogue(run):
    run("load orth.mrk -j 1")
    with pytest.raises(InputError, match="a catalogue's database"):
        run("export --to mrk -o store/catalogue.sqlite")
    assert "BV999999999" in run("export --to mrk").stdout
