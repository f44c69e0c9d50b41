"""Stated, inferred, doubtful or nothing, by the words and codes of catalogues in several languages."""

import pytest
from typed_fields import imprint_of, lifted_marc

from reprokat.ingest.lift.practice import read
from reprokat.ingest.lift.practice.signs import sign_in

ONLINE, PRINT, FICHE = "007 _ cr", "007 _ tu", "007 _ he"
BOOK, SERIAL, SOUND, FILM, PAPERS = (f"00000n{kind} a2200000 a 4500" for kind in ("am", "as", "jm", "gm", "pc"))
PRINT_VERSION = "776 08 $iPrint version:$tTitel$w(OCoLC)5"
FULL_TEXT = "856 40 $uhttps://example.org/text"


def dated(year):
    return f"264 _1 $aUlm$bKranich$c{year}"


def coded(dates, form=" "):
    return f"008 _ 140709{dates}gw {' ' * 5}{form}{' ' * 11}ger d"


def reading_of(*fields, leader=BOOK):
    title = [] if any(field.startswith("245") for field in fields) else ["245 10 $aTitel"]
    return read(lifted_marc("\n".join((*title, *fields)), leader))


def verdict(*fields, leader=BOOK):
    """How sure it is, the year of what the record describes, and the years of its originals."""
    reading = reading_of(*fields, leader=leader)
    originals = [side.facts.year for side in reading.sides if side.role == "original"]
    return reading.certainty or ("Doubtful" if reading.doubts else None), reading.sides[0].facts.year, originals


REPRINTS = [
    ("Unveränd. Neudr. der Ausg. von 1871", 1871),
    ("Nachdr. d. Ausg. 1932", 1932),
    ("2. Neudruck der Ausgabe Gotha 1866", 1866),
    ("Reprint der Originalausgabe von 1904", 1904),
    ("Fotomechan. Nachdr. der 2. Aufl.", None),
    ("Faksimiledruck nach der 1. Aufl. von 1755", 1755),
    ("Verkleinerte Faksimile-Ausgabe der Handschrift", None),
    ("Originalgetreuer Nachdruck der Ausgabe aus dem Jahre 1788", 1788),
    ("Repr. [d. Ausg.] Leipzig 1899 - 1901", 1899),
    ("Nachdr. der 2. verb. Aufl. Jena 1900", 1900),
    ("Nachdr. der Ausg. 1891 mit einem Vorwort von 1984", 1891),
    ("Neudruck der Ausgabe Stuttgart 1896, Aalen 1986", 1896),
    ("Nachdruck der 1901 bei Kranich in Ulm erschienenen Ausgabe", 1901),
    ("Nachdr. von: Der Krieg 1618 - 1648. - Ulm : Kranich, 1802", 1802),
    ("Faksimile der Ausgabe von 1543 zum 1200. Stadtjubiläum", 1543),
    ("Faksimile-Ausgabe zum Lutherjahr 1883", None),
    ("Faksimileausgabe, Auflage 1000 Stück", None),
    ("Facsimile edition limited to 1250 numbered copies", None),
    ("Facsimile of the manuscript Heron 1527", None),
    ("Facsimile of the original, shelfmark A3 e.1702", None),
    ("Reprint of the 2d ed. (1912), first published in 1880", 1912),
    ("Reprint of the 1859 and 1871 eds.", 1859),
    ("Reprint of the 1882 ed.", 1882),
    ("Facsim. of: 1st ed. London : Dodsley, 1759", 1759),
    ("Reprint of the 1903 edition published by Heron, Boston, in series: Heron studies", 1903),
    ("An unabridged republication of the work originally published in 1911", 1911),
    ("Photoreprint of the 1850 ed.", 1850),
    ("Reprod. en fac-sim. de l'éd. de Lyon, 1550", 1550),
    ("Réimpr. de l'éd. de Paris, 1863-1870", 1863),
    ("Fac-similé de l'édition de 1751", 1751),
    ("Ristampa anastatica dell'edizione di Roma, 1756", 1756),
    ("Rist. anast.", None),
    ("Ripr. facs. dell'ed.: Venezia : Zatta, 1785", 1785),
    ("Reprod. facs. de la ed. de Madrid, 1780", 1780),
    ("Ed. facsímil", None),
    ("Reimpresión de la edición de Sevilla, 1892", 1892),
    ("Ongewijzigde herdruk van de uitgave Leiden, 1889", 1889),
    ("Fotomechanische herdruk", None),
    ("Facs.-uitg.", None),
    ("Faksimilutgåva av 1. uppl. Stockholm 1734", 1734),
    ("Nytryck av uppl. 1897", 1897),
    ("Fotografisk optryk af udgaven fra 1868", 1868),
    ("Faksimileutgave av 1. utg. Christiania 1854", 1854),
    ("Przedruk fotooffsetowy z wyd. 1890", 1890),
    ("Репринтное воспроизведение изд. 1912 г.", 1912),
    ("Näköisp.", None),
    ("Näköispainos vuoden 1642 painoksesta", 1642),
]


