import pytest
from hypothesis import given
from hypothesis import strategies as st
from serialised import damaged, read, read_one, read_or_refuse, write

from reprokat.ingest.formats.mab import FORMATS
from reprokat.ingest.formats.record import Field, Record

NAMES = [format.name for format in FORMATS]
NAMESPACE = "http://www.ddb.de/professionell/mabxml/mabxml-1.xsd"
LEADER = "00000nM2.01200024      h"
LINES = [
    "001 BV1",
    "050 a| a",
    "331 \x98Die\x9c Größe‡Teil",
    "425a1850",
    "655e\x1fuhttp://example.org/\x1fA1",
]
FIELDS = [
    Field("001", " ", [], "BV1"),
    Field("050", " ", [], "a| a"),
    Field("331", " ", [], "\x98Die\x9c Größe‡Teil"),
    Field("425", "a", [], "1850"),
    Field("655", "e", [("u", "http://example.org/"), ("A", "1")]),
]
BAND = LEADER + "\x1e".join(LINES) + "\x1e\x1d"
DISKETTE = f"### {LEADER}\n" + "\n".join(LINES) + "\n"
MAB_XML = f"""<datei xmlns="{NAMESPACE}"><datensatz typ="h" status="n" mabVersion="M2.0">
<feld nr="001" ind=" ">BV1</feld><feld nr="050" ind=" ">a| a</feld>
<feld nr="331" ind=" "><ns>Die</ns> Größe<tf/>Teil</feld><feld nr="425" ind="a">1850</feld>
<feld nr="655" ind="e">
  <uf code="u">http://example.org/</uf>
  <uf code="A">1</uf>
</feld></datensatz></datei>"""
ALEPH_XML = f"""<record xmlns="{NAMESPACE}"><leader>00000nM2.01200024------h</leader>
<controlfield tag="LDR">00000nM2.01200024------h</controlfield><controlfield tag="050">a|-a</controlfield>
<datafield tag="331" ind1="-" ind2="1"><subfield code="a">&lt;&lt;Die&gt;&gt; Größe</subfield></datafield>
<datafield tag="425" ind1="a" ind2="2"><subfield code="a">1850-</subfield></datafield></record>"""
ASEQ = """000000007 LDR   L 00000nM2.01200024^^^^^^h
000000007 050   L a|^a
000000007 331 1 L $$a<<Die>> Größe
000000007 425a2 L $$a1850-
"""
ALEPH_FIELDS = [
    Field("050", " ", [], "a| a"),
    Field("331", " 1", [("a", "<<Die>> Größe")]),
    Field("425", "a2", [("a", "1850-")]),
]
SAVED = {
    "band": ("mab", BAND),
    "band with line ends": ("mab", BAND.replace("\x1e\x1d", "\x1e\x1d\r\n")),
    "band with a heading": ("mab", "Lieferung 3\n" + BAND),
    "band with $$": ("mab", BAND.replace("\x1f", "$$")),
    "diskette": ("mab-diskette", DISKETTE),
    "diskette from Notepad": ("mab-diskette", DISKETTE.replace("\n", " \r\n").encode("utf-16")),
    "diskette with a heading": ("mab-diskette", "Lieferung 3\n\n" + DISKETTE.replace("\n", "\n\n")),
    "diskette with signs for blanks": (
        "mab-diskette",
        DISKETTE.replace("      h", "#####h").replace("| ", "|^"),
    ),
    "diskette with a wrapped line": ("mab-diskette", DISKETTE.replace(" Größe", "\nGröße")),
    "diskette as typed": ("mab-diskette", DISKETTE.replace("\x1fu", " $u ").replace("\x1fA", " $A")),
    "mab-xml": ("mab-xml", MAB_XML),
    "mab-xml without namespace": ("mab-xml", MAB_XML.replace(f' xmlns="{NAMESPACE}"', "")),
}


@pytest.mark.parametrize("saved", SAVED)
def test_each_form_is_recognised_and_gives_the_same_record(saved):
    name, data = SAVED[saved]
    record = read_one(data)
    assert (record.format, record.leader, record.fields, record.warnings) == (name, LEADER, FIELDS, [])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("aleph-xml", ALEPH_XML),
        ("aleph-xml", ALEPH_XML.replace(NAMESPACE, "http://www.loc.gov/MARC21/slim")),
        ("aseq", ASEQ),
    ],
)
def test_aleph_keeps_its_second_indicator_and_its_subfield_a(name, text):
    record = read_one(text)
    assert (record.format, record.family, record.leader, record.fields) == (name, "mab", LEADER, ALEPH_FIELDS)


