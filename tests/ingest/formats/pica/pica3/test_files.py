import pytest
from real_records import real
from serialised import read, read_one, shown, write

from reprokat.ingest.formats.pica import to_pica3
from reprokat.ingest.formats.reading import read_records

TYPED = """0100 1030404666
0500 Oau
1100 1919
4000 Über Größe$hJörg Müller
4256 Elektronische Reproduktion von!445132388!Über Größe / Müller, Jörg. - Berlin, 1919

0500 Aau
4000 Ohne Nummer
"""
EXPECTED = [
    [
        "003@ $01030404666",
        "002@ $0Oau",
        "011@ $a1919",
        "021A $aÜber Größe$hJörg Müller",
        "039I $iElektronische Reproduktion von$9445132388$8Über Größe / Müller, Jörg. - Berlin, 1919",
    ],
    ["002@ $0Aau", "021A $aOhne Nummer"],
]
SAVED = {
    "clean": TYPED,
    "notepad": TYPED.replace("\n", "\r\n").encode("utf-16"),
    "cp1252": TYPED.encode("cp1252"),
    "florin": TYPED.replace("$", "ƒ"),
    "heading": "Digitalisate, Stand Mai\n\n" + TYPED,
    "tabs": TYPED.replace("00 ", "00\t"),
    "no-break spaces": TYPED.replace(" ", "\xa0"),
    "blanks": TYPED.replace("$h", " $h ").replace("!4", " ! 4").replace("8!", "8 ! ").replace("\n", "  \n "),
    "double-spaced": TYPED.replace("\n", "\n\n"),
    "wrapped": TYPED.replace(". - Berlin", ". -\nBerlin"),
    "unfilled mask": TYPED.replace("1100 1919\n", "1100 1919\n1109\n2050 \n"),
}


@pytest.mark.parametrize("saved", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(saved):
    assert shown(SAVED[saved]) == EXPECTED


def test_a_download_may_give_the_ppn_in_its_header_only():
    header = "SET: S0 [2] TTL: {}   PPN: {}   SEITE1 .\n\nEingabe: 0206:06-09-18\n0500 Aau\n4000 Titel\n"
    records = read(header.format(1, "195998442X") + header.format(2, "445132388"))
    assert [record.envelope.id for record in records] == ["195998442X", "445132388"]
    assert to_pica3(records[0]) == ["0100 195998442X", "0500 Aau", "4000 Titel"]


def test_an_unknown_field_is_kept_reported_and_written_back():
    text = "0500 Aau\n4000 Titel\n4999 eigenes $xFeld\nE001 05-09-18 : z\n"
    record = read_one(text)
    assert [(field.tag, field.text) for field in record.fields[2:]] == [
        ("4999", "eigenes $xFeld"),
        ("E001", "05-09-18 : z"),
    ]
    assert record.warnings == ["unknown PICA3 fields were kept unconverted: 4999, E001"]
    assert write([record], "pica3") == (text.encode(), [])
    assert "PICA3 field 4999 has no known PICA+ tag and was left out" in write([record], "pica")[1]


def test_a_field_without_a_number_is_written_in_pica_plus():
    record = read_one("003@ $0123\n009P/03 $ahttp://example.org/\n")
    assert to_pica3(record) == ["0100 123", "009P/03 $ahttp://example.org/"]


def test_a_placeholder_never_becomes_a_link():
    record = read_one("4256 Reproduktion von!PPN!Faust")
    assert record.fields[0].subfields == [("i", "Reproduktion von"), ("8", "Faust")]
    assert "placeholder" in record.warnings[0]


def test_an_authority_record_is_not_misread_as_a_title():
    (rejected,) = read("0100 123456789\n0500 Tp1\n")
    assert "download them as PICA+" in rejected.cause


@pytest.mark.parametrize(
    ("lines", "dialect"),
    [
        ("4256 Reproduktion von!123456789!", "k10plus"),
        ("0500 Aau\n4000 Rock / Pop", "k10plus"),
        ("4000 Rock / Pop$hA. B.\n4030 Köln : Mitte$nVerlag", "k10plus"),
        ("0500 Oau\n4238 TIFF, 300 dpi", "k10plus"),
        ("4256 Reproduktion von!123456789!--Aa--Alberti: Märchen", "dnb"),
        ("4256 Elektronische Reproduktion$i9783205204954", "dnb"),
        ("4000 Märchen / Grimm\n4030 Köln : Verlag", "dnb"),
        ("0500 Obxz\n4238 Online-Ausgabe$bKöln", "dnb"),
    ],
)
def test_the_dialect_is_told_from_the_signs(lines, dialect):
    assert read_one(lines).dialect == dialect


def test_the_real_download_is_written_back_as_it_came():
    path = real("pica3/k10plus-winibw-download.dnl")
    (record,) = read_records([path])
    lines = path.read_text("utf-8").strip().replace("$f ", "$f").splitlines()[3:]
    assert to_pica3(record) == lines