@pytest.mark.parametrize("place", ["250 __ $a", "500 __ $a", "534 __ $p", "245 10 $aTitel$b"])
@pytest.mark.parametrize(("words", "year"), REPRINTS)
def test_a_reprint_is_found_wherever_it_is_stated(place, words, year):
    assert verdict(PRINT, dated(1986), place + words) == ("Stated", 1986, [year])


@pytest.mark.parametrize(
    "field",
    [
        "250 __ $a[Nachdr.]",
        "250 __ $a3., unveränd. Nachdr. der 2. Aufl.",
        "250 __ $a2., verb. Aufl., Nachdr.",
        "250 __ $aReprinted",
        "250 __ $aRepr. with corrections of the ed. 1950",
        "250 __ $a1a reimpr.",
        "250 __ $a2e druk, 3e herdruk",
        "250 __ $aReprograf. Nachdr. der Ausg. 1981",
        "250 __ $aAusg. mit 12 Faks.",
        "250 __ $aLizenzausg.",
        "500 __ $aHier auch später erschienene, unveränderte Nachdrucke",
        "500 __ $aNachdr. im Verl. Kranich, Ulm erschienen",
        "500 __ $aEnth. Faks. der Ausg. von 1520",
        "500 __ $aMit einem Faksimile der Handschrift",
        "500 __ $aFaksimile eines Briefes von 1820 auf S. 7",
        "500 __ $aIncludes facsimile of the title page of the 1651 edition",
        "500 __ $aFacsimile of original t.p., London, 1651",
        "500 __ $aFacsimiles on lining papers",
        '500 __ $a"Preface": facsimile of the original manuscript',
        "500 __ $aVol. 2 is a reprint of the 1902 edition",
        "500 __ $aReprinted from the Proceedings of the Society, published 1921",
        "500 __ $aOriginally published: London : Heron, 1921",
        "500 __ $aFirst published 1921. Reprinted 1930, 1944",
        "500 __ $aReprint of articles published 1920-1950",
        "500 __ $aReproduction of a painting by Dürer on the jacket",
        "500 __ $aContient la reprod. en fac-sim. de l'éd. de 1550",
        "500 __ $aSisältää näköispainoksen vuoden 1642 painoksesta",
        "500 __ $aAlso available on microfilm",
        "500 __ $aAuch digitalisiert verfügbar",
        "245 10 $aTitel$bmit 40 Faksimiles der Erstausgaben",
        "245 10 $aTitel$bthe reproduction of inequality in printed media",
        "245 10 $aTitel$bNachdruck und Urheberrecht im 18. Jahrhundert",
        "300 __ $a200 p. :$bill., facsims.",
    ],
)
def test_a_print_run_or_a_book_with_facsimiles_is_nothing(field):
    assert verdict(PRINT, dated(1986), field) == (None, 1986, [])


