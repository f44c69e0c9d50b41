"""Which facts of a MODS record are the scan's and which the original's."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mets_samples import PRINTED, SCANNED, TITLE, described, mets, mods, number, pair

import reprokat

URN = '<identifier type="urn">urn:nbn:de:gbv:0-example-1</identifier>'
SCAN, PRINT = "900000023", "900000015"


def origin(inner, event=""):
    return f'<originInfo eventType="{event}">{inner}</originInfo>' if event else f"<originInfo>{inner}</originInfo>"


def digital(kind):
    return f"<physicalDescription><digitalOrigin>{kind}</digitalOrigin></physicalDescription>"


def cited(inner):
    return f'<relatedItem type="original">{inner}</relatedItem>'


def issued(text, attributes=""):
    return f"<dateIssued {attributes}>{text}</dateIssued>"


FROM_PRINT = '<extension><externalType code="Aa"/></extension>'
AGENCY, ISSUED = "<publisher>Beispielbibliothek</publisher>", "<dateIssued>2012</dateIssued>"
ELECTRONIC = origin(f"{AGENCY}{ISSUED}<edition>[Electronic ed.]</edition>")


@pytest.mark.parametrize(
    "elements",
    [
        *([PRINTED, origin(AGENCY + ISSUED, event)] for event in ("digitization", "Digitisation", "Digitalisierung")),
        [PRINTED, origin(AGENCY + ISSUED, "online_publication")],
        [PRINTED, ELECTRONIC],
        [ELECTRONIC, PRINTED],
        [PRINTED, origin(f"{AGENCY}<dateCaptured>2012-05-03T10:00:00Z</dateCaptured>")],
        [PRINTED, origin(AGENCY + ISSUED), digital("reformatted digital")],
        [PRINTED, origin(f"{AGENCY}<dateIssued>1765</dateIssued><dateCaptured>2012</dateCaptured>", "digitization")],
        [ELECTRONIC, cited(PRINTED)],
        [
            origin(AGENCY + ISSUED),
            cited(PRINTED),
            digital("digitized microfilm"),
        ],
    ],
)
@pytest.mark.parametrize("wrapped", [str, mets], ids=["mods", "mets"])
def test_the_two_imprints_are_told_apart(elements, wrapped):
    scan, original = pair(described(wrapped(mods(TITLE, *elements))))
    assert (scan.form, scan.facts.year, scan.facts.publishers) == ("online", 2012, ["Beispielbibliothek"])
    assert (original.facts.year, original.facts.publishers, original.facts.editions) == (1765, ["Brönner"], [])


@pytest.mark.parametrize(
    ("elements", "years"),
    [
        ([origin("<dateIssued>1765</dateIssued><dateCaptured>2012</dateCaptured>")], (2012, 1765)),
        ([origin(f"<dateCreated>1765</dateCreated>{ISSUED}"), digital("reformatted digital")], (2012, 1765)),
        ([origin("<dateIssued>1765</dateIssued><edition>[Electronic ed.]</edition>")], (None, 1765)),
        ([origin("<dateIssued>2010</dateIssued>"), SCANNED], (2012, 2010)),
        ([origin(AGENCY + ISSUED), digital("reformatted digital")], (2012, None)),
        ([SCANNED], (2012, None)),
        ([PRINTED, SCANNED.replace("2012", "1975")], (None, 1765)),
        ([PRINTED], (None, 1765)),
    ],
)
def test_a_year_never_goes_to_the_wrong_side(elements, years):
    assert tuple(side.facts.year for side in pair(described(mets(mods(TITLE, *elements))))) == years


@pytest.mark.parametrize(
    ("dates", "date", "years"),
    [
        ('<dateIssued encoding="w3cdtf">1801-07</dateIssued>', "1801", (1801, None)),
        ("<dateIssued>18490701</dateIssued>", "1849", (1849, None)),
        (issued(1783, 'point="start"') + issued(1785, 'point="end"'), "1783-1785", (1783, 1785)),
        (issued("1783 [erschienen] 1784") + issued(1784, 'keyDate="yes"'), "1783 [erschienen] 1784", (1784, None)),
        ('<dateIssued keyDate="yes">1685</dateIssued><displayDate>[1685?]</displayDate>', "[1685?]", (1685, None)),
        ('<dateCreated qualifier="approximate">1450</dateCreated>', "[1450?]", (1450, None)),
    ],
)
def test_dates(dates, date, years):
    facts = pair(described(mods(TITLE, origin(dates), SCANNED)))[1].facts
    assert (facts.imprints[0].date, (facts.year, facts.last_year)) == (date, years)


@pytest.mark.parametrize(
    "document",
    [
        mets(mods(TITLE, origin("<dateIssued>2011</dateIssued>"), SCANNED, digital("born digital"))),
        mets(mods(TITLE, PRINTED, ELECTRONIC, digital("born digital"), cited(TITLE))),
        mets(mods(TITLE, origin("<dateIssued>2011</dateIssued>"), ELECTRONIC)),
        mets(mods(TITLE, origin(AGENCY + ISSUED))),
        mods(TITLE, ELECTRONIC),
        mods(TITLE, origin("<dateCaptured>2012</dateCaptured>")),
        mods(TITLE, PRINTED, "<location><shelfLocator>A 1</shelfLocator></location>"),
    ],
    ids=["born digital", "edition of an old text", "e-book", "repository", "electronic", "web site", "print"],
)
def test_what_is_no_scan_gives_no_pair(document):
    assert pair(described(document)) is None


@pytest.mark.parametrize(
    ("elements", "own", "original"),
    [
        ([number(f"PPN{SCAN}"), f'<identifier type="PPNanalog">PPN{PRINT}</identifier>'], "DE-627", "DE-627"),
        ([number(SCAN, "kxp-ppn"), cited(number(PRINT, "DE-627"))], "DE-627", "DE-627"),
        ([number(PRINT), "<extension><externalType>Aa</externalType></extension>"], None, "DE-627"),
        ([number(PRINT, "retro", "<recordCreationDate>26-06-97</recordCreationDate>"), URN], None, "DE-627"),
        ([number(SCAN, "gvk-ppn", "<recordCreationDate>26-06-12</recordCreationDate>")], "DE-627", None),
        ([number(PRINT, "retro"), FROM_PRINT], None, None),
        ([number(PRINT, "retro"), URN.replace("gbv", "hebis"), FROM_PRINT], None, "DE-603"),
        (
            [
                *(f'<identifier type="swb-ppn">{ppn}</identifier>' for ppn in (SCAN, PRINT)),
                f'<extension><slub><id type="source">{PRINT}</id></slub></extension>',
            ],
            "DE-576",
            "DE-576",
        ),
        ([number("900000024")], None, None),
    ],
)
def test_a_ppn_goes_to_its_side_and_only_with_its_catalogue(elements, own, original):
    description = described(mets(mods(TITLE, PRINTED, SCANNED, *elements)))
    identity = description.identity
    assert [id for id in identity.ids if id.startswith("(DE-")] == ([f"({own}){SCAN}"] if own else [])
    assert pair(description)[1].ids == ([f"({original}){PRINT}"] if original else [])
    assert identity.catalogue == "example.org"
    assert identity.id != PRINT


def test_mods_without_its_mets_is_still_a_scan():
    assert pair(described(mods(TITLE, PRINTED, f'<identifier type="PPNanalog">{PRINT}</identifier>')))
    assert pair(described(mods(TITLE, PRINTED, '<identifier type="purl">https://example.org/1</identifier>')))


def test_dspace_has_neither_root_nor_title_element_nor_record_identifier():
    handle = '<identifier type="uri">http://hdl.handle.net/12345/67</identifier>'
    description = described(mets(f"<titleInfo>Von den Messen</titleInfo>{origin(ISSUED)}{handle}", pages=0))
    assert (description.identity.id, description.body.title.text) == ("12345/67", "Von den Messen")
    assert (description.body.year, pair(description)) == (2012, None)


def test_a_number_is_known_by_its_shape_whatever_a_template_calls_it():
    description = described(mods(TITLE, PRINTED, SCANNED, '<identifier type="PPNanalog">BV900000001</identifier>'))
    assert pair(description)[1].ids == ["(DE-604)BV900000001"]


FULL = mets(
    mods(
        "<titleInfo><nonSort>Die</nonSort><title>Messen</title><subTitle>ein Versuch</subTitle></titleInfo>",
        '<name type="personal" valueURI="http://d-nb.info/gnd/118540238"><namePart type="given">Johann</namePart>'
        '<namePart type="family">Goethe</namePart><role><roleTerm type="code">aut</roleTerm></role></name>',
        '<name type="corporate"><namePart>Köln</namePart><namePart>Messamt</namePart>'
        '<role><roleTerm type="text">Herausgeber</roleTerm></role></name>',
        PRINTED,
        SCANNED,
        '<language><languageTerm authority="rfc3066">de</languageTerm></language>',
        "<physicalDescription><extent>80 S.</extent><extent>8°</extent></physicalDescription>",
        '<identifier type="vd18">99000011</identifier><identifier type="doi">doi:10.5555/1</identifier>',
        f'<identifier type="PPNanalog">{PRINT}</identifier><note>Nicht identisch mit VD18 99000022</note>',
        number(SCAN),
    ),
    mods(
        '<location><physicalLocation displayLabel="Stadtarchiv">DE-0</physicalLocation>'
        "<shelfLocator>A 1</shelfLocator></location>"
    ),
    physical="d1",
)


def test_each_fact_reaches_its_side():
    description = described(FULL)
    scan, original = pair(description)
    assert (original.facts.title.text, original.facts.title.sort) == ("Die Messen", "Messen")
    assert [(it.name, it.gnd, it.roles, it.main) for it in description.agents] == [
        ("Goethe, Johann", "118540238", ["aut"], True),
        ("Köln. Messamt", "", ["edt"], False),
    ]
    assert (original.facts.extent, original.facts.dimensions, description.languages) == ("80 S.", "8°", ["ger"])
    assert [[it.value for it in side.facts.identifiers] for side in (scan, original)] == [
        ["10.5555/1"],
        ["VD18 99000011"],
    ]
    assert [(copy.holder, copy.shelfmark) for copy in original.copies] == [("Stadtarchiv", "A 1")]
    assert [it.url for it in scan.facts.addresses] == ["https://example.org/view/1", "https://example.org/iiif/1"]
    assert [it.uri for it in description.rights] == ["https://creativecommons.org/publicdomain/mark/1.0/"]


def test_an_issue_has_the_title_of_its_newspaper_and_its_own_year():
    paper = f"{TITLE}{origin('<publisher>Brönner</publisher><dateIssued>1850-1900</dateIssued>')}"
    zdb = '<identifier type="zdb">12345-6</identifier>'
    part = '<part><detail type="issue"><number>2</number></detail><date>1889-03-22</date></part>'
    description = described(mets(mods(part, zdb, f'<relatedItem type="host">{paper}{zdb}</relatedItem>')))
    scan, original = pair(description)
    assert (description.level, original.facts.full_title) == ("serial-volume", "Von den Messen. 2 (1889-03-22)")
    assert (original.facts.year, original.facts.last_year, original.ids) == (1889, None, [])
    assert scan.facts.wholes[0].ids == ["(DE-600)12345-6"]
    assert "(DE-600)12345-6" not in description.identity.ids


PRINT_RECORD = f"0100 {PRINT}\n0500 Aau\n1100 1765\n4000 Die @Messen\n4030 Köln$nBrönner\n"


@pytest.mark.parametrize("isil", [None, "DE-0"])
def test_a_scan_meets_its_print_and_exports_with_its_link(tmp_path, isil):
    catalogue = reprokat.Catalogue(tmp_path / "catalogue")
    files = [reprokat.Upload("scan.xml", FULL.encode()), reprokat.Upload("print.txt", PRINT_RECORD.encode())]
    assert catalogue.load(*files, isil=isil).titles == 2
    links = {
        "mrk": ("=776  08$iElektronische Reproduktion von", f"$w(DE-627){PRINT}"),
        "pica3": ("4256 Elektronische Reproduktion von", f"!{PRINT}!"),
    }
    for to, (start, link) in links.items():
        catalogue.export(out := io.BytesIO(), to)
        assert any(line.startswith(start) and link in line for line in out.getvalue().decode().splitlines())
    catalogue.export(out := io.BytesIO(), "nt")
    assert f"/DE-627/{PRINT}> <http://rdaregistry.info/Elements/m/P30016> " in out.getvalue().decode()


def test_a_sound_scan_breaks_no_rule():
    report, _ = reprokat.validate(
        reprokat.Upload("scan.xml", mets(mods(TITLE, PRINTED, SCANNED, number("7"))).encode())
    )
    assert [finding.rule for finding in report] == []


NAMES = st.sampled_from(
    "originInfo dateIssued dateCaptured edition relatedItem part detail number date titleInfo title nonSort name "  # noqa: SIM905
    "namePart identifier recordInfo recordIdentifier location url shelfLocator note accessCondition subject".split()
)
TYPES = st.sampled_from(
    ["", "original", "host", "series", "otherFormat", "zdb", "urn", "vd17", "PPNanalog", "reproduction"]
)
TEXTS = st.sampled_from(["", "1765", "2012", "0000", "²", "[", "PPN", "(x)", "http://[", "[Electronic ed.]", PRINT])
ELEMENTS = st.recursive(
    TEXTS,
    lambda inner: st.builds(
        lambda name, type, parts: f'<{name} type="{type}">{"".join(parts)}</{name}>',
        NAMES,
        TYPES,
        st.lists(inner, max_size=3),
    ),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=150, deadline=2000)
@given(st.lists(ELEMENTS, max_size=6))
def test_no_arrangement_of_elements_upsets_the_lifter_or_the_scans_year(elements):
    scan, _ = pair(described(mets(mods(TITLE, SCANNED, *elements))))
    assert scan.facts.year == 2012


def test_subjects_and_classification_export_under_their_tags():
    more = (
        '<subject authority="gnd"><geographic valueURI="http://d-nb.info/gnd/4031483-2">Köln</geographic></subject>'
        '<subject authority="lcsh"><topic>Fairs</topic><geographic>Germany</geographic></subject>'
        '<genre authority="aad">Verordnung</genre><classification authority="ddc">380 Handel</classification>'
        "<name><namePart>Karl &lt;IV., Kaiser&gt;</namePart></name><abstract>Kurz</abstract>"
    )
    scan = reprokat.Upload("scan.xml", mets(mods(TITLE, PRINTED, SCANNED, more)).encode())
    reprokat.convert(scan, target=(out := io.BytesIO()), to="mrk")
    lines = out.getvalue().decode().replace("\\", " ").splitlines()
    starts = ["=082  04$a380", "=520    $aKurz", "=650   0$aFairs$zGermany", "=651   7$aKöln$0(DE-588)4031483-2"]
    for start in [*starts, "=655   7$aVerordnung$2aad", "=700  0 $aKarl$bIV.$cKaiser"]:
        assert any(line.startswith(start) for line in lines), lines
