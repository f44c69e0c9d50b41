"""Findings that were established by reading the real records beside the handbook."""

from real_records import real

from reprokat.ingest.store.loading import LoadOptions, load_temporarily
from reprokat.shapes.validator import Validator

VALIDATOR = Validator()


def findings_in(relative):
    snapshot, _ = load_temporarily([real(relative)], LoadOptions())
    with snapshot:
        return list(VALIDATOR.validate(snapshot.graph))


def test_the_mainz_digitisations_lack_their_edition_statement():
    findings = findings_in("pica-xml/k10plus-2026-option2-digitisations-cbs-harvest.xml")
    lacking = [found for found in findings if found.rule == "repro-edition-missing"]
    assert len(lacking) == 8
    assert ("195998442X", "4022", "violation") in {(it.record, it.field, it.severity) for it in lacking}
    assert not [it for it in findings if it.record == "1959738771" and it.severity != "info"]


def test_one_record_gets_the_same_findings_from_pica_and_marc():
    for folder, field in (("pica-xml", "4068"), ("marcxml", "533")):
        findings = findings_in(f"{folder}/k10plus-digitisation-volume-1662360223.xml")
        assert [(it.rule, it.severity, it.field, it.value) for it in findings if it.severity != "info"] == [
            (
                "repro-extent-repeats",
                "warning",
                field,
                "1 Online-Ressource (IX, 536 Seiten)",
            )
        ]


def test_option_1_is_not_measured_by_option_2():
    findings = findings_in("pica-plain/k10plus-winibw-download-option1-digitisations.txt")
    assert "option1-legacy" in {found.rule for found in findings if found.record == "1030404666"}
    assert not [found for found in findings if found.rule.startswith("repro-") or found.severity == "violation"]
