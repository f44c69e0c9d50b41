"""One line for each field and each way of typing it that the handbooks show, with its PICA+."""

# ruff: noqa: E501

import pytest
from serialised import read_one, shown

from reprokat.ingest.formats.pica import pica3_number, to_pica3

K10PLUS = """
0500 Oau → 002@ $0Oau
0501 Text$btxt → 002C $aText$btxt
0502 Mikroform$bh → 002D $aMikroform$bh
0503 Online-Ressource$bcr → 002E $aOnline-Ressource$bcr
0575 BIST → 016B $aBIST
1100 2018$n[2018?]$r1894 → 011@ $a2018$n[2018?]$r1894
1100 2013$b2013$n2013$r1951 → 011@ $a2013$b2013$n2013$r1951
1101 crxcn 024auaua → 016A $0crxcn 024auaua
1105 ebmb024aaab → 016E $0ebmb024aaab
1108 2008$n℗ 2008 → 011F $a2008$n℗ 2008
1109 2019 → 011B $a2019
1130 !105628077!CD-ROM ; ID: gnd/4139307-7 → 013G $9105628077$8CD-ROM ; ID: gnd/4139307-7
1131 !105825778! → 013D $9105825778
1140 hs → 013H $ahs
1500 ger$ceng → 010@ $ager$ceng
1505 $erda → 010E $erda
1700 XA-DE$aXA-AT → 019@ $aXA-DE$aXA-AT
2000 978-3-688-10704-9 → 004A $0978-3-688-10704-9
2003 |p|3-499-15669-5$f(Original) → 004P $Sp$03-499-15669-5$f(Original)
2009 0-674-03012-6 → 004D $00-674-03012-6
2050 urn:nbn:de:bsz:14-db-id1 → 004U $0urn:nbn:de:bsz:14-db-id1
2051 10.14463/KXP:1662448325 → 004V $010.14463/KXP:1662448325
2052 10419/30247 → 004R $010419/30247
2113 OCoLC: 123 → 006X $iOCoLC$0123
2190 VD16 L 5426 → 006V $0VD16 L 5426
2191 VD17 23:230290T → 006W $0VD17 23:230290T
2192 VD18 14788632 → 006M $0VD18 14788632
2230 Bestellnummer: 5 20 009$bEterna$f(Original) → 007D $iBestellnummer$05 20 009$bEterna$f(Original)
2277 GW 123 → 007S $0GW 123
3000 !123456789!Henle, Elise *1832-1892* ; ID: gnd/1$4aut → 028A $9123456789$8Henle, Elise *1832-1892* ; ID: gnd/1$4aut
3000 !123456789!$PKarl$lKönig ; ID: gnd/1$4aut → 028A $9123456789$8$$PKarl$$lKönig ; ID: gnd/1$4aut
3000 Martin, Wolfgang$BVerfasserIn → 028A $dWolfgang$aMartin$BVerfasserIn
3010 Goethe, Johann Wolfgang$cvon → 028C $dJohann Wolfgang$cvon$aGoethe
3110 !123456789!Kiel$bRat ; ID: gnd/1$4isb → 029F $9123456789$8Kiel$$bRat ; ID: gnd/1$4isb
3160 Tagung$n3$cKöln$d1985 → 030F $aTagung$j3$kKöln$p1985
3210 The @tragedy of Antigone, a play → 022A $aThe @tragedy of Antigone, a play
3211 Das @Urteil → 022A/01 $aDas @Urteil
4000 Guat is's!$dRecepte : in Mundart$hvon E. Henle → 021A $aGuat is's!$dRecepte : in Mundart$hvon E. Henle
4000 $T01$UCyrl%%Война и мир → 021A $T01$UCyrl$aВойна и мир
4010 Die @Verwandlung$hFranz Kafka → 021M $aDie @Verwandlung$hFranz Kafka
4011 Erzählungen → 021N $aErzählungen
4020 Nachdruck der Ausgabe London 1868-1869 → 032@ $aNachdruck der Ausgabe London 1868-1869
4022 Online-Ausgabe → 032C $aOnline-Ausgabe
4030 Cambridge$pNew York$nUniversity Press → 033A $pCambridge$pNew York$nUniversity Press
4034 Berlin$nVertrieb → 033E $pBerlin$nVertrieb
4040 !123456789!Leipzig$4pup → 033D $9123456789$8Leipzig$4pup
4045 Leipzig$nDruckerei → 033C $pLeipzig$nDruckerei
4046 Fulda → 033F $pFulda
4048 Dresden$nSLUB → 033N $pDresden$nSLUB
4060 1 Online-Ressource (253 Seiten) → 034D $a1 Online-Ressource (253 Seiten)
4065 XA-DE$cIAI-PK Berlin$aChil rd 69 [8°] → 009A $bXA-DE$cIAI-PK Berlin$aChil rd 69 [8°]
4066 XA-DE$cDE-1 → 009B $bXA-DE$cDE-1
4068 1 Mikrofilmrolle ; 35 mm → 033Q $a1 Mikrofilmrolle ; 35 mm
4110 Sammlungen$hSLUB$pSaxonica → 036L $aSammlungen$hSLUB$pSaxonica
4111 Olms online$pReprints$pPhilosophie → 036L/01 $aOlms online$pReprints$pPhilosophie
4120 #o62,a,56#!123456789!Drucke → 036M $Xo62,a,56$9123456789$8Drucke
4150 Die @Geschichte$hHans Schmidt$lTeil 1 → 036C $aDie @Geschichte$hHans Schmidt$lTeil 1
4151 *Serie 1*Politische Systeme$lBand 1 → 036C/01 $mSerie 1$aPolitische Systeme$lBand 1
4160 #1,1#!123456789!Titel$lTeil 1, Band 1 → 036D $X1,1$9123456789$8Titel$lTeil 1, Band 1
4170 Dresdner Hefte$l1984, 3 → 036E $aDresdner Hefte$l1984, 3
4181 #5.2019#!123456789!$lBand 5 → 036F/01 $X5.2019$9123456789$lBand 5
4201 Notiz: „Preis 5 $$“ → 037A $aNotiz: „Preis 5 $$“
4212 Titel auf der Sichtleiste: Brazil: a study → 046C $iTitel auf der Sichtleiste$aBrazil: a study
4222 Band 1, @Von der Antike → 046M $aBand 1, @Von der Antike
4233 $aaa$c2019$5DE-101 → 046X $aaa$c2019$5DE-101
4237 Container: Matroska → 037G $aContainer: Matroska
4238 TIFF, 300 dpi; Vorlage: Primärausgabe → 037H $aTIFF, 300 dpi; Vorlage: Primärausgabe
4255 Faksimile von!123456789!Kurtz || 1545$CVD16$6VD16 L 1 → 039H $iFaksimile von$9123456789$8Kurtz || 1545$CVD16$6VD16 L 1
4255 Nachdruck von$lBranco$tMemórias!$g2.$dPorto$f1864 → 039H $iNachdruck von$lBranco$tMemórias!$g2.$dPorto$f1864
4256 Reproduktion von$nin 2 Bänden!195998442X!Hurra! 1813! → 039I $iReproduktion von$nin 2 Bänden$9195998442X$8Hurra! 1813!
4950 http://example.org/a?b=1$xD$3Volltext$4LF$534 → 017C $uhttp://example.org/a?b=1$xD$3Volltext$4LF$534
4970 ZDB-1-ABC → 017K $aZDB-1-ABC
4980 [DE-14]Namensnennung$cCC BY 4.0$uhttp://example.org/ → 017M $bDE-14$aNamensnennung$cCC BY 4.0$uhttp://example.org/
4985 [DE-B478]Restricted Access$gCOAR → 017R $bDE-B478$aRestricted Access$gCOAR
5301 !106410970!53.00$jElektrotechnik → 045Q/01 $9106410970$853.00$$jElektrotechnik
5400 [DDC23ger]621.3-G--621 → 045H $eDDC23ger$a621.3$c621
"""
DNB = """
1109 2013-2014 $ [2013/14] → 011B $a2013$b2014$n[2013/14]
1130 !041393074! → 013C $9041393074
1500 /1ger/3eng → 010@ $ager$ceng
2000 3-570-12678-1*Pp. : EUR 39.00 → 004A $03-570-12678-1$fPp. : EUR 39.00
2051 10.1007/b94120 → 004P $010.1007/b94120
4000 Märchen : Auswahl : klein / Grimm ; Ill.: A : B / C → 021A $aMärchen$dAuswahl : klein$hGrimm ; Ill.: A : B / C
4048 Köln ; Bonn : Amt ; Archiv → 033N $pKöln$pBonn$nAmt ; Archiv
4065 XA-DE#Staatsbibliothek / Karten <Kart. 12> → 009A $bXA-DE$cStaatsbibliothek$dKarten$aKart. 12
4085 =u http://example.org/?a=1=x H=z LF → 009Q $uhttp://example.org/?a=1$xH$zLF
4237 Mikrofilm-Ausg. # Berlin : Archiv → 037G $aMikrofilm-Ausg.$bBerlin : Archiv
4238 Online-Ausgabe$bKöln$cZB MED$d2013$g1880 → 037J $aOnline-Ausgabe$bKöln$cZB MED$d2013$g1880
4256 Reproduktion von!123456789!--Aa--Alberti: Märchen → 039I $aReproduktion von$9123456789$8--Aa--Alberti: Märchen
4256 Reproduktion von$lPiso, 1611-1678$tHistoria$eElzevir$f1648 → 039I $aReproduktion von$lPiso, 1611-1678$tHistoria$eElzevir$f1648
4256 Elektronische Reproduktion$i9783205204954 → 039I $aElektronische Reproduktion$i9783205204954
"""
# Read, but written in today's form.
OLDER = """
0501 aufgeführte Musik $b prm $X 1 → 002C $aaufgeführte Musik$bprm$X1
1100 2008 $n [2008] → 011@ $a2008$n[2008]
3000 !163178453!Steinbeck, John*1902-1968*[Verfasser] → 028A $9163178453$8Steinbeck, John*1902-1968*$BVerfasser
3000 ! 262990342 !Koros, Eugen *1934-* [Verfasser] → 028A $9262990342$8Koros, Eugen *1934-*$BVerfasser
3000 Steinbeck, John*1902-1968*[Verfasser] → 028A $dJohn$aSteinbeck$h1902-1968$BVerfasser
3010 !161633722!Kahn, Harry[Übersetzer] → 028C $9161633722$8Kahn, Harry$BÜbersetzer
3010 !161633722!Kahn, Harry [Tp1] → 028C $9161633722$8Kahn, Harry [Tp1]
3050 ! 172742277 !Geisler, Dagmar *1958-* → 028G $9172742277$8Geisler, Dagmar *1958-*
3100 !282287787!System of a Down [Komponist] → 029A $9282287787$8System of a Down$BKomponist
3120 Stadtarchiv → 029F $aStadtarchiv
3210 !216430046!Steinbeck, John*1902-1968* $aThe @winter → 022A $9216430046$8Steinbeck, John*1902-1968*$aThe @winter
4000 Das @Parfüm $d die Geschichte $h Süskind → 021A $aDas @Parfüm$ddie Geschichte$hSüskind
4150 Der @Herr der Ringe $hJ.R.R. Tolkien ; Band 1 → 036C $aDer @Herr der Ringe$hJ.R.R. Tolkien$lBand 1
4201 Kostete $25 → 037A $aKostete $$25
4239 TIFF → 037H $aTIFF
8001 ebmb024aaab → 209B/01 $aebmb024aaab$x01
"""


