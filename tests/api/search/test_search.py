import pytest
from asked_titles import RECORDS, online
from catalogues import feed

from reprokat import Catalogue
from reprokat.api.search import held
from reprokat.errors import InputError


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    store = tmp_path_factory.mktemp("titles")
    feed(store, *RECORDS)
    return Catalogue(store)


def found(catalogue, words="", **more):
    return [hit.record for hit in catalogue.search(words, **more)]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("Torf 1907", ["peat"]),
        ("Torf 2015", ["peat"]),
        ("Moorverlag Stade", ["peat"]),
        ("Bienen 1830 Reimer", ["bees1830", "beesscan"]),
        ("Gerold", ["poems"]),
    ],
)
def test_a_scan_is_found_by_the_imprint_of_its_original_too(catalogue, words, expected):
    assert sorted(found(catalogue, words)) == expected


def test_a_scan_is_filed_under_the_year_of_its_original(catalogue):
    assert catalogue.search().facets["century"] == {"1800": 7, "1700": 2, "1900": 1}
    assert sorted(found(catalogue, year_from=1830, year_to=1841)) == ["bees1830", "bees1841", "beesscan"]
    assert found(catalogue, year_from=1900) == found(catalogue, century=1900) == ["peat"]


def test_hits_are_put_in_order(catalogue):
    years = [hit.manifestation.original_year or hit.manifestation.year for hit in catalogue.search(sort="oldest")]
    assert years == [1771, 1771, 1830, 1830, 1841, 1850, 1850, 1880, 1880, 1907]
    assert found(catalogue, sort="newest", limit=3) == ["peat", "town1", "town2"]
    assert found(catalogue, sort="title", offset=2, limit=3) == ["town1", "town2", "peat"]


def test_facets_read_the_status_across_catalogues_and_keep_towns_apart(catalogue):
    facets = catalogue.search().facets
    assert facets["status"] == {"digitised": 5, "none": 5}
    assert "BV900100011" in found(catalogue, status="digitised")
    assert found(catalogue, elsewhere="edition") == ["bees1841"]
    assert facets["institution"] == {"Stadtbibliothek (Kiel)": 2, "Stadtbibliothek (Bonn)": 1}
    assert found(catalogue, institution="Stadtbibliothek (Bonn)") == ["900100036"]
    assert len(found(catalogue, institution="Stadtbibliothek")) == 3


def test_stated_inferred_and_doubtful_are_kept_apart(tmp_path):
    signs = online("doubtful", "Die Karte", 1990, "Karg, Ute")
    feed(tmp_path, *RECORDS[:3], online("silent", "Alte Wege", 1890, "Still, Uwe"), signs)
    hits = Catalogue(tmp_path).search(sort="title")
    assert hits.facets["certainty"] == {"stated": 1, "inferred": 1, "doubtful": 1}
    marked = {hit.record: hit.certainty for hit in hits if hit.certainty}
    assert marked == {"beesscan": "stated", "silent": "inferred", "doubtful": "doubtful"}
    assert found(Catalogue(tmp_path), certainty="inferred") == ["silent"]


@pytest.mark.parametrize("one_by_one", [0, 3, 500])
def test_a_search_is_narrowed_to_a_librarys_holdings(catalogue, monkeypatch, one_by_one):
    monkeypatch.setattr(held, "_ASKED_ONE_BY_ONE", one_by_one)
    assert found(catalogue, held_by="DE-14") == ["bees1841"]
    assert catalogue.search("Bienen", held_by="DE-12").facets["status"] == {"digitised": 1}


@pytest.mark.parametrize("wrong", [{"sort": "size"}, {"colour": "red"}])
def test_an_unknown_order_or_facet_is_named(catalogue, wrong):
    with pytest.raises(InputError, match="choose"):
        catalogue.search(**wrong)
