"""Scores the detection of reproductions against labelled real records, and looks for impossible manifestations.

Each file is loaded alone, and the graph is asked as a user would ask it. With --misses the records are named.
"""

import csv
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from corpus import real, record_folders
from pyoxigraph import Store

from reprokat.ingest.store.loading import LoadOptions, load_temporarily
from reprokat.ontology.namespaces import PREFIXES

# The wordings and rules were not tuned on these files.
HELD_BACK = ("psu-libraries-sample", "hbz-sample-records.xml.gz", "trln-", "metafacture-", "usgpo-nbs_", "kathrin77")

READINGS = """SELECT ?id ?certainty ?doubt ?year ?original ?originalYear ?copy {
    ?record rk:id ?id ; rk:describes ?own .
    OPTIONAL { ?record rk:certainty ?certainty } OPTIONAL { ?record rk:doubt ?doubt } OPTIONAL { ?own rk:year ?year }
    OPTIONAL { ?own rdam:P30043 ?original OPTIONAL { ?original rk:year ?originalYear } }
    OPTIONAL { ?own rdam:P30039 ?copy } }"""
IMPOSSIBLE = """SELECT DISTINCT ?manifestation {
    { ?manifestation rk:year ?year ; rk:physicalForm rk:Online FILTER (?year < 1985) }
    UNION { ?manifestation rk:year ?year ; rdam:P30001 rdact:1018 FILTER (?year < 1985) }
    UNION { ?manifestation rk:year ?year ; rdam:P30002 rdamt:1002 FILTER (?year < 1925) }
    UNION { ?manifestation rdam:P30043 [ rk:year ?earlier ] ; rk:year ?year FILTER (?year < ?earlier) }
    UNION { ?manifestation rdam:P30001 rdact:1018, rdact:1049 } }"""


@dataclass
class Reading:
    answer: str = "none"
    is_inferred: bool = False
    year: str = ""
    original_years: frozenset[str] = frozenset()


def readings_in(graph: Store) -> dict[str, Reading]:
    readings: dict[str, Reading] = defaultdict(Reading)
    for row in graph.query(READINGS, prefixes=PREFIXES):
        number, certainty, doubt, year, original, original_year, copy = (term.value if term else "" for term in row)
        reading = readings[number]
        reading.answer = "reproduction" if original else "original" if copy else "doubt" if doubt else "none"
        reading.is_inferred, reading.year = certainty.endswith("Inferred"), year
        reading.original_years |= {original_year}
    return readings


def scores(label: dict[str, str], reading: Reading) -> dict[str, bool]:
    """The measures that a record counts in, and whether it counts for them."""
    kind, is_pair = label["label"], reading.answer in ("reproduction", "original")
    measures = {}
    if kind == "stated":
        has_years = reading.year == label["reproduction_year"] and label["original_year"] in reading.original_years
        measures["stated: found with the right years"] = reading.answer == "reproduction" and has_years
    if kind in ("stated", "silent"):
        measures["stated and silent: found or doubted"] = reading.answer in ("reproduction", "doubt")
    if kind == "original":
        measures["original: names its reproduction"] = reading.answer == "original"
    if kind == "none":
        # The labels did not apply handbook §1.1 to e-books of these years.
        is_by_handbook = reading.is_inferred and any("1995" <= year <= "2004" for year in reading.original_years)
        measures["none: false"] = is_pair and not is_by_handbook
        measures["none: inferred by §1.1"] = is_by_handbook
    if kind in ("none", "original"):
        measures["none and original: doubted"] = reading.answer == "doubt"
    return measures


def main() -> None:
    labels = defaultdict(list)
    with real("../labelled/reproductions.tsv").open(encoding="utf-8", newline="") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            labels[row["file"]].append(row)
    hits, totals, impossible, titles = Counter(), Counter(), 0, 0
    sources: list[Path] = [*sorted(real("../labelled/records").iterdir()), *record_folders()]
    for source in sources:
        snapshot, summary = load_temporarily([source], LoadOptions())
        with snapshot:
            found = [row[0].value for row in snapshot.graph.query(IMPOSSIBLE, prefixes=PREFIXES)]
            readings = readings_in(snapshot.graph) if source.name in labels else {}
        impossible, titles = impossible + len(found), titles + summary.titles
        part = "held back" if source.name.startswith(HELD_BACK) else "tuned on"
        for label in labels.get(source.name, ()):
            for measure, counts in scores(label, readings[label["id"]]).items():
                hits[measure, part] += counts
                totals[measure, part] += 1
                if "--misses" in sys.argv and counts == measure.startswith("none"):
                    found.append(f"{source.name} {label['id']}: {measure}; {readings[label['id']]}")
        print(*found, sep="\n", end="\n" * bool(found), file=sys.stderr)
    print("| Measure | Tuned on | Held back |\n|---|---|---|")
    for measure in sorted({measure for measure, _ in totals}, reverse=True):
        cells = (f"{hits[measure, part]} of {totals[measure, part]}" for part in ("tuned on", "held back"))
        print(f"| {measure} | {' | '.join(cells)} |")
    print(f"\n{impossible} impossible manifestations among those of {titles:,} title records")


if __name__ == "__main__":
    main()
