"""New records for reproductions, from the handbook's facts."""

from dataclasses import replace
from datetime import date
from io import BytesIO

import pytest
from catalogues import book, file_of, marc
from exported import Exported, loaded, pica

import reprokat
from reprokat.api.derive import DeriveOptions, derive
from reprokat.api.derive.project import Item, read_project
from reprokat.api.userfiles.constants import read_constants
from reprokat.errors import InputError
from reprokat.shapes.validator import Validator

CONSTANTS = """
isil = "DE-14"
library = "SLUB Dresden"
place = "Dresden"
publisher = "SLUB"
year = 2019
[electronic]
series = ["Digitale Sammlungen"]
[microform]
carrier = "microfiche"
extent = "3 Mikrofiches"
"""
URL = "https://doi.org/10.14463/KXP:1662448325"
ITEM = Item("012345679", "1.B.7993,43", URL, new_id="900000023")


def original(*fields, level="a"):
    lines = [
        f"002@ $0A{level}u",
        "002C $aText$btxt",
        "002D $aohne Hilfsmittel zu benutzen$bn",
        "002E $aBand$bnc",
        "003@ $0012345679",
        "003O $aOCoLC$01234",
        "004A $03-499-15669-5",
        "010E $erda",
        "011@ $a1984",
        "021A $aDie @Bienen",
        "033A $pDresden$nVerlag der Kunst",
        "034D $a96 Seiten",
        "045E $a630",
        *fields,
    ]
    return pica([*sorted(lines), "101@ $a14", "209A/01 $aZo 12"])


@pytest.fixture
def derived(tmp_path):
    (tmp_path / "slub.toml").write_text(CONSTANTS)

    def run(source, *items, kind="electronic"):
        out, notices = BytesIO(), []
        constants = read_constants(tmp_path / "slub.toml", kind)
        options = DeriveOptions(constants, kind, notify=lambda notice: notices.append(notice.message))
        with loaded(source) as snapshot:
            summary = derive(snapshot, items, out, options)
        return Exported(out.getvalue(), summary, notices)

    return run


def test_a_digitisation_and_its_link_back(derived):
    out = derived(original("036E $aDresdner Hefte$l3", "036F $X3$9900000031$l3"), ITEM)
    assert out.lines("900000023") == [
        "002@ $0Oau",
        "002C $aText$btxt",
        "002D $aComputermedien$bc",
        "002E $aOnline-Ressource$bcr",
        "003@ $0900000023",
        "004P $Sp$03-499-15669-5",
        "004V $010.14463/KXP:1662448325",
        "009A $bXA-DE$cSLUB Dresden$a1.B.7993,43",
        "010E $erda",
        "011@ $a1984",
        "011B $a2019",
        f"017C $u{URL}$xD$xR$3Volltext$4LF$534",
        "021A $aDie @Bienen",
        "032C $aOnline-Ausgabe",
        "033A $pDresden$nVerlag der Kunst",
        "033N $pDresden$nSLUB",
        "033Q $a1 Online-Ressource",
        "034D $a96 Seiten",
        "036E $aDresdner Hefte$l3",
        "036F $X3.2019$9900000031$l3",
        "036L $aDigitale Sammlungen",
        "039I $iElektronische Reproduktion von$9012345679"
        "$8Die Bienen. - Dresden : Verlag der Kunst, 1984. - 96 Seiten$CISBN$69783499156694",
        "045E $a630",
        "046X $aaa$5DE-14",
    ]
    assert out.lines("012345679", "039I", "209A") == [
        "039I $iElektronische Reproduktion$9900000023$8Die Bienen. - Dresden : SLUB, 2019. - 1 Online-Ressource",
        "209A/01 $aZo 12",
    ]


@pytest.mark.parametrize(
    ("url", "number"),
    [
        ("https://doi.org/10.14463/KXP%3A1662448325", "004V $010.14463/KXP:1662448325"),
        ("https://doi.org/10.14463/KXP:1662448325#page=5", "004V $010.14463/KXP:1662448325"),
        ("https://hdl.handle.net/2027/uc1.b123?urlappend=%3Bseq=7", "004R $02027/uc1.b123"),
        ("https://example.org/?urn=urn:nbn:de:bvb:12-bsb10299892-0&l=de", "004U $0urn:nbn:de:bvb:12-bsb10299892-0"),
        ("https://example.org/urn%3Anbn%3Ade%3Abvb%3A12-bsb10299892-0", "004U $0urn:nbn:de:bvb:12-bsb10299892-0"),
    ],
)
def test_the_identifier_in_a_url_is_taken_without_escapes_and_parameters(derived, url, number):
    out = derived(original(), replace(ITEM, url=url))
    assert out.lines("900000023", "004R", "004U", "004V") == [number]
    assert out.lines("900000023", "017C") == [f"017C $u{url}$xD$xR$3Volltext$4LF$534"]


