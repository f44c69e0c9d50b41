"""An export writes no inference unless it is asked to, and no value that contradicts the record."""

import pytest
from exported import exported, shown
from typed_graphs import ONLINE, PRINT, marc

from reprokat import read

TITLE = "245 10 $aVon den Mooren"
E_BOOK = marc(
    "E",
    TITLE,
    "264 _1 $aUlm$bKranich$c1998",
    "300 __ $a1 Online-Ressource (90 Seiten)",
    ONLINE,
    "776 08 $iErscheint auch als$nDruck-Ausgabe$w(DE-627)P",
)
BOOK = marc("P", TITLE, "264 _1 $aUlm$bKranich$c1998", PRINT)


@pytest.mark.parametrize("convention", ["as-catalogued", "exchange", "533"])
def test_an_inferred_pair_leaves_both_records_as_they_are(convention):
    out = exported(E_BOOK, BOOK, convention=convention)
    for number, source in (("E", E_BOOK), ("P", BOOK)):
        assert out.lines(number, "2", "3", "5", "7") == shown(list(read(source)), number, "2", "3", "5", "7")


def test_from_the_graph_an_inferred_scan_gets_its_own_fields_back():
    out = exported(E_BOOK, from_graph=True)
    assert out.lines("E", "264", "300", "533") == [
        "264 #1 $a Ulm $b Kranich $c 1998",
        "300 ## $a 1 Online-Ressource (90 Seiten)",
    ]
    assert [line.split(" $n")[0] for line in out.lines("E", "776")] == ["776 08 $i Erscheint auch als"]


@pytest.mark.parametrize("convention", ["as-catalogued", "exchange"])
def test_with_inferred_both_records_get_their_link(convention):
    out = exported(E_BOOK, BOOK, convention=convention, with_inferred=True)
    ((forth,), (back,)) = out.lines("E", "776"), out.lines("P", "776")
    assert forth.startswith("776 08 $i Elektronische Reproduktion von $t Von den Mooren $d Ulm : Kranich, 1998")
    assert back.startswith("776 08 $i Elektronische Reproduktion $t")
    assert back.endswith("$w (DE-627)E")


@pytest.mark.parametrize("to", ["mrk", "pica3"])
@pytest.mark.parametrize("convention", ["as-catalogued", "exchange", "533"])
def test_a_year_in_a_link_that_contradicts_the_body_is_kept(convention, to):
    link = "776 08 $iElektronische Reproduktion von$tVon den Mooren$dUlm : Kranich, 1887"
    scan = marc("S", TITLE, "264 _1 $aUlm$bKranich$c1987", ONLINE, "533 __ $aOnline-Ausgabe$cArchiv$d2021", link)
    out = exported(scan, to=to, convention=convention)
    assert all(year in out.data for year in (b"1887", b"1987", b"2021"))
    assert any("1887, against 1987" in notice for notice in out.notices) == (convention != "as-catalogued")


def test_an_impossible_year_is_not_coded_as_the_scans():
    fixed = f"008 _ 200101s1887    gw {' ' * 5}o{' ' * 11}ger d"
    scan = marc("S", fixed, TITLE, "264 _1 $aUlm$c1887", ONLINE, "533 __ $aOnline-Ausgabe$cArchiv$d1921")
    assert "r1921" not in exported(scan, convention="exchange").lines("S", "008")[0]
