"""Each repair on the handbook's and the guide's own facts, and all of them on real records."""

from io import BytesIO

import pytest
from catalogues import book, file_of, marc, scan
from exported import Exported, loaded, pica
from real_records import CHECKOUT, real

import reprokat
from reprokat.api.repair import RepairOptions, repair
from reprokat.api.userfiles.constants import read_constants
from reprokat.errors import InputError
from reprokat.ingest.formats.reading import Upload, read_records
from reprokat.ingest.formats.writing import display
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.practice import read
from reprokat.shapes.validator import Validator

VALIDATOR = Validator()
EXAMPLES = CHECKOUT / "examples" / "records"
ADDRESSED = {"option1-legacy", "option1-partial", "link-outdated", "link-not-reciprocal", "repro-link-back"}
ADDRESSED |= {"repro-edition-missing", "repro-pid-url", "serial-sort-year", "imd-missing"}
RDA_ONLINE = ["002C $aText$btxt", "002D $aComputermedien$bc", "002E $aOnline-Ressource$bcr", "010E $erda"]


def once(source, **options):
    out, outcomes = BytesIO(), []
    with loaded(source) as snapshot:
        summary = repair(
            snapshot, out, RepairOptions(report=outcomes.append, validator=VALIDATOR, **{"check": False} | options)
        )
    return Exported(out.getvalue(), summary, outcomes)


def repaired(source, **options):
    """On the way, checks that a second run changes nothing more."""
    first = once(source, **options)
    assert once(first.file, **options).summary.changed == 0
    return first


def diff(out):
    return [line for outcome in out.notices for line in outcome.diff]


def reasons(out):
    return " ".join(reason for outcome in out.notices for _, reason in outcome.left)


def option1(link="$dBuenos Aires$eMaucci$f1908", dates="2017$r1908"):
    return pica(
        [
            "002@ $0Oau",
            *RDA_ONLINE[:3],
            "003@ $0900000023",
            RDA_ONLINE[3],
            f"011@ $a{dates}",
            "021A $aEl gaucho",
            "032@ $aVersión digitalizada",
            "033A $pBerlin$nIbero-Amerikanisches Institut",
            "034D $a1 Online-Ressource (253 Seiten)",
            "036E $aColección Biblioteca criolla digitalizada$l5",
            "036F $X5$9900000031$lBand 5",
            f"039I $iElektronische Reproduktion von$tEl gaucho{link}",
            "045E $a860",
        ]
    )


def test_option_1_becomes_option_2_wholly():
    assert repaired(option1()).lines("900000023", "011", "03", "04") == [
        "011@ $a1908",
        "011B $a2017",
        "032C $aOnline-Ausgabe",
        "033A $pBuenos Aires$nMaucci",
        "033N $pBerlin$nIbero-Amerikanisches Institut",
        "033Q $a1 Online-Ressource",
        "034D $a253 Seiten",
        "036L $aColección Biblioteca criolla digitalizada$l5",
        "036M $X5$9900000031$lBand 5",
        "037G $aVersión digitalizada",
        "039I $iElektronische Reproduktion von$tEl gaucho$dBuenos Aires$eMaucci$f1908",
        "045E $a860",
    ]


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        (option1(link="$f1908"), "the original's place or publisher"),
        (option1(dates="2017$r1909"), "as 1909, but its link gives 1908"),
    ],
)
def test_or_not_at_all(source, reason):
    out = repaired(source)
    assert out.records[0].fields == next(read_records([source])).fields
    assert reason in reasons(out)


def test_option_1_stays_where_it_is_no_fault_unless_asked_for():
    orth = EXAMPLES / "option1-orth.mrk"
    assert repaired(orth).lines("BV999999999", "533") == []
    assert "$d 2012" in repaired(orth, only=["option1"]).lines("BV999999999", "533")[0]


def test_the_guides_hybrid_record_becomes_its_enriched_description():
    (ours,) = repaired(EXAMPLES / "hybrid-allsopp.seq").records
    (guides,) = read_records([EXAMPLES / "enriched-allsopp.seq"])
    assert display(ours)[1:] == display(guides)[1:]


