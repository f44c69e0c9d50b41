"""What a record that is built anew says, where no single row of the mapping tables can show it."""

import pytest
from exported import exported, pica

from reprokat.ingest.formats.reading import Upload

BOTH_WAYS = pytest.mark.parametrize("from_graph", [False, True])


def typed(number, *fields, kind="Aau"):
    return [f"002@ $0{kind}", f"003@ $0{number}", *fields, *([] if "021A" in "".join(fields) else [f"021A $a{number}"])]


def mrk(*fields, leader="nam"):
    lines = [f"=LDR  00000{leader} a2200000 c 4500", "=001  900000015", "=003  DE-627", *(f"={f}" for f in fields)]
    return Upload("in.mrk", "\n".join(lines).encode())


def aleph(*fields, kind="h"):
    lines = [f"LDR   L 00000nM2.01200024------{kind}", "001   L $$aHT770000001", *fields]
    return Upload("in.seq", "".join(f"000000001 {line}\n" for line in lines).encode())


@BOTH_WAYS
def test_a_bare_link_takes_its_name_from_another_record(from_graph):
    bare = typed("900000015", "028A $9900000031$4aut", "044K $9900000058")
    expanded = "$9900000031$8Goethe, Johann Wolfgang *1749-1832* ; ID: gnd/118540238"
    telling = typed("900000023", f"028C {expanded}", "044L $9900000058$VTgv1$7gnd/4011882-4$aDeutschland")
    out = exported(pica(bare, telling), from_graph=from_graph)
    assert out.lines("900000015", "100", "651") == [
        "100 1# $a Goethe, Johann Wolfgang $d 1749-1832 $e Verfasser $0 (DE-588)118540238 $0 (DE-627)900000031 $4 aut",
        "651 #7 $a Deutschland $0 (DE-588)4011882-4 $0 (DE-627)900000058 $2 gnd",
    ]
    assert out.summary.nameless_headings == 0


def test_an_authority_record_names_a_link_and_tells_a_place_from_a_topic():
    title = typed("900000015", "028A $9900000031$4aut", "044L $9900000058$8Deutschland ; ID: gnd/4011882-4")
    person = ["002@ $0Tpv1", "003@ $0900000031", "003S $0161111111", "007K $agnd$0118540238", "028A $dJohann$aGoethe"]
    place = ["002@ $0Tgv1", "003@ $0900000058", "003S $0208896155", "007K $agnd$04011882-4", "065A $aDeutschland"]
    lines = exported(pica(title, person, place)).lines("900000015", "1", "6")
    assert [line[:24] for line in lines] == ["100 1# $a Goethe, Johann", "651 #7 $a Deutschland $0"]


def test_a_heading_that_nothing_names_is_counted():
    source = pica(typed("900000015", "028A $9900000031$4aut", "013D $9900000058"))
    out = exported(source)
    assert (out.summary.nameless_headings, len(out.notices)) == (2, 2)
    assert "heading without a name: (DE-627)900000031" in out.notices[0]
    assert exported(source, to="pica", from_graph=True).summary.nameless_headings == 0


def test_a_subject_of_unknown_kind_is_not_called_a_topic():
    fields = "044K $9900000058$8Deutschland ; ID: gnd/4011882-4", "044L $9900000066$8Sprichwort ; ID: gnd/4056550-6"
    assert [line[:3] for line in exported(pica(typed("900000015", *fields))).lines("900000015", "6")] == [
        "688",
        "689",
        "689",
    ]


def test_records_of_one_work_keep_their_own_subjects_and_classes():
    shared = "028A $dAnna$aMoos$4aut", "021A $aDie @Hochmoore der Altmark"
    first = typed("900000015", *shared, "011@ $a1887", "044A $N650$aPeat", "045F $a553.21")
    out = exported(pica(first, typed("900000023", *shared, "011@ $a1901")), from_graph=True)
    assert (len(out.lines("900000015", "082", "650")), out.lines("900000023", "082", "650")) == (2, [])


@BOTH_WAYS
def test_a_work_title_does_not_repeat_the_fields_of_its_medium_and_number(from_graph):
    source = pica(typed("900000015", "022A $aSonaten$mFlöte$nop. 3", "032X $aFlöte$aCembalo", "032Y $bop. 3"))
    assert exported(source, from_graph=from_graph).lines("900000015", "130", "38") == [
        "130 0# $a Sonaten $m Flöte $n op. 3",
        "382 ## $a Flöte $a Cembalo",
        "383 ## $b op. 3",
    ]


@BOTH_WAYS
def test_original_script_passes_from_pica_to_marc_and_back(from_graph):
    fields = [
        "021A $T01$ULatn$aBolota Rossii",
        "021A $T01$UCyrl$aБолота России",
        "028A $T01$ULatn$dLev$aTolstoj$BVerfasserIn$4aut",
        "028A $T01$UCyrl$dЛев$aТолстой$BVerfasserIn$4aut",
        "033A $T01$ULatn$pMoskva$nNauka",
        "033A $T01$UCyrl$pМосква$nНаука",
    ]
    as_marc = exported(pica(typed("900000015", *fields)), from_graph=from_graph)
    assert as_marc.lines("900000015", "100", "880") == [
        "100 1# $6 880-01 $a Tolstoj, Lev $e VerfasserIn $4 aut",
        "880 1# $6 100-01/Cyrl $a Толстой, Лев $e VerfasserIn $4 aut",
        "880 10 $6 245-02/Cyrl $a Болота России",
        "880 #1 $6 264-03/Cyrl $a Москва $b Наука",
    ]
    (back,) = exported(as_marc.file, to="pica", from_graph=from_graph).records
    typed_out = [f"{f.tag} " + "".join(f"${c}{v}" for c, v in f.subfields) for f in back.tagged("021A", "028A", "033A")]
    assert typed_out == fields


