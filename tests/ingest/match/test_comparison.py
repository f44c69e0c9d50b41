"""What makes two descriptions one edition, a probable one, or two."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typed_graphs import marc

import reprokat
from reprokat.ingest.lift.identifiers import identifier
from reprokat.ingest.lift.lifting import lift
from reprokat.ingest.lift.practice import read
from reprokat.ingest.match.blocks import blocking_keys
from reprokat.ingest.match.comparison import compare
from reprokat.ingest.match.profiles import cited, profiles_of

TITLE = "Anleitung zur Zucht der Seidenraupe im nördlichen Teil Hessens"
BOOK = {
    "100": "1_ $aThalheim, Cornelius",
    "245": f"10 $a{TITLE}",
    "264": "_1 $aCassel$bKrieger$c1802",
    "300": "__ $aVIII, 152 Seiten",
    "338": "__ $bnc",
}
ISBN, OTHER_ISBN = "__ $a9783161484100", "__ $a9780306406157"
FINGERPRINT = "__ $ee-en r-n. s.zu dawe 3 1802A$2fei"
VD = "7_ $aVD18 90000017$2vd18"


def profile(number, changes):
    fields = [f"{tag} {content}" for tag, content in sorted((BOOK | changes).items()) if content]
    description = lift(next(reprokat.read(marc(number, *fields))))
    return profiles_of(description, read(description))[0]


def titled(text):
    return {"245": f"10 $a{text}"}


def undated(date):
    return {"028": "22 $a4711", "264": f"_1 $aCassel$bKrieger$c{date}"}


CASES = {
    "the same": ("certain", {}, {}),
    "old spelling": (
        "certain",
        {},
        titled("Anleytung zur Zucht der Seydenraupe im noerdlichen Theil Hessens")
        | {"100": "1_ $aTalheim, Kornelius", "264": "_1 $aKassel$bBey J. C. Krieger$c1802"},
    ),
    "two transliterations": ("certain", titled("Čajka i čelovek"), titled("Chaĭka i chelovek")),
    "another script": ("certain", titled("Чайка и человек"), titled("Čajka i čelovek")),
    "a typing error": ("certain", {}, titled(TITLE.replace("Anleitung", "Anleitnug"))),
    "an abbreviation": ("certain", {}, titled(TITLE.replace("nördlichen", "nördl."))),
    "words left out": ("certain", {}, titled("Anleitung zur Zucht der Seidenraupe ... Hessens")),
    "the subtitle run in": ("certain", titled("Seidenbau$beine Anleitung"), titled("Seidenbau, eine Anleitung")),
    "a number in words": ("certain", titled("Werke$nZweyter Theil"), titled("Werke$nBd. II")),
    "a first edition that one does not name": ("certain", {}, {"250": "__ $a1. Aufl."}),
    "one edition in two wordings": ("certain", {"250": "__ $aZweyte Auflage"}, {"250": "__ $a2., verb. Aufl."}),
    "a typing error without an extent": ("probable", {"300": ""}, titled(TITLE.replace("Anleitung", "Anleitnug"))),
    "an edition that one does not name": ("probable", {}, {"250": "__ $a2. Aufl."}),
    "a namesake": ("probable", {}, {"100": "1_ $aThalheim, Wilhelm"}),
    "a second forename": ("certain", {}, {"100": "1_ $aThalheim, J. K."}),
    "a namesake by the GND": (
        "probable",
        {"100": "1_ $aThalheim, C.$0(DE-588)118540238"},
        {"100": "1_ $aThalheim, C.$0(DE-588)118607626"},
    ),
    "another respondent": ("probable", {"700": "1_ $aWolff, Peter$4rsp"}, {"700": "1_ $aKranz, Peter$4rsp"}),
    "a respondent that one does not name": ("certain", {"700": "1_ $aWolff, Peter$4rsp"}, {}),
    "the index to it": ("probable", {"300": ""}, titled(f"{TITLE}$bRegister")),
    "one guess at the year": ("certain", {"264": "_1 $aCassel$bKrieger$c[1802?]"}, {}),
    "no dates, and one plate number": ("certain", undated("[ca. 1900]"), undated("[o.J.]")),
    "guesses that exclude each other": ("probable", undated("[196-?]"), undated("[nicht vor 1980]")),
    "a guess and a date": ("probable", undated("[ca. 1900]"), undated("1900")),
    "one fingerprint": (
        "certain",
        {"026": FINGERPRINT, "100": "", "300": "", "264": "_1 $c1802"},
        {"026": FINGERPRINT},
    ),
    "another fingerprint": ("probable", {"026": FINGERPRINT}, {"026": FINGERPRINT.replace("e-en", "n,ie")}),
    "no year": ("probable", {}, {"264": "_1 $aCassel$bKrieger"}),
    "two pages more": ("probable", {}, {"300": "__ $a154 S."}),
    "another publisher in the town": ("probable", {}, {"264": "_1 $aCassel$bLuckhardt$c1802"}),
    "a later printing": ("probable", {}, {"264": "_1 $aCassel$bKrieger$c1802 (1811 printing)"}),
    "another ISBN": ("probable", {"020": ISBN}, {"020": OTHER_ISBN}),
    "another year": ("none", {}, {"264": "_1 $aCassel$bKrieger$c1803"}),
    "another edition": ("none", {"250": "__ $a2. Aufl."}, {"250": "__ $aDritte Auflage"}),
    "another volume": ("none", titled(f"{TITLE}$n1"), titled(f"{TITLE}$n2")),
    "another volume in the subtitle": ("none", titled(f"{TITLE}$bBand 1"), titled(f"{TITLE}$bBand 2")),
    "another volume in a link": ("none", {"773": "08 $w(DE-1)w$g1a"}, {"773": "08 $w(DE-1)w$g1b"}),
    "another number in a linked series": ("none", {"830": "_0 $v4$w(DE-1)s"}, {"830": "_0 $v5$w(DE-1)s"}),
    "two decrees that begin alike": (
        "probable",
        {"300": "__ $a[2] Bl."} | titled("Von Gottes Gnaden Wir Wilhelm ..."),
        {"300": "__ $a[2] Bl."} | titled("Von Gottes Gnaden Wir Wilhelm ... die Seidenzucht betreffend"),
    ),
    "another letter": ("none", titled(f"{TITLE}$nReihe C"), titled(f"{TITLE}$nReihe K")),
    "another number in the series": ("none", {"490": "0_ $aProbehefte$v4"}, {"490": "0_ $aProbehefte$vHeft 5"}),
    "another extent": ("none", {}, {"300": "__ $a96 S."}),
    "another form": ("none", {}, {"338": "__ $bhe"}),
    "fiche and film": ("none", {"338": "__ $bhe"}, {"338": "__ $bhd"}),
    "another word by one letter": ("probable", titled("Flora von Essen"), titled("Flora von Hessen")),
    "another prefix": ("probable", titled("Grundzüge der Mikroökonomie"), titled("Grundzüge der Makroökonomie")),
    "another word": ("none", titled("Ostindien"), titled("Westafrika")),
    "another VD number": ("none", {"024": VD}, {"024": VD.replace("17$", "25$")}),
    "a VD number with little else": ("certain", {"024": VD}, {"024": VD, "100": "", "264": "", "300": ""}),
    "a VD number on another excerpt": (
        "certain",
        {"024": VD},
        {"024": VD, "300": "__ $a[80] Bl."}
        | titled("C. Thalheims gründliche Anleitung, die Seidenraupe zu ziehen, in Hessens Norden"),
    ),
    "a VD number on another title": ("none", {"024": VD}, {"024": VD} | titled("Predigten über den Winter")),
    "a VD number with another year": ("probable", {"024": VD}, {"024": VD, "264": "_1 $aCassel$c1820"}),
    "an ISBN": ("certain", {"020": ISBN}, {"020": "__ $a3-16-148410-X", "100": "", "264": "_1 $c1802", "300": ""}),
    "an ISBN reused": ("none", {"020": ISBN}, {"020": ISBN, "264": "_1 $aCassel$bKrieger$c1805"}),
    "the ISBN of a set": (
        "probable",
        {"020": ISBN, "300": ""} | titled("Werke$bGedichte"),
        {"020": ISBN} | titled("Werke$bDramen"),
    ),
    "a (DE-599) number without a year": (
        "probable",
        {"035": "__ $a(DE-599)GBV1"},
        {"035": "__ $a(DE-599)GBV1", "264": ""},
    ),
    "an OCLC number without a year": ("certain", {"035": "__ $a(OCoLC)7"}, {"035": "__ $a(OCoLC)ocm007", "264": ""}),
}


@pytest.mark.parametrize(("level", "ours", "theirs"), CASES.values(), ids=CASES)
def test_two_records(level, ours, theirs):
    first, second = profile("A", ours), profile("B", theirs)
    assert compare(first, second).level == level
    assert level == "none" or set(blocking_keys(first)) & set(blocking_keys(second))


@settings(max_examples=60, deadline=None, derandomize=True)
@given(*[st.sampled_from([side for case in CASES.values() for side in case[1:]])] * 2)
def test_the_order_of_two_does_not_matter(ours, theirs):
    first, second = profile("A", ours), profile("B", theirs)
    assert compare(first, second) == compare(second, first)


@pytest.mark.parametrize(
    ("level", "citation"),
    [
        ("certain", cited("Anleitung zur Zucht der Seidenraupe", ["Cornelius Thalheim"], 1802)),
        ("certain", cited(TITLE.replace("Seidenraupe", "Seidenrape"), year=1802)),
        ("certain", cited(identifiers=[identifier("vd18", "90000017")])),
        ("probable", cited(TITLE, ["Thalheim"])),
        ("probable", cited(TITLE, ["Meier"], 1802)),
        ("none", cited(TITLE, ["Thalheim"], 1812)),
        ("none", cited("Anleitung", year=1802)),
    ],
)
def test_a_citation_may_leave_much_out(level, citation):
    assert compare(citation, profile("A", {"024": VD})).level == level


def test_a_verdict_says_why():
    assert compare(profile("A", {"024": VD}), profile("B", {"024": VD})).reason == "VD18 90000017"
    assert compare(profile("A", {}), profile("B", {})).reason == "title, creator, year, extent, publisher, place"
