"""Links between records: direction, resolution, stand-ins, and whose facts are whose."""

import csv
from itertools import permutations

import pytest
from real_records import real
from typed_graphs import ONLINE, PRINT, Graph, m, marc

from reprokat.ontology.designators import find_wording

MANIFESTATION, EXPRESSION = "rdac:C10007", "rdac:C10006"


def printed(number="P", *fields):
    return marc(
        number,
        "245 10 $aReichsmessen",
        "264 _1 $aFrankfurt$bBrönner$c1765",
        "300 __ $a724 Seiten",
        PRINT,
        *fields,
    )


def another(number, *fields):
    return marc(number, "245 10 $aMarktordnung", "264 _1 $aLeipzig$c1770", PRINT, *fields)


def option2(number="S", *fields, agency="BSB", year=2012):
    body = "245 10 $aReichsmessen", "264 _1 $aFrankfurt$bBrönner$c1765", "300 __ $a724 Seiten"
    note = f"533 __ $aOnline-Ausgabe$bMünchen$c{agency}$d{year}$e1 Online-Ressource"
    return marc(number, "040 __ $erda", *body, ONLINE, note, *fields)


def to(wording, number, more=""):
    return f"776 08 $i{wording}$w(DE-627){number}{more}"


def years(graph):
    return graph.select("SELECT ?m ?year { ?m a rdac:C10007 OPTIONAL { ?m rk:year ?year } }")


@pytest.mark.parametrize(
    ("on_scan", "on_print"),
    [
        (to("Elektronische Reproduktion von", "P"), to("Elektronische Reproduktion", "S")),
        (to("Elektronische Reproduktion von", "P"), ""),
        ("", to("Elektronische Reproduktion", "S")),
        ("", to("Reproduktion", "S")),
        (to("Reproduktion", "P"), ""),
        (to("Druckausg.", "P"), to("Online-Ausg.", "S")),
        (to("Elektronische Reproduktion", "P"), to("Elektronische Reproduktion", "S")),
        ("776 08 $iElektronische Reproduktion von$tReichsmessen", to("Digital. Ausg.", "S")),
        (
            to("Elektronische Reproduktion von", "P"),
            "776 08 $iElektronische Reproduktion$dMünchen : BSB, 2012",
        ),
        (
            to("Elektronische Reproduktion von", "P"),
            "776 08 $iErscheint auch als$nOnline-Ausgabe$tReichsmessen",
        ),
        ("776 08 $iElektronische Reproduktion von$w(DE-605)HT1", "035 __ $a(DE-599)HBZHT1"),
    ],
)
def test_a_linked_pair_is_two_manifestations_of_one_expression(on_scan, on_print):
    graph = Graph(option2("S", on_scan), printed("P", on_print))
    assert years(graph) == [(m("P"), 1765), (m("S"), 2012)]
    assert len(graph.instances(EXPRESSION)) == 1
    assert graph.values(m("S"), "rdam:P30136") == graph.values(m("S"), "rdam:P30043") == [m("P")]
    assert graph.values(m("P"), "rdam:P30016") == graph.values(m("P"), "rdam:P30039") == [m("S")]
    assert graph.instances("rk:Reproduction") == [m("S")]
    assert graph.select("SELECT ?m { ?m rdam:P30026 ?other }") == []


def test_a_scan_that_only_its_original_reveals_loses_the_originals_year():
    bare = marc("S", "245 10 $aReichsmessen", "264 _1 $aFrankfurt$bBrönner$c1765", ONLINE)
    graph = Graph(bare, printed("P", to("Elektronische Reproduktion", "S")))
    assert years(graph) == [(m("P"), 1765), (m("S"), None)]
    assert graph.values(m("S"), "rdam:P30176") == []


def test_an_expansion_never_dates_a_scan_like_its_original():
    graph = Graph(printed("P", to("Elektronische Reproduktion", "S", "$dFrankfurt : Brönner, 1765$h724 Seiten")))
    assert years(graph) == [(m("P"), 1765), (m("S"), None)]
    assert graph.values(m("S"), "rdam:P30176|rdam:P30182") == []


