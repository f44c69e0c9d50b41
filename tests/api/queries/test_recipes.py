"""The recipes and the table of pairs, on a catalogue whose answers can be read off its records."""

import pytest
from typed_graphs import ONLINE, PRINT, marc

import reprokat
from reprokat.api.queries.shipped import recipes, shipped_queries

pytestmark = pytest.mark.filterwarnings("error::reprokat.errors.QueryWarning")

AUTHOR, RDA = "100 1_ $aLéonard, Hubert$4aut", "040 __ $bger$erda"
SONGS = ("245 10 $aLieder", "264 _1 $aLeipzig$bKranz$c1875", "041 __ $ager", AUTHOR, RDA)
ANSWERS = {
    "by-a-person": ("title year", [("Lieder", 1875), ("Lieder", 2019)]),
    "by-number": (
        "number title url",
        [
            ("(DE-627)900000015", "Lieder", "https://example.org/1"),
            ("9783161484100", "Bienen", None),
            ("VD18 10203040", "Wespen", None),
        ],
    ),
    "editions-of-a-work": ("year imprint", [(1875, "Leipzig : Kranz, 1875"), (2019, "Dresden : SLUB, 2019")]),
    "filmed-not-scanned": ("title year filmYear", [("Bienen", 1980, 1995)]),
    "people-and-roles": (
        "name role",
        [
            ("Kranz, Ida", "has translator agent"),
            ("Léonard, Hubert", "has author agent"),
            ("Léonard, Hubert", "has creator agent of work"),
        ],
    ),
    "place-and-period": ("year title", [(1766, "Wespen"), (1875, "Lieder")]),
    "records-per-practice": ("catalogue practice records", [("DE-627", "Option 2", 3)]),
    "reproduced-copies": ("title holder shelfmark", [("Lieder", "SLUB Dresden", "Mus. 7")]),
    "reproductions-per-carrier": ("carrier reproductions", [("Online-Ressource", 2), ("Mikrofiche", 1)]),
    "scans-of-an-institution": ("title originalYear year", [("Lieder", 1875, 2019)]),
    "scans-per-decade": ("decade originals", [(1760, 1), (1870, 1)]),
    "scans-per-language": ("language originals", [("ger", 1), ("lat", 1)]),
    "scans-without-address": ("id", [("S2",)]),
    "volumes-of-series": ("series title", [("Tierleben ; 3", "Bienen")]),
}


def copy(number, original, note, *fields):
    return marc(number, f"533 __ {note}", f"776 08 $i{original}", *fields)


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    wasps = ("245 10 $aWespen", "264 _1 $aLipsiae$c1766", "041 __ $alat", RDA)
    bees = ("245 10 $aBienen", "264 _1 $aLeipzig$c1980", RDA)
    scanned = "Elektronische Reproduktion von$w(DE-627)"
    found = reprokat.Catalogue(tmp_path_factory.mktemp("catalogue"))
    found.load(
        marc("900000015", *SONGS, PRINT, "700 1_ $aKranz, Ida$4trl"),
        copy(
            "S1",
            f"{scanned}900000015",
            "$aOnline-Ausgabe$bDresden$cSLUB$d2019",
            *SONGS,
            ONLINE,
            "535 1_ $aSLUB Dresden$3Mus. 7",
            "856 40 $uhttps://example.org/1$3Volltext",
        ),
        marc("P2", *wasps, PRINT, "024 7_ $aVD18 10203040$2vd18"),
        copy("S2", f"{scanned}P2", "$aOnline-Ausgabe$cBSB$d2012", *wasps, ONLINE),
        marc("P3", *bees, PRINT, "020 __ $a978-3-16-148410-0", "490 0_ $aTierleben$v3"),
        copy("F3", "Reproduktion von$w(DE-627)P3", "$aMikrofiche-Ausgabe$cOlms$d1995", *bees, "338 __ $bhe"),
    )
    return found


def table(rows, columns):
    return [tuple(row[column] for column in columns.split()) for row in rows]


@pytest.mark.parametrize("name", recipes())
def test_recipe(catalogue, name):
    columns, expected = ANSWERS[name]
    assert table(catalogue.query(recipes()[name].text), columns) == expected


def test_each_pair_is_one_row(catalogue):
    assert table(catalogue.query("pairs"), "title originalId originalYear id institution year form url certainty") == [
        ("Bienen", "(DE-627)P3", 1980, "(DE-627)F3", "Olms", 1995, "Microform", None, "Stated"),
        ("Lieder", "(DE-627)900000015", 1875, "(DE-627)S1", "SLUB", 2019, "Online", "https://example.org/1", "Stated"),
        ("Wespen", "(DE-627)P2", 1766, "(DE-627)S2", "BSB", 2012, "Online", None, "Stated"),
    ]


@pytest.mark.parametrize("name", shipped_queries())
def test_no_shipped_query_gets_a_hint(catalogue, name):
    assert isinstance(catalogue.query(name), list)
