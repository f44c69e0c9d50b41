import pytest
from serialised import read, read_one, shown, write

FIRST = [
    "002@ $0Oau",
    "003@ $01030404666",
    "011@ $a2018$r1919",
    "021A $aDie @Größe$hJörg Müller",
    "036E/01 $aReihe$l3",
    "039I $iElektronische Reproduktion von$9445132388$8Die @Größe / Müller, Jörg ; ID: gnd/116260793",
    "209A/01 $aA 1$x00",
]
SECOND = ["002@ $0Aau", "003@ $0445132388", "021A $aDie @Größe"]
CLEAN = "\n".join(FIRST) + "\n\n" + "\n".join(SECOND) + "\n"
HEADER = "SET: S2 [2] TTL: 1   PPN: {}   SEITE1 .\n\nEingabe: 0206:06-09-18 Änderung: 2026:25-01-19\n"
DOWNLOAD = "".join(
    HEADER.format(ppn) + "\n".join(lines).replace("$8", "").replace("$", "ƒ") + "\n\n"
    for ppn, lines in [("1030404666", FIRST), ("445132388", SECOND)]
)
SAVED = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "cp1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "heading": "Export vom 3. Mai\n\n" + CLEAN,
    "two headings": "Teil 1\n" + CLEAN.replace("\n\n", "\n\nTeil 2\n\n"),
    "blanks around signs": CLEAN.replace("$a", " $a ").replace("$9", " $9 ").replace("\n", " \t\n"),
    "no-break spaces": CLEAN.replace(" ", "\xa0"),
    "indented": "  " + CLEAN.replace("\n", "\n  "),
    "double-spaced": CLEAN.replace("\n", "\n\n"),
    "no blank line": CLEAN.replace("\n\n", "\n"),
    "no last line end": CLEAN.rstrip(),
    "occurrence 00": CLEAN.replace("021A", "021A/00"),
    "annotated": CLEAN.replace("021A", "+ 021A").replace("011@", "? 011@"),
    "download": DOWNLOAD,
    "download with a message": DOWNLOAD.replace("002@", "Warnung: Feld 2010 nicht erlaubt\n002@"),
    "download in cp1252": DOWNLOAD.encode("cp1252"),
    "download in cp850": DOWNLOAD.encode("cp850"),
    "download with $": DOWNLOAD.replace("ƒ", "$"),
}


@pytest.mark.parametrize("saved", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(saved):
    assert shown(SAVED[saved]) == [FIRST, SECOND]


def test_a_doubled_dollar_is_one_literal_dollar_in_plain_only():
    assert read_one("004A $f$$25$$a$$$0123\n").fields[0].subfields == [("f", "$25$a$"), ("0", "123")]
    assert read_one("004A \x1ff$$25\x1e\n").fields[0].subfields == [("f", "$$25")]
    assert read_one("004A ƒf$25$$\n").fields[0].subfields == [("f", "$25$$")]


@pytest.mark.parametrize("mark", "ƒ$")
def test_the_signs_within_an_expansion_stay_in_it(mark):
    record = read_one(f"029F {mark}9102669597XSuva$bVerband ; ID: gnd/116257055X{mark}4isb\n")
    expected = [("9", "102669597X"), ("8", "Suva$bVerband ; ID: gnd/116257055X"), ("4", "isb")]
    assert record.fields[0].subfields == expected


def test_a_ppn_in_the_header_alone_is_the_envelopes_and_is_written_as_a_field():
    record = read_one(HEADER.format("195998442X") + "002@ ƒ0Oau\n021A ƒaTitel\n")
    assert record.envelope.id == "195998442X"
    assert write([record], "pica")[0] == b"002@ $0Oau\n003@ $0195998442X\n021A $aTitel\n"


def test_a_header_that_contradicts_the_record_is_reported():
    record = read_one(HEADER.format("195998442X") + "003@ ƒ0445132388\n")
    assert record.envelope.id == ""
    assert "195998442X" in record.warnings[0]


def test_a_field_annotated_as_removed_is_not_read_as_present():
    record = read_one("  003@ $0123\n- 011@ $a1919\n+ 011@ $a1920\n")
    assert [field.first("a") for field in record.tagged("011@")] == ["1920"]
    assert "removed" in record.warnings[0]


def test_a_line_that_may_be_the_rest_of_a_field_rejects_its_record_alone():
    rejected, second = read(CLEAN.replace("011@ $a", "011@ "))
    assert (rejected.id, rejected.position.line) == ("1030404666", 1)
    assert "011@ " in rejected.cause
    assert len(second.fields) == len(SECOND)