E_BOOK = """\
000000001 LDR   L 00000nM2.01200024------h
000000001 001   L $$aBV900000004
000000001 050   L a|||||||g|||||
000000001 078e  L $$aebook
000000001 331   L $$aRecht und Sprache
000000001 425a  L $$a2015
000000001 540a  L $$a978-92-9218-549-2$$bPrint
000000001 540a  L $$a978-92-9218-550-3$$bOnline
000000001 552a  L $$a10.5283/epub.31340
000000001 552b  L $$aurn:nbn:de:bvb:355-epub-313400
000000001 655e  L $$uhttp://epub.uni-regensburg.de/31340/$$xVerlag$$zkostenfrei$$3Volltext
"""


@pytest.mark.parametrize("to", ["aseq", "mab"])
def test_an_open_access_e_books_numbers_move_to_776(to):
    (record,) = repaired(Upload("e.seq", E_BOOK.encode()), to=to).records
    assert [found.text or found.subfields for found in record.tagged("540", "552")] in (
        [[("a", "978-92-9218-549-2")]],
        ["978-92-9218-549-2"],
    )
    assert display(record)[-1].split(None, 1)[1] == (
        "$i Erscheint auch als $n Online-Ausgabe $o 10.5283/epub.31340 $o urn:nbn:de:bvb:355-epub-313400 "
        "$z 978-92-9218-550-3"
    )
    assert record.tagged("655")[0].first("A") == "1"


def test_a_hybrid_record_that_is_not_free_is_left():
    out = repaired(Upload("e.seq", E_BOOK.replace("kostenfrei", "lizenzpflichtig").encode()))
    assert (diff(out), "free" in reasons(out)) == ([], True)


def test_a_hybrid_record_in_marc():
    told = "Volltext // 2009 digitalisiert von Stadtbibliothek, Kiel. Exemplar mit der Signatur: Kiel, StB -- Zo 12"
    hybrid = book("1", "Bienen", "007 cr", f"856 40 $uhttps://example.org/1$zkostenfrei$3{told}")
    assert repaired(file_of(hybrid)).lines("1", "007", "776", "856") == [
        "776 08 $i Elektronische Reproduktion $d Kiel : Stadtbibliothek, 2009",
        "856 41 $u https://example.org/1 $z kostenfrei $3 Volltext // Exemplar mit der Signatur: Kiel, StB -- Zo 12",
    ]


def test_a_missing_link_back_is_added_within_the_catalogue_only():
    out = repaired(
        file_of(book("1"), scan("2", "(DE-1)1"), scan("3", "(DE-1)1", catalogue="DE-2")), only=["links-back"]
    )
    assert diff(out) == [
        "+ 776 08 $i Elektronische Reproduktion $t Von den Bienen $d Kiel : Stadtbibliothek, 2015 "
        "$n Online-Ausgabe $w (DE-1)2"
    ]


def test_an_outdated_expansion_is_refreshed_unless_the_link_may_be_wrong():
    def with_link(cited):
        return repaired(file_of(book("1"), scan("2", f"(DE-1)1{cited}")), only=["expansions"])

    assert "$t Von den Bienen $d Berlin : Reimer, 1830" in diff(with_link("$tVon den Bienen$dBerlin, 1803"))[1]
    assert diff(with_link("$tVon den Bienen : ein Handbuch$d[Berlin] : Reimer, 1830")) == []
    wrong = with_link("$tObstbau$dBerlin, 1803")
    assert (diff(wrong), "wrong record" in reasons(wrong)) == ([], True)


def test_an_old_wording_changes_and_nothing_else_of_its_field():
    original = book("1", "Von den Bienen", "775 1# $iDigital. Ausg.$w(DE-1)2$9lokal")
    out = repaired(file_of(original, scan("2", "(DE-1)1")), only=["designators"])
    assert out.lines("1", "77") == ["776 1# $i Elektronische Reproduktion $w (DE-1)2 $9 lokal"]


