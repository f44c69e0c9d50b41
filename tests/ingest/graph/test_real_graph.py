"""The graph of real records."""

import pytest
from pyoxigraph import NamedNode, parse
from real_records import CHECKOUT, real, sources
from typed_graphs import Graph, m

from reprokat.ontology.labels import VOCABULARY, labels
from reprokat.ontology.namespaces import compact

LARGE = ("benchmark", "hbz-aleph/")
# Terms of W3C and Dublin Core, which their own specifications define.
BORROWED = {"rdf:type", "rdf:value", "rdfs:label", "owl:sameAs", "skos:prefLabel", "skos:altLabel"}
BORROWED |= {"dcterms:rights", "dcterms:accessRights"}


@pytest.fixture(scope="module")
def everything():
    rows = [row for row in sources() if not row["file"].startswith("oracle")]
    files = [real(row["file"]) for row in rows if not any(part in row["file"] for part in LARGE)]
    return Graph(*files, CHECKOUT / "examples" / "records", isil=None, jobs=2)


def test_the_graph_uses_only_defined_terms(everything):
    used = set()
    for quad in everything.store:
        used.add(compact(quad.predicate.value))
        if isinstance(quad.object, NamedNode) and compact(quad.object.value).startswith(("rk:", "rda")):
            used.add(compact(quad.object.value))
    assert len(used) > 200
    assert used - BORROWED - labels().keys() == set()


def test_every_term_of_the_vocabulary_is_documented_in_both_languages():
    quads = [quad for quad in parse(path=VOCABULARY) if compact(quad.subject.value).startswith("rk:")]
    terms = {compact(quad.subject.value) for quad in quads}
    commented = {compact(quad.subject.value) for quad in quads if compact(quad.predicate.value) == "rdfs:comment"}
    assert terms == commented
    assert {term for term in terms if labels()[term].keys() != {"de", "en"}} == set()


@pytest.mark.parametrize(
    ("subjects", "property", "least"),
    [
        ("?s a rk:Record", "rk:describes", 1),
        ("?s a rdac:C10007", "rdam:P30139", 1),
        ("?s a rdac:C10007", "rdam:P30135", 1),
        ("?s a rdac:C10007", "rk:year", 0),
        ("?s a rdac:C10007", "rdam:P30156", 0),
        ("?s a rdac:C10006", "rdae:P20231", 1),
    ],
)
def test_what_there_is_one_of(everything, subjects, property, least):
    counts = f"SELECT (COUNT(?o) AS ?n) {{ {subjects} OPTIONAL {{ ?s {property} ?o }} }} GROUP BY ?s"
    assert set(everything.select(counts)) == {least, 1}


def test_no_triple_is_stated_twice(everything):
    assert everything.text.count(b"\n") == len(everything.store)


def test_no_scan_is_dated_before_there_were_scans(everything):
    dated = everything.select("SELECT ?year { ?scan rdam:P30136 ?original ; rk:year ?year }")
    assert len(dated) > 100
    assert min(dated) > 1990


def test_no_parallel_link_alone_states_a_reproduction(everything):
    only_parallel = """SELECT ?record { ?record rk:practice ?practice ; rk:certainty rk:Stated
        FILTER NOT EXISTS { ?record rk:evidence ?evidence FILTER (!REGEX(?evidence, "auch als|Print version")) } }"""
    assert everything.select(only_parallel) == []
    unproven = "SELECT ?record { ?record rk:describes [ a rk:Reproduction ] MINUS { ?record rk:evidence ?evidence } }"
    assert everything.select(unproven) == []


@pytest.mark.parametrize("folder", ["marcxml", "pica-xml"])
def test_the_volume_of_hannover_2019_reproduces_a_print_of_berlin_1933(folder):
    graph = Graph(real(f"{folder}/k10plus-digitisation-volume-1662360223.xml"))
    scan, original = m("1662360223"), m("145861791")
    assert graph.values(scan, "rdam:P30001|rdam:P30088|rk:year") == ["Hannover", "rdact:1018", 2019]
    assert graph.values(scan, "rdam:P30136") == [original]
    assert graph.values(original, "rdam:P30088|rdam:P30182|rk:year") == ["Berlin", "IX, 536 Seiten", 1933]
    assert graph.values(original, "rdam:P30103/rdai:P40001") == ["a 209(2,1)"]
    assert graph.values(scan, "rdam:P30299/rdai:P40049") == [original]
