"""The worked examples of "Formatänderungen durch Einführung von RDA" (2014), in MAB and in MARC."""

import pytest
from typed_fields import imprint_of, lifted_mab, lifted_marc

from reprokat.ingest.lift.description import Title
from reprokat.ingest.lift.practice import read


def both(mab, marc):
    forms = [pytest.param(lifted_mab, mab, id="MAB"), pytest.param(lifted_marc, marc, id="MARC")]
    return pytest.mark.parametrize(("lifted", "lines"), forms)


def agents(description):
    return [(agent.name, agent.gnd, agent.roles, agent.main) for agent in description.agents]


def contained(description):
    return [(work.creator.name, work.title.text, work.gnd) for work in description.contained_works]


@both(
    """060 _ $aText$btxt$2rdacontent
    061 _ $aohne Hilfsmittel zu benutzen$bn$2rdamedia
    062 _ $aBand$bnc$2rdacarrier
    100 _ Süskind, Patrick
    102 a (DE-588) 118885006
    331 _ <<Das>> Parfüm
    335 _ die Geschichte eines Mörders""",
    """100 1_ $0(DE-588) 118885006$aSüskind, Patrick$d1949-$4aut
    245 10 $a<<Das>> Parfüm$bdie Geschichte eines Mörders
    336 __ $aText$btxt$2rdacontent
    337 __ $aohne Hilfsmittel zu benutzen$bn$2rdamedia
    338 __ $aBand$bnc$2rdacarrier""",
)
def test_sueskind(lifted, lines):
    found = lifted(lines)
    assert [(t.kind, t.code) for t in found.types] == [("content", "txt"), ("media", "n"), ("carrier", "nc")]
    assert agents(found) == [("Süskind, Patrick", "118885006", ["aut"], True)]
    assert found.body.title == Title("Das Parfüm", "Parfüm")
    assert found.body.other_titles == ["die Geschichte eines Mörders"]


@both(
    r"""060 _ $aaufgeführte Musik$bprm$81\x
    062 _ $aAudiodisk$bsd$81\x
    062 _ $aVideodisk$bvd$82\x
    200 _ System of a Down""",
    r"""110 2_ $aSystem of a Down
    336 __ $81\x$aaufgeführte Musik$bprm
    338 __ $81\x$aAudiodisk$bsd
    338 __ $82\x$aVideodisk$bvd""",
)
def test_system_of_a_down(lifted, lines):
    found = lifted(lines)
    assert [(stated.code, stated.group) for stated in found.types] == [("prm", "1"), ("sd", "1"), ("vd", "2")]
    assert [(agent.kind, agent.name, agent.main) for agent in found.agents] == [("body", "System of a Down", True)]


@both(
    """001 _ 103523758X
    037 b ger
    038 b eng
    070 a DE-101
    100 _ Steinbeck, John
    102 a (DE-588)118617338
    104 b Kahn, Harry <<[Übersetzer]>>
    106 a (DE-588)105700150
    303 _ $pSteinbeck, John$d1902-1968$t<<The>> winter of our discontent$9(DE-588)4791133-5
    419 _ $aZürich$bUnionsverlag$c1999
    433 _ 295 Seiten
    435 _ 19 cm""",
    """001 _ 103523758X
    003 _ DE-101
    041 __ $ager$heng
    100 1_ $0(DE-588)118617338$aSteinbeck, John$d1902-1968$eVerfasser$4aut
    240 10 $0(DE-588)4791133-5$a<<The>> winter of our discontent
    264 _1 $aZürich$bUnionsverlag$c1999
    300 __ $a295 Seiten$c19 cm
    700 1_ $0(DE-588)105700150$aKahn, Harry$d1883-1970$4trl$eÜbersetzer""",
)
def test_steinbeck(lifted, lines):
    found = lifted(lines)
    assert found.identity.ids == ["(DE-101)103523758X"]
    assert (found.languages, found.original_languages) == (["ger"], ["eng"])
    assert agents(found) == [
        ("Steinbeck, John", "118617338", ["aut"], True),
        ("Kahn, Harry", "105700150", ["trl"], False),
    ]
    assert (found.work.title.text, found.work.gnd) == ("The winter of our discontent", "4791133-5")
    assert imprint_of(found.body) == (["Zürich"], ["Unionsverlag"], 1999)
    assert (found.body.extent, found.body.dimensions) == ("295 Seiten", "19 cm")


