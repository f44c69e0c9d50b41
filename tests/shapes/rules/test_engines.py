"""The shipped shapes mean the same to the fast engine, to the reference engine and to plain pySHACL."""

from dataclasses import replace
from itertools import groupby

import pyshacl
import pytest
import rdflib
from rdflib.namespace import SH
from rule_cases import CASES, load_cases

from reprokat.shapes.bundle import shapes_as_turtle
from reprokat.shapes.engine.runner import Runner
from reprokat.shapes.loading import shipped_rules
from reprokat.shapes.validator import Validator

RULES = {rule.id: rule for rule in shipped_rules()}
CASES_OF = {
    rule: list(cases) for rule, cases in groupby(sorted(CASES, key=lambda case: case.rule), lambda case: case.rule)
}


def test_no_rule_is_left_to_the_slow_engine():
    assert Validator(["all"]).uncompiled == {}


@pytest.mark.parametrize("rule", CASES_OF)
def test_both_engines_agree_on_the_cases(rule):
    with load_cases(CASES_OF[rule]) as snapshot:
        fast, reference = (
            set(Runner(engine).results(RULES[rule].shapes, snapshot.graph)) for engine in ("fast", "pyshacl")
        )
    assert fast
    assert fast == reference


def test_plain_pyshacl_runs_the_shapes_on_an_exported_graph():
    (case, *_) = CASES_OF["repro-extent-repeats"]
    without_edition = replace(case, records=[("scan", [*case.records[0][1], "drop 4022"])])
    with load_cases([without_edition], versions=[True]) as snapshot:
        data = rdflib.Graph().parse(data=b"".join(snapshot.ntriples()), format="nt")
    shapes = rdflib.Graph().parse(data=shapes_as_turtle(Validator(["k10plus"]).rules), format="turtle")
    _, report, _ = pyshacl.validate(data, shacl_graph=shapes)
    found = {
        (report.value(result, SH.sourceShape).fragment, report.value(result, SH.resultSeverity))
        for result in report.objects(None, SH.result)
    }
    assert found == {("repro-edition-missing", SH.Violation), ("repro-extent-repeats", SH.Warning)}