@pytest.mark.parametrize(
    "fields",
    [
        ["250 __ $aNachdr. der Ausg. 1972"],
        ["250 __ $aReprint der Originalausg."],
        ["250 __ $aReprograf. Nachdr. der Ausg. 1998"],
        ["655 _7 $aFaksimile$2gnd-content"],
        [coded("r19861608")],
        [coded("r19861966"), "490 0_ $aScholars' reprints"],
    ],
)
def test_a_reprint_that_may_be_a_print_run_is_doubtful(fields):
    assert verdict(PRINT, dated(1986), *fields) == ("Doubtful", 1986, [])


@pytest.mark.parametrize(
    ("field", "imprint"),
    [
        ("250 __ $aNachdr. der Ausg. Gotha, Perthes 1823", (["Gotha"], ["Perthes"], 1823)),
        ("250 __ $aNachdr. der Ausg. Halle, Saale 1823", (["Halle, Saale"], [], 1823)),
        ("250 __ $aFotomechan. Nachdr. der Ausg. Gotha", (["Gotha"], [], None)),
        ("500 __ $aReprint of the ed. published in Bath by J. Heron in 1859", (["Bath"], ["J. Heron"], 1859)),
        ("534 __ $pReprod. de:$cLyon, Rigaud, 1580", (["Lyon"], ["Rigaud"], 1580)),
        ("534 __ $pReprint of:$cCambridge, Mass., 1880", (["Cambridge, Mass."], [], 1880)),
        ("500 __ $aReprint of the 1882 edition of: Wood, published by Heron, Boston.", (["Boston"], ["Heron"], 1882)),
    ],
)
def test_the_original_gets_its_place_and_publisher(field, imprint):
    assert imprint_of(reading_of(PRINT, dated(1986), field).sides[1].facts) == imprint


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ([dated(1963)], ("Inferred", None, [1963])),
        ([dated(1963), "502 __ $aDissertation"], ("Inferred", None, [1963])),
        ([dated(2020), "500 __ $aDigitized by Heron from the 1890 edition"], ("Stated", 2020, [1890])),
        (
            [dated(1850), FULL_TEXT + "$zDigitalisiert von der Stadtbibliothek, Signatur 2005 A 17"],
            ("Stated", None, [1850]),
        ),
        ([dated(1991)], ("Doubtful", 1991, [])),
        ([dated(2001)], (None, 2001, [])),
        ([dated(2001), PRINT_VERSION], ("Inferred", None, [2001])),
        ([dated(2004), "588 0_ $aPrint version record."], ("Inferred", None, [2004])),
        ([dated(2004), "020 __ $z9783658186982$qhardback"], ("Inferred", None, [2004])),
        ([dated(2004), "776 08 $nDruck-Ausgabe$dUlm, 1980"], ("Inferred", 2004, [1980])),
        ([dated(2005), PRINT_VERSION], (None, 2005, [])),
        ([dated(2001), PRINT_VERSION, "502 __ $aDissertation"], (None, 2001, [])),
        ([dated(2001), PRINT_VERSION, "250 __ $aLizenzausgabe"], (None, 2001, [])),
        ([dated(2001), PRINT_VERSION, "500 __ $aLizenzpflichtig"], ("Inferred", None, [2001])),
        ([dated(2001), "856 40 $uhttps://hdl.handle.net/2027/abc.1"], ("Inferred", None, [2001])),
        ([dated(2014), "776 08 $iPrint version$dUlm, 1931"], ("Doubtful", 2014, [])),
        ([dated(2014), "264 _4 $c©1931"], ("Doubtful", 2014, [])),
        ([dated(2018), "250 __ $aReprint 2018", "264 _4 $c©1989"], ("Stated", 2018, [1989])),
        ([dated(2018), "250 __ $a2. Aufl. Reprint 2018"], ("Stated", 2018, [None])),
        (
            [dated(2018), "250 __ $a3., um einen Anhang und ein Register erw. Aufl. Reprint 2017"],
            ("Stated", 2018, [None]),
        ),
        ([dated(2006), "250 __ $aReprint 2012"], ("Stated", 2012, [2006])),
        ([dated(1701), "500 __ $aReproduction of the original from the Town Library."], ("Stated", None, [1701])),
        ([dated(1999), "500 __ $aDigitized from the print copy."], ("Stated", None, [1999])),
        ([dated(2011), "500 __ $aDigitized from: Ulm : Wohler, 1788."], ("Stated", 2011, [1788])),
        ([dated(2003), "500 __ $aTells how the collection was digitized"], ("Doubtful", 2003, [])),
        ([dated(2011), "500 __ $aDocument numérisé"], ("Stated", 2011, [None])),
        ([dated(2011), "500 __ $aIncludes scanned images of letters"], (None, 2011, [])),
        ([dated(2011), "534 __ $pElektron. Reprod. von:$cUlm : Wohler, 1988"], ("Stated", 2011, [1988])),
        ([dated(2011), coded("s1788    ", "o"), "534 __ $pOriginal:$cUlm, 1788"], ("Stated", 2011, [1788])),
        ([dated(1788), coded("s2011    ", "o")], ("Inferred", 2011, [1788])),
        ([dated(1476), coded("s2011    ", "o"), "533 __ $aDigitalisat"], ("Stated", 2011, [1476])),
        ([dated(1788), f"{FULL_TEXT}$zDigitalisiert von: Wien : Stadtbibliothek, 2011"], ("Stated", 2011, [1788])),
        ([dated(1788), f"{FULL_TEXT}$3Digitized by the Town Library, 2009"], ("Stated", 2009, [1788])),
        ([dated(1998), "500 __ $aIndex. - Electronic reproduction; Ulm; E-Kranich; 2013"], ("Stated", 2013, [1998])),
        ([dated(2019), "787 08 $iBezug: Digitalisat von$w(DE-1)5"], ("Stated", 2019, [None])),
        ([dated(2019), "776 08 $nElektronische Reproduktion von$dUlm$eWohler$f1788"], ("Stated", 2019, [1788])),
        ([dated(2019), "776 08 $iVersion numérisée de :$dUlm, 1788"], ("Stated", 2019, [1788])),
        ([dated(2019), "787 08 $iRezension von$dUlm, 1788"], (None, 2019, [])),
    ],
)
def test_an_online_book(fields, expected):
    assert verdict(ONLINE, *fields) == expected


