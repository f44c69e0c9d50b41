import io
import json
import unicodedata

import pytest
from openpyxl import load_workbook

PAIR = ["p1", "s1"]


def search(demo, q="", **more):
    return demo.http.get("search", params={"q": q, **more}).raise_for_status().json()


def found(demo, q="", **more):
    return sorted(hit["record"] for hit in search(demo, q, **more)["hits"])


def reconciled(demo, query, **more):
    asked = {"query": query, "type": more.pop("type", None)}
    asked["properties"] = [{"pid": pid, "v": value} for pid, value in more.items()]
    answer = demo.http.post("reconcile", data={"queries": json.dumps({"q0": asked})}).raise_for_status()
    return [(candidate["id"], candidate["match"]) for candidate in answer.json()["q0"]["result"]]


@pytest.mark.parametrize(
    ("q", "expected"),
    [
        ("Münchner Straßenbücher", PAIR),
        ("muenchner strassenbuecher", PAIR),
        ("Munchner", PAIR),
        (unicodedata.normalize("NFD", "Münchner"), PAIR),
        ("straßenb", PAIR),
        ("Jörg Mueller", ["p1"]),
        ("3-16-148410-X", ["p1"]),
        ("ISBN 978-3-16-148410-0", ["p1"]),
        ("VD18 10203040", ["p1"]),
        ("10203040", ["p1"]),
        ("https://doi.org/10.1234/abc.5", ["s1"]),
        ("urn:nbn:de:bvb:12-bsb10299892-0", ["BV900000002", "BV900000003"]),
        ("PPN900000031", ["900000031"]),
        ("(DE-627)900000031", ["900000031"]),
        ('Münchner" OR "Bienen', []),
        ("title: * NEAR(", []),
        ("?!", []),
    ],
)
def test_what_a_query_finds(demo, q, expected):
    assert found(demo, q) == expected


def test_a_print_says_where_it_was_digitised(demo):
    (hit,) = search(demo, "VD18 10203040")["hits"]
    assert (hit["manifestation"]["status"], hit["manifestation"]["year"]) == ("digitised", 1830)
    (copy,) = hit["manifestation"]["copies"]
    assert (copy["institution"], copy["year"]) == ("Stadtbibliothek", 2015)
    assert copy["urls"] == ["https://example.org/s1"]


def test_a_film_or_a_printout_is_no_digitisation(demo):
    def statuses(q):
        return {hit["manifestation"]["status"] for hit in search(demo, q)["hits"]}

    assert [statuses(q) for q in ("Sorge Faust", "Hude", "Pflege Bienen")] == [
        {"reproduced"},
        {"online"},
        {"none"},
    ]


def test_each_facet_count_is_what_its_filter_finds(demo):
    everything = search(demo, limit=100)
    for name, counts in everything["facets"].items():
        assert counts
        assert {value: search(demo, **{name: value})["total"] for value in counts} == counts
    digitised = [hit["record"] for hit in everything["hits"] if hit["manifestation"]["status"] == "digitised"]
    assert found(demo, digitised="yes") == sorted(digitised)


def test_pages_of_hits_miss_and_repeat_nothing(demo):
    total = search(demo)["total"]
    paged = [record for offset in range(0, total, 5) for record in found(demo, offset=offset, limit=5)]
    assert sorted(paged) == found(demo, limit=100)
    assert "limit" in demo.http.get("search?limit=0").json()["detail"]


def test_the_manifest_leads_to_pages_and_properties(demo):
    manifest = demo.http.get("reconcile").json()
    assert "0.2" in manifest["versions"]
    assert demo.page(manifest["view"]["url"].replace("{{id}}", "DE-1/p1")).status_code == 200
    suggest = manifest["suggest"]["property"]
    suggested = demo.http.get(suggest["service_url"] + suggest["service_path"], params={"prefix": "creat"})
    assert suggested.json()["result"] == [{"id": "creator", "name": "Creator"}]


