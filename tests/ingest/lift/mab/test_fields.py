import pytest
from typed_fields import imprint_of, lifted_mab

from reprokat.ingest.lift.description import Copy, Deletion, Holdings
from reprokat.ingest.lift.practice import read


@pytest.mark.parametrize(
    ("lines", "ids"),
    [
        ("001 _ HT001387709\n070 a DE-101\n025 z 2731-5", ["(DE-605)HT001387709", "(DE-600)2731-5"]),
        ("001 _ BV001769170\n026 _ BVBBV001769170", ["(DE-604)BV001769170"]),
        ("001 _ 40424-x\n026 _ ZDB40424-x\n016 _ 9343-9‡ZDB", ["(DE-600)40424-X", "(DE-600)9343-9"]),
        ("001 _ 17\n025 o 0123\n070 a DNB", ["(DE-1)17", "(OCoLC)123"]),
        ("001 _ 17\n025 a 010000275\n070 a DE-101", ["(DE-1)17", "(DE-101)010000275"]),
        ("001 _2 $aHT000000002\n001 _1 $aHT000000001\n025 z2 $a2731-5", ["(DE-605)HT000000001"]),
    ],
)
def test_catalogue_and_ids(lines, ids):
    assert lifted_mab(lines, isil="DE-1").identity.ids == ids


def test_time_of_change():
    assert lifted_mab("002 a 19991118\n003 _ 20120312115750\n004 _ 20120430").identity.modified == "20120312115750"


@pytest.mark.parametrize(
    ("status", "line", "successor"),
    [("d", "", ""), ("n", "DEL _ $aY", ""), ("u", "015 _ 2731-5", "(DE-600)2731-5")],
)
def test_deletions_and_redirects(status, line, successor):
    found = lifted_mab(f"001 _ 39-5\n025 z 39-5\n{line}", status=status)
    assert found == Deletion(found.identity, successor)


def test_holdings_and_authorities_describe_no_publication():
    assert isinstance(lifted_mab("001 _ 1\n331 _ Titel", "l"), Holdings)
    person = lifted_mab("001 _ 1\n028 a 118617338\n800 _ Steinbeck, John\n830 _ Steinbeck, J.", "p")
    assert (person.kind, person.gnd, person.name) == ("person", "118617338", "Steinbeck, John")
    assert person.variants == ["Steinbeck, J."]
    work = lifted_mab("024 _ $ahttp://d-nb.info/gnd/4791133-5\n100 _ $pSteinbeck, John$t<<The>> winter", "s")
    assert (work.kind, work.gnd, work.name) == ("work", "4791133-5", "The winter")


@pytest.mark.parametrize(
    ("lines", "kind", "level"),
    [
        ("051 _ m", "h", "monograph"),
        ("051 _ n", "h", "multipart"),
        ("051 _ a", "h", "component"),
        ("052 _ p", "h", "serial"),
        ("052 _ r", "h", "series"),
        ("010 _ 7", "u", "dependent-part"),
        ("051 _ s\n453 m 7", "h", "independent-part"),
    ],
)
def test_level(lines, kind, level):
    assert lifted_mab(lines, kind).level == level


@pytest.mark.parametrize(
    ("lines", "carriers", "contents"),
    [
        ("050 _ a", ["nc"], ["txt"]),
        ("050 _ a|ac\n052 _ p\n057 _ duuu", ["nc", "hd"], ["txt"]),
        ("050 _ a||c\n051 _ m\n057 _ e", ["he"], ["txt"]),
        ("050 _ |||||aj\n051 _ mm", ["sd"], ["prm"]),
        ("050 _ |||||ca", ["vf"], ["tdi"]),
        ("050 _ ||||||||||a", ["nb"], ["cri"]),
        ("652 a $aOnline-Ressource", ["cr"], []),
    ],
)
def test_what_the_old_codes_imply(lines, carriers, contents):
    found = lifted_mab(lines)
    assert (found.carrier_hints, found.content_hints) == (carriers, contents)