def test_two_names_that_are_transcribed_alike_get_no_script_rather_than_the_wrong_one():
    names = ["700  1\\$6880-01$aLi, Wei$d1950-", "700  1\\$6880-02$aLi, Wei$d1980-"]
    twins = ["880  1\\$6700-01/$1$a李伟$d1950-", "880  1\\$6700-02/$1$a黎薇$d1980-"]
    out = exported(mrk("245  00$aShi", *names, *twins), to="pica")
    assert ("李" in out.data.decode(), out.summary.not_carried["MARC 880 $a"]) == (False, 1)


@BOTH_WAYS
@pytest.mark.parametrize(
    ("kind", "dates", "coded"),
    [
        ("Acu", "$a1933$n1933-", "m19339999"),
        ("Acu", "$a1933$b1940", "m19331940"),
        ("Abv", "$a1951", "c19519999"),
        ("Abv", "$a1951$b1951", "d19511951"),
        ("Abv", "$a1951$b2004", "d19512004"),
    ],
)
def test_the_run_of_a_multipart_work_or_a_serial(kind, dates, coded, from_graph):
    (record,) = exported(pica(typed("900000015", f"011@ {dates}", kind=kind)), from_graph=from_graph).records
    assert record.tagged("008")[0].text[6:15] == coded


def test_a_link_gives_a_serials_whole_run_and_not_one_publishers():
    source = mrk(
        "007  cr\\|||||||||||",
        "008  121008d19512004gw\\u||p|o\\|||\\0||||1ger\\c",
        "245  00$aTorfbote",
        "264  31$aStendal$bMoorverein$c1951-2004",
        "264  21$aStendal$bAltverlag$c1951-1977",
        "533  \\\\$aOnline-Ausgabe$d2012",
        "776  08$iElektronische Reproduktion von$tTorfbote",
        leader="nas",
    )
    (record,) = exported(source, to="pica").records
    assert record.tagged("039I")[0].first("f") == "1951-2004"


@pytest.mark.parametrize(
    ("year", "imprint"),
    [("1979", "$a Jena $b Mitte $c 1979"), ("2015", "$a Berlin $b Neu $c 2015"), ("1947", "$c 1947")],
)
def test_a_volume_has_the_publisher_of_its_own_year(year, imprint):
    runs = ["$$aBerlin$$bNeu$$c2010-$$A3", "$$aHalle$$bAlt$$c1877-1944", "$$aJena$$bMitte$$c1950-2009$$A2"]
    parent = ["010   L $$aHT770000002", "331 2 L $$aTorfbote", *(f"419 2 L {run}" for run in runs)]
    out = exported(aleph(*parent, "089   L $$a95", f"425a  L $$a{year}", kind="u"))
    assert out.lines("HT770000001", "264") == [f"264 #1 {imprint}"]
    assert out.lines("HT770000001", "773")[0].endswith("$7 nnas")


@BOTH_WAYS
def test_the_place_of_a_university_is_no_place_of_publication(from_graph):
    scan = [
        "011@ $a1787",
        "011B $a2021",
        "033A $pLipsiae",
        "033N $pHalle$nULB",
        "033D $pJena$4uvp",
        "033D $pLeipzig$4pup",
    ]
    out = exported(
        pica(typed("900000015", "010E $erda", *scan, kind="Oau")), convention="exchange", from_graph=from_graph
    )
    assert out.lines("900000015", "534", "751") == [
        "534 ## $p Original $n Normierter Erscheinungsort: Leipzig",
        "751 ## $a Jena $4 uvp",
    ]


@BOTH_WAYS
def test_a_wrong_isbn_of_another_edition_stays_wrong(from_graph):
    out = exported(pica(typed("900000015", "004K $09783161484100")), from_graph=from_graph)
    assert out.lines("900000015", "020", "776") == ["776 1# $o ISBN (falsch) 9783161484100"]


def test_a_jurisdiction_and_the_iris_of_other_authority_files():
    fields = (
        "110  1\\$aPreußen$bLandtag$0http://id.loc.gov/authorities/names/n77001$1http://www.wikidata.org/entity/Q77"
    )
    source = mrk(fields, "245  10$aProtokolle")
    assert exported(source, from_graph=True).lines("900000015", "110") == [
        "110 1# $a Preußen $b Landtag $0 http://id.loc.gov/authorities/names/n77001 $0 http://www.wikidata.org/entity/Q77"
    ]
    assert b"#sameAs> <http://www.wikidata.org/entity/Q77>" in exported(source, to="nt").data


def test_a_private_note_stays_out_of_the_graph():
    notes = "541  \\\\$aGeheim", "561  0\\$aGeheim", "583  0\\$aGeheim", "583  1\\$aVerfilmt$xGeheim"
    triples = exported(mrk("245  00$aMoore", *notes), to="nt").data
    assert (b"Geheim" in triples, b"Verfilmt" in triples) == (False, True)


def test_a_link_to_an_earlier_title_leads_to_its_record():
    later = typed("900000015", "039E $bf$iFortsetzung von$9900000023$8Torfbote", kind="Abv")
    triples = exported(pica(later, typed("900000023", kind="Abv")), to="nt").data.decode()
    assert "900000015> <http://rdaregistry.info/Elements/m/P30048> <http://localhost:8000/manifestation/" in triples
    alone = exported(pica(later), to="pica", links="resolved", from_graph=True)
    assert alone.lines("900000015", "039E") == ["039E $bf$iFortsetzung von$tTorfbote"]
