"""Matches in the graph, and the digitisation status that their members share."""

import pytest
from typed_graphs import ONLINE, PRINT, Graph, m, marc

from reprokat.api.graph.briefs import brief
from reprokat.api.graph.resources import Resource
from reprokat.api.queries.results import query_text
from reprokat.ingest.formats.reading import Upload
from reprokat.ontology.iris import DEFAULT_BASE

TITLE = "245 10 $aVom Anbau des Krapps"
VD = "024 7_ $aVD18 90000017$2vd18"
DOI = "024 7_ $a10.5555/krapp$2doi"
AUTHOR = "100 1_ $aFärber, Jobst$4aut"


def body(year=1779):
    return AUTHOR, TITLE, f"264 _1 $aErfurt$bKeyser$c{year}", "300 __ $a88 Seiten"


def printed(number, *fields, year=1779, **more):
    return marc(number, *body(year), PRINT, *fields, **more)


def scan(number, *fields, made="$bJena$cUniversitätsbibliothek$d2016", year=1779, **more):
    return marc(number, "040 __ $erda", *body(year), ONLINE, f"533 __ $aOnline-Ausgabe{made}", *fields, **more)


def citing(cited):
    return f"776 08 $iElektronische Reproduktion von$w{cited}"


def status(graph, number, catalogue="DE-627"):
    found = brief(Resource(graph.store, DEFAULT_BASE + m(number, catalogue).strip("<>")))
    return found.status, found.elsewhere, [url for copy in found.copies for url in copy.urls[:1]]


def rows(graph, query, *columns):
    return graph.select(f"SELECT {' '.join(f'?{name}' for name in columns)} {{ {{ {query_text(query)} }} }}")


def test_a_print_meets_the_original_of_a_scan_in_another_catalogue():
    graph = Graph(
        printed("B", VD, catalogue="DE-604"), scan("S", VD, citing("(DE-627)P"), "856 40 $uhttps://a.example/1")
    )
    assert graph.values(m("B", "DE-604"), "rk:inMatch/^rk:inMatch") == [m("B", "DE-604"), m("P")]
    assert graph.values("<match/DE-604/B>", "rk:matchedBy") == ["VD18 90000017"]
    assert status(graph, "B", "DE-604") == ("digitised", "", ["https://a.example/1"])
    assert rows(graph, "prints-not-digitised", "id") == rows(graph, "originals-without-record", "title") == []


def test_the_members_of_a_match_share_their_work_and_keep_their_expressions():
    anonymous = [marc(number, *body()[1:], PRINT) for number in "AB"]
    graph = Graph(*anonymous)
    assert graph.values(m("B"), "rdam:P30135") == ["<work/DE-627/A>"]
    assert graph.values("<work/DE-627/A>", "rk:clusteredBy") == ["a match"]
    assert graph.values(m("B"), "rdam:P30139") == ["<expression/DE-627/B>"]


def test_a_probable_match_shares_nothing_and_is_shown():
    graph = Graph(printed("P", "250 __ $a2. Aufl."), scan("S"))
    assert graph.values(m("P"), "rk:possiblySameAs") == [m("S/original")]
    assert graph.values(m("S/original"), "rk:possiblySameAs") == [m("P")]
    assert status(graph, "P") == ("none", "probable", [])
    assert rows(graph, "prints-not-digitised", "id", "digitisedProbableMatch") == [("P", m("S/original"))]


def test_another_edition_is_named_and_does_not_count():
    graph = Graph(printed("P", year=1790), scan("S"))
    assert status(graph, "P") == ("none", "edition", [])
    assert rows(graph, "prints-not-digitised", "id", "digitisedOtherEdition") == [("P", m("S/original"))]


def test_the_scan_of_a_film_counts_for_the_twin_of_the_print():
    film = marc("F", TITLE, "264 _1 $c1990", "338 __ $bhd", "776 08 $iReproduktion von$w(DE-627)P")
    of_film = marc("S", TITLE, "264 _1 $c2016", ONLINE, citing("(DE-627)F"))
    graph = Graph(printed("P"), printed("B", catalogue="DE-604"), film, of_film)
    assert graph.values(m("B", "DE-604"), "rk:inMatch/rk:scan") == [m("S")]


def test_a_reprint_is_no_match_of_its_original_even_if_it_copies_the_imprint():
    graph = Graph(printed("P"), printed("R", "775 08 $iNachdruck von$w(DE-627)P"))
    assert graph.instances("rk:Match") == []


def test_a_link_to_several_records_of_one_match_is_not_ambiguous():
    zdb = "035 __ $a(DE-600)9000017-4"
    twins = [printed("P", zdb), printed("Q", zdb, catalogue="DE-101")]
    graph = Graph(*twins, scan("S", citing("(DE-600)9000017-4"), catalogue="DE-604"))
    assert graph.values("<record/DE-604/S>", "rk:states/rk:targetRecord/rk:id") == ["Q"]
    assert (status(graph, "P")[0], graph.instances("rk:StandIn")) == ("digitised", [])


def test_an_id_comes_before_the_same_number_in_de_599():
    network = "035 __ $a(DE-599)ZDB9000017-4"
    owner = printed("Z", network, "035 __ $a(DE-600)9000017-4")
    graph = Graph(printed("A", network, year=1790), owner, scan("S", citing("(DE-600)9000017-4")))
    assert graph.values(m("S"), "rdam:P30043") == [m("Z")]