def test_a_provider_neutral_scan_has_the_print_for_its_original():
    reading = reading_of("007 _ cr bn||||||abp", "040 __ $epn$erda", dated(1938), PRINT_VERSION)
    assert (reading.certainty, reading.practice) == ("Stated", "SecondaryForm")
    assert [(side.facts.year, side.ids) for side in reading.sides] == [(None, []), (1938, ["(OCoLC)5"])]


def test_one_librarys_scans_do_not_make_a_running_journal_its_reproduction():
    note = "533 __ $aElectronic reproduction.$cTown Library,$d2010.$5XX"
    master = "538 __ $aMaster and use copy.$5XX"
    (journal,) = reading_of(ONLINE, coded("c18699999", "o"), dated("1869-"), note, master, leader=SERIAL).sides
    assert (journal.facts.year, journal.year_before_carrier, journal.facts.publishers) == (None, 1869, ["Kranich"])
    assert verdict(ONLINE, coded("d18691901", "o"), note, leader=SERIAL) == ("Stated", 2010, [1869])


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ([dated(1850)], ("Inferred", None, [1850])),
        ([dated(1985), "300 __ $a144 Bl."], ("Inferred", None, [1985])),
        ([dated(1985), "300 __ $a2 Mikrofiches"], (None, 1985, [])),
        ([dated(1985), "300 __ $a2 microfiches", PRINT_VERSION], ("Doubtful", 1985, [])),
        ([dated(1985), "250 __ $a[Mikrofiche-Ausg.]"], ("Stated", None, [1985])),
        ([dated(1985), "250 __ $aMikrofiche-Ausg.", "300 __ $a2 Mikrofiches"], ("Stated", 1985, [None])),
    ],
)
def test_a_microform(fields, expected):
    assert verdict(FICHE, *fields) == expected


