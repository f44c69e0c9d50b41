"""Checking single records of a catalogue, and the lines in which a record is shown."""

import pytest
from pyoxigraph import Store
from real_records import CHECKOUT
from rule_cases import CASES, load_cases

import reprokat
from reprokat.api.check import validate
from reprokat.api.serialisers.source_lines import source_lines
from reprokat.api.userfiles.inputs import Inputs
from reprokat.errors import NotFoundError
from reprokat.ingest.formats.record import Field, Record
from reprokat.ingest.store.snapshot import RecordKey


def test_a_single_record_is_checked_against_the_whole_catalogue():
    case = next(case for case in CASES if case.rule == "repro-link-back")
    with load_cases([case], versions=[True]) as snapshot:
        scan, original = snapshot.keys()
        assert [found.rule for found in validate(snapshot, records=[original])] == ["repro-link-back"]
        assert list(validate(snapshot, records=[scan])) == []


def test_rdf_has_no_single_records():
    with pytest.raises(NotFoundError):
        validate(Inputs(bare_graph=Store()), records=[RecordKey("DE-627", "1")])


def test_pica_is_shown_by_pica3_number_with_local_data_last():
    fields = [
        Field("021A", "", [("a", "Von den Bienen")]),
        Field("028A", "", [("d", "Elise"), ("a", "Henle")]),
        Field("101@", "", [("a", "20")]),
    ]
    assert source_lines(Record("pica", fields, dialect="k10plus")) == [
        ("3000", "3000 Henle, Elise"),
        ("4000", "4000 Von den Bienen"),
        ("101@", "101@ $a20"),
    ]


def test_rules_that_run_side_by_side_give_the_same_findings():
    files = [CHECKOUT / "examples" / "batch.pica3", CHECKOUT / "examples" / "records"]
    alone, shared = (list(reprokat.validate(*files, profiles=["all"], jobs=jobs)[0].findings()) for jobs in (1, 3))
    assert len({finding.rule for finding in alone}) > 3
    assert shared == alone
