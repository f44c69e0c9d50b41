"""How many reproductions read back as the same pair after an export.

    python benchmarks/round_trip.py [--to FORMAT] [--show] FILE...

Each file is loaded, exported under each convention with and without --from-graph, and loaded again. A pair is
the same if its designators, its copy and both sides' years, places, publishers, extents and carriers are.
Square brackets do not count, since the exchange agreement drops them, nor does "place unknown".
The graph is read here with SPARQL, not with the code that the export uses.
"""

import argparse
from collections import Counter, defaultdict
from io import BytesIO
from itertools import product

from reprokat.api.export import export
from reprokat.api.export.options import ExportOptions
from reprokat.ingest.formats.reading import Upload
from reprokat.ingest.store.loading import LoadOptions, load_temporarily
from reprokat.ingest.store.snapshot import RecordKey
from reprokat.ontology.designators import DESIGNATORS
from reprokat.ontology.namespaces import PREFIXES, compact

CONVENTIONS = ("as-catalogued", "exchange", "533")

# A pair belongs to the reproduction's record or, if that has none, to the original's.
PAIRS = """SELECT ?id ?reproduction ?original {
    ?reproduction rdam:P30043 ?original .
    OPTIONAL { [] rk:describes ?reproduction ; rk:id ?own }
    OPTIONAL { [] rk:describes ?original ; rk:id ?other }
    BIND(COALESCE(?own, ?other, "no record") AS ?id)
}"""
NOTING = "SELECT ?catalogue ?id { [] rk:practice [] ; rk:catalogue ?catalogue ; rk:id ?id }"
# Of a place and a name, the first kind of statement that has any: publication, production, and so on.
IMPRINTS = [("P30088", "P30176"), ("P30086", "P30174"), ("P30085", "P30173"), ("P30087", "P30175")]


def values(graph, subject):
    found = defaultdict(set)
    for quad in graph.quads_for_pattern(subject, None, None):
        found[compact(quad.predicate.value)].add(quad.object)
    return found


def texts(terms):
    found = {compact(term.value).replace("[", "").replace("]", "") for term in terms}
    return tuple(sorted(found - {"Erscheinungsort nicht ermittelbar"}))


def side(facts):
    imprints = ((facts[f"rdam:{place}"], facts[f"rdam:{name}"]) for place, name in IMPRINTS)
    places, names = next(filter(any, imprints), ((), ()))
    named = {"year": facts["rk:year"], "places": places, "publishers": names}
    named |= {"extent": facts["rdam:P30182"], "carrier": facts["rdam:P30001"]}
    return {name: texts(terms) for name, terms in named.items()}


def pairs(graph):
    found = defaultdict(list)
    for record_id, reproduction, original in graph.query(PAIRS, prefixes=PREFIXES):
        own = values(graph, reproduction)
        items = [values(graph, item) for item in own["rdam:P30303"]]
        pair = {
            "designators": tuple(name for name in DESIGNATORS if original in own[name]),
            "copy": sorted((texts(item["rk:holder"]), texts(item["rdai:P40001"])) for item in items),
            **{f"reproduction's {name}": value for name, value in side(own).items()},
            **{f"original's {name}": value for name, value in side(values(graph, original)).items()},
        }
        # A record without a number is named after its content, which an export changes.
        found["no record" if record_id.value.lower().startswith("sha-") else record_id.value.lower()].append(pair)
    return found


def differences(pair, candidates):
    if not candidates:
        return {"pair": ("there", "gone")}
    compared = ({k: (pair[k], other[k]) for k in pair if pair[k] != other[k]} for other in candidates)
    return min(compared, key=len)


def round_trips(file, to="marcxml", ways=None):
    """Yields convention, from_graph, the record's id and what differs, for each pair and each way out."""
    with load_temporarily([file], LoadOptions())[0] as snapshot:
        before = pairs(snapshot.graph)
        if not before:
            return
        ids = [str(key) for key in snapshot.keys("title") if key.id.lower() in before or key.id.startswith("sha-")]
        ids += [
            str(RecordKey(catalogue.value, own.value))
            for catalogue, own in snapshot.graph.query(NOTING, prefixes=PREFIXES)
        ]
        for convention, from_graph in ways or product(CONVENTIONS, (False, True)):
            out = BytesIO()
            export(snapshot, out, ExportOptions(to, convention, "all", from_graph, ids, with_linked=True))
            with load_temporarily([Upload("export", out.getvalue())], LoadOptions())[0] as again:
                after = pairs(again.graph)
            for record_id, own in before.items():
                for pair in own:
                    yield convention, from_graph, record_id, differences(pair, after[record_id])


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--to", default="marcxml")
    parser.add_argument("--show", action="store_true", help="list each pair that differs")
    arguments = parser.parse_args()
    tried, same = Counter(), Counter()
    for file in arguments.files:
        for convention, from_graph, record_id, differing in round_trips(file, arguments.to):
            way = convention + (" --from-graph" if from_graph else "")
            tried[way] += 1
            same[way] += not differing
            if differing and arguments.show:
                print(f"{way}\t{file}\t{record_id}\t{differing}")
    for way, many in tried.items():
        print(f"{way:28} {same[way]:6,} of {many:,} pairs  {same[way] / many:.1%}")


if __name__ == "__main__":
    main()
