"""Runs a query and writes its result in a W3C format or as RDF."""

import os
import re
import unicodedata
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from pyoxigraph import QueryBoolean, QueryResultsFormat, QuerySolutions, QueryTriples

from ...errors import QueryError
from ...ingest.sparql.guard import MAX_DEPTH, MAX_LENGTH, check_query
from ...ontology.namespaces import PREFIXES
from ..graph.rdf import RDF_FORMATS, write_triples
from ..graph.resources import Graph
from ..userfiles.small_files import read_text
from .shipped import shipped_queries

Result = QuerySolutions | QueryBoolean | QueryTriples

RESULT_FORMATS = {
    "csv": QueryResultsFormat.CSV,
    "tsv": QueryResultsFormat.TSV,
    "json": QueryResultsFormat.JSON,
    "xml": QueryResultsFormat.XML,
}


def query_text(query: str | PathLike[str], argument: str | None = None) -> str:
    """The text of a query that is given as a shipped name, as a file or as itself."""
    written = os.fspath(query)
    if shipped := shipped_queries().get(written):
        return shipped.with_argument(argument)
    if argument is not None:
        raise QueryError("only shipped queries take an argument; put a query of your own in quotes")
    if isinstance(query, str) and re.search(r"[{<]|^\s*DESCRIBE\s", query, re.IGNORECASE):
        return query
    if not Path(written).is_file():
        raise QueryError(f"{written!r} is no query, no file and none of: {', '.join(shipped_queries())}")
    return read_text(written)


def run_query(
    graph: Graph, text: str, base: str, *, max_length: int = MAX_LENGTH, max_depth: int = MAX_DEPTH
) -> Result:
    """The usual prefixes are known, and relative IRIs are taken against the catalogue's base."""
    # The graph's text is composed, so a decomposed umlaut in a query would match nothing.
    text = unicodedata.normalize("NFC", text)
    check_query(text, PREFIXES, base_iri=base, max_length=max_length, max_depth=max_depth)
    try:
        return graph.query(text, prefixes=PREFIXES, base_iri=base)
    except RuntimeError as error:
        raise QueryError(f"the query cannot be run: {error}") from error


def write_result(result: Result, format: str, out: BinaryIO) -> None:
    if isinstance(result, QueryTriples):
        format = "rdfxml" if format == "xml" else format
        if format not in RDF_FORMATS:
            raise QueryError(f"CONSTRUCT and DESCRIBE give triples; choose {', '.join(RDF_FORMATS)}")
        write_triples(result, format, out)
    elif format in RESULT_FORMATS:
        result.serialize(out, RESULT_FORMATS[format])
    else:
        raise QueryError(f"SELECT and ASK give a table; choose table, {', '.join(RESULT_FORMATS)}")
