import io
from concurrent.futures import ThreadPoolExecutor

import pytest
from pyoxigraph import Store
from small_shapes import RECORDS, RULES, select, store_of, validator_of, written

from reprokat.errors import NotFoundError, ShapesError

STORE = store_of(RECORDS)


@pytest.fixture(params=["fast", "pyshacl"])
def engine(request):
    return request.param


def brief(report):
    return [(finding.record, finding.rule, finding.field) for finding in report]


def test_a_finding_has_the_fields_of_the_design(tmp_path, engine):
    report = validator_of(tmp_path, shipped=RULES, engine=engine).validate(STORE)
    assert brief(report) == [
        ("BV2", "designator", "776"),
        ("011", "edition-missing", "4022"),
        ("011", "designator", "4256"),
    ]
    assert next(report.findings("de")).as_json() == {
        "record": "BV2",
        "catalogue": "DE-604",
        "rule": "designator",
        "severity": "warning",
        "field": "776",
        "value": "=1+1",
        "message": "„=1+1“ ist unbekannt.",
        "remedy": "=1+1 ersetzen.",
        "source": "Handbuch §2",
    }
    assert (report.records, report.faulty_records, report.conforms) == (3, 2, False)
    assert report.per_rule == [("edition-missing", "violation", 1), ("designator", "warning", 2)]
    assert report.per_severity == {"violation": 1, "warning": 2, "info": 0}


@pytest.mark.parametrize(
    ("profiles", "beyond_core"),
    [
        (["core"], []),
        (["k10plus"], [("BV2", "edition-missing", "533"), ("011", "edition-missing", "4022")]),
        (["exchange"], [("BV2", "early", "008/07-10")]),
        (["auto", "exchange"], [("BV2", "early", "008/07-10"), ("011", "edition-missing", "4022")]),
        (
            ["all"],
            [
                ("BV2", "edition-missing", "533"),
                ("BV2", "early", "008/07-10"),
                ("011", "edition-missing", "4022"),
            ],
        ),
    ],
)
def test_profiles(tmp_path, profiles, beyond_core):
    found = brief(validator_of(tmp_path, shipped=RULES, profiles=profiles).validate(STORE))
    assert [finding for finding in found if finding[1] != "designator"] == beyond_core
    assert len(found) == len(beyond_core) + 2


def test_warnings_conform_but_can_fail_a_run(tmp_path):
    report = validator_of(tmp_path, shipped=RULES, profiles=["core"]).validate(STORE)
    assert report.conforms
    assert [report.fails(level) for level in ("violation", "warning", "info", "never")] == [
        False,
        True,
        True,
        False,
    ]


def test_only_the_given_records_are_checked(tmp_path, engine):
    validator = validator_of(tmp_path, shipped=RULES, profiles=["all"], engine=engine)
    report = validator.validate(STORE, records=["http://example.org/r2"])
    assert brief(report) == [
        ("BV2", "edition-missing", "533"),
        ("BV2", "designator", "776"),
        ("BV2", "early", "008/07-10"),
    ]
    assert report.records == 1
    assert brief(validator.validate(STORE, records=[])) == []
    with pytest.raises(NotFoundError, match="r9"):
        validator.validate(STORE, records=["http://example.org/r9"])


@pytest.mark.parametrize(("record", "findings"), [("r1", 1), ("r2", 0)])
def test_a_target_node_counts_only_for_its_own_record(tmp_path, record, findings):
    validator = validator_of(tmp_path, ":S sh:targetNode :m1 ; sh:in ( ) .")
    assert len(brief(validator.validate(STORE, records=[f"http://example.org/{record}"]))) == findings


def test_a_users_shape_needs_no_metadata_and_may_target_anything(tmp_path, engine):
    own = ":Dated sh:targetNode :m1, :loose ; sh:property [ sh:path :date ; sh:minCount 1 ] ."
    store = store_of(RECORDS + ":r3 rk:describes :m1 .")
    *attached, loose = validator_of(tmp_path, own, engine=engine).validate(store)
    assert brief(attached) == [("011", "Dated", None), ("3", "Dated", None)]
    assert (loose.record, loose.catalogue, loose.as_json()["focus"]) == (
        None,
        None,
        "http://example.org/loose",
    )
    assert loose.message == "The constraint sh:minCount 1 (sh:path <http://example.org/date>) is not met."


