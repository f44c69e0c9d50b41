"""How sure a pair is, across records, and that no manifestation of the graph is impossible."""

from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typed_graphs import ONLINE, PRINT, Graph, m, marc

from reprokat.api.queries.shipped import shipped_queries

IMPOSSIBLE = """SELECT DISTINCT ?manifestation {
    { ?manifestation rk:year ?year ; rk:physicalForm rk:Online FILTER (?year < 1985) }
    UNION { ?manifestation rk:year ?year ; rdam:P30001 rdact:1018 FILTER (?year < 1985) }
    UNION { ?manifestation rk:year ?year ; rdam:P30002 rdamt:1002 FILTER (?year < 1925) }
    UNION { ?manifestation rdam:P30043 [ rk:year ?earlier ] ; rk:year ?year FILTER (?year < ?earlier) }
    UNION { ?manifestation rdam:P30001 rdact:1018, rdact:1049 } }"""


def book(number, carrier, year, *fields, title="Von den Mooren"):
    return marc(number, f"245 10 $a{title}", f"264 _1 $aUlm$bKranich$c{year}", carrier, *fields)


def certainty(graph, number):
    return graph.values(f"<record/DE-627/{number}>", "rk:certainty")


def test_an_early_e_book_is_a_reproduction_though_only_the_print_has_the_link():
    records = [book("P", PRINT, 1999, "776 08 $iErscheint auch als$nOnline-Ausgabe$wE"), book("E", ONLINE, 1999)]
    for sources in permutations(records):
        graph = Graph(*sources)
        assert graph.values(m("E"), "rdam:P30136") == graph.values(m("E"), "rk:inferredReproductionOf") == [m("P")]
        assert (certainty(graph, "E"), graph.values(m("E"), "rk:year")) == (["rk:Inferred"], [])
        assert graph.instances("rk:StandIn") == []


def test_the_record_of_a_recent_e_book_takes_back_what_the_print_implied():
    graph = Graph(book("P", PRINT, 1950, "776 08 $iOnline-Ausg.$wE"), book("E", ONLINE, 2015))
    assert (graph.instances("rk:Reproduction"), graph.values(m("P"), "rdam:P30026")) == ([], [m("E")])
    assert certainty(graph, "P") == []
    assert "its print edition is of 1950" in graph.values("<record/DE-627/E>", "rk:doubt")


def test_a_scan_that_states_its_original_settles_what_the_print_implied():
    scan = book("E", ONLINE, 1950, "776 08 $iElektronische Reproduktion von$wP")
    graph = Graph(book("P", PRINT, 1950, "776 08 $iOnline-Ausg.$wE"), scan)
    assert certainty(graph, "P") == certainty(graph, "E") == ["rk:Stated"]
    assert graph.values(m("E"), "rk:inferredReproductionOf") == []


def test_the_work_list_and_the_summary_keep_the_three_answers_apart():
    stated = book("S", ONLINE, 1850, "533 __ $aOnline-Ausgabe$cArchiv$d2010", title="Torf")
    graph = Graph(stated, book("I", ONLINE, 1950, title="Ried"), book("D", ONLINE, 1990), book("N", ONLINE, 2020))
    rows = graph.select(shipped_queries()["possible-reproductions"].text)
    assert [row[1:3] for row in rows] == [("D", "doubtful"), ("I", "inferred")]
    assert rows[1][4] == "dated 1950, before its carrier existed"
    assert graph.summary.certainties == {"Stated": 1, "Inferred": 1, "Doubtful": 1}


@pytest.mark.parametrize(("creator", "works"), [("Zwirn, Emil", 2), ("Quast, O.", 1)])
def test_a_link_to_another_book_makes_no_common_work(creator, works):
    scan = book("S", ONLINE, 1887, "100 1_ $aQuast, Otto", "776 08 $iElektronische Reproduktion von$wP")
    graph = Graph(scan, book("P", PRINT, 1887, f"100 1_ $a{creator}", title="Lehrbuch des Hufbeschlags"))
    assert len(graph.instances("rdac:C10001")) == works
    assert graph.values(m("S"), "rk:linkedToOtherBook") == [m("P")] * (works - 1)


