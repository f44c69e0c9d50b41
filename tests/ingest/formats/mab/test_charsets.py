import pytest
from serialised import read_one

TITLE = "Größe für Müller, à l'été"


def diskette(title, declared=b"|"):
    return b"### 00000nM2.01200024      h\n030 a|1%bc\n331 %b\n" % (declared, title)


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        (b"\x88Die\x89 Gr\xc9o\xfbe\xb6Teil", "\x98Die\x9c Größe‡Teil"),
        (b"\xe8\xc2od\xc2z, Dvo\xcfr\xc2ak, \xa45", "Łódź, Dvořák, $5"),
        (b"Vi\xd6\xc3et", "Việt"),
        (b"\xddn\xdfg", "n\u0360g"),
        (b"\xfcing, \xc9uber", "þing, über"),
    ],
)
def test_iso_5426_puts_diacritics_behind_their_letters(title, expected):
    record = read_one(diskette(title, b"d"))
    assert (record.fields[1].text, record.warnings) == (expected, [])


@pytest.mark.parametrize("declared", [b"|", b"d", b"i", b"u"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp850", "cp1252"])
def test_the_bytes_overrule_what_030_declares(encoding, declared):
    assert read_one(diskette(TITLE.encode(encoding), declared)).fields[1].text == TITLE


def test_a_letter_in_which_the_dos_code_pages_differ_is_reported_and_the_option_settles_it():
    data = diskette("Größe für ¥".encode("cp437"))
    assert "--encoding" in read_one(data).warnings[0]
    record = read_one(data, encoding="cp437")
    assert (record.fields[1].text, record.warnings) == ("Größe für ¥", [])


def test_a_byte_without_meaning_is_reported():
    record = read_one(diskette(b"a\xffb"), encoding="ISO-5426")
    assert record.fields[1].text == "a\ufffdb"
    assert "0xFF" in record.warnings[0]
