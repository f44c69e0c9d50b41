"""Which records are one work, and where agents and their roles go."""

import pytest
from typed_graphs import ONLINE, PRINT, Graph, m, marc

from reprokat.ingest.graph.context import WorkRules

KAFKA = "100 1_ $aKafka, Franz$0(DE-588)118559230$4aut"


def book(number, title, *fields, creator=KAFKA):
    return marc(number, creator, f"245 10 $a{title}", *fields)


def clusters(graph):
    rows = graph.select("SELECT ?work ?id { ?record rk:id ?id ; rk:describes/rdam:P30135 ?work }")
    return sorted("".join(number for of, number in rows if of == work) for work in {work for work, _ in rows})


def test_translations_are_expressions_of_one_work():
    graph = Graph(
        book("A", "<<Die>> Verwandlung", "041 __ $ager"),
        book(
            "B",
            "The metamorphosis",
            "041 __ $aeng$hger",
            "240 10 $a<<Die>> Verwandlung",
            "700 1_ $aMuir, Willa$4trl",
        ),
        book("C", "Metamorphosis", "041 __ $aeng", creator="100 1_ $aKafka, Franz"),
    )
    assert clusters(graph) == ["ABC"]
    assert graph.values("<work/DE-627/A>", "rdaw:P10223") == ["Die Verwandlung"]
    assert graph.values("<work/DE-627/A>", "rdaw:P10078/rdae:P20006") == ["eng", "ger"]
    assert graph.values("<work/DE-627/A>", "rk:clusteredBy") == ["creator and title proper"]
    assert graph.select("SELECT ?m { ?m rdam:P30139/rdae:P20037 ?translator }") == [m("B")]


def test_a_title_proper_never_joins_two_work_titles():
    graph = Graph(
        book("A", "In the colony", "240 10 $aIn der Strafkolonie"),
        book("B", "In the colony", "240 10 $aAmerika"),
        book("C", "In the colony"),
        book("D", "In the colony"),
    )
    assert clusters(graph) == ["A", "B", "CD"]


def test_a_translation_without_a_work_title_joins_through_an_edition_that_has_one():
    graph = Graph(
        book("A", "<<Das>> Schloss$bRoman"),
        book("B", "<<Das>> Schloß$bin der Fassung der Handschrift"),
        book("G", "<<Das>> Schloss$bText und Kommentar"),
        book("C", "The castle$ba novel", "240 10 $a<<Das>> Schloss"),
        book("D", "The castle$ba new translation, based on the restored text"),
        book("E", "Le château$broman", "240 10 $a<<Das>> Schloss$f1984", "264 _1 $c1984"),
        book("F", "Le château. Roman"),
    )
    assert clusters(graph) == ["ABCDEFG"]


def in_series(number):
    return f"490 1_ $aBerichte$v{number}"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (book("A", "Amerika$bRoman"), book("B", "Amerika$bein historischer Roman in drei Bänden")),
        (book("A", "Amerika$bErzählung"), book("B", "Amerika$ba novel")),
        (book("A", "Amerika$bOper in zwey Aufzügen"), book("B", "Amerika$beine große Oper in 2 Akten")),
        (book("A", "Amerika$bmit 12 Bildern"), book("B", "Amerika$bwith an introduction")),
        (book("A", "Amerika, oder, Der Verschollene"), book("B", "Amerika$boder Der Verschollene")),
        (book("A", "Amerika$bLand und Leute"), book("B", "Amerika$bLand u. Leute im Wandel")),
        (book("A", "Amerika$bGeschichte der Entdeckung"), book("B", "Amerika$bGeschichte der Entdekcung")),
        (book("A", "Amerika", in_series("Band 7")), book("B", "Amerika", in_series("7"))),
        (book("A", "Amerika", in_series(7)), book("B", "Amerika", "250 __ $a2. Aufl.", in_series(31))),
        (book("A", "Amerika$bRoman", in_series(7)), book("B", "Amerika", in_series(9688))),
        (book("A", "Amerika$bReise", "240 10 $aAmerika (1912)"), book("B", "Amerika$bReise")),
    ],
)
def test_what_does_not_keep_editions_apart(first, second):
    assert clusters(Graph(first, second)) == ["AB"]


