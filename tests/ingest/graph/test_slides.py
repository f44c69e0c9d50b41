"""The worked examples of "Formatänderungen durch Einführung von RDA" (2014) give one graph in all three formats."""

from typing import NamedTuple

import pytest
from typed_graphs import Graph, m, mab, marc, pica3

NUMBER = "900000015"
WORK = f"{m(NUMBER)} rdam:P30135"
EXPRESSION = f"{m(NUMBER)} rdam:P30139"
OWN = f"{m(NUMBER)} ^rk:describes/rk:describes"
# MAB names carry no life dates; types that each format's own codes imply are tested with the lifters.
NOT_IN_EVERY_FORMAT = ("#dates>", "/P50120>", "/P50121>")


class Example(NamedTuple):
    marc: str
    mab: str
    pica: str
    expected: dict


BOOK = {
    "marc": "336 __ $aText$btxt\n337 __ $aohne Hilfsmittel zu benutzen$bn\n338 __ $aBand$bnc",
    "mab": "060 _ $aText$btxt\n061 _ $aohne Hilfsmittel zu benutzen$bn\n062 _ $aBand$bnc",
    "pica": "0500 Aau\n0501 Text$btxt\n0502 ohne Hilfsmittel zu benutzen$bn\n0503 Band$bnc",
}