def test_a_volume_takes_from_its_parent_only_what_holds_for_it():
    found = lifted_mab(
        """010 _1 $aHT000000002
        022 _2 $aCT000000003
        089 _ 2
        100 _2 $pMuster, Eva
        200 _9 $0 1$fSignatur
        331 _1 $aTextheft
        331 _2 $a<<Das>> Ganze
        419 _2 $aUlm$bEbner$c1959-2006$A3
        419 _2 $aWien$bGerold$canfangs$A2
        425 b2 $a1959
        425 a1 $a2002
        540 a2 $a978-3-374-03925-8""",
        "u",
    )
    assert (found.body.full_title, found.body.last_year) == ("Das Ganze. 2. Textheft", None)
    assert (imprint_of(found.body), len(found.body.imprints)) == ((["Ulm"], ["Ebner"], 2002), 1)
    assert ([agent.name for agent in found.agents], found.links, found.body.identifiers) == (
        ["Muster, Eva"],
        [],
        [],
    )
    assert [(whole.numbering, whole.ids) for whole in found.body.wholes] == [("2", ["(DE-605)HT000000002"])]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            "104 b Muster, Eva <<[Herausgeber]>><<[Übersetzer]>>",
            ("person", "Muster, Eva", ["edt", "trl"], ""),
        ),
        (
            "104 b Muster, Eva [Hrsg. u. Ill.]\n106 a 118617338",
            ("person", "Muster, Eva", ["edt", "ill"], "118617338"),
        ),
        ("104 e $pMuster, Eva$b[Sopran]", ("person", "Muster, Eva", ["sng"], "")),
        ("100 f $pFriedrich$nII.$cPreußen, König", ("person", "Friedrich II., Preußen, König", ["hnr"], "")),
        ("200 _ $kUlm$bStadtarchiv$4isb", ("body", "Ulm. Stadtarchiv", ["isb"], "")),
        ("200 b $eTagung$n7$d1991$cUlm", ("conference", "Tagung (7 : 1991 : Ulm)", ["oth"], "")),
        ("200 _ Verein\n202 a 2003674-7", ("body", "Verein", ["aut"], "2003674-7")),
        # As a bare number of a body, this one would lead to a subject heading.
        ("200 _ Verein\n202 a 4030550-8", ("body", "Verein", ["aut"], "")),
    ],
)
def test_agents(lines, expected):
    assert [(agent.kind, agent.name, agent.roles, agent.gnd) for agent in lifted_mab(lines).agents] == [expected]


@pytest.mark.parametrize("line", ["671 _ 331 01Cyrll331 01LatnlНос", "C31 _1 $aНос$6Cyrl"])
def test_a_title_in_its_original_script(line):
    assert lifted_mab(f"331 _ Nos\n{line}").body.script_titles == ["Нос"]


@pytest.mark.parametrize("coded", ["  4030550-8           ", " 14030550-8           ", "31          4030550-8 "])
def test_a_subject_behind_its_coded_positions(coded):
    assert [(term.label, term.gnd) for term in lifted_mab(f"902 s {coded}Kind").terms] == [("Kind", "4030550-8")]


@pytest.mark.parametrize(
    ("line", "ids"),
    [
        ("527 z 2731-5              Digital. Ausg. --->‡Blätter", ["(DE-600)2731-5"]),
        ("527 z1 $pDigital. Ausg.$aBlätter$9HT000000002", ["(DE-605)HT000000002"]),
        ("527 z $aDigital. Ausg.$aMuster, Eva: Blätter$917", ["(local)17"]),
        ("527 _ Digital. Ausg. ---> Blätter", []),
    ],
)
def test_the_shapes_of_527(line, ids):
    [link] = lifted_mab(f"100 _ Muster, Eva\n{line}").links
    assert (link.wording, link.facts.title.text, link.ids) == ("Digital. Ausg.", "Blätter", ids)


def test_a_secondary_form_in_its_own_fields():
    found = lifted_mab(
        """050 _ |||c
        410 _ Ulm
        412 _ Ebner
        425 a 1757
        610 _ Mikrofiche-Ausg.
        611 _ Wien
        613 _ Gerold
        619 a 2004
        621 _ Quellen ; 3
        634 a ISBN 978-3-374-03925-8
        637 _ 4 Mikrofiches
        646 _ Stadtarchiv Ulm
        646 b A 12
        647 _ Stadtbibliothek Wien"""
    )
    reading = read(found)
    fiche, original = (side.facts for side in reading.sides)
    assert reading.practice == "SecondaryForm"
    assert (imprint_of(fiche), imprint_of(original)) == (
        (["Wien"], ["Gerold"], 2004),
        (["Ulm"], ["Ebner"], 1757),
    )
    assert (fiche.carriers, fiche.wholes[0].numbering, fiche.identifiers[0].value) == (
        ["he"],
        "3",
        "9783374039258",
    )
    assert found.copies == [Copy("Stadtarchiv Ulm", "A 12", tag="646")]
    assert (found.masters, found.original_notes) == ([Copy("Stadtbibliothek Wien", tag="647")], [])


def test_the_year_in_619_is_not_given_to_the_wrong_one_of_several():
    found = lifted_mab("610 _ Mikrofilm-Ausg.\n610 a Ulm : Ebner. - Mikrofiche-Ausg.: Wien : Gerold, 1995\n619 b 1995")
    assert [(note.kind, note.facts.year) for note in found.reproduction_notes] == [
        ("Mikrofilm-Ausg.", None),
        ("Mikrofiche-Ausg.", 1995),
    ]