def test_an_absent_original_is_one_stand_in_for_all_that_cite_any_of_its_ids():
    first = option2("A", to("Elektronische Reproduktion von", "P", "$w(OCoLC)ocm007"), "856 40 $uhttp://example.org/a")
    second = option2("B", "776 08 $iElektronische Reproduktion von$w(OCoLC)7", "856 40 $uhttp://example.org/b")
    graph = Graph(first, second)
    assert graph.instances("rk:StandIn") == [m("P")]
    assert graph.values(m("P"), "rdam:P30016") == [m("A"), m("B")]
    assert graph.values(m("P"), "rk:year") == [1765]
    assert graph.values(m("B"), "rdam:P30154") == ["http://example.org/b"]


def test_the_record_of_an_original_replaces_what_others_said_of_it():
    original = marc("P", "245 10 $aVon den Reichsmessen", "264 _1 $aFrankfurt am Main$c1766", PRINT)
    graph = Graph(option2("S", to("Elektronische Reproduktion von", "P")), original)
    assert graph.values(m("P"), "rdam:P30156|rdam:P30088|rk:year") == [
        "Frankfurt am Main",
        "Von den Reichsmessen",
        1766,
    ]
    assert graph.instances("rk:StandIn") == []


def test_the_graph_does_not_depend_on_the_order_of_the_records():
    records = [
        printed("P", to("Elektronische Reproduktion", "A")),
        option2("A"),
        option2("B", to("Elektronische Reproduktion von", "P"), agency="SLUB", year=2019),
        option2("C", to("Elektronische Reproduktion von", "Q")),
    ]
    assert len({Graph(*order).text for order in permutations(records)}) == 1


def test_an_id_that_several_records_list_links_to_none_of_them():
    cited = option2("S", "776 08 $iElektronische Reproduktion von$w(DE-605)HT1")
    graph = Graph(cited, printed("P", "035 __ $a(DE-605)HT1"), another("Q", "035 __ $a(DE-605)HT1"))
    assert graph.values(m("S"), "rdam:P30043") == [m("HT1", "DE-605")]
    assert graph.values("<record/DE-627/S>", "rk:states/rk:possibleTargetRecord/rk:id") == ["P", "Q"]


def test_another_scan_that_kept_the_originals_oclc_number_is_not_the_original():
    link = "776 08 $iElektronische Reproduktion von$w(OCoLC)7"
    graph = Graph(option2("A", "035 __ $a(OCoLC)7", link), option2("B", link))
    assert graph.values(m("7", "OCoLC"), "rdam:P30016") == [m("A"), m("B")]


def test_a_link_to_the_record_itself_makes_no_triple():
    graph = Graph(option2("S", to("Elektronische Reproduktion von", "S")))
    assert graph.values(m("S"), "rdam:P30043") == [m("S/original")]


def test_two_ids_of_one_catalogue_are_two_targets():
    graph = Graph(printed("P", to("Reproduktion", "A", "$w(DE-627)B")))
    assert graph.values(m("P"), "rdam:P30039") == [m("A"), m("B")]


def test_a_reproduction_of_two_originals_does_not_make_them_one_work():
    links = to("Reproduktion von", "P"), to("Reproduktion von", "Q")
    graph = Graph(marc("F", "245 10 $aZwei Drucke", "338 __ $bhe", *links), printed("P"), another("Q"))
    assert graph.values(m("P"), "rdam:P30135") != graph.values(m("Q"), "rdam:P30135")


def test_a_scan_of_a_microfilm_of_a_print_is_a_chain():
    film = printed("F", "007 _ hd", "533 __ $aMikrofilm-Ausgabe$bBonn$cMikropress$d1980", to("Reproduktion von", "P"))
    graph = Graph(option2("S", to("Elektronische Reproduktion von", "F")), film, printed("P"))
    assert years(graph) == [(m("F"), 1980), (m("P"), 1765), (m("S"), 2012)]
    assert graph.values(m("S"), "rdam:P30043/rdam:P30043") == [m("P")]
    assert len(graph.instances(EXPRESSION)) == 1


