import json

import pytest
from catalogues import book, file_of, marc
from real_records import real
from typed_graphs import mab, pica3

from reprokat.ingest.formats.reading import Upload, read_records
from reprokat.ingest.lift.description import Item
from reprokat.ingest.lift.holdings.libraries import isil_of_sigel
from reprokat.ingest.lift.lifting import lift


def lifted(source, isil=None):
    (record,) = read_records([file_of(source) if isinstance(source, str) else source])
    return lift(record, isil)


def pica(*lines):
    title = ["003@ $0123456789", "002@ $0Aau", "021A $aVon den Bienen"]
    return lifted(Upload("in.pp", "\n".join([*title, *lines, ""]).encode()), "DE-627")


@pytest.mark.parametrize(
    ("sigel", "isil"),
    [
        ("12", "DE-12"),
        ("1a", "DE-1a"),
        ("38 M", "DE-38M"),
        ("Dü 62", "DE-Due62"),
        ("LUEN 4", "DE-Luen4"),
        ("Hag 4/2", "DE-Hag4-2"),
        ("6/016", "DE-6-016"),
        ("61/NT", "DE-61"),
        ("0084", "DE-84"),
        ("AT-UBW", "AT-UBW"),
        ("Magazin", ""),
    ],
)
def test_a_sigel_gives_its_isil(sigel, isil):
    assert isil_of_sigel(sigel) == isil


@pytest.mark.parametrize(
    ("catalogue", "fields", "items"),
    [
        ("X", ["852 0# $aMiU$bBUHR$cGRAD$hQL568$i.A6$kfolio$p39015"], [("MiU", "", "BUHR, GRAD", "folio QL568 .A6")]),
        ("DE-604", ["852 ## $aDE-12$bMagazin$cOecon. 12"], [("DE-12", "", "Magazin", "Oecon. 12")]),
        ("DE-14", ["852 ## $hOec. 4"] * 2, [("DE-14", "", "", "Oec. 4")]),
        ("DE-627", ["852 ## $hOec. 4"], [("", "", "", "Oec. 4")]),
        ("X", ["852 4# $FA100$jZq 8$aNur laufender Jahrgang"], [("A100", "", "", "Zq 8")]),
        ("X", ["049 ## $aDE-12$aMAIN", "850 ## $aDLC"], [("DE-12", "", "", ""), ("DLC", "", "", "")]),
        ("X", ["924 0# $bDE-21-32$gA 1$dc", "924 ## $a4711$bBook"], [("DE-21-32", "DE-21", "", "A 1")]),
        ("X", ["AVA ## $a01ABC_INST$bMAIN$cStacks$dQL 5$eunavailable"], [("01ABC_INST", "", "MAIN, Stacks", "QL 5")]),
        ("X", ["852 ## $aDE-1$cbestellt", "852 ## $aDE-1$cKriegsverlust"], []),
    ],
)
def test_holdings_in_a_marc_title(catalogue, fields, items):
    found = lifted(book("1", "Bienen", *fields, catalogue=catalogue)).items
    assert [(it.library, it.within, it.location, it.shelfmark) for it in found] == items


def test_the_users_isil_is_the_holder_where_the_record_names_none():
    assert lifted(book("1", "Bienen", "852 ## $hA 1", catalogue="OCoLC"), "US-ViU").items[0].library == "US-ViU"


def test_almas_enrichment_gives_items_and_holdings_without_items_but_no_suppressed_ones():
    fields = [
        *("HOL ## $8221$M49HBZ_DUE$gfalse", "H52 8# $bX0001$c01$hger 5$81$8221"),
        "ITM ## $H221$M49HBZ_DUE$wX0001$x01$cger 5$nger 5+2$bBARCODE$rLOAN$p12,50",
        *("HOL ## $8222$M49HBZ_BRIDGE_DET$gfalse", "H52 8# $bHfM$cUNASSIGNED$hZ 1$81$8222"),
        *("HOL ## $8223$M49HBZ_WUP$gtrue", "H52 8# $bW0001$hgeheim$8223"),
    ]
    assert lifted(book("1", "Bienen", *fields, catalogue="DE-605")).items == [
        Item("DE-61", location="X0001, 01", shelfmark="ger 5+2"),
        Item("DE-575", "DE-51", location="HfM", shelfmark="Z 1"),
    ]