def test_findings_with_one_right_answer():
    volume = [
        "002@ $0Oau",
        *RDA_ONLINE,
        "003@ $0900000023",
        "004V $010.14463/KXP:1662448325",
        "011@ $a1887",
        "011B $a2019",
        "017C $uhttps://example.org/1$xD$4LF",
        "021A $aBienen",
        "033N $pDresden$nSLUB",
        "036F $X5$9900000031$lBand 5",
        "039I $iElektronische Reproduktion von$tBienen$f1887",
    ]
    series = ["002@ $0Advz", "003@ $0900000031", "007G $iKXP$0900000031", "021A $aLandbücher"]
    assert sorted(diff(repaired(pica(volume, series)))) == [
        "+ 0501 Text$btxt",
        "+ 0502 ohne Hilfsmittel zu benutzen$bn",
        "+ 0503 Band$bnc",
        "+ 4022 Online-Ausgabe",
        "+ 4180 #5.2019#!900000031!$lBand 5",
        "+ 4950 https://doi.org/10.14463/KXP:1662448325$xR$4LF",
        "- 4180 #5#!900000031!$lBand 5",
    ]


def test_no_fact_is_invented_for_a_vague_carrier():
    film = marc("1", "007 hu", "245 00 $aBienen", "260 ## $c1830", "533 ## $bBonn$cMikropress$d1990")
    out = repaired(file_of(film))
    assert (diff(out), set(out.summary.left)) == ([], {"types", "edition"})


def test_only_the_changed_records_and_only_in_their_family():
    source = file_of(book("1"), scan("2", "(DE-1)1"), book("3"))
    assert once(source, only=["links-back"], changed_only=True).summary.written == 1
    with pytest.raises(InputError, match="convert"):
        once(source, to="pica")
    with pytest.raises(InputError, match="no repair 'all'"):
        RepairOptions(only=["all"])


@pytest.mark.parametrize(
    "file",
    [
        "pica-plain/k10plus-winibw-download-option1-digitisations.txt",
        "pica-xml/k10plus-2026-option2-digitisations-cbs-harvest.xml",
    ],
)
def test_real_records_lose_the_findings_that_repair_addresses(file):
    validator = Validator(["k10plus"])
    validator.rules = [rule for rule in validator.rules if rule.id in ADDRESSED]

    def faulty(source):
        with loaded(source) as snapshot:
            return {finding.record for finding in validator.validate(snapshot.graph)}

    out = repaired(real(file))
    assert len(faulty(real(file))) >= 8
    assert faulty(out.file) <= {outcome.key.id for outcome in out.notices if outcome.left}
    assert out.summary.changed >= 8


def test_in_pica3_a_new_field_stands_where_its_number_belongs_and_the_told_year_stays():
    typed = "0100 900000023\n0500 Oau\n1100 1765\n4000 Reise\n4030 Leipzig$nWeidmann\n4060 30 S.\n"
    out = repaired(Upload("typed.txt", f"{typed}4237 Online-Ausg. Dresden : SLUB, 2010\n".encode()))
    numbers = [line[:4] for line in out.file.data.decode().splitlines()]
    assert {"0503", "4022"} <= set(numbers)
    assert numbers == sorted(numbers)
    assert [side.facts.year for side in read(lift(next(read_records([out.file])))).sides] == [2010, 1765]


def test_a_repair_reads_a_record_as_the_graph_does():
    """The pages in its body make it Option 2, although its year is later than that of the linked record."""
    original = marc("1", "245 10 $aVon den Bienen", "264 #1 $aKiel$bLipsius$c1900", "300 ## $a99 S.")
    link = "776 08 $iElektronische Reproduktion von$tVon den Bienen$w(DE-1)1"
    later = marc("2", "245 10 $aVon den Bienen", "264 #1 $aKiel$bUB$c2004", "300 ## $a99 S.", "338 ## $bcr", link)
    out = once(file_of(original, later))
    assert (out.summary.written, out.summary.done["option1"], out.summary.left["option1"]) == (2, 0, 0)


