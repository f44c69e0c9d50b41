"""The borderline between a reproduction and none, after the K10plus handbook's §1.1 and §1.2."""

import pytest
from typed_fields import imprint_of, lifted_marc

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
        (ONLINE, dated(2005), "533 __ $d2011", "776 08 $iPrint version$dBoulder, 2005"),
        (ONLINE, dated(2003), "502 __ $aDissertation", "533 __ $aOnline-Ausg.$cUB Köln$d2004"),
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


@pytest.mark.parametrize(
    ("field", "year"),
    [
        ("250 __ $a2. Nachdr. der 3., verb. Aufl., Leipzig 1899", 1899),
        ("250 __ $aReprint der Originalausg. Leipzig, Teubner, 1899", 1899),
        ("250 __ $aReprograf. Nachdr. der 2. Aufl. 1960, 1001. - 2000. Tsd.", 1960),
        ("250 __ $aRepr. of the ed. London 1765", 1765),
        ("250 __ $aRist. anast. dell'ed. Venezia, 1765", 1765),
        ("500 __ $aReprint. Originally published: London : Murray, 1851.", 1851),
        ("500 __ $aFacsimile reprint of: 1st ed. London : Tonson, 1711.", 1711),
        ("775 08 $iFac-similé de (manifestation) :$dParis : Didot, 1790", 1790),
        ("250 __ $aNeue Aufl., [Nachdr. der 3. Aufl. 1912]", 1912),
        ("250 __ $aVerb. u. erw. Nachdr. der Ausg. Leipzig 1912", None),
        ("500 __ $aReprint of the 1901 ed. published by Ginn, Boston, which was no. 1234 of Studies.", 1901),
        ("500 __ $aReprinted from: Journal of Botany, ed. Smith, 1890", None),
        ("775 08 $iFacsimile of (item):$dLeipzig : Teubner, MDCCLXV.", 1765),
        ("500 __ $aFaks. der Urkunde von 1356 als Beilage", None),
        ("500 __ $aReprint. Originally published: London : Murray, 1975.", None),
    ],
)
def test_the_edition_that_a_reprint_cites(field, year):
    assert outcome(PRINT, dated(1985), field) == (("SameForm", 1985, [year]) if year else (None, 1985, []))


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ((FICHE, dated(1850), "500 __ $aMicrofiche. New Haven : RP, 1975."), ("SecondaryForm", 1975, [1850])),
        (
            (ONLINE, dated(1765), "500 __ $aOnline-Ausg. Dresden : SLUB, 2010"),
            ("SecondaryForm", 2010, [1765]),
        ),
        ((ONLINE, dated(1850), "500 __ $aMicrofilm. New Haven : RP, 1975."), ("SecondaryForm", None, [1850])),
        ((ONLINE, coded("r19691918"), dated(1969)), ("SecondaryForm", None, [1969])),
        ((PRINT, dated(1985), "250 __ $aFaks.-Ausg. der Handschrift Cod. 1856"), ("SameForm", 1985, [None])),
        ((PRINT, dated(1850), "500 __ $aMicrofilm. New Haven : RP, 1975."), (None, 1850, [])),
        (
            (ONLINE, dated(2010), "500 __ $aElectronic reproduction. Ann Arbor : ProQuest, 2015"),
            (None, 2010, []),
        ),
        ((FICHE, dated(1990), "250 __ $aMikrofiche-Ausg. der Ausg. Leipzig 1765"), ("Option1", 1990, [1765])),
        ((ONLINE, dated(2019), "250 __ $aReprint 2019", "264 _4 $c©1901"), ("Option1", 2019, [1901])),
        ((ONLINE, dated(1901), "250 __ $a2. Aufl. Reprint 2019"), ("SecondaryForm", 2019, [1901])),
        (
            (ONLINE, dated(2019), "250 __ $aReprint 2019", "776 08 $iReproduktion von$tT"),
            ("Option1", 2019, [None]),
        ),
        ((ONLINE, coded("r20101880"), dated(1880)), ("SecondaryForm", 2010, [1880])),
        (
            (ONLINE, coded("r20151990"), dated(1990), "776 08 $iReproduktion von$tT"),
            ("Option2", 2015, [1990]),
        ),
        (
            (ONLINE, coded("r20151990"), dated(1990), "533 __ $aOnline-Ausg.$cZBW"),
            ("SecondaryForm", 2015, [1990]),
        ),
        (
            (ONLINE, coded("r20171990"), dated(2017), "856 40 $uhttp://example.org/$xDigitalisierung"),
            ("Option1", 2017, [1990]),
        ),
        ((FICHE, dated(1890), "533 __ $aMicrofiche. Chicago : LR, 1970."), ("SecondaryForm", 1970, [1890])),
        (
            (ONLINE, dated(1890), "533 __ $nOnline-Ausg.: Leipzig : DNB, 2016"),
            ("SecondaryForm", 2016, [1890]),
        ),
        ((ONLINE, dated(1890), "533 __ $bAnn Arbor :$cUMI, 2005."), ("SecondaryForm", 2005, [1890])),
        ((ONLINE, coded("s2010    "), dated(1890), "533 __ $cUB Kiel"), ("SecondaryForm", 2010, [1890])),
        ((ONLINE, coded("s2010    "), dated(1389), "533 __ $cebrary"), (None, 2010, [])),
        (
            (ONLINE, dated(2015), "776 08 $iElectronic reproduction of (item):$d1765"),
            ("Option1", 2015, [1765]),
        ),
        ((ONLINE, dated(2015), "776 08 $iDigital reproduction of:$d1765"), ("Option1", 2015, [1765])),
        (
            (ONLINE, dated(2016), "500 __ $aElektronische Reproduktion von: Leipzig : Teubner, 1901"),
            ("Option1", 2016, [1901]),
        ),
        (
            (ONLINE, coded("r19901869"), dated(1990), "533 __ $cSLUB", "776 08 $iReproduktion von$d1990"),
            ("Option2", None, [1990]),
        ),
        (
            (FICHE, dated(1850), "500 __ $aMicrofiche. New Haven : RP, 1975.", "533 __ $aMikrofiche-Ausgabe"),
            ("SecondaryForm", 1975, [1850]),
        ),
        ((ONLINE, dated(2016), "776 08 $iReproduktion von$dBonn : Weber, 2015"), ("Option1", 2016, [2015])),
        (
            (ONLINE, dated(2016), "776 08 $iReproduktion von$dBonn : Insel-Verl., 2015"),
            ("Option2", None, [2016]),
        ),
        ((FICHE, dated(1890), "776 08 $iReproduction of$w(OCoLC)5"), ("Option2", None, [1890])),
        (
            (PRINT, coded("r19681851"), "260 __ $aLondon,$c1851.$a[New York,$c1968]", "500 __ $aFacsimile."),
            ("SameForm", 1968, [1851]),
        ),
    ],
)
def test_years_that_only_free_text_or_codes_give(fields, expected):
    assert outcome(*fields) == expected


