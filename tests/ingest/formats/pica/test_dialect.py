import pytest
from serialised import read_one

from reprokat.ingest.formats.pica.dialect import catalogue_of
from reprokat.ingest.formats.record import Record
from reprokat.ingest.lift.lifting import lift


@pytest.mark.parametrize(
    ("fields", "dialect", "catalogue"),
    [
        ("021A $aOhne Zeichen", "k10plus", "DE-627"),
        ("039I $iReproduktion von$9445132388", "k10plus", "DE-627"),
        ("039I $aDruckausgabe: Leipzig, 1912", "k10plus", "DE-627"),
        ("039I $aReproduktion von$9445132388", "dnb", "DE-101"),
        ("039I $aElektronische Reproduktion$i9783205204954", "dnb", "DE-101"),
        ("039H $aNachdruck von$tFaust$f1808", "dnb", "DE-101"),
        ("004P $010.1007/b94120", "dnb", "DE-101"),
        ("004P $Sp$03-499-15669-5\n009Q $uhttps://example.org/1", "k10plus", "DE-627"),
        ("002@ $0Obxz\n037J $aOnline-Ausgabe$bKöln", "dnb", "DE-600"),
        ("002@ $0Abvz\n007G $iZDB$02732161-7", "k10plus", "DE-627"),
        ("007G $iDNB$0971210039", "k10plus", "DE-627"),
        ("028A $9118542257$7Tp1$Agnd$0118542257$aGrimm", "dnb", "DE-101"),
        ("007G $iHEB$0123456789", "k10plus", "DE-603"),
        ("007G $iHEB$0475634225", "k10plus", "DE-627"),
        ("007G $iBSZ$0123456789", "k10plus", "DE-576"),
        ("002@ $0Tp1\n007K $agnd$0123456789\n039I $iVerweis", "dnb", "DE-101"),
        ("002@ $0Tpv\n007K $agnd$0118617338", "k10plus", "DE-627"),
    ],
)
def test_dialect_and_catalogue_follow_from_the_record(fields, dialect, catalogue):
    record = read_one(f"003@ $0123456789\n{fields}\n")
    assert (record.dialect, catalogue_of(record)) == (dialect, catalogue)


def test_the_users_dialect_overrides_the_signs():
    record = read_one("003@ $0123456789\n039I $iReproduktion von$9445132388\n", dialect="dnb")
    assert (record.dialect, catalogue_of(record)) == ("dnb", "DE-101")


def test_other_families_imply_no_catalogue():
    assert catalogue_of(Record("mab", [])) is None


@pytest.mark.parametrize(
    ("stamp", "given", "catalogue"),
    [("", "DE-603", "DE-603"), ("", "DE-14", "DE-627"), ("", "DE-101", "DE-627"), ("003S $01\n", "DE-603", "DE-627")],
)
def test_the_users_isil_chooses_among_the_dialects_catalogues_for_a_typed_record(stamp, given, catalogue):
    record = read_one(f"003@ $0123456789\n{stamp}039I $iReproduktion von$9445132388\n")
    assert lift(record, given).identity.catalogue == catalogue