@pytest.mark.parametrize(
    ("fields", "certainty", "scan"),
    [
        (["533 __ $aOnline-Ausgabe$bBonn$cArchiv$d2011"], "Stated", (2011, "online")),
        (["533 __ $aElectronic reproduction.$cArchive,$d2010.$5XX"], "Stated", (2010, "online")),
        (["856 41 $uhttps://example.org/1$xDigitalisierung"], "Stated", (None, "online")),
        (["856 41 $uhttps://example.org/1$y2009 digitalisiert durch die Stadtbibliothek"], "Stated", (2009, "online")),
        (["776 08 $iElektronische Reproduktion$dBonn$eArchiv$f2009"], "Stated", (2009, "online")),
        (["338 __ $bnc", "338 __ $bcr", "856 41 $uhttps://example.org/1"], "Inferred", (None, "online")),
        (["776 08 $iOnline-Ausg.$dUlm : Kranich, 1855$h120 S.$w(DE-1)5"], "Inferred", (None, "online")),
    ],
)
def test_a_print_that_has_a_scan(fields, certainty, scan):
    reading = reading_of(coded("s1855    "), dated(1855), "300 __ $a120 S.", *fields)
    assert reading.certainty == certainty
    assert [(side.facts.year, side.form) for side in reading.sides] == [(1855, "print"), scan]


@pytest.mark.parametrize(
    ("leader", "fields", "carriers"),
    [
        (SOUND, ["007 _ sd", "300 __ $a1 Schallplatte", "533 __ $aOnline-Ausgabe$cArchiv$d2011"], [["cr"], ["sd"]]),
        (FILM, ["007 _ vf", "300 __ $a1 videocassette", "533 __ $aCopy$cArchive$d2011$e1 videodisc"], [["vd"], ["vf"]]),
        (BOOK, [coded("s1990    ", "b"), ONLINE, FICHE, "856 41 $uhttps://example.org/1"], [["he"]]),
        (BOOK, [coded("s1990    "), "007 _ co", "300 __ $a240 S.$e1 CD-ROM"], [["nc"]]),
        (BOOK, [coded("s1990    "), ONLINE, "300 __ $a724 p.", "856 42 $uhttps://example.org/1"], [["nc"]]),
        (PAPERS, [coded("i19801990"), "007 _ hd", "300 __ $a5 items", "530 __ $aAlso on microfilm."], [["nc"]]),
    ],
)
def test_the_carriers_follow_from_all_that_the_record_says(leader, fields, carriers):
    assert [side.facts.carriers for side in reading_of(dated(1990), *fields, leader=leader).sides] == carriers


def test_series_and_edition_statement_go_to_their_own_side():
    fields = ["250 __ $a2. Aufl. Reprint 2019", "490 0_ $aSammlung Kranich$v7", "830 _0 $aKranich Book Archive"]
    scan, original = (side.facts for side in reading_of(ONLINE, dated(1901), *fields).sides)
    assert (scan.editions, [whole.title for whole in scan.wholes]) == (["Reprint 2019"], ["Kranich Book Archive"])
    assert (original.editions, [whole.title for whole in original.wholes]) == (["2. Aufl."], ["Sammlung Kranich"])


def test_a_series_traced_from_the_note_is_the_microfilms():
    note = "533 __ $aMicrofilm.$cFilms,$d1984.$f(Old books, 1641-1700 : 15:6)"
    original = reading_of(FICHE, dated(1885), note, "830 _0 $aOld books, 1641-1700 ;$v15:6.").sides[1]
    assert original.facts.wholes == []


def test_what_follows_the_imprint_in_a_note_is_an_extent_only_if_it_reads_as_one():
    note = "500 __ $aElectronic reproduction. Ulm : Scans, 2005. Available on the web"
    assert reading_of(ONLINE, dated(1480), note).sides[0].facts.extent == ""


def test_signs_are_given_in_german_too():
    evidence = reading_of(ONLINE, dated(1963), PRINT_VERSION).evidence
    assert [sign_in("de", sign) for sign in evidence] == [
        "datiert 1963, bevor es den Datenträger gab",
        "776 Print version",
        "E-Book von 1963 mit Druckausgabe (Handbuch §1.1)",
    ]
