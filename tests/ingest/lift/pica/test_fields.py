"""Ids, names, links and codes in the shapes that the catalogues give them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lifted_pica import lifted, publication

from reprokat.ingest.formats.record import Envelope, Field, Record
from reprokat.ingest.lift.description import Deletion, Description, Holdings
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.physical import physical
from reprokat.ingest.lift.pica import MAPPING
from reprokat.ingest.lift.practice import read


def plus(*lines, dialect="k10plus"):
    return lifted("\n".join(lines), dialect=dialect)


def test_ids_are_those_of_the_marc_export():
    found = lifted("""
        0100 1020743123
        0110 502604735
        0210 DDSU:22-10-18; 12:00:22.000
        2097 #OCoLC#1035874073
        2110 82027-x
        2112 HBZ: HT017551955
        2240 GBV: 1020743123""")
    assert found.identity.modified == "20181022120022"
    assert found.identity.ids[0] == "(DE-627)1020743123"
    assert set(found.identity.ids[1:]) == {
        "(DE-576)502604735",
        "(OCoLC)1035874073",
        "(DE-600)82027-X",
        "(DE-605)HT017551955",
        "(DE-601)1020743123",
    }


def test_a_zdb_record_is_known_by_its_idn_and_its_zdb_number():
    found = plus("002@ $0Abvz", "003@ $0012976512", "006Z $0545204-1", dialect="dnb")
    assert (found.level, found.identity.ids) == ("serial", ["(DE-101)012976512", "(DE-600)545204-1"])


def test_deletions():
    assert isinstance(plus("001E $0BSZ:18-02-26", "002@ $0Aau", "003@ $0145861791"), Deletion)
    merged = plus("002@ $0Aa", "003@ $0012976512", "009@ $bu$9015935558", dialect="dnb")
    assert merged.successor == "(DE-101)015935558"
    stub = lift(Record("pica", [], envelope=Envelope("123456789", deleted=True)), "DE-603")
    assert (type(stub), stub.identity.ids) == (Deletion, ["(DE-603)123456789"])


@pytest.mark.parametrize("lines", [["002@ $0amu", "021A $aBitte prüfen"], ["003@ $0145861791", "209A/01 $aX 1"]])
def test_mailbox_and_local_records_describe_nothing(lines):
    assert isinstance(plus(*lines), Holdings)


@pytest.mark.parametrize(
    "link",
    [
        "$9080989500$8Schlegel, Friedrich$$cvon *1772-1829* ; ID: gnd/118607987",
        "$9080989500$8Schlegel, Friedrich$cvon *1772-1829* ; ID: gnd/118607987",
        "$9080989500$VTpv1$7gnd/118607987$3160936322$wpiz$ASchlegel$DFriedrich$Cvon$E1772$M1829",
        "$9118607987$7Tp1$Vpiz$Agnd$0118607987$E1772$G1829$dFriedrich$aSchlegel$cvon",
        "$dFriedrich$cvon$aSchlegel$h1772-1829$7gnd/118607987",
    ],
)
def test_every_expansion_gives_the_same_person(link):
    (agent,) = plus(f"028C {link}$BHerausgeber$4edt$BIllustrator$4ill").agents
    assert (agent.name, agent.dates, agent.gnd) == ("Schlegel, Friedrich von", "1772-1829", "118607987")
    assert (agent.roles, agent.ids) == (["edt", "ill"], [])


@pytest.mark.parametrize(
    ("line", "kind", "name"),
    [
        ("028A $PJohann Adolf$nII.$lSachsen, Herzog", "person", "Johann Adolf II., Sachsen, Herzog"),
        ("028A $PGercken$lFamilie", "family", "Gercken, Familie"),
        (
            "029F $9102638047$VTbv1$ADeutschland$GBundesrepublik$FBundestag",
            "body",
            "Deutschland (Bundesrepublik). Bundestag",
        ),
        ("029A $9997612479$7Tf1$Vvie$aCISIS$n2$d2009$cBurgos", "conference", "CISIS (2 : 2009 : Burgos)"),
        ("030F $aCISIS$j2$kBurgos$p2009", "conference", "CISIS (2 : 2009 : Burgos)"),
    ],
)
def test_kinds_of_agent(line, kind, name):
    assert [(agent.kind, agent.name) for agent in plus(line).agents] == [(kind, name)]


def test_a_local_number_is_never_taken_for_a_gnd_number():
    (agent,) = plus("028A $9118607987").agents
    assert (agent.gnd, agent.ids) == ("", ["(DE-627)118607987"])


def test_a_work_never_gets_the_gnd_number_of_its_creator():
    creator = "022A $91027937489$8Steinbeck, John *1902-1968* ; ID: gnd/118617338$aThe @winter"
    assert (plus(creator).work.title.text, plus(creator).work.gnd) == ("The winter", "")
    assert plus(f"{creator} ; ID: gnd/4791133-5").work.gnd == "4791133-5"


def test_the_original_script_is_a_second_label():
    found = lifted("""
        3000 $T01$UCyrl%%Толстой, Лев
        3000 $T01$ULatn%%Tolstoj, Lev$BVerfasserIn$4aut
        4000 $T01$ULatn%%Vojna i mir
        4000 $T01$UCyrl%%Война и мир
        4256 $T01$ULatn%%Reproduziert als$tVojna i mir
        4256 $T01$UCyrl%%Reproduziert als$tВойна и мир""")
    assert [(agent.name, agent.script_names) for agent in found.agents] == [("Tolstoj, Lev", ["Толстой, Лев"])]
    assert (found.body.title.text, found.body.script_titles) == ("Vojna i mir", ["Война и мир"])
    assert [(link.facts.script_titles, link.script_code) for link in found.links] == [(["Война и мир"], "Cyrl")]


TYPED = "$tDie @Inventur$g2. Aufl.$dBerlin$eSpringer$f1911"
AREAS = ". - 2. Aufl.. - Berlin : Springer, 1911"
OF_THE_DNB = "$7Tp1$Agnd$0118607987$dWerner$aGrull$YDie @Inventur$6Berlin : Springer$H1911$K2. Aufl."


@pytest.mark.parametrize(
    ("dialect", "content", "carriers"),
    [
        ("k10plus", f"$iReproduktion von$9145861791$8Die @Inventur / Grull, Werner{AREAS}", []),
        ("k10plus", f"$iReproduktion von$9145861791$RAau$VTpv1$AGrull$DWerner{TYPED}", ["nc"]),
        ("k10plus", f"$iReproduktion von$lGrull, Werner{TYPED}", []),
        ("dnb", f"$aReproduktion von$9145861791$gAal{OF_THE_DNB}", ["nc"]),
        ("dnb", f"$aReproduktion von$9145861791$8--Aa--Grull, Werner: Die @Inventur{AREAS}", ["nc"]),
    ],
)
def test_every_shape_of_link_gives_the_same_facts(dialect, content, carriers):
    (link,) = plus(f"039I {content}", dialect=dialect).links
    facts = link.facts
    assert (link.tag, link.wording) == ("4256", "Reproduktion von")
    assert (facts.title.text, facts.creator, facts.editions) == (
        "Die Inventur",
        "Grull, Werner",
        ["2. Aufl."],
    )
    assert (publication(facts), facts.carriers) == ((["Berlin"], ["Springer"], 1911), carriers)
    assert link.subfield_codes in ("i9", "a9") or not link.ids


def test_subfield_i_is_an_isbn_at_the_dnb():
    (link,) = lifted("0500 Aa\n4256 Elektronische Reproduktion$i9783205204954$x10.7767/9783205204954").links
    assert link.wording == "Elektronische Reproduktion"
    assert [number.scheme for number in link.facts.identifiers] == ["isbn", "doi"]


def test_the_numbers_after_a_link_are_ids_or_identifiers():
    (link,) = plus("039D $iDruckausg.$CZDB$612844457$CDNB$61312098392$C(DLC)$62018034920$CISSN$62942-6146").links
    assert link.ids == ["(DE-600)1284445-7", "(DE-101)1312098392", "(DLC)2018034920"]
    assert [number.value for number in link.facts.identifiers] == ["2942-6146"]


def test_the_same_tag_in_the_two_dialects():
    lines = ("004P $010.1007/978-3-642-04091-7", "037H $aTIFF")
    assert [number.scheme for number in plus(*lines, dialect="dnb").body.identifiers] == ["doi"]
    assert (plus(*lines).body.identifiers, plus(*lines).technical_notes) == ([], ["TIFF"])
    assert plus(*lines, dialect="dnb").technical_notes == []


def test_a_dependent_part_at_the_dnb():
    found = plus("002@ $0Af", "021A $x13$9999499084$YDas @Praxisbuch$gAc", "021B $lBd. 3.$aVenus", dialect="dnb")
    assert found.body.full_title == "Das Praxisbuch. Bd. 3. Venus"
    assert [(whole.kind, whole.ids) for whole in found.body.wholes] == [("multipart", ["(DE-101)999499084"])]


def test_all_kinds_of_imprint_with_their_status():
    found = plus(
        "011@ $a2006$b2020",
        "011F $a2005$n© 2005$o2007$p2004",
        "033A $pBielefeld$nwbv",
        "033A $pBonn$nAlt$h2006-2010$ze",
        "033A $pKöln$nMitte$h2011-2016$zf",
        "033C $pKiel",
        "033E $pLondon",
        "033F $pLeipzig",
    )
    assert (found.body.year, found.body.last_year) == (2006, 2020)
    assert [(each.kind, each.places, each.date, each.status) for each in found.body.imprints] == [
        ("publication", ["Bielefeld"], "2006-2020", ""),
        ("publication", ["Bonn"], "2006-2010", "earlier"),
        ("publication", ["Köln"], "2011-2016", "intervening"),
        ("production", ["Leipzig"], "", ""),
        ("distribution", ["London"], "2007", ""),
        ("manufacture", ["Kiel"], "2004", ""),
        ("copyright", [], "© 2005", ""),
    ]


@pytest.mark.parametrize(
    ("lines", "carrier"),
    [
        (["002@ $0Oau"], "cr"),
        (["002@ $0Sau", "017C $uhttps://example.org/"], "cd"),
        (["002@ $0Eau", "016E $0ebmb024aaab"], "he"),
        (["002@ $0Eau", "021A $aTitel$nMikrofilm"], "hd"),
        (["002@ $0Bau", "013H $asoto", "034D $a1 Tonkassette"], "ss"),
        (["002@ $0Aau", "013H $akart"], "nb"),
        (["002@ $0Da", "034D $a2 Bl. (3 S.)"], "nb"),
        (["002@ $0Da", "034D $a1 Heft, 24 S."], "nc"),
    ],
)
def test_old_codes_imply_the_carrier(lines, carrier):
    assert physical(plus(*lines)).carriers == [carrier]


@pytest.mark.parametrize(
    ("line", "relation", "licence"),
    [
        ("017C $uhttps://example.org/a$xD$4LF", "resource", "LF"),
        ("009Q $uhttps://example.org/a$xH$zLF", "resource", "LF"),
        ("009P/03 $ahttps://example.org/a$xD$4ZZ", "resource", "ZZ"),
        ("009Q $ahttps://example.org/a$yC$393", "related", ""),
        ("017G $uhttps://example.org/a$504", "related", ""),
    ],
)
def test_urls(line, relation, licence):
    (address,) = plus("002@ $0Oau", line).body.addresses
    assert (address.url, address.relation, address.licence) == ("https://example.org/a", relation, licence)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["002@ $0Oau", "017K $aZDB-30-PQE"], True),
        (["002@ $0Oax"], True),
        (["002@ $0Oax", "017C $uhttps://example.org/$xD"], False),
        (["002@ $0Aax"], False),
    ],
)
def test_vendor_records(lines, expected):
    assert plus(*lines).vendor_record is expected


def test_an_authority_record_is_no_manifestation_whatever_its_tags():
    found = lifted("""
        002@ $0Tp1
        003@ $0118607987
        007K $agnd$0118607987
        007N $agnd$0172642531
        007N $aswd$04370325-2
        028@ $dF.$aSchlegel
        028A $dFriedrich$cvon$aSchlegel
        037G $c832.6
        060R $a1772$b1829$4datl""")
    assert (found.kind, found.name, found.dates) == ("person", "Schlegel, Friedrich von", "1772-1829")
    assert found.identity.ids == ["(DE-101)118607987", "(DE-588)118607987", "(DE-588)172642531"]
    assert found.variants == ["Schlegel, F."]


def test_a_redirect_names_its_successor():
    redirect = "002@ $0Tp1\n003@ $0172642531\n007K $agnd$0172642531\n008@ $au\n039I $9119232022"
    assert lifted(redirect + "$7Tp1$Agnd$0119232022$aLovelace").successor == "119232022"
    assert lifted(redirect).successor == "(DE-101)119232022"


WORDS = "| |Tp1|gnd|Oau|Af|Eb|1999|@|$|--Aa--| ; ID: gnd/|A / B. - C : D, 1900|*1-*$a|Latn|ZDB"
VALUES = st.sampled_from([*WORDS.split("|"), "Reproduktion von", "Mikrofilm-Ausg.: Bonn : X"])
FIELDS = st.builds(
    Field,
    st.sampled_from(sorted(MAPPING.by_tag)),
    st.sampled_from(["", "01"]),
    st.lists(st.tuples(st.sampled_from("0679a8bdgilnprtuACRTUVY"), VALUES), max_size=6),
)


@given(st.lists(FIELDS, max_size=12), st.sampled_from(["k10plus", "dnb"]), VALUES)
def test_any_fields_lift_and_read(fields, dialect, record_type):
    found = lift(Record("pica", [Field("002@", "", [("0", record_type)]), *fields], dialect=dialect))
    assert found.identity.ids
    assert not isinstance(found, Description) or read(found).sides[0].role == "described"