@pytest.mark.parametrize(
    ("title", "more", "expected"),
    [
        ("Don Juan de Mozart", {}, [("DE-627/900000015", True)]),
        ("Don Juan de Mozart", {"year": 1990}, [("DE-627/900000015", False)]),
        ("Don Juan de Mozart", {"creator": "Liszt, Franz"}, [("DE-627/900000015", False)]),
        ("Don Juan de Mozart", {"identifier": "VD18 99999999"}, [("DE-627/900000015", False)]),
        ("Muenchner Strassenbuecher", {"imprint": "Paris : Erfunden, 1950"}, [("DE-1/p1", False)]),
        ("Don Juan de Mozard", {}, [("DE-627/900000015", False)]),
        ("Muenchner Strassenbuecher", {}, [("DE-1/p1", False)]),
        ("Muenchner Strassenbuecher", {"creator": "Jörg Müller", "year": "[1830]"}, [("DE-1/p1", True)]),
        ("10.1234/abc.5", {}, [("DE-1/p1", True)]),
        ("", {"identifier": "978-3-16-148410-0"}, [("DE-1/p1", True)]),
        ("PPN 900000023", {}, [("DE-627/900000015", True)]),
        ("118540238", {}, [("DE-1/p1", False)]),
        ("Von der Pflege der Bienen", {}, [("DE-1/twin1", True)]),
        ("Von der Pflege der Bienen", {"type": "Digitised"}, []),
        ("Quantenchromodynamik", {}, []),
        ("", {}, []),
    ],
)
def test_only_what_is_certain_is_a_match(demo, title, more, expected):
    assert reconciled(demo, title, **more) == expected


@pytest.mark.parametrize(
    ("pid", "fitting", "contradicting"),
    [
        ("imprint", "Berlin : Reimer, 1830", "Paris : Erfunden, 1950"),
        ("imprint", "Berlin", "Paris"),
        ("year", [1950, 1830], [1950, 1951]),
        ("creator", [{"id": "x", "name": "Lenz"}, "Müller"], "Lenz"),
        ("identifier", "VD18 10203040", "VD18 99999999"),
        ("place", "Berlin", "Wien"),
        ("publisher", "Reimer", "Gerold"),
        ("edition", "1. Aufl.", "3. Aufl."),
        ("volume", "", "Band 2"),
        ("status", "digitised", "none"),
        ("url", "http://example.org/s1/", "https://example.org/other"),
        ("institution", "Stadtbibliothek Kiel", "Stadtbibliothek Bonn"),
        ("onlineYear", 2015, "2016"),
    ],
)
def test_each_property_that_is_offered_is_weighed(demo, pid, fitting, contradicting):
    assert pid in {one["id"] for one in demo.http.get("reconcile/properties").json()["result"]}
    known = {"creator": "Müller", "year": 1830}
    assert reconciled(demo, "Münchner Straßenbücher", **known | {pid: fitting}) == [("DE-1/p1", True)]
    assert reconciled(demo, "Münchner Straßenbücher", **known | {pid: contradicting}) == [("DE-1/p1", False)]


def test_downloaded_hits_stay_text(demo):
    sheet = load_workbook(io.BytesIO(demo.http.get("search", params={"format": "xlsx"}).content)).active
    assert sheet.max_row == search(demo)["total"] + 1
    assert [cell.data_type for row in sheet for cell in row if cell.value == "=1+1"] == ["s"]


def test_columns_are_added_to_matched_titles(demo):
    asked = {"ids": ["DE-1/p1", "DE-1/twin1", "DE-1/none"], "properties": [{"id": "status"}, {"id": "url"}]}
    assert demo.http.get("reconcile", params={"extend": json.dumps(asked)}).json()["rows"] == {
        "DE-1/p1": {"status": [{"str": "digitised"}], "url": [{"str": "https://example.org/s1"}]},
        "DE-1/twin1": {"status": [{"str": "none"}], "url": []},
        "DE-1/none": {"status": [], "url": []},
    }


@pytest.mark.parametrize(
    ("queries", "status"),
    [("{", 400), ("[]", 400), ('{"q": {"query": 1}}', 400), (json.dumps({n: {} for n in range(51)}), 413)],
)
def test_a_bad_batch_is_refused(demo, queries, status):
    assert demo.http.post("reconcile", data={"queries": queries}).status_code == status
