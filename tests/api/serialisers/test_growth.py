"""A record with many links costs work in proportion. Work is counted in function calls, which no machine changes."""

import cProfile
import pstats

import pytest
from catalogues import book, file_of, marc, scan
from exported import export_of, exported, loaded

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


def calls_and_names(editions):
    fields = ("100 1# $aMuster, Anna$4aut", "245 10 $aAmerika")
    books = [marc(f"b{n}", *fields, f"264 #1 $c{1800 + n}", f"700 1# $aZweiter, N{n}$4aut") for n in range(editions)]
    with loaded(file_of(*books)) as snapshot:
        assert snapshot.graph
        with cProfile.Profile() as profile:
            result = export_of(snapshot, from_graph=True)
    return pstats.Stats(profile).total_calls, result.lines("b1", "100", "700")


def test_editions_of_one_work_keep_their_own_agents_and_cost_no_more_for_being_many():
    calls_and_names(2)
    (few, _), (many, names) = calls_and_names(10), calls_and_names(40)
    assert many < 4.3 * few
    assert [name.split(" $")[1] for name in names] == ["a Muster, Anna", "a Zweiter, N1"]


def test_two_records_of_one_scan_give_the_print_one_link():
    doi = "024 7# $a10.1234/bienen$2doi"
    scans = scan("a", "(DE-2)p", "Von den Bienen", doi), scan("z", "(DE-2)p", "Von den Bienen", doi, catalogue="DE-2")
    (link,) = exported(file_of(book("p", catalogue="DE-2"), *scans), convention="exchange").lines("p", "776")
    assert link.endswith("$w (DE-2)z")
