"""A shape without rk:ruleId gives the results that the SHACL recommendation asks for, none merged."""

import pytest
from small_shapes import RECORDS, select, store_of, validator_of, written

from reprokat.errors import ShapesError


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
@pytest.mark.parametrize(
    ("data", "constraints", "results"),
    [
        (':a :p "See", "See"@de, "Lake"@en', 'sh:property [ sh:path :p ; sh:languageIn ( "en" ) ]', 2),
        (':a :p "A"@de, "B"@de, "C"@de, "A"@en, "B"@en, "A"@fr', "sh:property [ sh:path :p ; sh:uniqueLang true ]", 2),
        (":a :p 5 ; :q 1, 2, 9", "sh:property [ sh:path :p ; sh:lessThan :q ]", 2),
        (":a :p 1", "sh:class :Book, :Film", 2),
        (":a :p :b, :c . :b :q 1 . :c :q 1", "sh:property [ sh:path ( :p :q ) ; sh:minInclusive 2 ]", 1),
        (
            ":a :p :b, :c . :b :q :d . :c :q :d",
            "sh:property [ sh:path :p ; sh:property [ sh:path :q ; sh:property [ sh:path :r ; sh:minCount 1 ] ] ]",
            2,
        ),
        (":a :p 1, 2", select("SELECT $this ?x { $this ex:p ?x }", 'sh:message "{?x}" ;'), 2),
    ],
)
def test_number_of_results(tmp_path, engine, data, constraints, results):
    validator = validator_of(tmp_path, f":s sh:targetNode :a ; {constraints} .", engine=engine)
    assert written(validator.validate(store_of(f"{data} .")), "ttl").count("sh:ValidationResult") == results


def test_a_severity_of_ones_own_fails_the_run_and_is_given_back(tmp_path):
    report = validator_of(tmp_path, ":s sh:targetNode :r1 ; sh:severity :Grave ; sh:class :X .").validate(
        store_of(RECORDS)
    )
    assert not report.conforms
    assert "sh:resultSeverity <http://example.org/Grave>" in written(report, "ttl")


def test_a_report_may_stand_beside_the_shapes_but_its_terms_not_in_a_shape(tmp_path):
    shape = ":s sh:targetNode :r1 ; sh:class :X ."
    earlier = written(validator_of(tmp_path, shape).validate(store_of(RECORDS)), "ttl")
    assert len(list(validator_of(tmp_path, f"{shape}\n{earlier}").validate(store_of(RECORDS)))) == 1
    with pytest.raises(ShapesError, match="sh:value"):
        validator_of(tmp_path, ":s sh:targetNode :r1 ; sh:value :X .")
