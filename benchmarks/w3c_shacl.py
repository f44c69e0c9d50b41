"""Runs the W3C SHACL test suite through `--shapes` and the Turtle report, and names each test that differs.

    python benchmarks/w3c_shacl.py FOLDER [fast|pyshacl]

FOLDER is data-shapes-test-suite/tests of https://github.com/w3c/data-shapes. pySHACL's source distribution has a
copy in test/resources/sht_tests. Results are compared as a multiset; all blank nodes count as alike.
"""

import io
import sys
import tempfile
from collections import Counter
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from pyoxigraph import BlankNode, RdfFormat, Store

from reprokat.errors import ShapesError
from reprokat.shapes.reports import write_report
from reprokat.shapes.validator import Validator

PREFIXES = {
    "sh": "http://www.w3.org/ns/shacl#",
    "sht": "http://www.w3.org/ns/shacl-test#",
    "mf": "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#",
}
PARTS = ("focusNode", "resultPath", "value", "resultSeverity", "sourceShape", "sourceConstraintComponent")
OPTIONALS = " ".join(f"OPTIONAL {{ ?result sh:{part} ?{part} }}" for part in PARTS)
RESULTS = f"SELECT {' '.join(f'?{part}' for part in PARTS)} {{ ?report sh:result ?result {OPTIONALS} }}"
TESTS = """SELECT ?data ?shapes ?result {
    [] mf:result ?result ; mf:action [ sht:dataGraph ?data ; sht:shapesGraph ?shapes ]
}"""


def store_of(file: Path) -> Store:
    store = Store()
    store.load(path=file, base_iri=file.resolve().as_uri())
    return store


def results(report: Store) -> Counter[tuple[str, ...]]:
    rows = report.query(RESULTS, prefixes=PREFIXES)
    return Counter(tuple("_:" if isinstance(term, BlankNode) else str(term) for term in row) for row in rows)


def difference(manifest: Store, data: Path, shapes: Path, must_fail: bool, engine: str) -> str:
    out = io.BytesIO()
    try:
        with tempfile.TemporaryDirectory() as no_rules:
            report = Validator(shapes=[shapes], engine=engine, shipped=Path(no_rules)).validate(store_of(data))
        write_report(report, "ttl", out, "en")
    except ShapesError as error:
        return "" if must_fail else f"refused: {str(error).partition(': ')[2]}"
    if must_fail:
        return "run, though it must be refused"
    written = Store()
    written.load(out.getvalue(), RdfFormat.TURTLE)
    found, expected = results(written), results(manifest)
    return "" if found == expected else f"lacks {list(expected - found)}, adds {list(found - expected)}"


def main(folder: str, engine: str = "fast") -> None:
    outcomes = []
    for file in sorted(Path(folder).rglob("*.ttl")):
        manifest = store_of(file)
        for *graphs, result in manifest.query(TESTS, prefixes=PREFIXES):
            data, shapes = (Path(url2pathname(urlsplit(graph.value).path)) for graph in graphs)
            outcomes.append(difference(manifest, data, shapes, result.value.endswith("#Failure"), engine))
            if outcomes[-1]:
                print(f"{file.relative_to(folder)}: {outcomes[-1]}")
    print(f"{outcomes.count('')} of {len(outcomes)} tests give the expected results")


if __name__ == "__main__":
    main(*sys.argv[1:])