@both(
    "100 _ Koros, Eugen\n102 a (DE-588) 105363685\n331 _ <<Das>> Problem der Publizität",
    "100 1_ $0(DE-588) 105363685$aKoros, Eugen$eVerfasser\n245 10 $a<<Das>> Problem der Publizität",
)
def test_koros_has_no_work_title(lifted, lines):
    found = lifted(lines)
    assert agents(found) == [("Koros, Eugen", "105363685", ["aut"], True)]
    assert (found.body.title.sort, found.work.title.text) == ("Problem der Publizität", "")


@both(
    "419 _ $aHamburg$bHörbuch Hamburg HHV GmbH$c[2008]\n419 d © 2007",
    "264 _1 $aHamburg$bHörbuch Hamburg HHV GmbH$c[2008]\n264 _4 $c© 2007",
)
def test_publication_and_copyright(lifted, lines):
    body = lifted(lines).body
    assert [(found.kind, found.date) for found in body.imprints] == [
        ("publication", "[2008]"),
        ("copyright", "© 2007"),
    ]
    assert body.year == 2008


@both(
    """303 e $pMonnier, Thyde$d1887-1967$t<<L'>>huile de vierge
    521 _ $t<<Das>> Jungfernöl$tAriane in Nizza""",
    """100 1_ $0(DE-588)118583522$aMonnier, Thyde$4aut
    505 80 $t<<Das>> Jungfernöl$tAriane in Nizza
    700 1_ $aMonnier, Thyde$d1887-1967$t<<L'>>huile de vierge""",
)
def test_monnier(lifted, lines):
    found = lifted(lines)
    assert contained(found) == [("Monnier, Thyde", "L'huile de vierge", "")]
    assert [(c.title, c.collective) for c in found.contents] == [
        ("Das Jungfernöl", True),
        ("Ariane in Nizza", True),
    ]


@both(
    """303 b $pKafka, Franz$d1883-1924$t<<Die>> Verwandlung$9(DE-588)4099253-6
    331 _ <<Das>> Urteil
    362 _ <<Die>> Verwandlung
    365 _ Erzählungen""",
    """245 10 $a<<Das>> Urteil$bErzählungen
    249 10 $a<<Die>> Verwandlung
    700 1_ $0(DE-588)4099253-6$aKafka, Franz$d1883-1924$t<<Die>> Verwandlung""",
)
def test_kafka(lifted, lines):
    found = lifted(lines)
    assert contained(found) == [("Kafka, Franz", "Die Verwandlung", "4099253-6")]
    assert [(content.title, content.collective) for content in found.contents] == [("Die Verwandlung", False)]
    assert (found.body.other_titles, found.agents) == (["Erzählungen"], [])


@both(
    """100 b Geisler, Dagmar <<[oth???]>>
    102 a (DE-588)115558195
    303 b $pArold, Marliese$d1958-$tKleine Vampirgeschichten
    362 _ $aKleine Vampirgeschichten$vMarliese Arold""",
    """249 10 $aKleine Vampirgeschichten$vMarliese Arold
    700 1_ $0(DE-588)115558195$aGeisler, Dagmar$d1958-$4oth
    700 1_ $aArold, Marliese$d1958-$tKleine Vampirgeschichten""",
)
def test_geisler_and_arold(lifted, lines):
    found = lifted(lines)
    assert agents(found) == [("Geisler, Dagmar", "115558195", ["oth"], False)]
    assert contained(found) == [("Arold, Marliese", "Kleine Vampirgeschichten", "")]
    assert [content.responsibility for content in found.contents] == ["Marliese Arold"]


