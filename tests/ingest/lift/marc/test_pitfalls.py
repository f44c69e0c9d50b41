"""Faults that other converters have met in real MARC records."""

import pytest
from typed_fields import lifted_marc

from reprokat.ingest.lift.practice import read
from reprokat.ontology import rda

PUNCTUATED = "00000nam a2200000 a 4500"


def test_a_url_is_trimmed_and_encoded_or_else_kept_with_a_warning():
    found = lifted_marc("001 _ 1\n856 40 $uhttp://example.org/a b.pdf \n856 40 $uim Lesesaal")
    assert [address.url for address in found.body.addresses] == ["http://example.org/a%20b.pdf"]
    assert [flaw.value for flaw in found.flaws] == ["im Lesesaal"]
    assert "im Lesesaal" in found.identity.warnings[0]


def test_only_a_checked_gnd_number_becomes_a_link():
    found = lifted_marc(
        """100 1_ $aMuster, Eva$0(isni)0000 0001 2146 438X
        700 1_ $aMuster, Udo$0(DE-588)118617339
        655 _7 $aCD-ROM$0 (DE-588) 4139307-7$2 gnd-carrier"""
    )
    assert [(agent.gnd, agent.ids) for agent in found.agents] == [("", []), ("", [])]
    assert [flaw.value for flaw in found.flaws] == ["118617339"]
    assert [(term.kind, term.gnd) for term in found.terms] == [("carrier", "4139307-7")]


@pytest.mark.parametrize("written", ["<<The>> river /", "\x98The\x9c river /", "The river."])
def test_marks_and_isbd_punctuation_go(written):
    found = lifted_marc(f"022 __ $a0028-0836 ;\n245 10 $a{written}", PUNCTUATED)
    assert (found.body.title.text, found.body.identifiers[0].value) == ("The river", "0028-0836")


def test_another_script_gives_a_second_label_and_no_language():
    found = lifted_marc(
        """041 1_ $aeng$hrus
        100 1_ $6880-01$aGogol, Nikolai
        245 14 $6880-02$aThe nose
        880 1_ $6100-01/(N$aГоголь, Николай
        880 10 $6245-02/(N$aНос"""
    )
    assert [(agent.name, agent.script_names) for agent in found.agents] == [("Gogol, Nikolai", ["Гоголь, Николай"])]
    assert (found.body.script_titles, found.languages) == (["Нос"], ["eng"])


def test_two_targets_in_one_link():
    reading = read(lifted_marc("003 _ DE-605\n776 08 $iElektronische Reproduktion$w(DE-605)CT1$w(DE-605)CT2"))
    assert [side.ids for side in reading.sides if side.role == "reproduction"] == [
        ["(DE-605)CT1"],
        ["(DE-605)CT2"],
    ]


@pytest.mark.parametrize(
    ("link", "role", "tie"),
    [
        ("776 08 $iPrint version:", "equivalent", (0, rda.ALSO_ISSUED_AS, 1)),
        ("775 08 $iReproduction of (manifestation):", "original", (0, rda.REPRODUCTION_OF, 1)),
        ("776 08 $iReproduktion von", "original", (0, rda.REPRODUCTION_OF, 1)),
        ("776 08 $iReproduktion", "reproduction", (1, rda.REPRODUCTION_OF, 0)),
    ],
)
def test_the_designator_decides_and_not_the_tag(link, role, tie):
    reading = read(lifted_marc(f"245 10 $aThe river\n{link}$w(DE-605)HT1"))
    assert reading.sides[1].role == role
    assert [(found.source, found.property, found.target) for found in reading.ties] == [tie]


@pytest.mark.parametrize(("codes", "languages"), [("engfre", ["eng", "fre"]), ("deutsch", [])])
def test_language_codes_may_run_together(codes, languages):
    assert lifted_marc(f"041 __ $a{codes}").languages == languages


def test_a_volume_that_is_also_part_of_a_journal():
    found = lifted_marc(
        "245 10 $aDas Ganze$n2$pTextheft\n773 08 $w(DE-605)HT1$q2\n773 08 $iEnthalten in$w(DE-600)2731-5",
        "00000nam a2200000 cc4500",
    )
    assert [(whole.kind, whole.title, whole.numbering) for whole in found.body.wholes] == [
        ("multipart", "Das Ganze", "2"),
        ("host", "", ""),
    ]
