"""Runs a query and writes its result in a W3C format, as a spreadsheet or as RDF."""

import os
import re
from collections.abc import Callable
from copy import deepcopy
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from pyoxigraph import (
    DefaultGraph,
    Literal,
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    parse_query_results,
)

from ...errors import QueryError
from ...ingest.sparql.patterns import Patterns
from ...ingest.store.term_labels import LABELS
from ...ontology.namespaces import PREFIXES, compact
from ...ontology.words import Phrase
from ..graph.rdf import RDF_FORMATS, write_triples
from ..graph.resources import Graph
from ..userfiles.small_files import read_text
from ..userfiles.table_output import write_table
from .rewriting import Query
from .shipped import shipped_queries

Result = QuerySolutions | QueryBoolean | QueryTriples
Value = str | int | float | bool | None

RESULT_FORMATS = {
    "csv": QueryResultsFormat.CSV,
    "tsv": QueryResultsFormat.TSV,
    "json": QueryResultsFormat.JSON,
    "xml": QueryResultsFormat.XML,
}
_PYTHON_TYPES: dict[str, Callable[[str], Value]] = {
    "xsd:integer": int,
    "xsd:decimal": float,
    "xsd:double": float,
    "xsd:boolean": lambda text: text == "true",
}
# A spreadsheet keeps 15 digits.
_EXACT = 10**15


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


def run_query(graph: Graph, query: str | Query, base: str) -> Result:
    """The usual prefixes are known, and relative IRIs are taken against the catalogue's base."""
    query = Query(query, base) if isinstance(query, str) else query
    try:
        if isinstance(graph, Store):
            return _run_here(graph, query)
        return graph.query(query.checked_text(query.tokens), prefixes=PREFIXES, base_iri=base)
    except RuntimeError as error:
        raise QueryError(Phrase("query_failed", str(error))) from error


def _run_here(store: Store, query: Query) -> Result:
    tokens = deepcopy(query.tokens) if any(query.tokens.following("REGEX", "REPLACE")) else query.tokens
    patterns = Patterns(tokens)
    result = store.query(
        query.checked_text(tokens),
        prefixes=PREFIXES,
        base_iri=query.base,
        # Only a query that names rdfs:label sees the labels, so that all others count what the dump holds.
        default_graph=[DefaultGraph(), LABELS] if query.asks_for_labels else DefaultGraph(),
        named_graphs=[],
        custom_functions=patterns.functions,
    )
    if patterns.functions:
        result = _read_in_full(result)
        patterns.check()
    return result


def _read_in_full(result: Result) -> Result:
    if isinstance(result, QueryTriples):
        return triples_result(result.serialize(format=RdfFormat.TURTLE) or b"")
    return parse_query_results(result.serialize(format=QueryResultsFormat.JSON) or b"", QueryResultsFormat.JSON)


def triples_result(turtle: bytes) -> Result:
    answer = Store()
    answer.load(turtle, RdfFormat.TURTLE)
    return answer.query("CONSTRUCT WHERE { ?s ?p ?o }")


def write_result(result: Result, format: str, out: BinaryIO) -> None:
    if isinstance(result, QueryTriples):
        format = "rdfxml" if format == "xml" else format
        if format not in RDF_FORMATS:
            raise QueryError(f"CONSTRUCT and DESCRIBE give triples; choose {', '.join(RDF_FORMATS)}")
        write_triples(result, format, out)
    elif format in RESULT_FORMATS:
        result.serialize(out, RESULT_FORMATS[format])
    elif format == "xlsx":
        write_spreadsheet(result, format, out)
    else:
        raise QueryError(f"SELECT and ASK give a table; choose table, xlsx, {', '.join(RESULT_FORMATS)}")


def write_spreadsheet(result: QuerySolutions | QueryBoolean, format: str, out: BinaryIO) -> None:
    """As "xlsx" or "csv" for a spreadsheet program. Only what is a number in the graph becomes one."""
    if isinstance(result, QueryBoolean):
        write_table(out, format, ["answer"], [["true" if result else "false"]])
    else:
        headings = [variable.value for variable in result.variables]
        write_table(out, format, headings, ([_cell(term, format) for term in row] for row in result))


def plain_value(term: object) -> Value:
    """Numbers and truth values as Python's, all else as text."""
    if isinstance(term, Literal):
        try:
            return _PYTHON_TYPES.get(compact(term.datatype.value), str)(term.value)
        except ValueError:
            return term.value
    return term.value if isinstance(term, NamedNode) else None if term is None else str(term)


def _cell(term: object, format: str) -> str | int | float | None:
    value = plain_value(term)
    is_number = format == "xlsx" and type(value) in (int, float) and abs(value) < _EXACT  # type: ignore[arg-type]
    return term.value if isinstance(term, Literal) and not is_number else value