def examples(dialect, table):
    return [(dialect, *row.split(" → ")) for row in table.strip().splitlines()]


CURRENT = examples("k10plus", K10PLUS) + examples("dnb", DNB)


@pytest.mark.parametrize(("dialect", "typed", "plus"), CURRENT + examples("k10plus", OLDER))
def test_pica3_is_read_as_its_pica_plus(dialect, typed, plus):
    assert shown(typed, format="pica3", dialect=dialect) == [[plus]]
    assert read_one(f"{typed}\n", format="pica3", dialect=dialect).warnings == []


@pytest.mark.parametrize(("dialect", "typed", "plus"), CURRENT)
def test_pica_plus_is_written_as_it_is_typed(dialect, typed, plus):
    record = read_one(plus, dialect=dialect)
    assert to_pica3(record) == [typed]
    assert pica3_number(record.fields[0].tag, record.fields[0].indicators, dialect) == typed[:4]


def test_a_tag_has_its_number_by_dialect():
    assert [pica3_number("004P", "", dialect) for dialect in ("k10plus", "dnb")] == ["2003", "2051"]
    assert [pica3_number("037H", "00", dialect) for dialect in ("k10plus", "dnb")] == ["4238", "4028"]
    assert pica3_number("037J", "", "k10plus") is None
