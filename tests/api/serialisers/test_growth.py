"""A record with many links costs work in proportion. Work is counted in function calls, which no machine changes."""

import cProfile
import pstats

import pytest
from catalogues import file_of, marc
from exported import export_of, loaded

DESIGNATOR = "776 08 $iElektronische Reproduktion von"
SHAPES = {
    "one field": lambda ids: [DESIGNATOR + "".join(f"$w(DE-1){id}" for id in ids)],
    "many fields": lambda ids: [f"{DESIGNATOR}$tHeft {id}$w(DE-1){id}" for id in ids],
    "no ids": lambda ids: [f"{DESIGNATOR}$tHeft$dOrt {id}, 1800$nReproduktion von: Archiv -- {id}" for id in ids],
}


def calls_and_links(shape, count, with_targets):
    ids = [f"p{number}" for number in range(count)]
    scan = marc("s", "007 cr", "245 10 $aSammelband", "264 #1 $aUlm$c2012", *SHAPES[shape](ids))
    prints = [marc(id, f"245 10 $aHeft {id}", "264 #1 $aUlm$c1800") for id in ids if with_targets]
    with loaded(file_of(scan, *prints)) as snapshot, cProfile.Profile() as profile:
        result = export_of(snapshot, convention="exchange")
    return pstats.Stats(profile).total_calls, result.lines("s", "776")


@pytest.mark.parametrize(
    ("shape", "with_targets"),
    [("one field", False), ("one field", True), ("many fields", False), ("many fields", True), ("no ids", False)],
)
def test_four_times_the_links_are_four_times_the_work(shape, with_targets):
    calls_and_links(shape, 2, with_targets)
    few, _ = calls_and_links(shape, 25, with_targets)
    many, links = calls_and_links(shape, 100, with_targets)
    assert many < 4.3 * few
    assert len(set(links)) == 100
    assert all(link.count("$w") + link.count("$n Reproduktion von") == 1 for link in links)
