"""4255 and 4256 in both dialects, and their way to 776 and back."""

from catalogues import file_of, marc
from exported import exported, pica

TYPED_AT_THE_DNB = [
    "002@ $0Oa",
    "003@ $0123456789",
    "007G $aDNB$0123456789",
    "011@ $a2012",
    "021A $aHistoria naturalis Brasiliae",
    "033A $pLeipzig$nDeutsche Nationalbibliothek",
    "039I $aElektronische Reproduktion von$lPiso, Willem, 1611-1678$tHistoria naturalis Brasiliae"
    "$dAmstelodami$eApud Lud. Elzevirium$f1648$h293 Seiten$oVD17 1:000001A$i9783205204954",
]
IN_MARC = (
    "776 08 $i Elektronische Reproduktion von $a Piso, Willem, 1611-1678 $t Historia naturalis Brasiliae "
    "$d Amstelodami : Apud Lud. Elzevirium, 1648 $h 293 Seiten $o VD17 1:000001A $z 9783205204954"
)


def test_the_dnbs_4256_maps_to_776_and_back():
    as_marc = exported(pica(TYPED_AT_THE_DNB))
    assert as_marc.lines("123456789", "776") == [IN_MARC]
    (back,) = exported(as_marc.file, to="pica").records[0].tagged("039I")
    (source,) = exported(pica(TYPED_AT_THE_DNB), to="pica").records[0].tagged("039I")
    assert sorted(back.subfields) == sorted(source.subfields)


def test_the_other_dialect_can_be_chosen():
    (link,) = exported(pica(TYPED_AT_THE_DNB), to="pica", to_dialect="k10plus").lines("123456789", "039I")
    assert link.startswith("039I $iElektronische Reproduktion von$lPiso, Willem, 1611-1678$tHistoria")
    assert "$CVD17$6VD17 1:000001A" in link
    assert "$CISBN$69783205204954" in link


def reprint(*fields):
    return marc(
        "900000023",
        "008 190326r20181970gw            000 0 ger d",
        "100 1# $aBuchwald, Roland$d1940-$0(DE-588)134339347$4cmp",
        "245 10 $aFünf Bagatellen",
        "264 #1 $aLeipzig$bEdition Peters$c[2018]",
        *fields,
        catalogue="DE-627",
    )


def test_a_reprint_in_pica3():
    link = "775 08 $iNachdruck von$tFünf Bagatellen$dLeipzig : Peters, 1970$w(DE-627)900000015"
    lines = exported(file_of(reprint(link)), to="pica3").data.decode().splitlines()
    assert "1100 2018$n[2018]$r1970" in lines
    assert "4030 Leipzig$nEdition Peters" in lines
    assert "4255 Nachdruck von!900000015!Fünf Bagatellen / Buchwald, Roland, 1940-. - Leipzig : Peters, 1970" in lines


def test_a_link_that_would_dangle_is_typed_out():
    link = "775 08 $iNachdruck von$tFünf Bagatellen$dLeipzig : Peters, 1970$w(DE-627)900000015"
    source = exported(file_of(reprint(link)), to="pica").file
    assert exported(source, to="pica", links="resolved").lines("900000023", "039H") == [
        "039H $iNachdruck von$lBuchwald, Roland, 1940-$tFünf Bagatellen$dLeipzig$ePeters$f1970"
    ]


def test_agents_keep_their_gnd_numbers_in_both_dialects():
    for dialect in ("k10plus", "dnb"):
        through_pica = exported(file_of(reprint()), to="pica", to_dialect=dialect).file
        (agent,) = exported(through_pica).records[0].tagged("100")
        assert [agent.first(code) for code in "ad04"] == [
            "Buchwald, Roland",
            "1940-",
            "(DE-588)134339347",
            "cmp",
        ]


def test_pica3_that_is_built_has_its_fields_in_the_order_of_their_numbers():
    numbers = [line[:4] for line in exported(file_of(reprint()), to="pica3").file.data.decode().splitlines() if line]
    assert numbers[0] == "0100"
    assert numbers == sorted(numbers)