def test_aleph_sequential_gives_each_record_its_family_and_number():
    marc = (
        "000000008 FMT   L BK\n000000008 LDR   L ^^^^^nam^a22^^^^^^a^4500\n"
        "000000008 007   L cr^bn^---auaua\n000000008 DEL   L $$aY\n000000008 24510 L $$ax^2$$c$5\n"
    )
    first, second = read(ASEQ + marc)
    assert [(each.family, each.envelope.id) for each in (first, second)] == [
        ("mab", "000000007"),
        ("marc", "000000008"),
    ]
    assert second.leader == "     nam a22      a 4500"
    assert second.fields == [
        Field("FMT", "", [], "BK"),
        Field("007", "", [], "cr bn ---auaua"),
        Field("DEL", "  ", [("a", "Y")]),
        Field("245", "10", [("a", "x^2"), ("c", "$5")]),
    ]
    assert write([first, second], "aseq") == ((ASEQ + marc).encode(), [])


def test_text_before_the_first_subfield_becomes_a():
    record = read_one(f"{LEADER}100 Orth, Johann$$9(DE-588)1\x1e\x1d")
    assert record.fields == [Field("100", " ", [("a", "Orth, Johann"), ("9", "(DE-588)1")])]


def test_a_line_that_starts_with_a_year_continues_its_field():
    record = read_one(f"### {LEADER}\n331 Baden\n1848 und danach\n")
    assert record.fields == [Field("331", " ", [], "Baden 1848 und danach")]


def test_band_is_written_with_its_length_in_bytes():
    data, _ = write(read(DISKETTE), "mab")
    assert data == b"%05d" % len(BAND.encode()) + BAND[5:].encode()


def test_the_written_character_set_is_declared_in_030():
    data, _ = write(read(LEADER.encode() + b"030 a|1dc\x1e331 B\xc9ucher\x1e\x1d"), "mab")
    assert data[24:] == "030 a|1uc\x1e331 Bücher\x1e\x1d".encode()


def test_the_parents_fields_are_not_written_as_the_volumes_own():
    data, messages = write(read(ASEQ), "mab-diskette")
    assert data.decode() == f"### {LEADER}\n050 a| a\n331 <<Die>> Größe\n"
    assert messages == ["field 425, which Aleph copied from the parent record, was left out"]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [("mab", "x" * 100_000, "mab-xml"), ("aseq", "a$$b", "cannot escape")],
    ids=["long", "dollars"],
)
def test_a_record_that_a_form_cannot_hold_is_refused(name, text, message):
    data, messages = write([Record("mab", [Field("331", " ", [], text)], LEADER)], name)
    assert data == b""
    assert message in messages[0]


@pytest.mark.parametrize(
    ("text", "id", "cause"),
    [
        (BAND + BAND[:40], "BV1", "the file ends in the middle"),
        (DISKETTE + DISKETTE.replace("M2.0", "M?.0"), "BV1", "leader"),
        (ASEQ + ASEQ.replace("07 ", "09 ") + "Rest\n", "000000009", "'Rest' is not"),
    ],
    ids=["cut", "leader", "line"],
)
def test_damage_rejects_one_record(text, id, cause):
    sound, rejected = read(text)
    assert sound.leader == LEADER
    assert rejected.id == id
    assert cause in rejected.cause


values = st.one_of(
    st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"], exclude_characters="$"), max_size=8),
    st.lists(st.sampled_from([*"\x98\x9c‡¬<>&#^-|a", "$ ", "M2.0"]), max_size=5).map("".join),
).map(str.strip)
subfields = st.lists(st.tuples(st.sampled_from("abu9A"), values), min_size=1, max_size=3)
tags = st.sampled_from(["100", "331", "425", "649", "902"])
plain_fields = st.one_of(
    st.builds(Field, tags, st.sampled_from(" abz"), subfields),
    st.builds(Field, tags, st.sampled_from(" abz"), st.just([]), values),
)
aleph_fields = st.builds(Field, tags, st.sampled_from([" 1", "a1", "b2", "  "]), subfields)


@pytest.mark.parametrize("name", NAMES)
@given(st.data())
def test_what_was_written_reads_back(name, data):
    fields = st.lists(aleph_fields if name.startswith("a") else plain_fields, max_size=4)
    originals = [[FIELDS[1], *rest] for rest in data.draw(st.lists(fields, min_size=1, max_size=3))]
    back = read(write([Record("mab", each, LEADER) for each in originals], name)[0])
    assert [(each.format, each.leader[5:], each.fields) for each in back] == [
        (name, LEADER[5:], each) for each in originals
    ]


@pytest.mark.parametrize("name", NAMES)
@given(st.data())
def test_damaged_input_gives_only_our_own_errors(name, data):
    read_or_refuse(data.draw(damaged(write(read(BAND * 2), name)[0])), name)
