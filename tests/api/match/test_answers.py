import random

import msgspec
import pytest
from asked_titles import BEES, MILLS, TOWN, online, printed, scanned
from catalogues import feed, marc

from reprokat import Catalogue
from reprokat.errors import NotFoundError, StoreError
from reprokat.ingest.store import profiles


@pytest.fixture(scope="module")
def look_alikes(tmp_path_factory):
    houses = enumerate(("$aBern$bFrancke", "$aKiel$bHirt", "$aWien$bGerold", "$aJena$bFischer"))
    school = ("110 2# $aKaiser-Wilhelms-Gymnasium", "245 10 $aJahresbericht", "264 #1 $aAachen$c1887")
    feed(
        store := tmp_path_factory.mktemp("alike"),
        *(printed(f"faust{at}", "Faust", 1900 + at, author="Goethe", imprint=house) for at, house in houses),
        marc("school", "007 tu", *school, leader="nas"),
        online("ebook", "Die Imkerei von morgen", 2020, "Neu, Eva"),
        online("silent", "Alte Wege im Moor", 1890, "Still, Uwe"),
        *(
            printed(f"note{at}", f"Technische Mitteilungen des Amtes$b{topic}", 1960 + at, author="Weber")
            for at, topic in enumerate(("Brücken aus Stahl und Beton", "Kanäle", "Tunnel"))
        ),
        printed("plants", "Die Pflanzenwelt der hohen Alpen und Pyrenäen, Band 2", 1900, author="Berg"),
        printed("ferns", "Farne", 1860, author="Grün"),
        scanned("mosses", "Neue Beiträge zur Kunde der Moose", "$d1860$w(DE-1)ferns", author="Grün"),
        printed("farms", "Bericht über die Lage der Bauern", 1950, author="Weber"),
        printed("miners", "Bericht über die Lage der Bergleute", 1951, author="Weber"),
    )
    return Catalogue(store)


def asked(catalogue, citation=None, held_by=None, **row):
    (answer,) = catalogue.match([citation or row], held_by=held_by, lang="en")
    return answer


def test_an_answer_names_the_print_and_the_scan_in_another_catalogue(catalogue):
    assert asked(catalogue, vd18=99000011) == {
        "row": 1,
        "match": "certain",
        "catalogue": "DE-604",
        "record": "BV900100011",
        "status": "digitised",
        "url": "https://example.org/900100036",
        "institution": "Stadtbibliothek",
        "scan_year": 2015,
        "reason": "same VD18 number",
    }