def test_a_microform(derived):
    out = derived(original(), replace(ITEM, url=""), kind="microform")
    assert [line.partition("$8")[0] for line in out.lines("900000023", "002@", "002E", "032C", "033Q", "039I")] == [
        "002@ $0Eau",
        "002E $aMikrofiche$bhe",
        "032C $aMikrofiche-Ausgabe",
        "033Q $a3 Mikrofiches",
        "039I $iReproduktion von$9012345679",
    ]
    assert out.lines("012345679", "039I")[0].startswith("039I $iReproduziert als$9900000023")


def test_vd18_keeps_the_originals_number_and_needs_one(derived):
    out = derived(original("006M $0VD18 14788632"), ITEM, kind="vd18")
    assert out.lines("900000023", "006M") == ["006M $0VD18 14788632"]
    with pytest.raises(InputError, match="no record could be derived"):
        derived(original(), ITEM, kind="vd18")


def test_derived_records_keep_the_handbooks_rules(derived):
    validator = Validator(["k10plus"])
    typed = (
        "040 ## $erda",
        "300 ## $a96 Seiten",
        "336 ## $btxt$2rdacontent",
        "337 ## $bn$2rdamedia",
        "751 ## $aBerlin",
    )
    for source in (original(), file_of(book("012345679", "Bienen", *typed))):
        for kind in ("electronic", "microform"):
            for new_id in ("900000023", ""):
                with loaded(derived(source, replace(ITEM, new_id=new_id), kind=kind).file) as snapshot:
                    assert [f.rule for f in validator.validate(snapshot.graph)] == []
                    assert snapshot.counts().practices == {"Option2": 1}


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        (Item("4711", url=URL), "not in the catalogue"),
        (Item("1,23457E+11", url=URL), "rounded"),
        (Item("012345679"), "needs a URL"),
        (Item("012345679", url="Server im Keller"), "no web address"),
        (Item("012345679", url=URL), "it repeats"),
        (Item("012345679", url="https://example.org/", doi="10.14463/KXP:1662448325"), "belongs to another record"),
        (Item("012345679", url="https://example.org/", year="1950"), "no such reproduction before"),
        (Item("012345679", url="https://example.org/", year="2099"), "in the future"),
        (Item("012345679", "#NV", "https://example.org/"), "#NV is a spreadsheet's error"),
        (Item("012345679", "#REF!", "https://example.org/"), "#REF! is a spreadsheet's error"),
        (Item("012345679", url="https://example.org/", year="19"), "no year"),
    ],
)
def test_a_bad_row_costs_only_itself(derived, item, cause):
    out = derived(original(), ITEM, item)
    assert (out.summary.derived, out.summary.refused, len(out.lines("012345679", "039I"))) == (1, 1, 1)
    assert cause in out.notices[0]


def test_a_volume_links_to_the_reproduction_of_its_whole(derived):
    out = derived(original("036D $X1$9900000031$lBand 1", level="F"), replace(ITEM, whole_id="90000004X"), ITEM)
    assert out.lines("900000023", "036D") == ["036D $X1$990000004X$lBand 1"]
    assert out.summary.refused == 1


def test_a_spreadsheet_may_drop_leading_zeros(derived):
    assert derived(original(), replace(ITEM, id="12345679")).summary.derived == 1