IAI = {"isil": "DE-204", "library": "IAI", "place": "Berlin", "publisher": "Ibero-Amerikanisches Institut"}


def with_url(source, url="017C $uhttps://example.org/1$3Volltext"):
    return Upload("in.pp", source.data.replace(b"021A", f"{url}\n021A".encode(), 1))


def test_findings_that_a_repair_creates_are_named_and_the_constants_prevent_them():
    source = with_url(option1())
    bare = once(source, check=True)
    assert {found.rule for found in bare.notices[0].created} >= {"repro-url-licence", "repro-url-origin"}
    assert "? new: violation repro-url-licence 4950" in str(bare.notices[0])
    assert "? neu: Verstoß repro-url-licence 4950" in bare.notices[0].text("de")
    assert (bare.summary.wants_constants, bare.summary.fails()) == (True, True)
    out = repaired(source, check=True, constants=read_constants(IAI, "electronic"))
    assert out.lines("900000023", "017C", "046X") == [
        "017C $uhttps://example.org/1$xD$3Volltext$4LF$534",
        "046X $aaa$5DE-204",
    ]
    assert not out.summary.fails()


def test_a_finding_that_was_there_remains_also_in_a_record_without_id_or_catalogue():
    lines = ["=LDR  00000nam a2200000 c 4500", "=007  tu", r"=020  \\$a3499156696", "=245  00$aBienen"]
    (outcome,) = once(Upload("in.mrk", "\n".join(lines).encode()), check=True).notices
    assert outcome.done == ["types"]
    assert ([found.rule for found in outcome.remain], outcome.created) == (["isbn-invalid"], [])


def test_constants_are_not_given_to_another_librarys_scan():
    converted = once(with_url(option1())).file
    out = once(converted, constants=read_constants(IAI | {"publisher": "SLUB"}, "electronic"))
    assert (diff(out), set(out.summary.left)) == ([], {"licence", "preservation"})


def test_words_become_codes_and_a_url_its_identifier():
    url = "004V $0https://doi.org/10.5555/gaucho\n017C $uhttps://doi.org/10.5555/gaucho$xDigitalisierung$4kostenfrei"
    assert repaired(with_url(option1(), url)).lines("900000023", "004V", "017C") == [
        "004V $010.5555/gaucho",
        "017C $uhttps://doi.org/10.5555/gaucho$xD$4LF",
    ]


def test_only_what_has_a_violation_or_a_warning():
    """Option 1 is an info, and types are no fault before RDA; the missing link back is a warning."""
    assert once(option1(), faulty_only=True).summary.changed == 0
    out = once(file_of(book("1", "Von den Bienen", "007 tu"), scan("2", "(DE-1)1")), faulty_only=True)
    assert [outcome.done for outcome in out.notices] == [["links-back"]]


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("out.pica3", "0500 Oau"),
        ("out.xml", "<?xml"),
        ("out.txt", "002@ $0Oau"),
        ("out.winibw", "SET: PPN: 900000023"),
        ("out.patch", "  003@ $0900000023\n- 011@ $a2017$r1908\n+ 011@ $a1908\n"),
    ],
)
def test_the_ending_chooses_the_format(tmp_path, name, start):
    summary, _ = reprokat.repair(option1(), target=tmp_path / name, check=False)
    assert summary.written == 1
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


def test_an_ending_of_another_family_is_refused(tmp_path):
    with pytest.raises(InputError, match="PICA records stay PICA"):
        reprokat.repair(option1(), target=tmp_path / "out.mrc")


def test_a_record_catalogued_in_english_gets_english_terms():
    film = marc("1", "007 he", "040 ## $beng", "245 00 $aBees", "260 ## $c1830", "533 ## $bBonn$cMikropress$d1990")
    assert repaired(file_of(film)).lines("1", "337", "533") == [
        "337 ## $a microform $b h $2 rdamedia",
        "533 ## $a Microfiche $b Bonn $c Mikropress $d 1990",
    ]