def test_a_beginning_that_two_subtitles_share_joins_neither():
    subtitles = {"A": "Bericht über Kupfer", "B": "Bericht über Eisen", "C": "Bericht über", "D": "Bericht über Eisen"}
    assert clusters(Graph(*(book(id, f"Proben$b{text}") for id, text in subtitles.items()))) == ["A", "BD", "C"]


def test_a_gnd_work_id_decides_first():
    graph = Graph(
        book("A", "Das Urteil", "240 10 $aUrteil$0(DE-588)4192531-2"),
        book("B", "Le verdict", "130 0_ $aVerdict$0(DE-588)4192531-2", creator=""),
        book("C", "Das Urteil", "240 10 $aUrteil$0(DE-588)4099253-6"),
    )
    assert clusters(graph) == ["AB", "C"]
    assert graph.values("<work/DE-627/A>", "owl:sameAs") == ["gnd:4192531-2"]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (book("A", "Werke"), book("B", "Werke")),
        (book("A", "Briefe"), book("B", "<<Die>> Briefe")),
        (
            book("A", "Jahresbericht", creator="110 2_ $aVerein"),
            book("B", "Jahresbericht", creator="110 2_ $aVerein"),
        ),
        (book("A", "Prosa", "240 10 $aWerke"), book("B", "Romane", "240 10 $aWerke")),
        (book("A", "Amerika$n1"), book("B", "Amerika$n2")),
        (book("A", "Amerika$bBand 1"), book("B", "Amerika$bBand 2")),
        (book("A", "Amerika", "773 08 $w(DE-627)W$q1"), book("B", "Amerika", "773 08 $w(DE-627)W$q2")),
        (book("A", "Amerika", creator=""), book("B", "Amerika", creator="")),
        (book("A", "Amerika"), book("B", "Amerika", creator="100 1_ $aBaudrillard, Jean")),
        (book("A", "Amerika"), book("B", "Amerika", creator="100 1_ $aKafka, Franz$0(DE-588)118617338")),
        (book("A", "Perl$bthe complete reference"), book("B", "Perl$bprogrammer's reference")),
        (book("A", "Proben$bdie Herstellung von Blei"), book("B", "Proben$bdie Herstellung von Zinn")),
        (book("A", "Proben$bneue Normale"), book("B", "Proben$bneue Normale II")),
        (book("A", "Proben$bBericht$bKupfer"), book("B", "Proben$bBericht$bEisen")),
        (book("A", "Proben$bErzählungen 1910-1912"), book("B", "Proben$bErzählungen 1913-1924")),
        (book("A", "Amerika$bRoman"), book("B", "Amerika$bSchauspiel in drei Akten")),
        (book("A", "Proben", in_series("25-1")), book("B", "Proben", in_series("25-2"))),
        (book("A", "Proben$bneue Wege", in_series(4)), book("B", "Proben", in_series(5))),
        (book("A", "Anhörung$bRegeln", "240 10 $aAnhörung (1912 Mai 7)"), book("B", "Anhörung$bFolgen")),
        (book("A", "Anhörung$bRegeln", "240 10 $aAnhörung (1912 Mai 7)"), book("B", "Anhörung")),
        (book("A", "Anhörung$bRegeln", "240 10 $aAnhörung$f1912", "264 _1 $c1912"), book("B", "Anhörung$bFolgen")),
        (book("A", "Anhörung", "240 10 $aAnhörung$f1912"), book("B", "Anhörung", "240 10 $aAnhörung$f1913")),
        (book("A", "Perl$bthe complete reference", "240 10 $aPerl komplett"), book("B", "Perl$bfor beginners")),
        (book("A", "Ansicht von Prag", "336 __ $bsti"), book("B", "Ansicht von Prag", "336 __ $bsti")),
    ],
)
def test_what_never_merges(first, second):
    assert clusters(Graph(first, second)) == ["A", "B"]