def test_a_german_holdings_record_is_one_copy():
    fields = ["004 77", "852 ## $81", "852 #1 $cZs 12$900", "852 #2 $bMagazin$909", "852 ## $aDE-46"]
    holdings = lifted(marc("5", *fields, "016 7# $a123-4$2DE-600", catalogue="DE-101", leader="ny "))
    assert holdings.items == [Item("DE-46", location="Magazin", shelfmark="Zs 12")]
    assert holdings.title_ids == ["(DE-101)77", "(DE-600)123-4"]


@pytest.mark.parametrize(("catalogue", "title_ids"), [("DE-1", ["(DE-1)5"]), ("DE-101", [])])
def test_a_holdings_records_own_number_is_its_titles_but_not_at_the_dnb(catalogue, title_ids):
    assert lifted(marc("5", "852 ## $aDE-46", catalogue=catalogue, leader="ny ")).title_ids == title_ids


def test_pica_copies_belong_to_the_library_before_them():
    found = pica(
        *("101@ $a20$cPICA", "203@/01 $01", "209A/01 $aalt 1$x09", "209A/01 $fLS$aA 1$du$x00", "209G/01 $a84$$1"),
        *("203@/02 $02", "209A/02 $astorniert$x00"),
        *("101@ $a2001$bDE-21$d20001", "203@/01 $03", "209A/01 $B21/32$aB 2$x00"),
        *("101@ $a998$dGotha, Forschungsbibliothek <39>", "203@/01 $04"),
        *("101@ $a999$dBehördenbibliotheken <3999>", "203@/01 $05", "209A/01 $b3999$aC 3$x00"),
    ).items
    assert found == [
        Item("DE-84", location="LS", shelfmark="A 1"),
        Item("DE-21-32", "DE-21", shelfmark="B 2"),
        Item("DE-39", name="Gotha, Forschungsbibliothek"),
        Item("ILN 999", name="Behördenbibliotheken", shelfmark="C 3"),
    ]


def test_pica_copies_without_local_data_are_told_apart_by_their_numbers():
    found = pica("203@/01 $01", "209A/01 $aA 1", "247C/01 $TDE-8$aKiel UB", "203@/01 $02", "209A/01 $b206$aB 2").items
    assert found == [Item("DE-8", name="Kiel UB", shelfmark="A 1"), Item("DE-206", shelfmark="B 2")]


def test_copies_in_pica3():
    typed = pica3("123456789", "0500 Aau\n4000 Bienen\nE001 05-09-18 : z\n7100 27$fMag$aA 1$du")
    assert lifted(typed).items == [Item("DE-27", location="Mag", shelfmark="A 1")]


def test_mab_copies_in_a_title_and_in_a_local_record():
    title = mab("HT1", "331 _ Bienen", "088 _ $aKn 28$b0001$cAa 5$eILL Ausleihe", "544 _ Z 9")
    assert lifted(title, "DE-38").items == [
        Item("DE-Kn28", location="0001", shelfmark="Aa 5"),
        Item("DE-38", shelfmark="Z 9"),
    ]
    local = mab("L1", "012 _ HT1", "071 _ 5/34", "100 _ Oi 832")
    holdings = lifted(Upload(local.name, local.data.replace(b"---h", b"---l")), "DE-605")
    assert (holdings.title_ids, holdings.items) == (["(DE-605)HT1"], [Item("DE-5-34", "DE-5", shelfmark="Oi 832")])


def test_lobid_reads_the_same_libraries_and_shelfmarks():
    """lobid also knows the ISILs of branches, which stand under their library here."""
    agreeing = compared = 0
    for record in read_records([real("marcxml/hbz-alma-lobid")]):
        description = lift(record)
        oracle = real("oracle/lobid-json") / f"{description.identity.id}.json"
        for theirs in json.loads(oracle.read_text("utf-8")).get("hasItem", []) if oracle.exists() else []:
            if "callNumber" in theirs and (isil := theirs.get("heldBy", {}).get("isil")):
                ours = [it for it in description.items if it.shelfmark.split() == theirs["callNumber"].split()]
                compared += 1
                agreeing += any(isil == it.within or f"{isil}-".startswith(f"{it.library}-") for it in ours)
    assert compared > 300
    assert agreeing / compared > 0.97, (agreeing, compared)
