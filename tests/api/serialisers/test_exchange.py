"""The MARC exchange agreement, on its own example."""

import pytest
from catalogues import file_of, marc
from exported import exported, loaded

from reprokat.api.export import exchange_lines

TITLE = (
    "Ausfürliche Abhandlung von den berümten zwoen Reichsmessen so in der Reichsstadt Frankfurt am Main "
    "järlich gehalten werden"
)
SHARED = ("100 1# $aOrth, Johann Philipp", f"245 10 $a{TITLE}")
ORIGINAL = marc(
    "BV001769170",
    "008 140709s1765    gw            000 0 ger d",
    "024 8# $aVD18 14788632",
    *SHARED,
    "260 ## $a[Frankfurt, Main]$bBrönner$c1765",
    "300 ## $a724 Seiten",
    catalogue="DE-604",
)
DIGITISATION = marc(
    "BV999999999",
    "008 140709r20121765gw      o     000 0 ger d",
    *SHARED,
    "260 ## $aMünchen$bBayerische Staatsbibliothek$c2012",
    "300 ## $a1 Online-Ressource",
    "776 08 $iElektronische Reproduktion von (Manifestation)"
    "$nReproduktion von: Bayerische Staatsbibliothek -- Rar. 4126$w(DE-604) BV001769170",
    catalogue="DE-604",
)
TO_ORIGINAL = (
    f"776 08 $i Elektronische Reproduktion von $a Orth, Johann Philipp $t {TITLE} "
    "$d Frankfurt, Main : Brönner, 1765 $h 724 Seiten "
    "$n Reproduktion von: Bayerische Staatsbibliothek -- Rar. 4126 $o VD18 14788632 $w (DE-604)BV001769170"
)
TO_DIGITISATION = (
    f"776 08 $i Elektronische Reproduktion $a Orth, Johann Philipp $t {TITLE} "
    "$d München : Bayerische Staatsbibliothek, 2012 $h 1 Online-Ressource $w (DE-604)BV999999999"
)


@pytest.mark.parametrize("from_graph", [False, True])
@pytest.mark.parametrize("to", ["marcxml", "marc", "mrk", "marc-json"])
def test_the_orth_pair_gets_the_agreements_subfields_on_both_records(to, from_graph):
    out = exported(file_of(DIGITISATION, ORIGINAL), to=to, convention="exchange", from_graph=from_graph)
    assert out.lines("BV999999999", "776") == [TO_ORIGINAL]
    assert out.lines("BV001769170", "776") == [TO_DIGITISATION]
    assert out.lines("BV999999999", "008")[0][10:19] == "r20121765"
    assert out.lines("BV001769170", "008")[0][10:19] == "s1765####"


def test_the_agreements_form_comes_back_from_the_533_convention():
    turned = exported(file_of(DIGITISATION, ORIGINAL), convention="533")
    assert turned.lines("BV999999999", "26", "300", "53") == [
        "264 #1 $a [Frankfurt, Main] $b Brönner $c 1765",
        "300 ## $a 724 Seiten",
        "533 ## $a Online-Ausgabe $b München $c Bayerische Staatsbibliothek $d 2012 $e 1 Online-Ressource "
        "$7 |2012||||||||||",
        "535 1# $a Bayerische Staatsbibliothek $3 Rar. 4126",
    ]
    assert turned.lines("BV999999999", "008")[0][10:19] == "s1765####"
    back = exported(turned.file, convention="exchange")
    assert back.lines("BV999999999", "024", "26", "53", "776") == [
        "264 #1 $a München $b Bayerische Staatsbibliothek $c 2012",
        TO_ORIGINAL,
    ]
    assert back.lines("BV999999999", "008")[0][10:19] == "r20121765"


def test_the_lines_of_one_record():
    with loaded(file_of(DIGITISATION, ORIGINAL, marc("1", "245 00 $aAnderes"))) as snapshot:
        record = "http://localhost:8000/record/"
        assert exchange_lines(snapshot.graph, f"{record}DE-604/BV001769170") == [TO_DIGITISATION]
        assert exchange_lines(snapshot.graph, f"{record}DE-1/1") == []
