"""The records of the B3Kat guide "Von der Hybridaufnahme zur angereicherten Beschreibung"."""

import pytest
from typed_fields import imprint_of, lifted_mab, lifted_marc

from reprokat.ingest.lift.practice import read
from reprokat.ontology import rda

URN = "urn:nbn:de:bvb:12-bsb10299892-0"
URL = f"$uhttp://nbn-resolving.de/{URN}$xResolving-System$zkostenfrei"
COPY = "Exemplar mit der Signatur: München, Bayerische Staatsbibliothek -- Oecon. 1961,21"
TOLD = f"$3Volltext // 2009 digitalisiert von Bayerische Staatsbibliothek, München. {COPY}"

ALLSOPP = {
    "hybrid MAB": lambda: lifted_mab(f"""
        050 _ a|||||||g|||||
        078 e $adigit
        331 _ Allsopp's Pale or Bitter Ale
        410 _ London
        412 _ Bradbury & Evans
        425 _ [1850?]
        425 a 1850
        552 b {URN}
        655 e {URL}{TOLD}"""),
    "enriched MAB": lambda: lifted_mab(f"""
        030 _ u|1dr|z||||37
        050 _ a
        062 _ $bnc
        078 e $adigit
        331 _ $aAllsopp's Pale or Bitter Ale
        419 _ $aLondon$bBradbury & Evans$c[1850?]
        425 a $a1850
        649 d $iElektronische Reproduktion$dMünchen$eBayerische Staatsbibliothek$f2009$o{URN}
        655 e {URL}$3Volltext // {COPY}$A1"""),
    "hybrid MARC": lambda: lifted_marc(f"""
        007 _ tu
        007 _ cr
        024 7_ $a{URN}$2urn
        245 10 $aAllsopp's Pale or Bitter Ale
        264 _1 $aLondon$bBradbury & Evans$c[1850?]
        856 41 {URL}{TOLD}
        912 __ $adigit"""),
    "enriched MARC": lambda: lifted_marc(f"""
        040 __ $erda
        245 10 $aAllsopp's Pale or Bitter Ale
        264 _1 $aLondon$bBradbury & Evans$c[1850?]
        338 __ $bnc$2rdacarrier
        776 08 $iElektronische Reproduktion$dMünchen : Bayerische Staatsbibliothek, 2009$o{URN}
        856 41 {URL}$3Volltext // {COPY}
        912 __ $adigit"""),
}


@pytest.mark.parametrize("form", ALLSOPP)
def test_allsopp_is_london_1850_and_munich_2009(form):
    description = ALLSOPP[form]()
    reading = read(description)
    printed, scan = reading.sides
    assert reading.practice == form.split()[0].capitalize()
    assert description.rda == form.startswith("enriched")
    assert imprint_of(printed.facts) == (["London"], ["Bradbury & Evans"], 1850)
    assert imprint_of(scan.facts) == (["München"], ["Bayerische Staatsbibliothek"], 2009)
    assert (printed.form, scan.form) == ("print", "online")
    assert ([number.value for number in scan.facts.identifiers], printed.facts.identifiers) == ([URN], [])
    assert [(address.origins, address.licence) for address in scan.facts.addresses] == [(["R"], "LF")]
    assert [copy.shelfmark for copy in printed.copies] == ["Oecon. 1961,21"]
    assert [tie.property for tie in reading.ties] == [rda.ELECTRONIC_REPRODUCTION_OF]


@pytest.mark.parametrize(
    "fields",
    [
        """050 _ a|||||||g
        540 a $a978-92-9218-549-2$bPrint
        540 a $a978-92-9218-550-3$bOnline
        552 a $a10.5283/epub.31340
        655 e $uhttp://epub.uni-regensburg.de/31340/$xVerlag$zkostenfrei$3Volltext""",
        """050 _ a
        062 _ $bnc
        540 a $a978-92-9218-549-2
        655 e $uhttp://epub.uni-regensburg.de/31340/$xVerlag$zkostenfrei$3Volltext$A1
        776 _ $iErscheint auch als$nOnline-Ausgabe$o10.5283/epub.31340$z978-92-9218-550-3""",
    ],
    ids=["hybrid", "enriched"],
)
def test_the_open_access_e_book_is_a_parallel_edition(fields):
    reading = read(lifted_mab(f"078 e $aebook\n331 _ Bericht\n425 a 2015\n{fields}"))
    printed, online = reading.sides
    assert [tie.property for tie in reading.ties] == [rda.ALSO_ISSUED_AS]
    assert (online.role, online.form) == ("equivalent", "online")
    assert [number.written for number in printed.facts.identifiers] == ["978-92-9218-549-2"]
    assert {number.written for number in online.facts.identifiers} == {
        "978-92-9218-550-3",
        "10.5283/epub.31340",
    }
