"""Every practice that PICA can carry, after the K10plus handbook "Reproduktionen" and the DNB's field 4256."""

import pytest
from lifted_pica import lifted, publication, reading, ties

ELECTRONIC, REPRODUCTION, EQUIVALENT = "rdam:P30136", "rdam:P30043", "rdam:P30024"
FACSIMILE, REPRINT = "rdam:P30047", "rdam:P30093"

SCAN = """
0500 Oau
0501 Text$btxt
0502 Computermedien$bc
0503 Online-Ressource$bcr
1100 1875$n[1875?]
1109 2019
2003 |p|3-499-15669-5$f(Original)
2003 |o|978-3-688-10704-9
2051 10.14463/KXP:1662448325
2230 Bestellnummer: 5678$f(Bestellnummer des Originals)
4000 Don Juan de Mozart
4022 Online-Ausgabe
4030 Mayence$nB. Schott's Söhne
4048 Karlsruhe$nBadische Landesbibliothek
4060 11 Seiten
4065 XA-DE$cSLUB Dresden$a1.B.7993,43
4066 XA-DE$cDE-1
4068 1 Online-Ressource
4110 Digitale Sammlungen der Badischen Landesbibliothek$pDrucke
4120 #o62,a,56#!130125725!Digitale Sammlungen der Badischen Landesbibliothek. Drucke
4170 Dresdner Hefte$l1984, 3
4237 Seite 5-10 schlecht lesbar
4950 https://doi.org/10.14463/KXP:1662448325$xD$xR$3Volltext$4LF$534
"""
TO_THE_PRINT = (
    "4256 Elektronische Reproduktion von!145861791!Don Juan de Mozart / Léonard, Hubert *1819-1890* ; "
    "ID: gnd/118617338. - Mayence : B. Schott's Söhne, [1875?]\n"
)


def test_option_2_gives_each_side_its_own_facts():
    found = reading(SCAN + "1505 $erda\n" + TO_THE_PRINT)
    scan, printed = found.sides
    assert (found.practice, ties(found)) == ("Option2", [(0, ELECTRONIC, 1)])
    assert publication(scan.facts) == (["Karlsruhe"], ["Badische Landesbibliothek"], 2019)
    assert publication(printed.facts) == (["Mayence"], ["B. Schott's Söhne"], 1875)
    assert (scan.facts.extent, printed.facts.extent) == ("1 Online-Ressource", "11 Seiten")
    assert [number.value for number in scan.facts.identifiers] == ["10.14463/KXP:1662448325"]
    assert [number.written for number in printed.facts.identifiers] == ["5678", "3-499-15669-5"]
    assert [(whole.tag, whole.ids) for whole in scan.facts.wholes] == [
        ("4110", []),
        ("4120", ["(DE-627)130125725"]),
    ]
    assert [(whole.title, whole.numbering) for whole in printed.facts.wholes] == [("Dresdner Hefte", "1984, 3")]
    assert scan.facts.notes == ["Seite 5-10 schlecht lesbar"]
    assert [(copy.country, copy.holder, copy.shelfmark) for copy in printed.copies] == [
        ("XA-DE", "SLUB Dresden", "1.B.7993,43")
    ]
    assert printed.ids == ["(DE-627)145861791"]


def test_the_mischform_is_option_2_without_the_rda_flag():
    assert not lifted(SCAN + TO_THE_PRINT).rda
    assert reading(SCAN + TO_THE_PRINT).practice == "Option2"


def test_a_note_may_stand_for_the_link():
    found = reading(SCAN + "1505 $erda\n4201 Elektronische Reproduktion der Druck-Ausgabe")
    assert (found.practice, [side.facts.year for side in found.sides]) == ("Option2", [2019, 1875])


@pytest.mark.parametrize("dates", ["2017$r1908", "2017"])
@pytest.mark.parametrize("more", ["", "4110 Digitale Sammlungen", "4237 Seite 5 schlecht lesbar"])
def test_option_1(dates, more):
    found = reading(f"""
        0500 Oau
        1100 {dates}
        1505 $erda
        4000 Cantos populares
        4030 Berlin$nIbero-Amerikanisches Institut - Preußischer Kulturbesitz
        4060 1 Online-Ressource (253 Seiten)
        4256 Elektronische Reproduktion von$tCantos populares$dBuenos Aires$eMaucci$f1908
        {more}""")
    scan, printed = found.sides
    assert (found.practice, scan.facts.year) == ("Option1", 2017)
    assert (publication(printed.facts), printed.facts.extent) == (
        (["Buenos Aires"], ["Maucci"], 1908),
        "253 Seiten",
    )


def test_the_original_does_not_give_its_imprint_to_the_scan_that_it_links_to():
    found = reading(
        "0500 Aau\n1100 1875\n4000 Don Juan de Mozart\n4030 Mayence$nB. Schott's Söhne\n"
        + TO_THE_PRINT.replace(" von!", "!")
    )
    assert (found.practice, ties(found)) == (None, [(1, ELECTRONIC, 0)])
    assert publication(found.sides[1].facts) == ([], [], None)


