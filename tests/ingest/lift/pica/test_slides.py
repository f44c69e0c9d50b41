"""The PICA forms of the worked examples in "Formatänderungen durch Einführung von RDA" (2014)."""

import pytest
from lifted_pica import lifted

from reprokat.ingest.lift.description import Content, Flaw, Imprint, Title
from reprokat.ingest.lift.physical import stated_codes


def agents(description):
    return [(agent.name, agent.dates, agent.roles, agent.main) for agent in description.agents]


SUESKIND = [
    """
    0501 Text $b txt
    0502 ohne Hilfsmittel zu benutzen $b n
    0503 Band $b nc
    3000 !268578672!Süskind, Patrick*1949-* [Verfasser]
    4000 Das @Parfüm $d die Geschichte eines Mörders $h Patrick Süskind""",
    """
    002C $a Text $b txt
    002D $a ohne Hilfsmittel zu benutzen $b n
    002E $a Band $b nc
    028A $9 268578672 $V Tpv1 $7 118885006 $a Süskind $d Patrick $E 1949 $B Verfasser
    021A $a Das @Parfüm $d die Geschichte eines Mörders $h Patrick Süskind""",
]


@pytest.mark.parametrize("lines", SUESKIND)
def test_sueskind(lines):
    found = lifted(lines)
    assert found.body.title == Title("Das Parfüm", "Parfüm")
    assert (found.body.other_titles, found.body.responsibility) == (
        ["die Geschichte eines Mörders"],
        ["Patrick Süskind"],
    )
    assert agents(found) == [("Süskind, Patrick", "1949-", ["aut"], True)]
    assert [stated_codes(found, kind) for kind in ("content", "media", "carrier")] == [["txt"], ["n"], ["nc"]]


def test_the_misprinted_gnd_number_of_the_slide_links_to_nobody():
    found = lifted(SUESKIND[1].replace("118885006", "7118885006"))
    assert (found.agents[0].gnd, found.agents[0].ids) == ("", ["(DE-627)268578672"])
    assert found.flaws == [Flaw("gnd", "7118885006", "3000")]


def test_system_of_a_down():
    found = lifted("""
        0500 Ban
        0501 aufgeführte Musik $b prm $X 1
        0501 zweidimensionales bewegtes Bild $b tdi $X2
        0502 audio $b s $X 1
        0503 Audiodisk $b sd $X 1
        0503 Band $b nc $X 3 $3 Beiheft
        1130 cdda
        3100 !282287787!System of a Down [Komponist]
        4000 Hypnotize $h System of a Down""")
    assert [(each.code, each.group, each.materials) for each in found.types] == [
        ("prm", "1", ""),
        ("tdi", "2", ""),
        ("s", "1", ""),
        ("sd", "1", ""),
        ("nc", "3", "Beiheft"),
    ]
    assert (found.carrier_hints, found.terms) == (["sd"], [])
    assert (found.agents[0].kind, agents(found)) == ("body", [("System of a Down", "", ["cmp"], True)])


def test_steinbeck():
    found = lifted("""
        1100 1999
        1500 ger $ceng
        3000 !163178453!Steinbeck, John *1902-1968* [Verfasser]
        3010 !161633722!Kahn, Harry[Übersetzer]
        3210 ! 216430046!Steinbeck, John*1902-1968* $aThe @winter of our discontent
        4000 Geld bringt Geld $h John Steinbeck ; aus dem Engl. von Harry Kahn
        4030 Zürich $nUnionsverlag""")
    assert agents(found) == [
        ("Steinbeck, John", "1902-1968", ["aut"], True),
        ("Kahn, Harry", "", ["trl"], False),
    ]
    assert (found.languages, found.original_languages) == (["ger"], ["eng"])
    assert found.work.title == Title("The winter of our discontent", "winter of our discontent")
    assert found.work.ids == ["(DE-627)216430046"]


def test_steinbeck_in_pica_plus():
    found = lifted("""
        021A $a Geld bringt Geld
        028C $9 289539773 $V Tpv1 $7 105700150 $a Kahn $d Harry $E 1883 $M 1970 $B Übersetzer""")
    assert (agents(found), found.agents[0].gnd) == (
        [("Kahn, Harry", "1883-1970", ["trl"], False)],
        "105700150",
    )


@pytest.mark.parametrize(
    "lines",
    [
        "1100 2008 $n [2008]\n1108 2008 $n © 2008\n4030 Hamburg $nHörbuch Hamburg HHV GmbH",
        "011@ $a2008 $n[2008]\n011F $a2008 $n© 2008\n033A $pHamburg $nHörbuch Hamburg HHV GmbH",
    ],
)
def test_publication_and_copyright(lines):
    assert lifted(lines).body.imprints == [
        Imprint("publication", ["Hamburg"], ["Hörbuch Hamburg HHV GmbH"], "[2008]"),
        Imprint("copyright", date="© 2008"),
    ]


