"""The borderline between a reproduction and none, after the K10plus handbook's §1.1 and §1.2."""

import pytest
from typed_fields import lifted_marc

from reprokat.ingest.lift.practice import read

ONLINE, PRINT, FICHE = "007 _ cr", "007 _ tu", "007 _ he"
RDA = "040 __ $erda"
MONOGRAPH, SERIAL, SOUND = (f"00000n{kind} a2200000 c 4500" for kind in ("am", "as", "jm"))


def dated(year):
    return f"264 _1 $aLeipzig$bInsel$c{year}"


def coded(dates):
    return f"008 _ 140709{dates}gw {' ' * 17}ger d"


def outcome(*fields, leader=MONOGRAPH):
    """The practice, the described manifestation's year, and the years of its originals."""
    reading = read(lifted_marc("\n".join(("245 10 $aTitel", *fields)), leader))
    originals = [side.facts.year for side in reading.sides if side.role == "original"]
    return reading.practice, reading.sides[0].facts.year, originals


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ((ONLINE, dated(1919), "533 __ $aOnline-Ausg.$cDNB$d2010"), ("SecondaryForm", 2010, [1919])),
        ((ONLINE, RDA, dated(1919), "533 __ $aOnline-Ausgabe$cDNB$d2010"), ("Option2", 2010, [1919])),
        ((ONLINE, dated(2008), "533 __ $aDigitalisierte Ausg.$cULB$d2012"), ("SecondaryForm", 2012, [2008])),
        ((ONLINE, dated(1856), "533 __ $d2025"), ("SecondaryForm", 2025, [1856])),
        (
            (ONLINE, dated(1856), "500 __ $aElektronische Reproduktion der Druck-Ausgabe"),
            ("SecondaryForm", None, [1856]),
        ),
        ((ONLINE, dated(1856), "776 08 $iElektronische Reproduktion von$tTitel"), ("Option2", None, [1856])),
        (
            (ONLINE, dated(2012), "776 08 $iElektronische Reproduktion von$dFrankfurt, 1765"),
            ("Option1", 2012, [1765]),
        ),
        ((ONLINE, coded("r20121765"), dated(2012)), ("Option1", 2012, [1765])),
        ((FICHE, dated(2007), "533 __ $aMikrofiche-Ausg.$d2007"), ("SecondaryForm", 2007, [2007])),
        (
            (FICHE, coded("s1982    "), dated(1930), "533 __ $aMicrofiche$cUMI$d1982"),
            ("SecondaryForm", 1982, [1930]),
        ),
        (
            (PRINT, coded("r19301982"), dated(1930), "533 __ $aPhotocopy$cUMI$d1982"),
            ("SecondaryForm", 1982, [1930]),
        ),
        (
            (PRINT, coded("r19841931"), dated(1984), "500 __ $aReprint. Originally published: London, 1931"),
            ("SameForm", 1984, [1931]),
        ),
        (
            (PRINT, dated(1970), "250 __ $aReprografischer Nachdruck der Ausgabe London 1868"),
            ("SameForm", 1970, [1868]),
        ),
        (
            (PRINT, dated(2018), "775 08 $iNachdruck von$dLeipzig : Peters, [1970]"),
            ("SameForm", 2018, [1970]),
        ),
    ],
)
def test_a_reproduction_and_its_two_years(fields, expected):
    assert outcome(*fields) == expected


@pytest.mark.parametrize(
    "fields",
    [
        (ONLINE, dated(2010), "533 __ $aElectronic reproduction$cSpringer$d2011"),
        (ONLINE, dated(2000), "533 __ $d2011", "776 08 $iPrint version$dBoulder, 2000"),
        (ONLINE, dated(2003), "502 __ $aDissertation", "533 __ $aOnline-Ausg.$cUB Köln$d2004"),
        (ONLINE, coded("r19691918"), dated(1969)),
        (PRINT, coded("r20101873"), dated(2010)),
        (PRINT, coded("r19841982"), dated(1984), "500 __ $aReprint. Originally published: New York, 1982"),
        (PRINT, coded("r19851966"), dated(1985), "500 __ $aChiefly reprints of essays published 1966-1983"),
        (PRINT, dated(2019), "250 __ $aNachdruck der Ausgabe 2017"),
        (PRINT, dated(1950), "533 __ $aAuch als Mikrofilm-Ausg."),
    ],
)
def test_no_reproduction(fields):
    practice, _, originals = outcome(*fields)
    assert (practice, originals) == (None, [])


def test_a_journal_with_scanned_back_volumes_is_a_reproduction_only_if_it_ended_before_the_web():
    scans = "856 40 $uhttp://example.org/$xDigitalisierung"
    assert outcome(ONLINE, dated("1871-"), scans, leader=SERIAL) == (None, 1871, [])
    assert outcome(ONLINE, dated("1871-1914"), scans, leader=SERIAL) == ("SecondaryForm", None, [1871])


def test_the_rule_on_e_books_does_not_cover_a_transfer_of_sound():
    note = "533 __ $aElectronic reproduction$cAlexander Street Press$d2009"
    assert outcome(ONLINE, dated(2007), note, leader=SOUND) == ("SecondaryForm", 2009, [2007])
    assert outcome(ONLINE, note, leader=SOUND) == ("SecondaryForm", 2009, [None])