@pytest.mark.parametrize(
    "saved",
    [
        'id,shelfmark,url\n1,"Hä 1,2",https://example.org/1\n'.encode(),
        "\ufeffPPN;Signatur;URL;Bemerkung\r\n1;Hä 1,2;https://example.org/1;x\r\n;;;\r\n".encode(),
        "sep=;\r\nid;shelfmark;url\r\n1; Hä 1,2 ;https://example.org/1\r\n".encode("cp1252"),
        "ID\tShelfmark\tURL\r\n1\tHä 1,2\thttps://example.org/1\r\n".encode("utf-16"),
        "id;shelfmark;url\r1;Hä 1,2;https://example.org/1\r".encode(),
    ],
)
def test_a_project_as_a_spreadsheet_saves_it(tmp_path, saved):
    (tmp_path / "project.csv").write_bytes(saved)
    (item,) = read_project(tmp_path / "project.csv")
    assert replace(item, where="") == Item("1", "Hä 1,2", "https://example.org/1")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,Zo 12\n", "must name the columns"),
        ("id,shelfmark\n1,Zo 1,2\n", "line 2: more cells"),
        ("", "must name"),
    ],
)
def test_an_unclear_project_is_refused(tmp_path, text, cause):
    (tmp_path / "project.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_project(tmp_path / "project.csv")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ort = 1" + CONSTANTS, "ort"),
        ('isil = "DE-14"', "library"),
        (CONSTANTS.replace("SLUB Dresden", " "), "library"),
        (CONSTANTS.replace("DE-14", "14"), "isil"),
        ("=", "line 1"),
    ],
)
def test_faulty_constants_are_named(tmp_path, text, cause):
    (tmp_path / "slub.toml").write_text(text)
    with pytest.raises(InputError, match=f"slub.toml.*{cause}"):
        read_constants(tmp_path / "slub.toml", "electronic")


def test_what_belongs_to_the_print_its_copies_or_the_system_is_not_taken_over(derived):
    foreign = [
        "004A $fkart. : DM 12.80",
        "004D $03-499-15669-6",
        "028C $aQuast$BFrühere EigentümerIn$4fmo",
        "037A $aErscheint auch als Online-Ausgabe",
        "037A $aExemplar der SLUB mit Stempel",
        "044Z $aLokales Schlagwort",
        "047A $aintern",
        "092B $5DE-99$Svb$aQuast",
        "098X $aunknown",
    ]
    own = ["028C $aLind$4ill", "037A $aAuflage: 500 Exemplare", "044K $aImkerei"]
    plain, full = (derived(original(*fields), ITEM).lines("900000023") for fields in ((), foreign + own))
    assert [line for line in full if line not in plain] == own


def test_nor_is_it_in_marc(derived):
    foreign = [
        "020 ## $cDM 12.80",
        "037 ## $cEUR 5",
        "500 ## $aAlso available online.",
        "500 ## $aLoose plate laid in.$5DE-99",
        "561 ## $6880-02$aQuast",
        "591 ## $aintern",
        "690 ## $aLokal",
        "700 1# $aQuast,$eformer owner.",
        "880 ## $6561-02$aКваст",
    ]
    own = ["504 ## $6880-01$aLiteraturverzeichnis", "650 #7 $aImkerei", "880 ## $6504-01$aБиблиография"]
    plain, full = (derived(file_of(book("012345679", "Bienen", *some)), ITEM) for some in ((), sorted(foreign + own)))
    added = [line for line in full.lines("900000023") if line not in plain.lines("900000023")]
    assert [line[:3] for line in added] == ["504", "650", "880"]
    assert "Библиография" in added[-1]


def test_one_url_on_two_originals_is_refused_for_both_and_an_earlier_year_than_the_originals_too(derived):
    books = file_of(book("1"), book("2"), book("3"), marc("4", "245 00 $aNeu", "264 #1 $c2001"))
    items = [Item("1", url="https://example.org/a"), Item("2", url="http://example.org/a/")]
    out = derived(books, *items, Item("3", url="https://example.org/b"), Item("4", url=URL, year="1999"))
    assert (out.summary.derived, out.summary.refused) == (1, 3)
    assert "also given for the original 2" in out.notices[0]
    assert "the original is of 2001" in out.notices[2]


@pytest.mark.parametrize(
    ("heading", "cells", "year", "said"),
    [
        ("Jahr;Digitalisierungsjahr", "1984;03.05.2019", 2019, "columns passed over: Jahr"),
        ("Fertig am", "2019", date.today().year, "columns passed over: Fertig am"),
        ("Jahr", "", date.today().year, "taken by default: 012345679"),
    ],
)
def test_no_column_is_passed_over_and_no_year_defaulted_in_silence(tmp_path, heading, cells, year, said):
    sheet, target = tmp_path / "project.csv", tmp_path / "new.pica3"
    sheet.write_text(f"PPN;URL;{heading}\n012345679;https://example.org/a;{cells}\n", encoding="utf-8")
    constants = {"isil": "DE-14", "library": "SLUB", "place": "Dresden"}
    summary, _ = reprokat.derive(original(), target=target, constants=constants, project=sheet)
    assert f"1109 {year}" in target.read_text(encoding="utf-8").splitlines()
    assert said in " ".join(notice.message for notice in summary.notices)
