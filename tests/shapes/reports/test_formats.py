import csv
import io
import json

import pyshacl
import pytest
import rdflib
from rdflib.namespace import SH
from small_shapes import PREFIXES, RECORDS, RULES, store_of, validator_of, written

from reprokat.errors import NotFoundError, ShapesError
from reprokat.shapes.reports.rulebook import explain_rule, rule_list, rule_reference


@pytest.fixture
def validator(tmp_path):
    return validator_of(tmp_path, shipped=RULES)


@pytest.fixture
def report(validator):
    return validator.validate(store_of(RECORDS))


def test_text_groups_by_record_and_sums_up(report):
    text = written(report, "text", "de")
    assert "(DE-627)011\n  Verstoß  edition-missing  Feld 4022\n    Die Ausgabe fehlt.\n    Abhilfe: 4022" in text
    assert "  2  Warnung    designator\n" in text
    assert text.endswith("3 Datensätze geprüft, 2 mit Befund: 1 Verstoß, 2 Warnungen, 0 Hinweise.\n")


def test_a_record_cannot_steer_the_terminal(validator):
    report = validator.validate(store_of(RECORDS.replace("=1+1", r"a\u001B[2J\nb")))
    assert "Value: a [2J b\n" in written(report, "text")


def test_json(report):
    document = json.loads(written(report, "json"))
    assert (document["conforms"], document["records"], len(document["findings"])) == (False, 3, 3)
    assert document["findings"][1] == {
        "record": "011",
        "catalogue": "DE-627",
        "rule": "edition-missing",
        "severity": "violation",
        "field": "4022",
        "value": None,
        "message": "The edition is missing.",
        "remedy": "Add 4022.",
        "source": "Handbuch §1",
    }


def test_csv_suits_a_german_excel_and_has_no_formula(report):
    text = written(report, "csv", "de")
    assert text.startswith("\ufeff") and text.endswith("\r\n")
    rows = list(csv.DictReader(io.StringIO(text[1:]), delimiter=";"))
    assert (rows[2]["value"], rows[2]["remedy"]) == ("'=1+1", "'=1+1 ersetzen.")
    assert (rows[0]["record"], rows[0]["reference"]) == ("011", "(DE-627)011")


def test_ids_name_each_record_once(report):
    assert written(report, "ids") == "BV2\n011\n"


def results(graph):
    def path(result):
        node = graph.value(result, SH.resultPath)
        return graph.value(node, SH.inversePath) if isinstance(node, rdflib.BNode) else node

    parts = (SH.focusNode, SH.value, SH.resultSeverity, SH.sourceConstraintComponent)
    return {(path(result), *(graph.value(result, part) for part in parts)) for result in graph.objects(None, SH.result)}


def test_turtle_says_what_plain_pyshacl_says(tmp_path):
    shapes = RULES + ":S sh:targetNode :m1 ; sh:property [ sh:path [ sh:inversePath rk:describes ] ; sh:maxCount 0 ] ."
    report = validator_of(tmp_path, shipped=shapes, profiles=["all"]).validate(store_of(RECORDS))
    ours = rdflib.Graph().parse(data=written(report, "ttl"))
    data, shapes_graph = (rdflib.Graph().parse(data=PREFIXES + text) for text in (RECORDS, shapes))
    _, theirs, _ = pyshacl.validate(data, shacl_graph=shapes_graph)
    assert results(ours) == results(theirs)
    assert len(results(ours)) == 6
    assert (None, SH.conforms, rdflib.Literal(False)) in ours
    assert (None, SH.resultMessage, rdflib.Literal("Früh.", lang="de")) in ours


def test_reports_without_findings(validator):
    report = validator.validate(store_of(""))
    assert written(report, "text") == "0 records checked, no findings.\n"
    assert json.loads(written(report, "json")) == {"conforms": True, "records": 0, "findings": []}
    assert (None, SH.conforms, rdflib.Literal(True)) in rdflib.Graph().parse(data=written(report, "ttl"))
    assert written(report, "ids") == ""
    assert "no findings" in written(report, "html")


@pytest.mark.parametrize(("report_format", "lang"), [("pdf", "en"), ("text", "fr")])
def test_an_unknown_format_or_language_is_refused(report, report_format, lang):
    with pytest.raises(ShapesError, match="Choose"):
        written(report, report_format, lang)


def test_rules_are_listed_and_explained(validator):
    assert "designator       warning    core      “…” is unknown.\n" in rule_list(validator.rules)
    explanation = explain_rule(validator.rules, "edition-missing", "de")
    assert "Abhilfe:     4022 ergänzen.\n" in explanation
    assert "Feld:        PICA 4022, MARC 533\n" in explanation
    with pytest.raises(NotFoundError, match="Did you mean edition-missing"):
        explain_rule(validator.rules, "edition-mising")


def test_the_reference_has_each_rule_under_its_profile(tmp_path):
    reference = rule_reference(
        validator_of(tmp_path, shipped=RULES.replace("Add 4022", "Add $a"), profiles=["all"]).rules
    )
    headings = [line for line in reference.splitlines() if line.startswith("##")]
    assert headings == [
        "## core",
        "### designator",
        "## k10plus",
        "### edition-missing",
        "## exchange",
        "### early",
    ]
    assert "- **Remedy:** Add \\$a.\n" in reference
