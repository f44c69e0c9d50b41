"""What each convention does to a record, and what it leaves alone."""

import unicodedata

import pytest
from catalogues import book, file_of, marc, scan
from exported import exported, loaded
from hypothesis import given
from hypothesis import strategies as st

from reprokat.ingest.formats.reading import read_records
from reprokat.ontology.namespaces import PREFIXES

DECOMPOSED = unicodedata.normalize("NFD", "Über Bienen")
ONLINE = ("007 cr", "040 ## $aDE-1$bger$erda", "338 ## $bcr$2rdacarrier")


def option2(*fields, dates="s1830    ", leader="nam"):
    return marc(
        "2",
        f"008 190326{dates}gw      o     000 0 ger d",
        *ONLINE,
        f"245 10 $a{DECOMPOSED}",
        "250 ## $a2. Auflage",
        "264 #1 $a[Berlin]$bReimer$c[1830]",
        "264 #3 $aHalle$bGebauer",
        "300 ## $a96 Seiten$bIllustrationen$c21 cm",
        "490 0# $aLandbücher$v4",
        "533 ## $aOnline-Ausgabe$bKiel$cStadtbibliothek$d2015$e1 Online-Ressource$fKieler Drucke",
        "535 1# $aStadtbibliothek$3Zo 12",
        *fields,
        "999 ## $alokal",
        "035 ## $a(DE-2)x",
        leader=leader,
    )


def test_as_catalogued_changes_nothing():
    source = file_of(option2("776 1# $iDruckausg.$w(DE-1)1"))
    (before,), (after,) = read_records([source]), exported(source).records
    assert after.fields == before.fields


def test_exchange_turns_the_body_round_and_keeps_the_rest_in_order():
    assert exported(file_of(option2()), convention="exchange").lines("2") == [
        "001 2",
        "003 DE-1",
        "008 190326r20151830xx######o#####000#0#ger#d",
        "007 cr",
        "040 ## $a DE-1 $b ger $e rda",
        "338 ## $b cr $2 rdacarrier",
        f"245 10 $a {DECOMPOSED}",
        "250 ## $a Online-Ausgabe",
        "264 #1 $a Kiel $b Stadtbibliothek $c 2015",
        "300 ## $a 1 Online-Ressource $b Illustrationen",
        "490 0# $a Kieler Drucke",
        "534 ## $p Original $n Herstellung: Halle : Gebauer $n Format: 21 cm",
        "776 08 $i Elektronische Reproduktion von $t Über Bienen $b 2. Auflage $d Berlin : Reimer, 1830 "
        "$h 96 Seiten $k Landbücher ; 4 $n Reproduktion von: Stadtbibliothek -- Zo 12",
        "999 ## $a lokal",
        "035 ## $a (DE-2)x",
    ]


def test_a_serial_gives_the_originals_year_in_the_link_only():
    out = exported(file_of(option2(dates="d18301844", leader="nas")), convention="exchange")
    assert out.lines("2", "008")[0][10:19] == "d20152015"
    assert "$d Berlin : Reimer, 1830" in out.lines("2", "776")[0]


def test_a_uri_in_w_becomes_a_number():
    record = option2("776 1# $iElektronische Reproduktion von$whttps://d-nb.info/123456789")
    assert exported(file_of(record), convention="exchange").lines("2", "776")[0].endswith("$w (DE-101)123456789")


@pytest.mark.parametrize("convention", ["exchange", "533"])
def test_a_facsimile_is_always_described_as_itself_and_linked_by_775(convention):
    facsimile = marc(
        "2",
        "008 190326s1970    gw            000 0 ger d",
        "245 10 $aVon den Bienen",
        "264 #1 $aHildesheim$bOlms$c1970",
        "776 08 $iFaksimile von$w(DE-1)1",
    )
    out = exported(file_of(book("1"), facsimile), convention=convention)
    assert out.lines("2", "264", "533", "77") == [
        "264 #1 $a Hildesheim $b Olms $c 1970",
        "775 08 $i Faksimile von $t Von den Bienen $d Berlin : Reimer, 1830 $n Druck-Ausgabe $w (DE-1)1",
    ]
    assert out.lines("1", "77")[0].startswith("775 08 $i Faksimile $t Von den Bienen $d Hildesheim : Olms, 1970")


