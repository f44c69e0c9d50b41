"""`reprokat validate` and `reprokat rules`, as they are typed."""

import json
import re
import shlex
from pathlib import Path

import pytest
import rdflib
from rule_cases import BASES
from typer.testing import CliRunner

from reprokat.api.cli.app import build_app
from reprokat.errors import NotFoundError, ShapesError

SCAN = BASES["scan"].read_text(encoding="utf-8")
OWN_SHAPE = """@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix rk: <https://w3id.org/reprokat#> .
<https://example.org/house#needs-collection> sh:targetClass rk:Record ; sh:severity sh:Warning ;
    sh:message "No collection code."@en ; sh:node [ sh:property [ sh:path rk:collectionCode ; sh:minCount 1 ] ] .
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("REPROKAT_STORE", "store")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    for name, text in {
        "good.txt": SCAN.format(id="900000015"),
        "bad.txt": SCAN.format(id="900000023").replace("4022 Online-Ausgabe\n", ""),
        "doubtful.txt": SCAN.format(id="900000031").replace("4022 Online-Ausgabe", "4022 Online-Ausg."),
        "house.ttl": OWN_SHAPE,
    }.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    app = build_app()
    return lambda line, **more: CliRunner().invoke(app, shlex.split(line), catch_exceptions=False, **more)


def rules_in(result):
    return [found["rule"] for found in json.loads(result.stdout)["findings"]]


def test_a_violation_names_record_field_and_paragraph(run, tmp_path):
    result = run("validate good.txt bad.txt --report json")
    report = json.loads(result.stdout)
    (finding,) = report["findings"]
    assert (result.exit_code, report["conforms"], report["records"]) == (1, False, 2)
    assert finding.pop("message")
    assert "4022 Online-Ausgabe" in finding.pop("remedy")
    assert finding == {
        "record": "900000023",
        "catalogue": "DE-627",
        "rule": "repro-edition-missing",
        "severity": "violation",
        "field": "4022",
        "value": None,
        "source": "K10plus Reproduktionen §3.2.15",
    }
    assert not (tmp_path / "store").exists()


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("good.txt --fail-on info", 0),
        ("doubtful.txt", 0),
        ("doubtful.txt --fail-on warning", 1),
        ("bad.txt --fail-on never", 0),
        ("bad.txt --profile core", 0),
        ("good.txt missing.txt", 3),
        ("bad.txt missing.txt", 1),
        ("bad.txt --report pdf", 2),
    ],
)
def test_exit_status(run, line, status):
    assert run(f"validate {line}").exit_code == status


def test_the_language_follows_the_locale(run):
    german = {"LC_ALL": "de_DE.UTF-8"}
    assert "Ausgabevermerk der Reproduktion fehlt" in run("validate bad.txt", env=german).stdout
    assert "edition statement is missing" in run("validate bad.txt --lang en", env=german).stdout
    assert "edition statement is missing" in run("validate bad.txt").stdout


def test_catalogue_rdf_and_standard_input_give_the_same_findings(run, tmp_path):
    run("load bad.txt")
    run("export --to nt -o graph.nt")
    piped = run("validate - --report json", input=(tmp_path / "bad.txt").read_bytes())
    assert rules_in(piped) == ["repro-edition-missing"]
    assert run("validate --report json").stdout == piped.stdout
    assert run("validate graph.nt --report json").stdout == piped.stdout


def test_the_page_shows_the_record_with_its_faulty_field(run, tmp_path):
    result = run("validate doubtful.txt --report html -o report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert (result.stdout, "1 warning" in result.stderr) == ("", True)
    assert page.index("0500 Oau") < page.index("4022 Online-Ausg.") < page.index("4950 https:")


def test_a_baseline_lets_only_new_findings_fail(run):
    assert run("validate bad.txt --write-baseline known.jsonl").exit_code == 0
    result = run("validate bad.txt doubtful.txt --baseline known.jsonl --report ids")
    assert (result.exit_code, result.stdout.split()) == (0, ["900000031"])


def test_own_shapes_and_configuration(run, tmp_path):
    (tmp_path / "rules.toml").write_text('[rules]\nrepro-edition-missing = "off"\nneeds-collection = "violation"')
    result = run("validate bad.txt --shapes house.ttl --config rules.toml --report json")
    assert (result.exit_code, rules_in(result)) == (1, ["needs-collection"])
    assert "No collection code." in run("rules needs-collection --shapes house.ttl").stdout


def test_the_shape_in_the_guide_works(run, tmp_path):
    guide = (Path(__file__).parents[4] / "docs" / "checking.md").read_text(encoding="utf-8")
    (tmp_path / "house.ttl").write_text(re.search(r"```turtle[^\n]*\n(.*?)```", guide, re.DOTALL)[1], encoding="utf-8")
    findings = json.loads(run("validate doubtful.txt --shapes house.ttl --report json").stdout)["findings"]
    assert [(found["rule"], found["field"], found["value"]) for found in findings] == [
        ("collection-missing", "0575", None),
        ("repro-edition-wording", "4022", "Online-Ausg."),
    ]


def test_a_broken_shapes_file_leaves_no_report(run, tmp_path):
    (tmp_path / "house.ttl").write_text(OWN_SHAPE + "sh:this is no Turtle")
    with pytest.raises(ShapesError, match=r"house\.ttl.*4"):
        run("validate bad.txt --shapes house.ttl -o report.txt")
    assert not (tmp_path / "report.txt").exists()


def test_rules_lists_and_explains(run):
    listed = [line.split()[0] for line in run("rules --profile dnb").stdout.splitlines()]
    assert {"imd-missing", "dnb-script"} <= set(listed)
    assert "repro-edition-missing" not in listed
    assert "§3.2.15" in run("rules repro-edition-missing --lang de").stdout
    with pytest.raises(NotFoundError, match="Did you mean repro-edition-missing"):
        run("rules repro-edition-mising")


def test_rules_gives_the_shapes_of_a_profile_as_turtle(run):
    shapes = rdflib.Graph().parse(data=run("rules --profile dnb --format ttl").stdout, format="turtle")
    deactivated = {shape.fragment for shape in shapes.subjects(rdflib.SH.deactivated)}
    assert "repro-edition-missing" in deactivated
    assert deactivated.isdisjoint({"dnb-script", "imd-missing"})


def test_the_files_ending_chooses_the_report_unless_the_flag_does(run, tmp_path):
    for line in ("-o found.JSON", "-o found.txt", "-o ids.csv --report ids"):
        run(f"validate bad.txt {line}")
    assert json.loads((tmp_path / "found.JSON").read_text())["findings"][0]["rule"] == "repro-edition-missing"
    assert (tmp_path / "found.txt").read_text() == run("validate bad.txt").stdout
    assert (tmp_path / "ids.csv").read_text().split() == ["900000023"]
