"""Real records of K10plus, HeBIS, the DNB and the ZDB."""

from functools import cache

import msgspec
import pytest
from lifted_pica import publication
from real_records import real

from reprokat.ingest.formats.reading import read_records
from reprokat.ingest.formats.record import Record
from reprokat.ingest.lift.description import Authority, Description
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.practice import read

WINIBW = "pica-plain/k10plus-winibw-download-option1-digitisations.txt"
HARVEST = "pica-xml/k10plus-2026-option2-digitisations-cbs-harvest.xml"
DNB = "pica-normalized/dnb-1000-with-039I.dat"
ZDB = "pica-normalized/zdb-digitisations-033n-037g.dat"
TWIN = "k10plus-digitisation-volume-1662360223.xml"


@cache
def by_id(name):
    records = (record for record in read_records([str(real(name))]) if isinstance(record, Record))
    return {found.identity.id: found for found in map(lift, records)}


@pytest.mark.parametrize(
    ("name", "ppn", "practice", "years"),
    [
        (WINIBW, "1030404666", "Option1", [2018, 1919]),
        (HARVEST, "195998442X", "Option2", [2025, 1856]),
        (DNB, "1130736156", "Option1", [2017, 1918]),
        (DNB, "1035346591", "SecondaryForm", [2013, 1915]),
        (DNB, "974284378", "SameForm", [2005, 1747]),
        (ZDB, "1041335652", "SecondaryForm", [2013, 1884]),
    ],
)
def test_reproductions(name, ppn, practice, years):
    found = read(by_id(name)[ppn])
    assert (found.practice, [side.facts.year for side in found.sides]) == (practice, years)


@pytest.mark.parametrize(
    ("name", "ppn"),
    [(DNB, "997054255"), (WINIBW, "740990497"), (WINIBW, "1030396663")],
)
def test_e_books_online_theses_and_reissues_are_no_reproductions(name, ppn):
    found = read(by_id(name)[ppn])
    assert found.practice is None
    assert {side.role for side in found.sides} <= {"described", "equivalent"}


def test_a_glued_expansion_describes_the_original():
    original = read(by_id(WINIBW)["1030404666"]).sides[1]
    assert publication(original.facts) == (["M. Gladbach"], ["Volksverein"], 1919)
    assert (original.ids, original.facts.editions) == (["(DE-627)445132388"], ["2. Aufl."])


def test_the_dnb_sample_has_700_titles_and_300_named_authorities():
    found = by_id(DNB).values()
    assert sum(isinstance(each, Description) and bool(each.body.full_title) for each in found) == 700
    assert sum(isinstance(each, Authority) and bool(each.gnd and each.name) for each in found) == 300


def comparable(value, left_out):
    value = msgspec.to_builtins(value)
    if isinstance(value, dict):
        return {name: comparable(part, left_out) for name, part in value.items() if name not in left_out}
    return [comparable(part, left_out) for part in value] if isinstance(value, list) else value


def test_the_twin_agrees_with_its_marc_form():
    pica, marc = (by_id(f"{folder}/{TWIN}")["1662360223"] for folder in ("pica-xml", "marcxml"))
    assert sorted(pica.identity.ids) == sorted(marc.identity.ids)
    assert pica.identity.modified == marc.identity.modified
    assert [side.facts.carriers for side in read(pica).sides] == [side.facts.carriers for side in read(marc).sides]

    # The export drops the target's record type, and repeats 4065 in the link.
    pica = msgspec.convert(msgspec.to_builtins(pica), Description)
    pica.links[0].facts.carriers = []
    pica.rights.reverse()
    pica.links[0].notes = marc.links[0].notes
    of_the_format = {
        "identity",
        "dialect",
        "more",
        "same_as",  # the export adds the SWB's numbers
        "agency",
        "details",  # benchmarks/whole_record.py compares these as MARC
        "codes",
        "tag",
        "tags",
        "subfield_codes",
        "indicators",
        "cited_ids",
    }
    only_in_one = {"source", "country", "content_code"}
    pica.links[0].kind = "776"
    assert comparable(pica, of_the_format | only_in_one) == comparable(marc, of_the_format | only_in_one)