def test_of_two_years_in_the_wrong_order_the_bodys_stays():
    graph = Graph(book("R", PRINT, 1970, "775 08 $iFaksimile von$dGotha, 1990"))
    assert graph.values(m("R"), "rk:year") == [1970]
    assert graph.values(m("R"), "rdam:P30047/(rk:year|rk:yearOutOfOrder)") == [1990]
    assert graph.values(m("R"), "rdam:P30047/rk:year") == []


YEARS = st.sampled_from([1109, 1490, 1840, 1921, 1963, 1990, 2003, 2015])
WORDINGS = st.sampled_from(
    [
        "Elektronische Reproduktion von",
        "Elektronische Reproduktion",
        "Reproduktion von",
        "Reproduziert als",
        "Nachdruck von",
        "Faksimile",
        "Online-Ausg.",
        "Print version",
        "Mikrofiche-Ausg.",
        "Äquivalent",
    ]
)
FIELDS = st.one_of(
    st.sampled_from([ONLINE, PRINT, "338 __ $bhe", "007 _ cr", "007 _ he", "007 _ tu", "300 __ $a90 S."]),
    st.sampled_from(["856 41 $uhttps://example.org/1", "250 __ $aReprint 2019", "912 __ $adigit"]),
    st.builds("264 _1 $aUlm$bKranich$c{}".format, YEARS),
    st.builds(
        f"008 _ 200101{{}}{{}}{{}}gw {' ' * 5}{{}}{' ' * 11}ger d".format,
        st.sampled_from("srmd"),
        YEARS,
        YEARS,
        st.sampled_from(" ob"),
    ),
    st.builds("533 __ $a{}$cArchiv$d{}".format, st.sampled_from(["Online-Ausgabe", "Microfilm", "Photocopy"]), YEARS),
    st.builds("534 __ $pReprod. de:$cLyon, {}".format, YEARS),
    st.builds("776 08 $i{}$dUlm, {}$w{}".format, WORDINGS, YEARS, st.sampled_from(["{0}a", "{0}b", "{0}c", "{0}x"])),
    st.builds("776 08 $i{}$dBonn : Archiv, {}".format, WORDINGS, YEARS),
)
GROUPS = st.lists(st.lists(FIELDS, min_size=2, max_size=6), min_size=3, max_size=3)


@settings(max_examples=8)
@given(st.lists(GROUPS, min_size=25, max_size=25))
def test_no_records_give_an_impossible_manifestation(groups):
    records = [
        marc(f"{at}{letter}", f"245 10 $aTitel {at}", *(field.format(at) for field in fields))
        for at, group in enumerate(groups)
        for letter, fields in zip("abc", group, strict=True)
    ]
    graph = Graph(*records)
    assert graph.summary.titles == len(records)
    assert graph.select(IMPOSSIBLE) == []


@pytest.mark.parametrize(
    "headings",
    [
        ["100 1_ $aQuast, Otto$0(DE-588)118617338", "700 12 $0(DE-588)118617338$aQuast, Otto$tVom Torf"],
        ["700 12 $aQuast, Otto$0(DE-588)118617338$tVom Torf"],
    ],
)
def test_an_agents_number_in_a_works_heading_names_the_creator(headings):
    graph = Graph(book("P", PRINT, 1900, *headings))
    assert "gnd:118617338" not in graph.instances("rdac:C10001")
    assert graph.select('SELECT ?creator { [] rdaw:P10223 "Vom Torf" ; rdaw:P10065 ?creator }') == ["gnd:118617338"]


def test_a_role_that_only_persons_have_is_not_given_to_a_body():
    graph = Graph(book("P", PRINT, 1900, "710 2_ $aHochschule Ulm$4dgs", "700 1_ $aQuast, Otto$4dgs"))
    assert graph.select("SELECT ?name { [] rdaw:P10041/rdfs:label ?name }") == ["Quast, Otto"]
    assert graph.select("SELECT ?name { [] rdam:P30267/rdfs:label ?name }") == ["Hochschule Ulm"]
