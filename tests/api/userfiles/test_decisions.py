"""A cataloguer's decisions on records and matches, from the file to the graph."""

import pytest
from typed_graphs import ONLINE, PRINT, marc

import reprokat
from reprokat.errors import InputError

STATUS = "SELECT ?id { ?r rk:id ?id ; rk:describes/rk:digitisationStatus rk:Digitised } ORDER BY ?id"
BOOK = "100 1_ $aFärber, Jobst$4aut", "245 10 $aVom Anbau des Krapps", "264 _1 $aErfurt$bKeyser$c1779"
SCANNED = "040 __ $erda", *BOOK, ONLINE, "533 __ $aOnline-Ausgabe$bJena$cProbebibliothek$d2016"


@pytest.fixture
def decide(tmp_path):
    def write(text):
        (tmp_path / "decisions.toml").write_text(text, encoding="utf-8")
        return tmp_path / "decisions.toml"

    return write


@pytest.fixture
def catalogue(tmp_path):
    found = reprokat.Catalogue(tmp_path / "store")
    found.load(marc("P", *BOOK, PRINT), marc("S", *SCANNED), marc("Q", "245 10 $aKrappbau", PRINT))
    return found


def digitised(catalogue):
    return [row["id"] for row in catalogue.query(STATUS)]


def test_a_decision_overrides_a_match_until_it_is_withdrawn(catalogue, decide):
    assert digitised(catalogue) == ["P", "S"]
    decisions = decide('different = [["(DE-627)P", "(DE-627)S"]]\nsame = [["(DE-627)Q", "(DE-627)S"]]')
    catalogue.load(marc("X", "245 10 $aFibel"), decisions=decisions)
    assert digitised(catalogue) == ["Q", "S"]
    assert [row["why"] for row in catalogue.query("SELECT ?why { ?match rk:matchedBy ?why }")] == [
        "the user's decision"
    ]
    assert catalogue.query("ASK { ?a rk:possiblySameAs ?b }") is False
    catalogue.load(marc("S", *SCANNED, "500 __ $aNeu"))
    catalogue.rebuild()
    assert digitised(catalogue) == ["Q", "S"]
    catalogue.rebuild(decisions=decide(""))
    assert digitised(catalogue) == ["P", "S"]


def test_a_decision_settles_a_record_that_stands_alone_or_comes_later(catalogue, decide):
    notices = []
    decisions = decide('reproduction = ["(DE-627)E"]\nno_reproduction = ["(DE-627)S"]')
    catalogue.load(marc("X", "245 10 $aFibel"), decisions=decisions, notify=notices.append)
    assert [notice.message for notice in notices] == ["(DE-627)E: is named in the decisions, but is no record's own id"]
    assert digitised(catalogue) == []
    catalogue.load(marc("E", "245 10 $aWaidbau", "264 _1 $aGotha$bPerthes$c2009", ONLINE))
    assert digitised(catalogue) == ["E"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("merge = []", "the keys are reproduction, no_reproduction, same and different"),
        ("reproduction = [900000015]", "900000015 is not an id"),
        ('same = ["(DE-1)a", "(DE-1)b"]', "not a list of two or more ids"),
        ('reproduction = ["(DE-1)a"]\nno_reproduction = ["(DE-1)a"]', "under both"),
        (
            'same = [["(DE-1)a", "(DE-1)b"], ["(DE-1)b", "(DE-1)c"]]\ndifferent = [["(DE-1)a", "(DE-1)c"]]',
            "both the same",
        ),
    ],
)
def test_a_file_that_cannot_be_followed_is_refused(tmp_path, decide, text, message):
    with pytest.raises(InputError, match=message):
        reprokat.Catalogue(tmp_path / "store").load(marc("P", *BOOK), decisions=decide(text))
