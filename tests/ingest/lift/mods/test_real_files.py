"""The pair in each real METS file. The expected values are model-labelled, from the files' XML."""

import pytest
from marc_samples import read_all
from mets_samples import pair
from real_records import real

from reprokat.ingest.lift.lifting import lift

# The start of the file's name: the years of the original and the scan, the original's PPN and the copy's shelfmark.
EXPECTED = {
    "123456789_27949": (1780, 2019, "198114125", "Pon Zd 5528, QK"),
    "1516514412012_175735": (1921, 2024, "", "Fi 17 R"),
    "1686755": (1845, 2013, "230176259", "AB 71 B 3/c, 4 (2)"),
    "1877049026": (1685, None, "1877049026", "Oelh 21 Dd (1)"),
    "1981185920_36020": (1777, 2020, "31820097X", "AB 103072 (2)"),
    "201517": (1699, 2009, "535610149", ""),
    "319696111": (1908, 2020, "319696111", "Bd 53 d (2)"),
    "416811": (1783, 2010, "222556900", ""),
    "584-export": (1926, 2020, "883925265", "D Fai 34231"),
    "737429-mets": (1731, 2010, "191092622", "Pon IIn 6550, FK (2)"),
    "737429-migrated": (1731, 2010, "191092622", "Pon IIn 6550, FK (2)"),
    "737429.mets": (1731, 2010, "191092622", "Pon IIn 6550, FK (2)"),
    "PPN595930174": (1758, None, "13459181X", "8 MATH I, 6085"),
    "SBB0000F293": (1839, 2013, "", "Gq 14350;Beil.3-1839"),
    "SBB_PPN1000056597": (1719, 2017, "452851599", '5 an: 4" Ee 8101'),
    "k2_mets_mena": (1982, 2022, "44080924X", ""),
    "k2_mets_morbio": (1044, 2022, "1748529021", "Morbio 1 (10)"),
    "k2_mets_vd18_147": (1720, 2021, "147638674", "Pon Za 5950, QK"),
    "k2_mets_vd18_153": (1793, 2022, "153142340", ""),
    "k3_300896638": (1849, 2023, "", "84 B 711"),
    "kant": (1784, 2018, "", "Berlin ZLB, in: o XIV 16975-4.1784"),
    "pembroke": (1766, 2016, "348462042", "Na 3722"),
    "vd16-oai": (1591, 2009, "567610926", "Pon Vc 3045, QK"),
    "vd16_opendata2": (1574, 2013, "567526844", "Pon Yb 291, 4° (2. Ex.)"),
    "vd17": (1697, 2018, "008499756", "TM0904 (5)"),
    "vls_menadoc": (1886, None, "", ""),
    "zd1-167": (1939, None, "", ""),
    "zd1-issue": (1889, 2019, "", ""),
}


def only_record(start):
    (path,) = real("../mets").glob(f"{start}*")
    (record,) = read_all(path)
    return record


@pytest.mark.parametrize("name", EXPECTED)
def test_each_file_gives_its_pair(name):
    scan, original = pair(lift(only_record(name)))
    ppns = "".join(id.removeprefix("(DE-627)") for id in original.ids)
    shelfmarks = "".join(copy.shelfmark for copy in original.copies)
    assert (original.facts.year, scan.facts.year, ppns, shelfmarks) == EXPECTED[name]
    assert scan.facts.addresses


def test_the_workflows_own_file_is_refused():
    assert "internal meta.xml" in only_record("monography-meta").cause