def test_a_query_fills_the_message_and_its_value_names_the_field(tmp_path, engine):
    query = "SELECT $this ?value ?word { $this rk:states ?value . ?value ex:designator ?word }"
    own = f':Q sh:targetNode :r1 ; sh:message "{{$this}}: {{?word}}" ; {select(query)} .'
    found = validator_of(tmp_path, own, engine=engine).validate(STORE)
    assert [(finding.field, finding.value, finding.message) for finding in found] == [
        ("4256", None, "011: Kopie <b>von</b> \\d"),
        ("4256", None, "011: Nachdruck von"),
    ]


def test_one_fault_gives_one_finding(tmp_path, engine):
    own = """
    :a rk:ruleId "shared" ; sh:targetClass rk:Record ; sh:in ( ) ; sh:class :X ;
        sh:severity sh:Info ; sh:message "m" .
    :b rk:ruleId "shared" ; sh:targetNode :r2 ; sh:in ( ) ; sh:message "m" .
    :c rk:ruleId "closer" ; sh:targetNode :r3 ; sh:in ( ) ; rk:replaces "shared" ."""
    found = validator_of(tmp_path, own, engine=engine).validate(STORE)
    assert [(finding.record, finding.rule, finding.severity) for finding in found] == [
        ("BV2", "shared", "violation"),
        ("011", "shared", "info"),
        ("3", "closer", "violation"),
    ]


def test_configuration_switches_off_and_changes_severity(tmp_path):
    config = tmp_path / "rules.toml"
    config.write_text('\ufeff[rules]\nedition-missing = "off"\ndesignator = "violation"\nearly = "off"\n')
    validator = validator_of(tmp_path, shipped=RULES, config=config)
    assert [(rule.id, rule.severity) for rule in validator.rules] == [("designator", "violation")]
    assert validator.validate(STORE).per_rule == [("designator", "violation", 2)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('[rules]\ndesignater = "off"', "Did you mean designator"),
        ("[rules]\ndesignator = false", 'must be "off"'),
        ('designator = "off"', r"table \[rules\]"),
        ("[rules]\ndesignator = off", "line 2"),
    ],
)
def test_a_bad_configuration_is_explained(tmp_path, content, message):
    (tmp_path / "rules.toml").write_text(content)
    with pytest.raises(ShapesError, match=f"rules.toml.*{message}"):
        validator_of(tmp_path, shipped=RULES, config=tmp_path / "rules.toml")


@pytest.mark.parametrize("kind", ["baseline", "json report"])
def test_only_findings_beyond_the_baseline_count(tmp_path, kind):
    validator = validator_of(tmp_path, ":L sh:targetNode :loose ; sh:in ( ) .", shipped=RULES)
    baseline, out = tmp_path / "baseline", io.BytesIO()
    first = validator.validate(STORE)
    first.write_baseline(out)
    baseline.write_bytes(out.getvalue() if kind == "baseline" else written(first, "json", "de").encode())

    changed = store_of(RECORDS + '<http://example.org/r1#b> :designator "neu" .')
    report = validator.validate(changed, baseline=baseline)
    assert ([finding.value for finding in report], report.accepted, report.conforms) == (["neu"], 4, True)
    report.write_baseline(out := io.BytesIO())
    assert len(out.getvalue().splitlines()) == 5


def test_a_bad_baseline_is_explained(tmp_path):
    baseline = tmp_path / "baseline"
    with pytest.raises(ShapesError, match="cannot be read"):
        validator_of(tmp_path).validate(STORE, baseline=baseline)
    baseline.write_text('{"record": "1", "rule": "a"}\n{"record": "2"}\n')
    with pytest.raises(ShapesError, match="baseline, line 2"):
        validator_of(tmp_path).validate(STORE, baseline=baseline)


@pytest.mark.parametrize("option", [{"profiles": ["k11plus"]}, {"engine": "turbo"}])
def test_an_unknown_choice_is_refused(tmp_path, option):
    with pytest.raises(ShapesError, match="Choose"):
        validator_of(tmp_path, **option)


def test_threads_share_a_validator_and_a_read_only_store(tmp_path):
    writable = Store(tmp_path / "store")
    writable.extend(STORE)
    writable.backup(tmp_path / "snapshot")
    store, validator = Store.read_only(str(tmp_path / "snapshot")), validator_of(tmp_path, shipped=RULES)
    with ThreadPoolExecutor(4) as pool:
        reports = list(pool.map(validator.validate, [store] * 8))
    assert [len(brief(report)) for report in reports] == [3] * 8