@pytest.mark.parametrize(
    ("row", "level", "record"),
    [
        ({"Verfasser": "Jörg Mueller", "Titel": BEES, "Jahr": "[ca. 1830]"}, "certain", "bees1830"),
        ({"Verfasser": "Müller", "Titel": "Von der Pflege und Wartung", "Jahr": 1841.0}, "certain", "bees1841"),
        ({"Verfasser": "Müller", "Titel": BEES.replace("Wartung", "Wratung"), "Jahr": 1830}, "certain", "bees1830"),
        ({"Verfasser": "N.N.", "Titel": BEES, "Jahr": "1.830", "Ort": "o.O."}, "certain", "bees1830"),
        ({"Titel": "Vom Baue der Wasser-Mühlen im Gebürge", "Autor": "Rad", "Jahr": 1771}, "certain", "BV900100011"),
        ({"Titel": BEES, "Jahr": 1830, "Ort": "Paris"}, "probable", "bees1830"),
        ({"Titel": BEES, "Jahr": 1830, "Autor": "Schulze"}, "probable", "bees1830"),
        ({"Titel": BEES, "Jahr": 1841, "Auflage": "3. Aufl."}, "none", None),
        ({"Titel": BEES, "Jahr": 2015, "Autor": "Müller"}, "none", None),
        ({"Titel": BEES, "Jahr": 2015, "Verlag": "Stadtbibliothek"}, "certain", "bees1830"),
        ({"ISBN": "9.783.161.484.100"}, "certain", "bees1830"),
        ({"VD18": "99000011.0"}, "certain", "BV900100011"),
        ({"Titel": BEES, "Jahr": 1835}, "none", None),
        ({"Titel": BEES, "Autor": "Müller"}, "ambiguous", "bees1830"),
        ({"Titel": MILLS}, "probable", "BV900100011"),
        ({"Titel": "Gdeichte", "Jahr": 1850}, "ambiguous", "poems"),
        ({"Titel": "Gedichte", "Jahr": 1850}, "ambiguous", "poems"),
        ({"Titel": "Gedichte", "Jahr": 1850, "Autor": "Lenz, A."}, "certain", "012345679"),
        ({"Titel": "Gedichte", "Jahr": 1850, "Autor": "Schiller"}, "none", None),
        ({"Titel": TOWN, "Jahr": 1880, "Autor": "Alt"}, "ambiguous", "town1"),
        ({"Titel": f"{TOWN}. Band", "Jahr": 1880, "Autor": "Alt"}, "ambiguous", "town1"),
        ({"Titel": TOWN, "Jahr": 1880, "Autor": "Alt", "Band": "II"}, "certain", "town2"),
        ({"Titel": TOWN, "Jahr": 1880, "Autor": "Alt", "Band": 3}, "none", None),
        ({"Titel": "Ueber den Torf", "Jahr": 1907, "Autor": "Moor"}, "certain", "peat"),
        ({"ISBN": "978-3-16-148410-0"}, "certain", "bees1830"),
        ({"ISBN": "316148410X (kart.)"}, "certain", "bees1830"),
        ({"ISBN": "3-16-148410-X", "Titel": "Ein ganz anderes Buch"}, "none", None),
        ({"ISBN": "3-16-148410-X", "Titel": BEES, "Jahr": 1841}, "certain", "bees1841"),
        ({"DOI": "https://doi.org/10.1234/BEES"}, "certain", "bees1830"),
        ({"VD-Nummer": "99000011"}, "certain", "BV900100011"),
        ({"VD18": "99000022", "Titel": MILLS, "Jahr": 1771, "Autor": "Rad"}, "none", None),
        ({"PPN": 12345679}, "certain", "012345679"),
        ({"PPN": "900100036", "Titel": MILLS, "Jahr": 1771}, "certain", "900100036"),
        ({"PPN": 12345679, "Titel": "Ein ganz anderes Buch"}, "probable", "012345679"),
        ({"PPN": 12345679, "Titel": BEES, "Jahr": 1830, "Autor": "Müller"}, "probable", "bees1830"),
        ({"ID": "absent777"}, "certain", "peat"),
        ({"Titel": "", "Jahr": 1830}, "none", None),
    ],
)
def test_how_surely_a_row_matches(catalogue, row, level, record):
    answer = asked(catalogue, **row)
    assert (answer["match"], answer["record"], answer["status"] is None) == (level, record, level == "none")


@pytest.mark.parametrize(
    "citation",
    [
        f"Müller, Jörg: {BEES}. Berlin: Reimer, 1830.",
        f"Müller, J. (1830). {BEES}. Berlin: Reimer.",
        f'Müller, Jörg. 1830. "{BEES}." Berlin: Reimer.',
        f"12. Jörg Müller, {BEES}, Berlin 1830, S. 12-15.",
        f"{BEES} / von Jörg Müller. - Berlin : Reimer, 1830. - 80 S.",
        f"{BEES} (1830)",
        f"{BEES};Müller, Jörg;1830",
        "Müller: Von der Pflege und Wartung … Berlin 1830",
        f'"Müller, Jörg","{BEES}","1830"',
        f"Müller,{BEES},1830",
        f"Müller, Jörg: {BEES}. Berlin, NH 1830",
        "ISBN 3-16-148410-X",
        "(DE-1)bees1830",
    ],
)
def test_a_citation_is_understood_in_the_usual_styles(catalogue, citation):
    answer = asked(catalogue, citation)
    assert (answer["match"], answer["record"], answer["url"]) == ("certain", "bees1830", "https://example.org/beesscan")


@pytest.mark.parametrize(
    "citation",
    [
        f"Schulze, Emma: {BEES}. Berlin 1830",
        f"Müller, Jörg: {BEES}. Paris 1830",
        f"Müller, Jörg: {BEES}. Berlin 1831",
        f"Müller, Jörg: {BEES}. 3., verb. Aufl. Berlin 1841",
        f"Alt, Emil: {TOWN}, Bd. 3, Berlin 1880",
    ],
)
def test_no_reading_of_a_citation_overlooks_what_contradicts(catalogue, citation):
    assert asked(catalogue, citation)["match"] != "certain"


def test_the_reason_tells_of_rivals_and_of_another_edition_that_is_digitised(catalogue):
    assert "also fitting: (DE-1)bees1841 [1841]" in asked(catalogue, title=BEES)["reason"]
    for year, status in ((1841, "none"), (1835, None)):
        answer = asked(catalogue, title=BEES, author="Müller", year=year)
        assert (answer["status"], answer["url"]) == (status, None)
        assert "another edition is digitised: (DE-1)bees" in answer["reason"]
        assert answer["reason"].endswith("https://example.org/beesscan")