EXAMPLES = {
    "Süskind": Example(
        """100 1_ $0(DE-588)118885006$aSüskind, Patrick$d1949-$4aut
        245 10 $a<<Das>> Parfüm$bdie Geschichte eines Mörders$cPatrick Süskind""",
        """100 _ Süskind, Patrick
        102 a (DE-588)118885006
        331 _ <<Das>> Parfüm
        335 _ die Geschichte eines Mörders
        359 _ Patrick Süskind""",
        """3000 !268578672!Süskind, Patrick *1949-* ; ID: gnd/118885006$BVerfasser
        4000 Das @Parfüm$ddie Geschichte eines Mörders$hPatrick Süskind""",
        {
            f"{OWN}/(rdam:P30156|rk:sortTitle)": ["Das Parfüm", "Parfüm"],
            f"{OWN}/(rdam:P30001|rdam:P30002)": ["rdact:1049", "rdamt:1007"],
            f"{EXPRESSION}/rdae:P20001": ["rdaco:1020"],
            f"{WORK}/rdaw:P10061": ["gnd:118885006"],
        },
    ),
    "System of a Down": Example(
        r"""110 2_ $aSystem of a Down$0(DE-588)10329276-7$4cmp
        245 10 $aHypnotize$cSystem of a Down
        336 __ $81\x$aaufgeführte Musik$bprm
        336 __ $82\x$azweidimensionales bewegtes Bild$btdi
        338 __ $81\x$aAudiodisk$bsd
        338 __ $82\x$aVideodisk$bvd""",
        r"""060 _ $aaufgeführte Musik$bprm$81\x
        060 _ $azweidimensionales bewegtes Bild$btdi$82\x
        062 _ $aAudiodisk$bsd$81\x
        062 _ $aVideodisk$bvd$82\x
        200 _ System of a Down <<[Komponist]>>
        202 a (DE-588)10329276-7
        331 _ Hypnotize
        359 _ System of a Down""",
        """0500 Ban
        0501 aufgeführte Musik$bprm$X1
        0501 zweidimensionales bewegtes Bild$btdi$X2
        0503 Audiodisk$bsd$X1
        0503 Videodisk$bvd$X2
        3100 !282287787!System of a Down ; ID: gnd/10329276-7$BKomponist
        4000 Hypnotize$hSystem of a Down""",
        {
            f"{OWN}/rdam:P30001": ["rdact:1004", "rdact:1060"],
            f"{EXPRESSION}/rdae:P20001": ["rdaco:1011", "rdaco:1023"],
            f"{WORK}/rdaw:P10053/a": ["rdac:C10005"],
            f"{m(NUMBER)} ^rk:describes/rk:states/rk:group": ["1", "2"],
        },
    ),
    "Steinbeck": Example(
        """041 __ $ager$heng
        100 1_ $0(DE-588)118617338$aSteinbeck, John$d1902-1968$eVerfasser$4aut
        240 10 $0(DE-588)4791133-5$a<<The>> winter of our discontent
        245 10 $aGeld bringt Geld
        264 _1 $aZürich$bUnionsverlag$c1999
        300 __ $a295 Seiten$c19 cm
        700 1_ $0(DE-588)105700150$aKahn, Harry$d1883-1970$4trl$eÜbersetzer""",
        """037 b ger
        038 b eng
        100 _ Steinbeck, John
        102 a (DE-588)118617338
        104 b Kahn, Harry <<[Übersetzer]>>
        106 a (DE-588)105700150
        303 _ $pSteinbeck, John$d1902-1968$t<<The>> winter of our discontent$9(DE-588)4791133-5
        331 _ Geld bringt Geld
        419 _ $aZürich$bUnionsverlag$c1999
        433 _ 295 Seiten
        435 _ 19 cm""",
        """1100 1999
        1500 ger$ceng
        3000 !163178453!Steinbeck, John *1902-1968* ; ID: gnd/118617338$BVerfasser
        3010 !161633722!Kahn, Harry ; ID: gnd/105700150$BÜbersetzer
        3210 !216430046!Steinbeck, John *1902-1968*$aThe @winter of our discontent ; ID: gnd/4791133-5
        4000 Geld bringt Geld
        4030 Zürich$nUnionsverlag
        4060 295 Seiten
        4062 19 cm""",
        {
            f"{WORK}/(rdaw:P10223|owl:sameAs|rk:originalLanguage)": [
                "The winter of our discontent",
                "eng",
                "gnd:4791133-5",
            ],
            f"{EXPRESSION}/(rdae:P20006|rdae:P20037)": ["ger", "gnd:105700150"],
            f"{OWN}/(rdam:P30111|rk:year)": ["Zürich : Unionsverlag, 1999", 1999],
        },
    ),
    "Koros": Example(
        """100 1_ $0(DE-588)105363685$aKoros, Eugen$eVerfasser$4aut
        245 10 $a<<Das>> Problem der Publizität""",
        """100 _ Koros, Eugen
        102 a (DE-588)105363685
        331 _ <<Das>> Problem der Publizität""",
        """3000 !262990342!Koros, Eugen *1934-* ; ID: gnd/105363685$BVerfasser
        4000 Das @Problem der Publizität""",
        {f"{WORK}/rdaw:P10223": ["Das Problem der Publizität"]},
    ),
    "Hörbuch Hamburg": Example(
        "245 00 $aHörbuch\n264 _1 $aHamburg$bHörbuch Hamburg HHV GmbH$c[2008]\n264 _4 $c© 2008",
        "331 _ Hörbuch\n419 _ $aHamburg$bHörbuch Hamburg HHV GmbH$c[2008]\n419 d $c© 2008",
        "1100 2008$n[2008]\n1108 2008$n© 2008\n4000 Hörbuch\n4030 Hamburg$nHörbuch Hamburg HHV GmbH",
        {f"{OWN}/(rdam:P30011|rdam:P30007|rk:year)": ["[2008]", "© 2008", 2008]},
    ),
    "Monnier": Example(
        """100 1_ $0(DE-588)118583522$aMonnier, Thyde$d1887-1967$4aut
        245 10 $a<<Der>> jungfräuliche Ölbaum$bRoman
        505 80 $t<<Das>> Jungfernöl$tAriane in Nizza$tHeimkehr zu den Inseln
        700 1_ $aMonnier, Thyde$d1887-1967$t<<Le>> déjeuner sur l'herbe
        700 1_ $aMonnier, Thyde$d1887-1967$tRetour aux îles""",
        """100 _ Monnier, Thyde
        102 a (DE-588)118583522
        303 e $pMonnier, Thyde$d1887-1967$t<<Le>> déjeuner sur l'herbe
        303 e $pMonnier, Thyde$d1887-1967$tRetour aux îles
        331 _ <<Der>> jungfräuliche Ölbaum
        335 _ Roman
        521 _ $t<<Das>> Jungfernöl$tAriane in Nizza$tHeimkehr zu den Inseln""",
        """3000 !162275595!Monnier, Thyde *1887-1967* ; ID: gnd/118583522$BVerfasser
        3211 Le @déjeuner sur l'herbe
        3211 Retour aux îles
        4000 Der @jungfräuliche Ölbaum$dRoman
        4222 Das @Jungfernöl
        4222 Ariane in Nizza
        4222 Heimkehr zu den Inseln""",
        {
            f"{OWN}/rk:contains/rk:title": ["Ariane in Nizza", "Das Jungfernöl", "Heimkehr zu den Inseln"],
            f"{WORK}/rdaw:P10147/rdaw:P10223": ["Le déjeuner sur l'herbe", "Retour aux îles"],
            f"{WORK}/rdaw:P10147/rdaw:P10065": ["gnd:118583522"],
        },
    ),
    "Kafka": Example(
        """100 1_ $0(DE-588)118559230$aKafka, Franz$d1883-1924$4aut
        245 10 $a<<Das>> Urteil
        249 10 $a<<Die>> Verwandlung
        700 1_ $0(DE-588)4192531-2$aKafka, Franz$d1883-1924$t<<Das>> Urteil
        700 1_ $0(DE-588)4099253-6$aKafka, Franz$d1883-1924$t<<Die>> Verwandlung""",
        """100 _ Kafka, Franz
        102 a (DE-588)118559230
        303 b $pKafka, Franz$d1883-1924$t<<Das>> Urteil$9(DE-588)4192531-2
        303 b $pKafka, Franz$d1883-1924$t<<Die>> Verwandlung$9(DE-588)4099253-6
        331 _ <<Das>> Urteil
        362 _ <<Die>> Verwandlung""",
        """3000 !161631525!Kafka, Franz *1883-1924* ; ID: gnd/118559230$BVerfasser
        3211 !900000023!Das @Urteil ; ID: gnd/4192531-2
        3211 !900000031!Die @Verwandlung ; ID: gnd/4099253-6
        4000 Das @Urteil
        4010 Die @Verwandlung""",
        {
            f"{OWN}/(rk:lacksCollectiveTitle|rk:contains/rk:title)": ["Die Verwandlung", "true"],
            f"{WORK}/rdaw:P10147": ["gnd:4099253-6", "gnd:4192531-2"],
        },
    ),
    "Geisler and Arold": Example(
        """245 10 $aKleine Hexengeschichten$cDagmar Geisler
        249 10 $aKleine Vampirgeschichten$vMarliese Arold
        700 1_ $0(DE-588)115558195$aGeisler, Dagmar$d1958-$4oth
        700 1_ $0(DE-588)112060234$aArold, Marliese$d1958-$4oth
        700 12 $tKleine Hexengeschichten
        700 12 $tKleine Vampirgeschichten""",
        """100 b Geisler, Dagmar
        102 a (DE-588)115558195
        104 b Arold, Marliese
        106 a (DE-588)112060234
        303 b $tKleine Hexengeschichten
        303 b $tKleine Vampirgeschichten
        331 _ Kleine Hexengeschichten
        359 _ Dagmar Geisler
        362 _ $aKleine Vampirgeschichten$vMarliese Arold""",
        """3050 !172742277!Geisler, Dagmar *1958-* ; ID: gnd/115558195
        3050 !164790543!Arold, Marliese *1958-* ; ID: gnd/112060234
        3211 Kleine Hexengeschichten
        3211 Kleine Vampirgeschichten
        4000 Kleine Hexengeschichten$hDagmar Geisler
        4010 Kleine Vampirgeschichten$hMarliese Arold""",
        {
            f"{OWN}/rdam:P30267": ["gnd:112060234", "gnd:115558195"],
            f"{OWN}/rk:contains/rk:responsibility": ["Marliese Arold"],
            f"{WORK}/rdaw:P10147/rdaw:P10223": ["Kleine Hexengeschichten", "Kleine Vampirgeschichten"],
        },
    ),
    "Tolkien, comprehensive": Example(
        """245 10 $a<<Der>> Herr der Ringe
        505 80 $gBand 1$t<<Die>> Gefährten$gBand 2$t<<Die>> zwei Türme""",
        """331 _ <<Der>> Herr der Ringe
        521 _ $pBand 1$t<<Die>> Gefährten$pBand 2$t<<Die>> zwei Türme""",
        """4000 Der @Herr der Ringe
        4222 Band 1&&Die @Gefährten
        4222 Band 2&&Die @zwei Türme""",
        {
            f"{OWN}/rk:contains/(rk:numbering|rk:title)": [
                "Band 1",
                "Band 2",
                "Die Gefährten",
                "Die zwei Türme",
            ]
        },
    ),
    "Tolkien, hierarchical": Example(
        """245 10 $a<<Die>> Gefährten
        800 1_ $aTolkien, J. R. R.$t<<Der>> Herr der Ringe$vBand 1$w(DE-627)900000023$7am""",
        """331 _ <<Die>> Gefährten
        451 _ <<Der>> Herr der Ringe ; Band 1
        453 m 900000023""",
        """4000 Die @Gefährten
        4150 Der @Herr der Ringe$lBand 1
        4160 #1#!900000023!Der @Herr der Ringe$lBand 1""",
        {f"{OWN}/(rdam:P30020|rdam:P30014)": [m("900000023"), "Band 1"]},
    ),
    "form terms": Example(
        """245 10 $aTheologische Exegese
        385 __ $aKind$0(DE-588)4030550-8$2gnd
        655 _7 $aAufsatzsammlung$0(DE-588)4143413-4$2gnd-content
        655 _7 $aCD-ROM$0(DE-588)4139307-7$2gnd-carrier
        689 00 $0(DE-588)4036201-2$Du$aLogienquelle""",
        """064 a $aAufsatzsammlung$9(DE-588)4143413-4
        064 b $aCD-ROM$9(DE-588)4139307-7
        331 _ Theologische Exegese
        678 _ $aKind$2gnd$9(DE-588)4030550-8
        902 t 4036201-2 Logienquelle""",
        """1130 !900000023!CD-ROM ; ID: gnd/4139307-7
        1131 !900000031!Aufsatzsammlung ; ID: gnd/4143413-4
        1133 !90000004X!Kind ; ID: gnd/4030550-8
        4000 Theologische Exegese
        5100 !900000058!Logienquelle ; ID: gnd/4036201-2""",
        {
            f"{WORK}/rdaw:P10222": ["gnd:4143413-4"],
            f"{WORK}/rdaw:P10217": ["gnd:4030550-8"],
            f"{WORK}/rdaw:P10256": ["gnd:4036201-2"],
            f"{OWN}/rk:carrierTerm": ["gnd:4139307-7"],
        },
    ),
}


def graphs_of(example):
    def with_types(text, format):
        stripped = "\n".join(line.strip() for line in text.splitlines())
        return stripped if "Audiodisk" in text else f"{BOOK[format]}\n{stripped}"

    return {
        "MARC": Graph(marc(NUMBER, with_types(example.marc, "marc"))),
        "MAB": Graph(mab(NUMBER, with_types(example.mab, "mab"))),
        "PICA": Graph(pica3(NUMBER, with_types(example.pica, "pica"))),
    }


def publication_triples(graph):
    """All but what the records say of themselves."""
    lines = graph.text.decode().splitlines()
    return {line for line in lines if "/record/" not in line and not any(end in line for end in NOT_IN_EVERY_FORMAT)}


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_example_gives_its_facts_and_the_same_graph_in_every_format(name):
    graphs = graphs_of(EXAMPLES[name])
    for format, graph in graphs.items():
        found = {path: graph.values(*path.split(" ", 1)) for path in EXAMPLES[name].expected}
        assert found == EXAMPLES[name].expected, format
        assert publication_triples(graph) == publication_triples(graphs["MARC"]), format