@pytest.mark.parametrize(
    ("codes", "year"),
    [("$7d18601890ctuuua", None), ("\n539 __ $ad$b1860$c1890", None), ("$7d20082008gw uua", 2008)],
)
def test_the_years_of_the_issues_filmed_are_not_the_years_of_the_film(codes, year):
    fields = (FICHE, coded("d18501890"), dated("1850-1890"), f"533 __ $aMicrofiche$cUMI{codes}")
    assert outcome(*fields, leader=SERIAL) == ("SecondaryForm", year, [1850])


@pytest.mark.parametrize(
    "field",
    [
        "500 __ $aReprint of the ed. published by Ginn, Boston, 1901.",
        "775 08 $iNachdruck von$d2. Aufl. - Boston : Ginn, 1901. - 200 S.",
    ],
)
def test_the_imprint_that_a_reprint_cites(field):
    original = read(lifted_marc("\n".join((PRINT, dated(1985), field)))).sides[1]
    assert imprint_of(original.facts) == (["Boston"], ["Ginn"], 1901)


def test_the_coded_end_of_a_reproduction():
    note = lifted_marc("533 __ $aOnline-Ausgabe$7m20122014gw||||||").reproduction_notes[0]
    assert (note.facts.year, note.facts.last_year) == (2012, 2014)


def test_a_journal_with_scanned_back_volumes_is_a_reproduction_only_if_it_ended_before_the_web():
    scans = "856 40 $uhttp://example.org/$xDigitalisierung"
    assert outcome(ONLINE, dated("1871-"), scans, leader=SERIAL) == (None, None, [])
    assert outcome(ONLINE, dated("1871-1914"), scans, leader=SERIAL) == ("SecondaryForm", None, [1871])


def test_the_rule_on_e_books_does_not_cover_a_transfer_of_sound():
    note = "533 __ $aElectronic reproduction$cAlexander Street Press$d2009"
    assert outcome(ONLINE, dated(2007), note, leader=SOUND) == ("SecondaryForm", 2009, [2007])
    assert outcome(ONLINE, note, leader=SOUND) == ("SecondaryForm", 2009, [None])