def test_records_that_share_and_cite_one_id_give_linearly_many_triples():
    def triples(size):
        fields = "035 __ $a(DE-9)1", "775 08 $iNachdruck von$w(DE-9)1", "787 08 $iZu$w(DE-9)1"
        return Graph(*(marc(f"R{n}", f"245 10 $aHeft {n}", PRINT, *fields) for n in range(size))).text.count(b"\n")

    assert triples(60) <= 2 * triples(30)


def test_one_scan_in_two_catalogues_is_one_scan_whatever_they_say_of_its_making():
    other = scan("T", "856 40 $uhttps://doi.org/10.5555/KRAPP", made="$cThULB$d2017", catalogue="DE-604")
    graph = Graph(scan("S", DOI), other)
    assert graph.values(m("S"), "rk:inMatch/rk:matchedBy") == ["DOI 10.5555/krapp"]
    assert rows(graph, "digitised-more-than-once", "title") == []
    assert rows(graph, "digitisations-per-institution", "digitisations") == [1]
    assert rows(graph, "reproductions-of-title", "url") == ["https://doi.org/10.5555/KRAPP"]


@pytest.mark.parametrize(
    ("made", "institutions"),
    [
        ("$bKiel$cUniversitätsbibliothek$d2016", ["Universitätsbibliothek (Jena)", "Universitätsbibliothek (Kiel)"]),
        ("$bJena$cUniversitätsbibliothek$d2016", ["Universitätsbibliothek"]),
    ],
    ids=["two towns", "two copies"],
)
def test_two_scans_of_one_edition_are_two(made, institutions):
    graph = Graph(scan("S", "856 40 $uhttps://a.example/1"), scan("T", "856 40 $uhttps://a.example/2", made=made))
    assert rows(graph, "digitised-more-than-once", "digitisations") == [2]
    assert rows(graph, "digitisations-per-institution", "institution") == institutions


def test_a_print_that_gives_the_doi_of_a_scan_is_its_original():
    sparse = marc("P", TITLE, PRINT, "856 41 $uhttps://doi.org/10.5555/krapp")
    assert Graph(sparse, scan("S", DOI)).values(m("P"), "rk:inMatch/rk:scan") == [m("S")]


def test_the_url_shown_is_the_scans():
    urls = "856 40 $uhttps://a.example/list$xEZB", "856 40 $uhttps://z.example/scan$xDigitalisierung"
    graph = Graph(scan("S", *urls))
    assert status(graph, "S")[2] == status(graph, "S/original")[2] == ["https://z.example/scan"]
    assert rows(graph, "reproductions-of-title", "url") == ["https://z.example/scan"]


@pytest.mark.parametrize(
    ("address", "expected"),
    [("$xDigitalisierung", "digitised"), ("$xVerlag", "online"), ("$xDigitalisierung$3Inhaltsverzeichnis", "none")],
)
def test_a_prints_own_url_counts_for_its_twin(address, expected):
    graph = Graph(printed("P", f"856 41 $uhttps://a.example/1{address}"), printed("B", catalogue="DE-604"))
    assert status(graph, "B", "DE-604") == (expected, "", ["https://a.example/1"] * (expected != "none"))


@pytest.mark.parametrize(
    ("in_mods", "in_marc"),
    [
        ('<recordInfo><recordIdentifier source="gbv-ppn">900000015</recordIdentifier></recordInfo>', ""),
        ('<identifier type="vd18">90000017</identifier>', VD),
        ('<identifier type="urn">urn:nbn:ch:1-17</identifier>', "856 41 $uhttps://nbn-resolving.org/urn:nbn:ch:1-17"),
        ('<identifier type="doi">10.5555/krapp</identifier>', DOI),
    ],
    ids=["PPN", "VD", "URN", "DOI"],
)
def test_a_scan_from_mods_meets_its_print_where_the_description_would_not_do(in_mods, in_marc):
    mods = f"""<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Vom Anbau des Krapps</title></titleInfo>
        <originInfo><dateIssued>1779</dateIssued></originInfo>
        <originInfo eventType="digitization"><publisher>Probebibliothek</publisher><dateCaptured>2016</dateCaptured>
        </originInfo><physicalDescription><digitalOrigin>reformatted digital</digitalOrigin></physicalDescription>
        {in_mods}</mods>"""
    graph = Graph(printed("900000015", in_marc), Upload("scan.xml", mods.encode()), isil="DE-9")
    assert "Probebibliothek" in graph.values(m("900000015"), "rk:inMatch?/rk:scan/rk:institution")
    assert rows(graph, "digitised-more-than-once", "title") == []


@pytest.mark.parametrize(("title", "targets"), [("Krappbote", ["Q"]), ("Waidbote", [])])
def test_a_part_finds_its_serial_among_records_of_one_match(title, targets):
    def serial(number, title, catalogue):
        fields = "035 __ $a(DE-600)9000017-4", f"245 00 $a{title}", PRINT
        return marc(number, *fields, leader="00000nas a2200000 c 4500", catalogue=catalogue)

    part = printed("B", "830 _0 $aKrappbote$v3$w(DE-600)9000017-4", catalogue="DE-604")
    graph = Graph(serial("P", "Krappbote", "DE-627"), serial("Q", title, "DE-101"), part)
    assert graph.values("<record/DE-604/B>", "rk:states/rk:targetRecord/rk:id") == targets


def test_a_link_that_leads_to_another_book_does_not_make_that_digitised():
    stranger = marc("P", "100 1_ $aWeber, Ida", "245 10 $aLeinenbleiche", PRINT)
    graph = Graph(stranger, scan("S", citing("(DE-627)P")))
    assert (status(graph, "P")[0], status(graph, "S")[0]) == ("none", "digitised")
    assert rows(graph, "digitisations-per-institution", "digitisations") == [1]
