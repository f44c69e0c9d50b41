"""Every rule finds the record that breaks it, and nothing else finds fault with it or with its twin."""

from collections import Counter

import pytest
from rule_cases import CASES, load_cases

from reprokat.shapes.loading import shipped_rules
from reprokat.shapes.validator import Validator

RULES = {rule.id: rule for rule in shipped_rules()}


@pytest.fixture(scope="module")
def catalogue():
    with load_cases(CASES) as snapshot:
        yield snapshot


@pytest.fixture(scope="module")
def findings(catalogue):
    return {profile: list(Validator(["auto", profile]).validate(catalogue.graph)) for profile in ("core", "exchange")}


def findings_of(case, findings, faulty):
    profile = "exchange" if case.rule.startswith("exchange") else "core"
    return [found for found in findings[profile] if case.owns(found.record, faulty)]


def test_every_rule_has_a_case():
    assert {case.rule for case in CASES} == set(RULES)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_one_fault_gives_one_finding(case, findings):
    found = [found for found in findings_of(case, findings, faulty=True) if found.rule not in case.also]
    assert {(it.rule, it.severity) for it in found} == {(case.rule, case.severity or RULES[case.rule].severity)}
    assert set(Counter(it.record for it in found).values()) == {1}
    assert all(it.field and "…" not in it.message + it.remedy for it in found)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_the_twin_is_left_alone(case, findings):
    assert {found.rule for found in findings_of(case, findings, faulty=False)} <= case.also - {case.rule}
