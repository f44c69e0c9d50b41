import pytest
from typed_graphs import mab, marc, pica3

import reprokat
from reprokat.errors import InputError
from reprokat.ingest.lift.withholding import Withheld


def public(upload, *names):
    """The texts of the public fields that the test has marked with a #."""
    (record,) = reprokat.read(upload)
    fields = Withheld().widened(names).public(record).fields
    return [text for field in fields for text in (field.text, *(value for _, value in field.subfields)) if "#" in text]


def test_what_marc_marks_as_private_goes_by_default():
    private = [f"{tag} 0_ $aprivate#" for tag in ("361", "541", "542", "561", "583")]
    record = marc(
        "1",
        *private,
        "880 0_ $6541-01$aprivate#",
        "541 1_ $aopen#",
        "561 __ $aunmarked#",
        "583 1_ $adigitised#$xnonpublic#",
        "852 __ $hshelf#$xnonpublic#",
        "856 40 $uhttps://example.org/#$xpassword#$xDigitalisierung; 1#$xInhaltsverzeichnis #",
        "650 00 $asubject#$xsubdivision#",
    )
    assert " ".join(public(record)) == (
        "open# unmarked# digitised# shelf# https://example.org/# Digitalisierung; 1# Inhaltsverzeichnis #"
        " subject# subdivision#"
    )


@pytest.mark.parametrize(
    ("names", "left"),
    [
        ("590", "shelf# room# local#"),
        ("9xx, 852 $h", "note# script# room#"),
        ("852$bh,marc:59X", "local#"),
        ("mab:590 4700", "note# script# shelf# room# local#"),
    ],
)
def test_marc_fields_by_name(names, left):
    record = marc("1", "590 __ $anote#", "880 __ $6590-01$ascript#", "852 __ $hshelf#$broom#", "935 __ $alocal#")
    assert " ".join(public(record, names)) == left


@pytest.mark.parametrize("name", ["4700", "47XX", "047A", "047A/00", "047A$a"])
def test_a_pica_field_by_number_or_tag(name):
    assert public(pica3("900000015", "0500 Aau\n4000 Titel#\n4700 intern#"), name) == ["Titel#"]


def test_a_tag_of_three_digits_holds_for_mab_too():
    record = mab("1", "331 _ Titel#", "501 _ intern#")
    assert [public(record, name) for name in ("501", "marc:501")] == [["Titel#"], ["Titel#", "intern#"]]


@pytest.mark.parametrize("name", ["001", "0XX", "003@", "0100", "59", "note", "590$", "9999", "pica:590", "marc:4700"])
def test_a_name_that_would_withhold_nothing_or_the_id_is_refused(name):
    with pytest.raises(InputError):
        Withheld().widened([name])


def test_names_add_up_until_none_starts_afresh():
    both = Withheld().widened(["590"]).widened(["9XX"])
    assert (both.names, both.widened(["none,500"]).names) == (("590", "9XX"), ("500",))
