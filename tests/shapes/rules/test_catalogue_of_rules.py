"""What every shipped rule must offer, and the reference that is made from them."""

from dataclasses import replace
from pathlib import Path

import pytest
from rule_cases import CASES, load_cases

from reprokat.shapes.loading import shipped_rules
from reprokat.shapes.reports.rulebook import rule_reference
from reprokat.shapes.rule import PLACEHOLDER
from reprokat.shapes.validator import Validator

REFERENCE = Path(__file__).parents[3] / "docs" / "rules.md"


@pytest.mark.parametrize("rule", shipped_rules(), ids=lambda rule: rule.id)
def test_a_rule_has_a_source_a_field_and_its_texts_in_both_languages(rule):
    assert rule.source
    assert rule.fields
    assert len(rule.profiles) == 1
    for texts in (rule.message, rule.remedy):
        assert texts["de"] != texts["en"]
        assert set(PLACEHOLDER.findall(texts["de"])) == set(PLACEHOLDER.findall(texts["en"]))


def test_the_reference_is_current():
    assert REFERENCE.read_text(encoding="utf-8") == rule_reference(shipped_rules()), (
        "run: reprokat rules --format markdown -o docs/rules.md"
    )


def test_a_publishers_e_book_gets_infos_only():
    """Handbook §3.1.4. A package code in 4970 marks the record as loaded from a publisher's data."""
    of_scans = [case for case in CASES if case.rule.startswith("repro-") and case.records[0][0] == "scan"]
    loaded = [
        replace(case, records=[("scan", [*case.records[0][1], "4970 ZDB-23-DGG"]), *case.records[1:]])
        for case in of_scans
        # Only an online record can be an e-book.
        if case.rule != "repro-form-code"
    ]
    with load_cases(loaded, versions=[True]) as snapshot:
        findings = list(Validator().validate(snapshot.graph))
    assert {found.severity for found in findings} == {"info"}
    of_libraries_only = {"repro-copy-missing", "repro-preservation-missing"}
    assert {case.rule for case in loaded} - {found.rule for found in findings} == of_libraries_only
