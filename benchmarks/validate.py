"""The fast engine beside plain pySHACL on an rdflib graph: all shipped shapes, on the same real records.

pySHACL is too slow for all of them, so both engines check a sample, and their results must be identical.
Times are CPU seconds. They leave out reading the graph, and reading and compiling the shapes.
"""

import argparse
import sys
import tempfile
import time
from pathlib import Path

import pyshacl
import rdflib
from corpus import record_folders
from pyoxigraph import Quad, RdfFormat, Store
from rdflib.namespace import SH
from timing import REPROKAT, timed

from reprokat.api.graph.views import record_triples
from reprokat.ingest.store.snapshot import Snapshot
from reprokat.shapes.bundle import shapes_as_turtle
from reprokat.shapes.engine.runner import Runner
from reprokat.shapes.validator import Validator

RK = "https://w3id.org/reprokat#"
# Shape, focus node and value of each result.
Results = set[tuple[str, str, str]]


def sample_of(graph: Store, size: int) -> Store:
    """Evenly spaced records. Half are reproductions, on which most rules have their work."""
    chosen: list[str] = []
    for condition in ("EXISTS", "NOT EXISTS"):
        query = f"SELECT ?r {{ ?r a <{RK}Record> FILTER {condition} {{ ?r <{RK}practice> ?any }} }}"
        records = sorted(row[0].value for row in graph.query(query))  # type: ignore[union-attr, index]
        chosen += records[:: max(1, 2 * len(records) // size)][: size // 2]
    sample = Store()
    sample.extend(Quad(it.subject, it.predicate, it.object) for it in record_triples(graph, chosen))
    return sample


def fast(validator: Validator, graph: Store) -> tuple[float, int]:
    """The time for a whole report, and the number of records."""
    start = time.process_time()
    with validator.validate(graph) as report:
        list(report)
        return time.process_time() - start, report.records


def fast_results(validator: Validator, graph: Store) -> Results:
    shapes = [shape for rule in validator.rules for shape in rule.shapes]
    return {
        (shape.node.value, result.focus.value, result.value.value if result.value else "")
        for shape, result in Runner("fast").results(shapes, graph)
    }


def plain_pyshacl(validator: Validator, graph: Store) -> tuple[float, Results]:
    exported = graph.dump(format=RdfFormat.N_QUADS)
    data = rdflib.Graph().parse(data=exported, format="nt")
    shapes = rdflib.Graph().parse(data=shapes_as_turtle(validator.rules), format="turtle")
    start = time.process_time()
    _, report, _ = pyshacl.validate(data, shacl_graph=shapes)
    seconds = time.process_time() - start
    results = set()
    for result in report.objects(None, SH.result):
        shape, focus, value = (report.value(result, part) for part in (SH.sourceShape, SH.focusNode, SH.value))
        results.add((str(shape), str(focus), "" if value is None else str(value)))
    return seconds, results


def show_memory(folder: Path) -> None:
    """The peak of the whole command, with a shape that every record breaks several times."""
    shapes, report = folder / "flood.ttl", folder / "report.json"
    for times in (2, 8, 32):
        demands = (f'[ sh:path <urn:absent> ; sh:minCount 1 ; sh:message "{n}" ]' for n in range(times))
        shapes.write_text(
            f"@prefix sh: <{SH}> . <urn:flood> sh:targetClass <{RK}Record> ; sh:property {', '.join(demands)} ."
        )
        options = ["--store", folder / "store", "--shapes", shapes, "--report", "json", "-o", report]
        run = timed([*REPROKAT, "validate", *options], accepted=(1,))
        with report.open(encoding="utf-8") as lines:
            findings = sum(line.count('"rule":') for line in lines)
        print(f"{findings:8} findings: {run.peak_mb:.0f} MB at the peak")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=60, help="the number of records that both check")
    size = parser.parse_args().sample
    validator = Validator(["all"])
    if validator.uncompiled:
        sys.exit(f"not compiled: {validator.uncompiled}")
    with tempfile.TemporaryDirectory() as folder:
        timed([*REPROKAT, "load", *record_folders(), "--store", Path(folder, "store")], accepted=(0, 3))
        show_memory(Path(folder))
        with Snapshot.open(Path(folder, "store")) as snapshot:
            whole_seconds, whole = fast(validator, snapshot.graph)
            sample = sample_of(snapshot.graph, size)
    seconds, records = fast(validator, sample)
    reference_seconds, expected = plain_pyshacl(validator, sample)
    for name, taken, number in (
        ("pySHACL, sample", reference_seconds, records),
        ("fast, sample", seconds, records),
        ("fast, all records", whole_seconds, whole),
    ):
        print(f"{name:18} {number:6} records {taken:7.2f} s {number / taken:8.1f} records/s")
    if differing := fast_results(validator, sample) ^ expected:
        sys.exit("the engines differ:\n" + "\n".join(map(str, sorted(differing))))
    print(f"{len(expected)} identical results; the fast engine is {reference_seconds / seconds:.0f} times as fast")


if __name__ == "__main__":
    main()