def test_a_parallel_edition_is_not_touched():
    parallel = "776 1# $iErscheint auch als$nOnline-Ausgabe$w9"
    out = exported(file_of(book("1", "Von den Bienen", parallel), scan("2", "(DE-1)1")), convention="exchange")
    assert out.lines("1", "776")[0] == "776 1# $i Erscheint auch als $n Online-Ausgabe $w 9"
    assert len(out.lines("1", "776")) == 2


def test_533_does_not_turn_a_record_whose_original_is_unknown():
    out = exported(file_of(scan("2", "(DE-1)1")), convention="533")
    assert out.lines("2", "264", "533") == ["264 #1 $a Kiel $b Stadtbibliothek $c 2015"]
    assert "nothing is known of the original" in out.notices[0]


def test_a_publisher_without_a_place_is_not_cited_as_a_place():
    original = marc("1", "245 10 $aVon den Bienen", "264 #1 $bReimer$c1830", "300 ## $a96 S.")
    out = exported(file_of(original, scan("2", "(DE-1)1")), convention="exchange")
    assert "$d [Erscheinungsort nicht ermittelbar] : Reimer, 1830" in out.lines("2", "776")[0]


def test_a_field_in_another_script_goes_with_the_field_that_it_repeats():
    record = option2("880 #1 $6264-01/(N$aБерлин").replace(
        '<subfield code="a">[Berlin]', '<subfield code="6">880-01</subfield><subfield code="a">[Berlin]'
    )
    assert exported(file_of(record), convention="exchange").lines("2", "880") == []


def test_new_fields_follow_the_records_isbd_punctuation():
    out = exported(file_of(option2().replace(" c 4500", " a 4500")), convention="exchange")
    assert out.lines("2", "264") == ["264 #1 $a Kiel : $b Stadtbibliothek, $c 2015"]


WORD = st.from_regex(r"[A-ZÄÖ][a-zäß]{3,8}( [a-z]{4,6})?", fullmatch=True)
PAIR = """SELECT ?place ?name ?year ?oplace ?oname ?oyear {
    ?r rdam:P30136 ?o .
    ?r rdam:P30088 ?place ; rdam:P30176 ?name ; rk:year ?year .
    ?o rdam:P30088 ?oplace ; rdam:P30176 ?oname ; rk:year ?oyear }"""


@given(
    st.tuples(WORD, WORD, st.integers(1995, 2030), WORD, WORD, st.integers(1450, 1984)),
    st.lists(st.sampled_from(["exchange", "533", "as-catalogued"]), min_size=1, max_size=2),
    st.sampled_from(["marc", "pica", "pica3"]),
    st.booleans(),
)
def test_any_pair_survives_any_way_out(facts, conventions, to, from_graph):
    note = "533 ## $aOnline-Ausgabe$b{}$c{}$d{}$e1 Online-Ressource".format(*facts[:3])
    imprint = "264 #1 $a{}$b{}$c{}".format(*facts[3:])
    source = file_of(marc("2", *ONLINE, "245 10 $aBienen", imprint, "300 ## $a96 Seiten", note))
    for convention in conventions:
        source = exported(source, to=to, convention=convention, from_graph=from_graph).file
    with loaded(source) as snapshot:
        rows = snapshot.graph.query(PAIR, prefixes=PREFIXES)
        assert [[value.value for value in row] for row in rows] == [list(map(str, facts))]


def test_the_entry_for_the_notes_series_is_never_said_of_the_original():
    source = option2("830 #0 $aKieler Drucke")
    exchanged = exported(file_of(source), convention="exchange")
    assert exchanged.lines("2", "830") == ["830 #0 $a Kieler Drucke"]
    assert "$k Landbücher ; 4" in (link := exchanged.lines("2", "776")[0])
    assert "Kieler Drucke" not in link
    typed = exported(file_of(source), to="pica3").data.decode().splitlines()
    assert [line for line in typed if line.startswith("41")] == ["4110 Kieler Drucke", "4170 Landbücher$l4"]


def test_a_record_of_several_scans_keeps_its_doi_and_the_series_of_each():
    second = "533 ## $aOnline-Ausgabe$bEutin$cLandesbibliothek$d2018$fEutiner Drucke"
    source = option2(second, "024 7# $a10.1234/abc$2doi", "490 0# $aEutiner Drucke")
    assert exported(file_of(source), from_graph=True).lines("2", "024") == ["024 7# $a 10.1234/abc $2 doi"]
    (told,) = (line for line in exported(file_of(source), convention="exchange").lines("2") if "Eutiner" in line)
    assert told.endswith("Eutin : Landesbibliothek, 2018. - (Eutiner Drucke)")