@pytest.mark.parametrize("wording", ["Erscheint auch als", "Print version:", "Druckausg."])
def test_a_parallel_link_of_a_recent_e_book_makes_no_reproduction(wording):
    graph = Graph(marc("E", "245 10 $aTitel", "264 _1 $c2005", ONLINE, to(wording, "P")))
    assert graph.instances("rk:Reproduction") == []
    assert graph.practice("E") is None
    assert (graph.values(m("E"), "rdam:P30026"), graph.values(m("P"), "rdam:P30026")) == ([m("P")], [m("E")])
    assert graph.values("<record/DE-627/E>", "rk:states/rk:wording") == [wording.rstrip(":")]


def test_a_printout_is_equivalent_and_no_reproduction():
    graph = Graph(printed("P", "500 __ $aAusdruck der Online-Ausgabe", to("Äquivalent", "E", "$nOnline-Ausgabe")))
    assert graph.select(f"SELECT ?p {{ {m('P')} ?p {m('E')} }}") == ["rdam:P30024", "rk:onlineCopy"]
    assert (graph.practice("P"), graph.instances("rk:Reproduction")) == ("rk:Printout", [])


def designator_rows():
    with real("../facts/designators.tsv").open(encoding="utf-8") as table:
        return [row for row in csv.DictReader(table, delimiter="\t") if row["appendix"] == "J.4.2"]


def test_every_designator_and_variant_is_typed_in_both_directions():
    records, expected = [], []
    for row in designator_rows():
        variants = "|".join(row[column] for column in row if column.startswith("variants_")).split("|")
        proving = [v.rpartition("=")[0] for v in variants if v.endswith(f"={row['is_reproduction']}")]
        assert all(find_wording(variant.rpartition("=")[0]) for variant in variants if variant)
        for wording in (row["label_de"], row["label_en"], f"{row['label_de'].upper()}:", *proving):
            number = len(records)
            link = f"{row['marc_tag']} 08 $i{wording}$w(DE-627)T{number}"
            records.append(marc(number, "245 10 $aTitel", PRINT, link))
            expected.append((m(number), row["curie"], m(f"T{number}"), row["inverse_curie"]))
    graph = Graph(*records)
    assert len(expected) > 100
    for source, forth, target, back in expected:
        assert (graph.values(source, forth), graph.values(target, back)) == ([target], [source])


def test_a_publishers_e_book_is_not_taken_for_a_librarys_scan():
    e_book = "776 08 $iErscheint auch als$nOnline-Ausgabe$z9783658186982"
    graph = Graph(printed("P", e_book), option2("S", to("Elektronische Reproduktion von", "P")))
    assert graph.values(m("P"), "rdam:P30026/rk:isbn") == ["9783658186982"]
    assert graph.values(m("P"), "rdam:P30016") == [m("S")]


@pytest.mark.parametrize("back", ["", to("Elektronische Reproduktion", "S")])
@pytest.mark.parametrize(
    ("imprint", "practice", "year"),
    [("$bIfW$c1995", "rk:Option2", None), ("$bZBW$c2017", "rk:Option1", 2017)],
)
def test_beside_a_bare_link_the_original_s_record_tells_whose_imprint_the_body_has(back, imprint, practice, year):
    original = marc("P", "245 10 $aStaatsbetrieb", "264 _1 $aKiel$bIfW$c1995", PRINT, back)
    link = to("Elektronische Reproduktion von", "P")
    scan = marc("S", "245 10 $aStaatsbetrieb", f"264 _1 $aKiel{imprint}", ONLINE, link)
    for sources in permutations([original, scan]):
        graph = Graph(*sources)
        assert graph.practice("S") == practice
        assert years(graph) == [(m("P"), 1995), (m("S"), year)]