@pytest.mark.parametrize(
    ("row", "doubt"),
    [
        ({"title": "Faust", "author": "Goethe", "year": 1900}, "many editions"),
        ({"title": "Jahresbericht", "author": "Kaiser-Karls-Gymnasium", "year": 1887}, "differs in creator"),
        ({"title": "Die Imkerei von morgen", "author": "Neu", "year": 2020}, "not of a print"),
        ({"title": "Bericht über die Lage der", "author": "Weber", "year": 1950}, "begin with these words"),
        ({"title": "Technische Mitteilungen des Amtes", "author": "Weber", "year": 1960}, "begin with these words"),
        ({"title": "Technische Mitteilungen des Amtes über Pumpen", "author": "Weber", "year": 1960}, "subtitle"),
        ({"title": "Die Pflanzenwelt der hohen Alpen", "author": "Berg", "year": 1900}, "perhaps that of a volume"),
        ({"title": "Neue Beiträge zur Kunde der Moose", "author": "Grün", "year": 1860}, "differs in title"),
    ],
)
def test_a_row_that_agrees_may_still_mean_another_edition(look_alikes, row, doubt):
    answer = asked(look_alikes, **row)
    assert (answer["match"], doubt in answer["reason"]) == ("probable", True)


def test_a_place_settles_a_classic_and_an_inferred_scan_is_called_so(look_alikes):
    assert asked(look_alikes, title="Faust", author="Goethe", year=1900, place="Bern")["match"] == "certain"
    answer = asked(look_alikes, title="Alte Wege im Moor", author="Still", year=1890)
    assert (answer["match"], answer["status"], "it is inferred" in answer["reason"]) == ("certain", "digitised", True)


def test_a_rounded_number_is_named(catalogue):
    assert "has rounded 9,78316E+12" in asked(catalogue, isbn="9,78316E+12")["reason"]


def test_only_a_librarys_own_copies_match(catalogue):
    assert asked(catalogue, title=BEES, year=1830, held_by="de-12")["record"] == "bees1830"
    assert asked(catalogue, title=BEES, held_by="DE-14")["record"] == "bees1841"
    lacking = asked(catalogue, title=BEES, year=1830, held_by="DE-14")
    assert (lacking["match"], lacking["reason"]) == ("none", "(DE-1)bees1830 fits, but DE-14 does not hold it")
    with pytest.raises(NotFoundError, match="DE-99"):
        asked(catalogue, title=BEES, held_by="DE-99")


def test_a_librarys_own_print_is_told_of_a_record_online_that_it_does_not_hold(tmp_path):
    own = printed("own", MILLS, 1998, "852 ## $aDE-12")
    feed(tmp_path, own, online("silent", MILLS, 1998, "Müller, Jörg"))
    found = asked(Catalogue(tmp_path), title=MILLS, year=1998, held_by="DE-12")
    assert (found["record"], found["status"]) == ("own", "none")
    assert found["reason"].endswith("this one is online: (DE-1)silent [1998] https://example.org/silent")


@pytest.mark.parametrize(
    ("author", "level"), [("Müller, J.", "certain"), ("Müller, Jakob", "probable"), ("Kurt Müller", "probable")]
)
def test_a_namesake_is_not_certain(catalogue, author, level):
    assert asked(catalogue, author=author, title=BEES, year=1830)["match"] == level


def test_profiles_of_another_version_ask_for_a_rebuild(catalogue, monkeypatch):
    monkeypatch.setattr(profiles, "_PROFILES", msgspec.msgpack.Decoder(list[int]))
    with pytest.raises(StoreError, match="rebuild"):
        asked(catalogue, title=BEES)


def test_any_text_gets_an_answer(catalogue):
    chance = random.Random(1)
    pieces = [
        *BEES.split(),
        *"\"'*:;,.()[]/-–\t\0",
        "1830",
        "Bd.",
        "2.",
        "Aufl.",
        "VD18",
        "ISBN",
        "NEAR",
        "²",
        "ß",
        "中",
    ]
    pieces += ["9" * 30, "https://", "urn:", "(DE-1)", "PPN", "10.1234/", "٣", "\ud800"]
    texts = [chance.choice(["", " "]).join(chance.choices(pieces, k=chance.randrange(12))) for _ in range(150)]
    columns = ("title", "author", "year", "imprint", "isbn", "vd17", "ppn", "oclc", "band", "auflage")
    rows = [*texts, *({column: chance.choice(texts) for column in columns} for _ in range(150)), "a, " * 5000]
    assert [answer["row"] for answer in catalogue.match(rows)] == list(range(1, len(rows) + 1))
