"""The catalogue described in VoID and DCAT."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from pyoxigraph import Literal, NamedNode, Triple

from ...ingest.store.census import stored_census
from ...ingest.store.database import setting
from ...ingest.store.snapshot import Snapshot
from ...ontology.namespaces import GND, PREFIXES, compact
from ..graph.rdf import RDF_FORMATS
from .dataset import Dataset
from .dumps import DUMPS

_NAMESPACES = PREFIXES | {
    "void": "http://rdfs.org/ns/void#",
    "dcat": "http://www.w3.org/ns/dcat#",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "media": "https://www.iana.org/assignments/media-types/",
}
_VOCABULARIES = ("rk", "rdac", "rdaw", "rdae", "rdam", "rdai", "rdaa")


@dataclass(frozen=True)
class Size:
    """By prefixed name, `classes` counts instances and `gnd_links` triples. `changed` is the time of the last load."""

    triples: int
    classes: Counter[str]
    example: str
    gnd_links: Counter[str]
    changed: str


def measure(snapshot: Snapshot) -> Size:
    census = stored_census(snapshot.connection)
    classes, links = (Counter({compact(iri): n for iri, n in census[topic].items()}) for topic in ("type", "gnd"))
    example = "".join(map(snapshot.record_iri, islice(snapshot.keys(), 1)))
    return Size(census["triples"].total(), classes, example, links, setting(snapshot.connection, "changed"))


def describe(
    dataset: Dataset, size: Size, base: str, folder: str | None = None, file_sizes: Mapping[str, int] = {}
) -> Iterator[Triple]:
    """`folder` is the address of a static copy. Without it, the service at `base` is described."""
    home = folder or base
    document = f"{home}.well-known/void"
    it = NamedNode(f"{document}#dataset")
    yield from _about(NamedNode(document), ("rdf:type", _term("void:DatasetDescription")), ("foaf:primaryTopic", it))
    dumps = {name: (NamedNode(f"{document}#{name}"), NamedNode(f"{home}dumps/{name}")) for name in DUMPS}
    classes = {curie: NamedNode(f"{document}#{curie.replace(':', '-')}") for curie in sorted(size.classes)}
    publisher, licence = NamedNode(f"{document}#publisher"), dataset.licence and NamedNode(dataset.licence)
    changed = size.changed and Literal(size.changed, datatype=_term("xsd:dateTime"))
    yield from _about(
        it,
        ("rdf:type", _term("void:Dataset")),
        ("rdf:type", _term("dcat:Dataset")),
        ("dcterms:title", dataset.title),
        ("dcterms:description", dataset.description),
        ("dcterms:publisher", dataset.publisher and publisher),
        ("dcterms:license", licence),
        ("dcterms:modified", changed),
        ("dcat:landingPage", NamedNode(home)),
        ("void:uriSpace", base),
        ("void:sparqlEndpoint", "" if folder else NamedNode(f"{base}sparql")),
        ("void:exampleResource", size.example and NamedNode(size.example)),
        ("void:triples", size.triples),
        ("void:classes", len(classes)),
        *(("void:vocabulary", NamedNode(PREFIXES[prefix].rstrip("#"))) for prefix in _VOCABULARIES),
        *(("void:dataDump", file) for _, file in dumps.values()),
        *(("dcat:distribution", distribution) for distribution, _ in dumps.values()),
        *(("void:classPartition", partition) for partition in classes.values()),
    )
    if dataset.publisher:
        yield from _about(publisher, ("rdf:type", _term("foaf:Agent")), ("foaf:name", dataset.publisher))
    for name, (distribution, file) in dumps.items():
        yield from _about(
            distribution,
            ("rdf:type", _term("dcat:Distribution")),
            ("dcat:downloadURL", file),
            ("dcat:accessURL", file),
            ("dcat:mediaType", _term(f"media:{RDF_FORMATS[DUMPS[name]].media_type}")),
            ("dcat:compressFormat", _term("media:application/gzip")),
            ("dcat:byteSize", _byte_size(file_sizes[name]) if name in file_sizes else ""),
            ("dcterms:license", licence),
            ("dcterms:modified", changed),
        )
    for curie, partition in classes.items():
        yield from _about(partition, ("void:class", _term(curie)), ("void:entities", size.classes[curie]))
    if size.gnd_links:
        yield from _linksets(document, it, size.gnd_links)


def _linksets(document: str, dataset: NamedNode, links: Counter[str]) -> Iterator[Triple]:
    """One for all links to the GND, and within it one for each property, as VoID asks."""
    whole, gnd = NamedNode(f"{document}#gnd-links"), NamedNode(f"{document}#gnd")
    ends = (("rdf:type", _term("void:Linkset")), ("void:subjectsTarget", dataset), ("void:objectsTarget", gnd))
    parts = {curie: NamedNode(f"{whole.value}-{curie.replace(':', '-')}") for curie in sorted(links)}
    yield from _about(dataset, ("void:subset", whole))
    yield from _about(
        gnd,
        ("rdf:type", _term("void:Dataset")),
        ("dcterms:title", "Gemeinsame Normdatei (GND)"),
        ("foaf:homepage", NamedNode("https://www.dnb.de/gnd")),
        ("void:uriSpace", GND),
    )
    yield from _about(whole, *ends, ("void:triples", links.total()), *(("void:subset", one) for one in parts.values()))
    for curie, part in parts.items():
        yield from _about(part, *ends, ("void:linkPredicate", _term(curie)), ("void:triples", links[curie]))


def _about(subject: NamedNode, *statements: tuple[str, NamedNode | Literal | str | int]) -> Iterator[Triple]:
    """Empty texts are left out."""
    for predicate, value in statements:
        if value != "":
            yield Triple(subject, _term(predicate), Literal(value) if isinstance(value, str | int) else value)


def _byte_size(size: int) -> Literal:
    return Literal(str(size), datatype=_term("xsd:nonNegativeInteger"))


def _term(curie: str) -> NamedNode:
    prefix, _, name = curie.partition(":")
    return NamedNode(_NAMESPACES[prefix] + name)
