"""PICA3 for pasting, and PICA Patch."""

import re

import pytest
from real_records import real
from serialised import read, read_one, write

from reprokat.errors import RecordError
from reprokat.ingest.formats.pica.patch import patch_lines
from reprokat.ingest.formats.pica.pica3.winibw import pasteable_lines
from reprokat.ingest.formats.reading import read_records


def record(*lines):
    return read_one("\n".join(lines).encode())


def test_only_what_is_typed_and_in_the_order_of_the_numbers():
    warnings = []
    downloaded = record(
        "001A $02000:06-09-18",
        "002@ $0Oau",
        "003@ $0900000023",
        "011@ $a1887",
        "017C $uhttps://example.org/1$xD$4LF",
        "021A $aBienen",
        "028A $9900000015$VTpv1$7gnd/118540238$AQuast$DOtto$E1850$BVerfasserIn$4aut",
        "028C $9900000031$8Quast, Ida ; ID: gnd/118540238$4edt",
        "036F $X5$9900000031$RAdv$aLandbücher$lBand 5$x5",
        "039I $iElektronische Reproduktion von$9900000066$8Bienen$CVD18$690000001",
        "098X $aunknown",
        "101@ $a14",
        "209A/01 $aZo 12",
    )
    assert pasteable_lines(downloaded, warnings.append) == [
        "0500 Oau",
        "1100 1887",
        "3000 !900000015!$BVerfasserIn$4aut",
        "3010 !900000031!$4edt",
        "4000 Bienen",
        "4180 #5#!900000031!$lBand 5",
        "4256 Elektronische Reproduktion von!900000066!$CVD18$690000001",
        "4950 https://example.org/1$xD$4LF",
    ]
    assert warnings == ["left out, since no PICA3 form is known: 098X"]


def test_the_heading_keeps_the_ppn_and_a_typed_copy_stays_behind():
    typed = record("0100 900000023", "0500 Aau", "4000 Bienen", "E001 01-02-03 : z", "7100 Zo 12", "4801 Stempel")
    new = record("0500 Oau", "4000 Bienen")
    data, _ = write([typed, new], "winibw")
    assert data == b"SET: PPN: 900000023\n0500 Aau\n4000 Bienen\n\n0500 Oau\n4000 Bienen\n"
    assert [found.envelope.id for found in read(data)] == ["900000023", ""]


def test_real_records_of_the_dnb_have_no_line_in_pica_plus():
    (file,) = real("").glob("*/dnb-1000-with-039I.dat")
    titles = [found for found in read_records([file]) if not found.tagged("002@")[0].first("0").startswith("T")]
    for title in titles:
        lines = pasteable_lines(title, lambda warning: None)
        assert all(re.match(r"(0[5-9]|[1-9]\d)\d\d \S", line) for line in lines)
    assert len(titles) > 500


def test_a_patch_names_the_record_and_removes_before_it_adds():
    old = record("002@ $0Oau", "003@ $0900000023", "011@ $a2018$r1907", "021A $aTorf für 5 $$", "101@ $a14")
    new = record("002@ $0Oau", "002C $aText", "003@ $0900000023", "011@ $a1907", "011B $a2018", "021A $aTorf für 5 $$")
    assert patch_lines(old, new) == [
        "+ 002C $aText",
        "  003@ $0900000023",
        "- 011@ $a2018$r1907",
        "+ 011@ $a1907",
        "+ 011B $a2018",
    ]
    assert patch_lines(old, old) == []
    with pytest.raises(RecordError, match="PPN"):
        patch_lines(record("002@ $0Oau"), new)


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("028A $7gnd/118540238$dOtto$aQuast$4aut", "3000 Quast, Otto$4aut"),
        ("029A $9900000015$Agnd$04011882-4$aMoorverein$4aut", "3100 !900000015!$4aut"),
        ("044K $7Ts$Agnd$04040169-8$aMoor", "5550 Moor"),
    ],
)
def test_a_gnd_number_is_not_typed(field, typed):
    assert pasteable_lines(record("002@ $0Aau", field), pytest.fail)[1] == typed
