"""Matches among real records, against the merges of the Swiss union catalogue."""

import csv
from collections import defaultdict
from itertools import combinations

from real_records import real
from typed_graphs import Graph

PAIRS = """SELECT ?a ?b {{ ?ours rk:id ?a ; rk:describes ?m . ?m {} ?n .
    ?theirs rk:describes ?n ; rk:id ?b FILTER (?a < ?b) }}"""


def test_swissbibs_duplicates_of_one_form():
    graph, groups = Graph(real("../labelled/records/swissbib.xml.gz")), defaultdict(list)
    forms = dict(graph.select("SELECT ?id ?form { ?record rk:id ?id ; rk:describes/rk:physicalForm ?form }"))
    with real("../labelled/duplicates.tsv").open(encoding="utf-8", newline="") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            groups[row["group"], forms.get(row["id"])].append(row["id"])
    true = {pair for group in groups.values() for pair in combinations(sorted(group), 2)}
    certain, probable = (
        set(graph.select(PAIRS.format(path))) for path in ("rk:inMatch/^rk:inMatch", "rk:possiblySameAs")
    )
    assert len(true & certain) >= 0.85 * len(true) > 0
    assert len(true & (certain | probable)) >= 0.95 * len(true)
    assert len(probable) <= 2 * len(true)