def test_facsimile():
    found = reading("""
        0500 Aau
        1100 1998$r1545
        1131 !104270187!Faksimile ; ID: gnd/4153591-1
        2000 978-3-688-10704-9
        4000 Kurtz bekentnis
        4030 Leipzig$nEdition Leipzig
        4255 Faksimile von!145861791!Kurtz bekent=||nis D. Mart. Luthers/ vom || heiligen Sacra=||ment / \
Luther, Martin *1483-1546* ; ID: gnd/... - Wittenberg : Lufft, Hans, 1545$CVD16$6VD16 L 5426""")
    facsimile, original = found.sides
    assert (found.practice, ties(found), facsimile.facts.year) == ("SameForm", [(0, FACSIMILE, 1)], 1998)
    assert publication(original.facts) == (["Wittenberg"], ["Lufft, Hans"], 1545)
    assert [number.value for number in original.facts.identifiers] == ["VD16 L 5426"]
    assert original.facts.creator == "Luther, Martin, 1483-1546"


def test_reprint_of_an_original_without_a_record():
    found = reading("""
        0500 Aau
        1100 2018$n[2018?]$r1864
        4000 Memórias do carcere
        4255 Nachdruck von$lCastelo Branco, Camilo, 1825-1890$tMemórias do carcere$gSegunda edição$dPorto\
$eEm Casa da Viúva Moré - Editora$f1864""")
    original = found.sides[1].facts
    assert (found.practice, ties(found)) == ("SameForm", [(0, REPRINT, 1)])
    assert publication(original) == (["Porto"], ["Em Casa da Viúva Moré - Editora"], 1864)
    assert original.editions == ["Segunda edição"]


@pytest.mark.parametrize(
    ("dates", "edition", "original"),
    [
        ("1970$r1869", "Reprografischer Nachdruck der Ausgabe London 1868-1869", (["London"], [], 1869)),
        ("1970", "Réimpression photomécanique de l'édition de 1909", ([], [], 1909)),
        (
            "2005",
            "Unveränd. reprogr. Nachdr. [der Ausg.] Leipzig, Jacobi, 1747",
            (["Leipzig"], ["Jacobi"], 1747),
        ),
        ("1978", "Nachdr. der Ausg. Kempen von 1913", (["Kempen"], [], 1913)),
        ("1990", "Nachdr. der Ausg. Berlin 1975", None),
        ("2018$r1997", "First issued in paperback", None),
        ("2018", "1. Auflage, [Nachdruck]", None),
    ],
)
def test_the_edition_statement_alone_may_show_a_reprint(dates, edition, original):
    found = reading(f"0500 Aau\n1100 {dates}\n4000 Titel\n4020 {edition}")
    assert found.practice == ("SameForm" if original else None)
    assert [publication(side.facts) for side in found.sides[1:]] == ([original] if original else [])


def test_microform():
    found = reading("""
        0500 Eau
        0502 Mikroform$bh
        0503 Mikrofiche$bhe
        1100 1951
        1105 ebmb024aaab
        1109 1999
        1505 $erda
        4000 Die @"Sorge" in Goethes "Faust"
        4022 Mikrofiche-Ausgabe
        4030 München
        4048 Hildesheim$nGeorg Olms Verlag
        4068 46 Mikrofiches : 24x
        4256 Reproduktion von!145861791!Die @"Sorge" in Goethes "Faust" / Weber, Albrecht *1922-2013* ; \
ID: gnd/... - München, 1951""")
    fiche, printed = found.sides
    assert (found.practice, ties(found), fiche.facts.carriers) == ("Option2", [(0, REPRODUCTION, 1)], ["he"])
    assert publication(fiche.facts) == (["Hildesheim"], ["Georg Olms Verlag"], 1999)
    assert publication(printed.facts) == (["München"], [], 1951)


HUDE = (
    "!145861791!Seniorengerechtes Leben in Hude 2030 / Brörkens, Holger. - Stand: 04.09.2015. - "
    "Oldenburg : Niedersächsische Landgesellschaft mbH, Geschäftsstelle Oldenburg, 2015"
)


def test_a_printout_is_an_equivalent_and_no_reproduction():
    found = reading(f"0500 Aau\n1100 2015\n4201 Ausdruck der Online-Ausgabe\n4256 Äquivalent$nOnline-Ausgabe{HUDE}")
    assert (found.practice, ties(found)) == ("Printout", [(0, EQUIVALENT, 1)])
    assert [side.facts.carriers for side in found.sides] == [["nc"], ["cr"]]
    assert found.sides[1].facts.editions == ["Stand: 04.09.2015"]


def test_the_online_source_of_a_printout_has_no_practice():
    found = reading(f"0500 Oau\n1100 2015\n4256 Äquivalent$nAusdruck{HUDE}")
    assert (found.practice, ties(found)) == (None, [(0, EQUIVALENT, 1)])


