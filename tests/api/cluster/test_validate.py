"""A cluster gives the findings of one machine, also of the rules that look across records."""

import io
import json

from catalogues import book, file_of, marc
from clusters import Killer, shard_lines
from real_records import real
from rule_cases import CASES

from reprokat.api.cluster.validate import Checks, validate
from reprokat.ingest.store.loading import LoadOptions, load_temporarily
from reprokat.shapes.reports import write_report

OWN_SHAPES = """
@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix rk: <https://w3id.org/reprokat#> .
@prefix rdam: <http://rdaregistry.info/Elements/m/> .
<#dates> rk:ruleId "dates" ; sh:targetObjectsOf rk:firstCreator ; sh:property [ sh:path rk:dates ; sh:minCount 1 ] .
<#year> rk:ruleId "year" ; sh:targetObjectsOf rdam:P30020 ; sh:property [ sh:path rk:year ; sh:minCount 1 ] .
"""


def written(report, format):
    out = io.BytesIO()
    write_report(report, format, out, "de")
    return out.getvalue().decode().splitlines()


def validated(address, sources, checks, folder, partitions=3, notify=lambda notice: None):
    options = LoadOptions(isil="DE-604", notify=notify)
    report, _ = validate(address, sources, checks, options, folder=folder, lang="de", partitions=partitions)
    with load_temporarily(sources, LoadOptions(isil="DE-604"))[0] as snapshot:
        expected = checks.validator().validate(snapshot.graph)
    for format in ("text", "ttl"):
        assert written(report, format) == written(expected, format)
    lines = [json.dumps(found.as_json(), ensure_ascii=False).encode() for found in expected.findings("de")]
    assert shard_lines(folder) == sorted(lines)
    return list(report)


def test_the_cases_of_all_rules_even_when_a_worker_is_killed(cluster, tmp_path):
    sources = [file for case in CASES for faulty in (True, False) for file in case.files(faulty)]
    sources.append(file_of(book("1"), book("2", "Bienen", "035 ## $z(DE-1)1")))
    killer = Killer(cluster, "lists the id")
    findings = validated(cluster.scheduler_address, sources, Checks(("all",)), tmp_path, 4, killer)
    assert killer.has_killed
    assert {found.rule for found in findings} == {case.rule for case in CASES}


def test_real_records(address, tmp_path):
    assert validated(
        address, [real("pica-xml/k10plus-2026-option2-digitisations-cbs-harvest.xml")], Checks(), tmp_path, 2
    )


def test_own_shapes_see_authority_records_and_wholes_and_report_each_fault_once(address, tmp_path):
    (tmp_path / "own.ttl").write_text(OWN_SHAPES, encoding="utf-8")
    fields = "830 #0 $aReihe$w(DE-1)serial", "830 #0 $aFolge$w(DE-1)dated"
    books = [
        book(f"{gnd}-{number}", f"Band {number}", f"100 1# $aHuber, Anna$0(DE-588){gnd}", *fields)
        for gnd in ("118540238", "118607626")
        for number in range(6)
    ]
    authority = marc("g", "035 ## $a(DE-588)118540238", "100 1# $aHuber, Anna$d1900-1980", leader="nz ")
    sources = [file_of(*books, authority, book("dated"), marc("serial", "245 00 $aReihe", leader="nas"))]
    findings = validated(address, sources, Checks(shapes=(tmp_path / "own.ttl",)), tmp_path / "out")
    own = [(found.rule, found.record or found.focus) for found in findings if found.rule in ("dates", "year")]
    assert own == [("year", "serial"), ("dates", "https://d-nb.info/gnd/118607626")]