def test_a_user_forces_and_forbids_merges():
    records = book("A", "Amerika"), book("B", "Amerika"), book("C", "Der Verschollene")
    rules = WorkRules(merge=(("(DE-627)A", "(DE-627)C"),), split=(("(DE-627)A", "(DE-627)B"),))
    assert clusters(Graph(*records)) == ["AB", "C"]
    graph = Graph(*records, work_rules=rules)
    assert clusters(graph) == ["AC", "B"]
    assert graph.values("<work/DE-627/A>", "rk:clusteredBy") == ["the user's decision"]


def test_a_very_large_cluster_is_reported():
    graph = Graph(*(book(f"N{number:03}", "Amerika") for number in range(101)))
    assert graph.summary.large_clusters == {"(DE-627)N000": 101}


def test_an_agent_without_an_id_is_not_merged_with_a_namesake():
    graph = Graph(*(book(number, title, creator="100 1_ $aMüller, Hans") for number, title in ("A1", "B2")))
    assert len(graph.instances("rdac:C10004")) == 2


def test_each_role_stands_at_its_level_and_a_printer_stays_with_the_original():
    roles = ("aut", "trl", "ill", "prt", "fmo")
    agents = [f"700 1_ $a{role}$4{role}" for role in roles]
    note = "533 __ $aDigitalisierte Ausg.$cBSB$d2012"
    graph = Graph(marc("S", "245 10 $aTitel", "264 _1 $c1765", ONLINE, note, "535 1_ $aBSB$3Rar. 1", *agents))
    assert graph.values("<work/DE-627/S>", "rdaw:P10061/rdfs:label") == ["aut"]
    assert graph.values("<expression/DE-627/S>", "rdae:P20037/rdfs:label") == ["trl"]
    assert graph.values(m("S"), "rdam:P30321/rdfs:label") == ["ill"]
    assert graph.values(m("S/original"), "rdam:P30103/rdai:P40019/rdfs:label") == ["fmo"]
    assert graph.select("SELECT ?m { ?m rdam:P30078 ?printer }") == [m("S/original")]


def test_another_script_gives_one_agent_two_labels():
    graph = Graph(marc("A", "100 1_ $6880-01$aTolstoj, Lev", "245 10 $aVojna i mir", "880 1_ $6100-01$aТолстой, Лев"))
    assert graph.select("SELECT ?label { ?agent a rdac:C10004 ; rdfs:label ?label }") == [
        "Tolstoj, Lev",
        "Толстой, Лев",
    ]
    assert len(graph.instances("rdac:C10004")) == 1


def authority(number, *fields):
    return marc(number, *fields, leader="00000nz  a2200000nc 4500", catalogue="DE-101")


def test_authority_records_name_agents_resolve_bare_links_and_redirect():
    kafka = authority(
        "118559230", "035 __ $a(DE-588)118559230", "100 1_ $aKafka, Franz$d1883-1924", "400 1_ $aKafka, F."
    )
    redirect = authority("118617338", "035 __ $a(DE-588)118617338", "682 __ $iUmlenkung$0(DE-588)118559230")
    by_number = book("A", "Amerika", PRINT, creator="100 1_ $0(DE-101)118559230$4aut")
    by_former = book("B", "Das Urteil", creator="100 1_ $aK., F.$0(DE-588)118617338$4aut")
    graph = Graph(by_number, kafka, by_former, redirect)
    assert graph.select("SELECT ?author { ?work rdaw:P10061 ?author }") == ["gnd:118559230"] * 2
    assert graph.values("gnd:118559230", "rdfs:label") == ["Kafka, Franz"]
    assert graph.values("gnd:118559230", "rdaa:P50415|rdaa:P50121|rdaa:P50120") == [
        "1883",
        "1924",
        "Kafka, F.",
    ]
    assert graph.instances("rdac:C10007") == [m("A"), m("B")]