def test_the_dnb_describes_a_digitisation_in_4238():
    found = reading("""
        0500 Obxz
        1100 1884$b1890
        1505 $erda
        4000 Westfälische Blätter
        4030 Arnsberg : Becker
        4238 Online-Ausgabe$bMünster$cULB$d2013-2014$eOnline-Ressource$fZeitpunkt NRW$g1884$h1890$m1884-1890
        4256 Elektronische Reproduktion von!015935558!--Abvz--: Westfälische Blätter""")
    scan, printed = found.sides
    assert found.practice == "Option2"
    assert (publication(scan.facts), scan.facts.last_year) == ((["Münster"], ["ULB"], 2013), 2014)
    assert [whole.title for whole in scan.facts.wholes] == ["Zeitpunkt NRW"]
    assert (publication(printed.facts), printed.ids) == (
        (["Arnsberg"], ["Becker"], 1884),
        ["(DE-101)015935558"],
    )


def test_several_4238_are_several_reproductions_of_one_original():
    found = reading("""
        0500 Obxz
        1100 1884
        1505 $erda
        4000 Westfälische Blätter
        4030 Arnsberg : Becker
        4238 Online-Ausgabe$bMünster$cULB$d2013$eOnline-Ressource
        4238 Online-Ausgabe$bBonn$cULB Bonn$d2018$eOnline-Ressource""")
    assert [(side.role, side.facts.year) for side in found.sides] == [
        ("described", 2013),
        ("original", 1884),
        ("reproduction", 2018),
    ]
    assert ties(found) == [(0, REPRODUCTION, 1), (2, REPRODUCTION, 1)]


def test_a_serial_shares_its_record_with_its_microforms():
    found = reading("""
        002@ $0Abvz
        011@ $a1880$b1954
        011B $a2004
        021A $aDer @Bote
        033A $pBonn$nBote
        033N $pBonn$nMikropress
        033N $pErlangen$nFischer
        037G $aMikrofilm-Ausg.$bBonn : Mikropress, 1990
        037G $aMikrofiche-Ausg.$bErlangen : Fischer, 2004. 12 Mikrofiches""")
    assert found.practice is None
    assert [(side.facts.carriers, *publication(side.facts)) for side in found.sides] == [
        (["nc"], ["Bonn"], ["Bote"], 1880),
        (["hd"], ["Bonn"], ["Mikropress"], 1990),
        (["he"], ["Erlangen"], ["Fischer"], 2004),
    ]


def test_a_scan_of_a_microfilm_of_a_print_is_a_chain():
    link = "039I $iElektronische Reproduktion von$9145861791$REau$tDer Bote$dBonn$eBote$f1880"
    found = reading(f"002@ $0Oau\n011@ $a1880\n011B $a2020\n021A $aDer Bote\n033N $pKöln$nUSB\n034D $a80 S.\n{link}")
    scan, film, printed = found.sides
    assert ties(found) == [(0, ELECTRONIC, 1), (1, REPRODUCTION, 2)]
    assert [side.form for side in found.sides] == ["online", "microform", "print"]
    assert (scan.facts.year, film.facts.year, printed.facts.year) == (2020, None, 1880)
    assert (film.ids, printed.ids) == (["(DE-627)145861791"], [])


@pytest.mark.parametrize("link", ["", "4256 Elektronische Reproduktion von!145861791!"])
def test_a_scan_of_a_reprint_is_a_chain_too(link):
    found = reading(f"""
        0500 Oau
        1100 1970$r1869
        1109 2019
        4000 Travels
        4030 Hildesheim$nOlms
        4048 Dresden$nSLUB
        4255 Nachdruck von$tTravels$dLondon$f1869
        {link}""")
    assert [side.facts.year for side in found.sides] == [2019, 1970, 1869]
    assert ties(found) == [(0, ELECTRONIC if link else REPRODUCTION, 1), (1, REPRINT, 2)]


def test_an_old_secondary_form_may_stand_in_4237_alone():
    found = reading("0500 Eau\n1100 1820\n4000 Titel\n4237 Mikrofiche-Ausg.: Stuttgart : Belser, 1989. 2 Mikrofiches")
    assert found.practice == "SecondaryForm"
    assert publication(found.sides[0].facts) == (["Stuttgart"], ["Belser"], 1989)


@pytest.mark.parametrize(
    "lines",
    [
        "0500 Oax\n1109 2013\n4022 Online-Ausg.\n4237 Electronic reproduction; Available via World Wide Web",
        "0500 Oax\n4110 Springer eBook Collection\n4243 Erscheint auch als$nDruck-Ausgabe!145861791!",
        "0500 Aau\n4237 Also published electronically.",
        "0500 Aau\n4243 Erscheint auch als$nOnline-Ausgabe!145861791!\n"
        "4256 Elektronische Reproduktion$CISBN$69783658193645",
    ],
)
def test_a_recent_e_book_is_no_reproduction(lines):
    found = reading(f"{lines}\n1100 2013\n4000 Titel")
    assert found.practice is None
    assert {side.role for side in found.sides} <= {"described", "equivalent"}
