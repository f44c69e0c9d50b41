"""What a manifestation says of itself, and that the triples are valid whatever the record holds."""

from hypothesis import given
from hypothesis import strategies as st
from typed_graphs import ONLINE, PRINT, Graph, m, marc, pica3


def test_stated_types_are_not_marked_and_derived_ones_are():
    graph = Graph(marc("A", "245 10 $aA", "336 __ $btxt", PRINT), marc("B", "007 _ he", "245 10 $aB$h[Mikroform]"))
    assert graph.values(m("A"), "rk:derived|rdam:P30139/rk:derived") == []
    assert graph.values(m("B"), "rdam:P30001|rdam:P30002") == ["rdact:1022", "rdamt:1002"]
    assert graph.values(m("B"), "rk:derived|rdam:P30139/rk:derived") == [
        "rdae:P20001",
        "rdam:P30001",
        "rdam:P30002",
    ]


def test_a_serials_imprints_keep_their_status_and_it_has_one_year():
    imprints = "264 31 $aBonn$bMerkur$c1946-2010", "264 21 $aKoblenz$bRhenania", "264 _3 $aKöln$bDruckhaus"
    graph = Graph(marc("A", "245 10 $aMerkur", *imprints))
    assert graph.values(m("A"), "rk:year|rk:lastYear") == [1946, 2010]
    assert graph.values(m("A"), "rdam:P30175") == ["Druckhaus"]
    statuses = graph.select(f"SELECT ?status ?name {{ {m('A')} rk:imprint [ rk:status ?status ; rk:name ?name ] }}")
    assert statuses == [("intervening", "Rhenania"), ("later", "Merkur")]


def test_the_reproductions_series_and_parent_stay_apart_from_the_originals():
    volume = """
        0500 OFu
        1100 1877
        1109 2019
        1505 $erda
        4000 Die Gefährten
        4022 Online-Ausgabe
        4048 Dresden$nSLUB
        4110 Digitale Sammlungen
        4120 #1#!900000015!
        4150 Der Herr der Ringe$lBand 1
        4160 #1#!900000023!
        4170 Dresdner Hefte$l3
        4180 #3.2019#!900000031!
        4256 Elektronische Reproduktion von!90000004X!
    """
    graph = Graph(pica3("900000058", volume))
    assert graph.values(m("900000058"), "rdam:P30020") == [m("900000015"), m("900000023")]
    assert graph.values(m("900000058"), "rdam:P30157") == ["Digitale Sammlungen"]
    assert graph.values(m("90000004X"), "rdam:P30020") == [m("900000031")]
    assert graph.values(m("90000004X"), "rdam:P30106") == [
        "Der Herr der Ringe ; Band 1",
        "Dresdner Hefte ; 3",
    ]
    assert len(graph.instances("rdac:C10007")) == 2


def test_a_whole_is_found_through_any_of_its_ids():
    whole = marc("W", "035 __ $a(DE-605)HT1", "245 10 $aWerke")
    graph = Graph(whole, marc("A", "245 10 $aWerke$n1", "773 08 $w(DE-605)HT1$g1"))
    assert (graph.values(m("A"), "rdam:P30020"), graph.values(m("W"), "rdam:P30033")) == ([m("W")], [m("A")])
    assert graph.instances("rk:AbsentWhole") == []


def test_rights_and_access_are_iris_and_a_table_of_contents_is_no_full_text():
    graph = Graph(
        marc(
            "A",
            "245 10 $aA",
            ONLINE,
            "506 0_ $aOpen Access$uhttp://purl.org/coar/access_right/c_abf2",
            "540 __ $aCC BY 4.0$uhttp://creativecommons.org/licenses/by/4.0/",
            "856 40 $uhttp://example.org/a b.pdf $xDigitalisierung$zkostenfrei",
            "856 42 $uhttp://example.org/toc$3Inhaltsverzeichnis",
            "856 40 $ujavascript:alert(1)",
        )
    )
    assert graph.values(m("A"), "dcterms:rights") == ["http://creativecommons.org/licenses/by/4.0/"]
    assert graph.values(m("A"), "dcterms:accessRights") == ["http://purl.org/coar/access_right/c_abf2"]
    assert graph.values(m("A"), "rdam:P30154") == ["http://example.org/a%20b.pdf"]
    assert graph.values(m("A"), "rk:relatedUrl") == ["http://example.org/toc"]
    assert graph.values("<record/DE-627/A>", "rk:states/(rk:origin|rk:licence)") == ["D", "LF"]


