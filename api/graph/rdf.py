"""Writes triples as N-Triples, Turtle, RDF/XML or JSON-LD, streamed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from pyoxigraph import RdfFormat, Triple, parse, serialize

from ...errors import InputError
from ...ontology.namespaces import PREFIXES

RDF_FORMATS = {
    "nt": RdfFormat.N_TRIPLES,
    "ttl": RdfFormat.TURTLE,
    "jsonld": RdfFormat.JSON_LD,
    "rdfxml": RdfFormat.RDF_XML,
}


def write_triples(triples: Iterable[Triple], format: str, out: BinaryIO) -> None:
    """Triples of one subject that follow each other are written as one block."""
    if format not in RDF_FORMATS:
        raise InputError(f"there is no RDF format {format!r}; choose {', '.join(RDF_FORMATS)}")
    if format == "jsonld":
        from .json_ld import write_json_ld

        write_json_ld(triples, out)
    else:
        serialize(triples, out, RDF_FORMATS[format], prefixes=PREFIXES)


def write_ntriples(blocks: Iterable[bytes], format: str, out: BinaryIO) -> None:
    """Writes what `Snapshot.ntriples` yields. As N-Triples it is passed through unparsed."""
    if format == "nt":
        out.writelines(blocks)
    else:
        write_triples(_by_subject(blocks), format, out)


def _by_subject(blocks: Iterable[bytes]) -> Iterator[Triple]:
    for block in blocks:
        grouped = defaultdict(list)
        for quad in parse(block, RdfFormat.N_TRIPLES, lenient=True):
            grouped[quad.subject].append(quad.triple)
        for triples in grouped.values():
            yield from triples