@both(
    """303 e $pTolkien, J. R. R.$d1892-1973$t<<The>> two towers$9(DE-588)4675756-9
    521 _ $pBand 1$t<<Die>> Gefährten$rJ.R.R. Tolkien$pBand 2$t<<Die>> zwei Türme""",
    """505 80 $gBand 1$t<<Die>> Gefährten$rJ.R.R. Tolkien$gBand 2$t<<Die>> zwei Türme
    700 1_ $0(DE-588)4675756-9$aTolkien, J. R. R.$d1892-1973$t<<The>> two towers""",
)
def test_tolkien_described_as_a_whole(lifted, lines):
    found = lifted(lines)
    assert contained(found) == [("Tolkien, J. R. R.", "The two towers", "4675756-9")]
    assert [(c.numbering, c.title, c.responsibility) for c in found.contents] == [
        ("Band 1", "Die Gefährten", "J.R.R. Tolkien"),
        ("Band 2", "Die zwei Türme", ""),
    ]


@both(
    "451 _ <<Der>> Herr der Ringe ; Band 1\n453 _ 17\n455 _ Band 1",
    "490 0_ $a<<Der>> Herr der Ringe$vBand 1\n800 1_ $aTolkien, J. R. R.$t<<Der>> Herr der Ringe$vBand 1$w17",
)
def test_tolkien_in_a_hierarchy(lifted, lines):
    assert [(whole.title, whole.numbering, whole.ids) for whole in lifted(lines).body.wholes] == [
        ("Der Herr der Ringe", "Band 1", []),
        ("Der Herr der Ringe", "Band 1", ["(local)17"]),
    ]


COPY = "$nReproduktion von: Bayerische Staatsbibliothek -- Rar. 4126$oVD18 14788632"
LINK = f"$iElektronische Reproduktion von (Manifestation)$dFrankfurt, Main : Brönner, 1765$h724 Seiten{COPY}"


@both(
    f"""419 _ $aMünchen$bBayerische Staatsbibliothek$c2012
    433 _ 1 Online-Ressource
    647 _ 1765
    649 b {LINK}$9(DE-604)BV001769170""",
    f"""008 _ 141030r20121765
    260 __ $aMünchen$bBayerische Staatsbibliothek$c2012
    300 __ $a1 Online-Ressource
    776 08 {LINK}$w(DE-604)BV001769170""",
)
def test_orth(lifted, lines):
    found = lifted(lines)
    reading = read(found)
    scan, original = reading.sides
    assert (reading.practice, found.masters) == ("Option1", [])
    assert imprint_of(scan.facts) == (["München"], ["Bayerische Staatsbibliothek"], 2012)
    assert imprint_of(original.facts) == (["Frankfurt, Main"], ["Brönner"], 1765)
    assert (original.ids, original.facts.extent) == (["(DE-604)BV001769170"], "724 Seiten")
    assert [number.value for number in original.facts.identifiers] == ["VD18 14788632"]
    assert [copy.shelfmark for copy in original.copies] == ["Rar. 4126"]


@both(
    """902 t 4037658-8 Markusevangelium
    902 f CD-ROM <für Kinder>
    917 f Bibliographie""",
    """689 00 $0(DE-588)4037658-8$Du$aMarkusevangelium
    689 04 $Af$aCD-ROM <für Kinder>
    689 32 $Af$aBibliographie""",
)
def test_old_form_headings(lifted, lines):
    assert [(term.kind, term.label, term.gnd, term.derived) for term in lifted(lines).terms] == [
        ("subject", "Markusevangelium", "4037658-8", False),
        ("carrier", "CD-ROM", "4139307-7", True),
        ("audience", "Kinder", "", True),
        ("content", "Bibliografie", "4006432-3", True),
    ]


@both(
    """064 a $aAufsatzsammlung$9(DE-588)4143413-4
    064 b $aCD-ROM$9(DE-588)4139307-7
    678 _ $aKind$2gnd$9(DE-588)4030550-8""",
    """655 _7 $aAufsatzsammlung$0(DE-588)4143413-4$2gnd-content
    655 _7 $aCD-ROM$0(DE-588)4139307-7$2gnd-carrier
    385 __ $aKind$0(DE-588)4030550-8$2gnd""",
)
def test_form_terms(lifted, lines):
    assert [(term.kind, term.gnd) for term in lifted(lines).terms] == [
        ("content", "4143413-4"),
        ("carrier", "4139307-7"),
        ("audience", "4030550-8"),
    ]