def test_an_unrelated_field_renames_nothing():
    fields = "245 10 $aA", "700 1_ $aMuir, Willa", "776 08 $iErscheint auch als$z9783658186982"
    before, after = (
        Graph(marc("A", *fields)),
        Graph(marc("A", "700 1_ $aAdler, A.", "776 08 $iWebsite$tB", *fields)),
    )
    assert set(before.text.splitlines()) < set(after.text.splitlines())


_TEXT = st.text(st.characters(exclude_categories=("Cs", "Cc", "Zl", "Zp"), exclude_characters="${}"), max_size=12)


@given(st.lists(_TEXT, min_size=6, max_size=6))
def test_any_text_gives_valid_triples(texts):
    a, b, c, d, e, f = texts
    graph = Graph(
        marc(
            f"x{a}",
            f"024 7_ $a{b}$2doi",
            f"100 1_ $a{c}$0(DE-588){d}$0(DE-101){d}",
            f'245 10 $a"{e}\\',
            f"776 08 $iReproduktion von$w({a}){b}$d{c}$o{f}",
            f"830 _0 $a{e}$w{f}",
            f"856 40 $uhttp://{d}/{f}",
        )
    )
    assert graph.summary.rejected == 0
    assert len(graph.instances("rk:Record")) == 1


def test_no_scan_gets_a_url_that_may_be_another_agencys():
    fields = [
        "245 10 $aWochenblatt",
        "264 _1 $aKiel$c1790",
        ONLINE,
        "024 7_ $a10.1234/abc$2doi",
        "533 __ $aOnline-Ausgabe$bKiel$cUniversitätsbibliothek$d2010",
        "856 40 $uhttps://example.org/1$xDigitalisierung",
    ]
    second = "533 __ $aOnline-Ausgabe$bEutin$cLandesbibliothek$d2015"
    graph = Graph(marc("one", *fields), marc("two", *fields, second))
    assert graph.select("SELECT ?m { ?m rdam:P30154 ?url ; rk:doi ?doi }") == [m("one")]
    assert graph.values(m("two"), "rdam:P30154|rk:doi") == []
    assert graph.values(m("two"), "rdam:P30043/rk:onlineVersion") == ["https://example.org/1"]
    assert graph.values(m("two"), "rdam:P30043/rdam:P30039/rk:year") == [2010, 2015]


SERMON = ("245 10 $aA sermon", "264 _1 $aLondon$c1685")
FILMED = "533 __ $aMikrofiche-Ausgabe$bKiel$cFilmstelle$d1999$f(Alte Predigten ; 12)"
TRACED = "830 _0 $aAlte Predigten$v12$w(DE-627)set"


def test_the_entry_for_a_notes_series_is_the_reproductions():
    graph = Graph(marc("film", "007 _ he", *SERMON, "490 0_ $aTracts$v4", FILMED, TRACED))
    assert graph.values(m("film"), "rdam:P30106") == ["Alte Predigten ; 12"]
    assert graph.values(m("set"), "^rdam:P30020") == [m("film")]
    assert graph.values(m("film"), "rdam:P30043/rdam:P30106") == ["Tracts ; 4"]


def test_a_print_is_no_part_of_the_series_of_its_noted_microform():
    graph = Graph(marc("print", PRINT, *SERMON, "300 __ $a20 Seiten", FILMED, TRACED))
    assert graph.values(m("print"), "rk:physicalForm") == ["rk:Print"]
    assert graph.values(m("print"), "rdam:P30106|rdam:P30020") == []
    assert graph.values(m("set"), "^rdam:P30020/rk:year") == [1999]


def test_a_series_that_was_reproduced_as_a_whole_stays_the_originals_too():
    graph = Graph(marc("film", "007 _ he", *SERMON, "490 1_ $aAlte Predigten$v12", FILMED, TRACED))
    assert graph.values(m("film"), "rdam:P30106") == ["Alte Predigten ; 12"]
    assert graph.values(m("set"), "^rdam:P30020/rk:year") == [1685]
