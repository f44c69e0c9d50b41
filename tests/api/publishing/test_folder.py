import gzip
from collections import Counter
from datetime import UTC, datetime, timedelta

import pytest
import rdflib
from catalogues import book, feed, scan
from rdflib.namespace import DCAT, DCTERMS, VOID
from typer.testing import CliRunner

from reprokat.api.cli.app import build_app
from reprokat.errors import InputError

HOME = "https://example.org/files/"


@pytest.fixture
def publish(tmp_path):
    feed(
        tmp_path / "store",
        book("p", "Bienen", "100 1# $aKranz, Ida$0(DE-588)118540238$4aut"),
        scan("s", "(DE-1)p"),
        base="https://example.org/lod/",
    )

    def run(folder, *flags):
        arguments = ["publish", "--store", str(tmp_path / "store"), "--to", str(folder), *flags]
        return CliRunner().invoke(build_app(), arguments, catch_exceptions=False)

    return run


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_description_tells_the_truth_about_the_dumps(publish, tmp_path):
    site = tmp_path / "new" / "site"
    publish(site, "--hosted-at", HOME, "--title", "Drucke <alt>", "--licence", "https://example.org/cc0")
    void = rdflib.Graph().parse(site / ".well-known" / "void", format="turtle")
    dataset = rdflib.URIRef(f"{HOME}.well-known/void#dataset")
    assert str(void.value(dataset, DCTERMS.title)) == "Drucke <alt>"
    assert str(void.value(dataset, VOID.uriSpace)) == "https://example.org/lod/"
    assert void.value(dataset, VOID.sparqlEndpoint) is None
    distributions = list(void.objects(dataset, DCAT.distribution))
    assert len(distributions) == 2
    for distribution in distributions:
        data = (site / void.value(distribution, DCAT.downloadURL).removeprefix(HOME)).read_bytes()
        graph = rdflib.Graph().parse(data=gzip.decompress(data))
        assert void.value(distribution, DCAT.byteSize).value == len(data)
        assert void.value(dataset, VOID.triples).value == len(graph)
        assert rdflib.URIRef("https://example.org/lod/manifestation/DE-1/s") in set(graph.subjects())
    assert abs(datetime.now(UTC) - void.value(dataset, DCTERMS.modified).value) < timedelta(hours=1)
    links = Counter(predicate for _, predicate, value in graph if value.startswith("https://d-nb.info/gnd/"))
    linkset = void.value(dataset, VOID.subset)
    assert void.value(linkset, VOID.triples).value == links.total() > 0
    parts = void.objects(linkset, VOID.subset)
    assert {void.value(part, VOID.linkPredicate): void.value(part, VOID.triples).value for part in parts} == links
    partitions = void.objects(dataset, VOID.classPartition)
    classes = {void.value(part, VOID["class"]): void.value(part, VOID.entities).value for part in partitions}
    assert classes == Counter(graph.objects(None, rdflib.RDF.type))
    assert "<h1>Drucke &lt;alt&gt;</h1>" in (site / "index.html").read_text()


def test_publishing_again_gives_the_same_bytes_and_keeps_other_files(publish, tmp_path):
    site = tmp_path / "site"
    assert "no licence" in publish(site).stderr
    (site / "own.txt").write_text("mine")
    before = files(site)
    publish(site)
    assert files(site) == before


def test_wrong_calls_are_explained(publish, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot publish to"):
        publish(tmp_path / "file")
    with pytest.raises(InputError, match="is not an address"):
        publish(tmp_path / "site", "--licence", "CC0")