def test_koros_has_no_work_title():
    found = lifted("""
        1100 2013
        3000 ! 262990342 !Koros, Eugen *1934-* [Verfasser]
        4000 Das @Problem der Publizität bei der Sicherungsübereignung beweglicher Gegenstände
        4030 Göttingen $nOptimus $c2013
        4060 IV, 102 Seiten
        4062 21 cm""")
    assert found.work.title.text == ""
    assert found.body.imprints == [Imprint("publication", ["Göttingen"], ["Optimus"], "2013")]
    assert (found.body.year, found.body.extent, found.body.dimensions) == (2013, "IV, 102 Seiten", "21 cm")


def test_monnier_has_a_collective_title():
    found = lifted("""
        3211 L' @huile de vierge
        3211 Retour aux îles
        4000 Der @jungfräuliche Ölbaum $d Roman
        4222 Das @Jungfernöl
        4222 Ariane in Nizza""")
    assert [work.title.sort or work.title.text for work in found.contained_works] == [
        "huile de vierge",
        "Retour aux îles",
    ]
    assert found.contents == [Content("Das Jungfernöl"), Content("Ariane in Nizza")]


def test_kafka_has_none():
    found = lifted("""
        3000 ! 161631525 ! Kafka, Franz *1883-1924*[Verfasser]
        3211 Das @Urteil
        3211 Die @Verwandlung
        4000 Das @Urteil
        4010 Die @Verwandlung
        4011 Erzählungen / Franz Kafka""")
    assert [work.title.text for work in found.contained_works] == ["Das Urteil", "Die Verwandlung"]
    assert found.contents == [Content("Die Verwandlung", collective=False)]
    assert (found.body.other_titles, found.body.responsibility) == (["Erzählungen"], ["Franz Kafka"])


def test_geisler_and_arold():
    found = lifted("""
        3050 ! 172742277 !Geisler, Dagmar *1958-*
        3050 ! 164790543 !Arold, Marliese*1958-*
        4000 Kleine Hexengeschichten $hDagmar Geisler
        4010 Kleine Vampirgeschichten $hMarliese Arold""")
    assert agents(found) == [("Geisler, Dagmar", "1958-", [], False), ("Arold, Marliese", "1958-", [], False)]
    assert found.contents == [Content("Kleine Vampirgeschichten", "", "Marliese Arold", collective=False)]


def test_tolkien_described_comprehensively():
    found = lifted("""
        3211 !214935159 !Tolkien, J. R. R. *1892-1973* $aThe @fellowship of the ring
        4000 Der @Herr der Ringe $hJ.R.R. Tolkien
        4222 Band 1&& Die @Gefährten
        4222 Band 2, Die @zwei Türme""")
    (work,) = found.contained_works
    assert (work.title.text, work.ids) == ("The fellowship of the ring", ["(DE-627)214935159"])
    assert (work.creator.name, work.creator.dates) == ("Tolkien, J. R. R.", "1892-1973")
    assert found.contents == [Content("Die Gefährten", "Band 1"), Content("Die zwei Türme", "Band 2")]


def test_tolkien_described_hierarchically():
    assert lifted("0500 Acu\n4000 Der @Herr der Ringe").level == "multipart"
    found = lifted("""
        0500 AFu
        4000 Die @Gefährten $hJ.R.R. Tolkien
        4150 Der @Herr der Ringe $hJ.R.R. Tolkien ; Band 1
        4160 #1#!130125725!Der @Herr der Ringe / Tolkien, J. R. R.*1892-1973*$lBand 1""")
    assert (found.level, found.body.full_title) == ("independent-part", "Die Gefährten")
    assert [(whole.kind, whole.title, whole.numbering, whole.ids) for whole in found.body.wholes] == [
        ("multipart", "Der Herr der Ringe", "Band 1", []),
        ("multipart", "Der Herr der Ringe", "Band 1", ["(DE-627)130125725"]),
    ]


def test_form_terms_and_old_form_headings_agree():
    new = lifted("""
        1130 !105636290!CD-ROM ; ID: gnd/4139307-7
        1131 !105605727!Aufsatzsammlung ; ID: gnd/4143413-4
        1131 Bibliografie
        4000 Theologische Exegese""")
    old = lifted("021A $aTheologische Exegese\n041A $af CD-ROM\n041A/01 $af Aufsatzsammlung\n044K $aBibliographie")
    expected = [("carrier", "4139307-7"), ("content", "4143413-4"), ("content", "4006432-3")]
    for found, derived in ((new, False), (old, True)):
        assert [(term.kind, term.gnd) for term in found.terms] == expected
        assert {term.derived for term in found.terms} == {derived}
