"""The sources' own examples give no finding, except where they are faulty as printed."""

import pytest
from rule_cases import FOLDER, load_cases, read_cases

from reprokat.shapes.validator import Validator

EXAMPLES = read_cases(FOLDER / "examples.txt")


@pytest.fixture(scope="module")
def findings():
    with load_cases(EXAMPLES, versions=[False]) as snapshot:
        return list(Validator(["auto", "exchange"]).validate(snapshot.graph))


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.rule)
def test_example(example, findings):
    assert {found.rule for found in findings if example.owns(found.record, faulty=False)} == example.also
