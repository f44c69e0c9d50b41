"""The reference engine: pySHACL, without inference, imports, scripts or advanced features."""

import logging
import re
import warnings
from collections.abc import Iterator, Sequence

import pyshacl
import rdflib
from pyoxigraph import NamedNode, Store

from ..graph import TARGETS
from ..paths import read_path
from ..rule import Shape
from ..terms import OWL, RDF, RDFS, SH, Term
from .classes import Hierarchy
from .data_graph import DataGraph
from .result import Origin, Result
from .store_view import from_rdflib, to_rdflib
from .syntax import tokens

# pySHACL logs each error before it raises it, and rdflib each ill-formed literal, with a traceback.
for _name in ("pyshacl-validate", "rdflib.term"):
    logging.getLogger(_name).addFilter(lambda _: False)


def reference_results(
    shape: Shape, store: Store, hierarchy: Hierarchy, focus_nodes: Sequence[Term] | None
) -> Iterator[Result]:
    """The results of one shape, for its own targets unless `focus_nodes` are given."""
    data = DataGraph(store, hierarchy).graph
    try:
        with warnings.catch_warnings(action="ignore"):
            _, report, _ = pyshacl.validate(data, shacl_graph=_only(shape, focus_nodes), inplace=True)
        if isinstance(report, Exception):
            raise report
    except OSError:
        raise
    except Exception as error:  # pySHACL and rdflib raise all kinds, Exception itself included.
        raise shape.graph.error(shape.node, None, f"pySHACL cannot run {shape.rule_id}: {error}") from error
    asked: set[Result] = set()
    for node in report.objects(None, to_rdflib(SH.result)):
        own = {from_rdflib(predicate): from_rdflib(value) for predicate, value in report.predicate_objects(node)}
        origin = Origin(own[SH.sourceShape], own[SH.sourceConstraintComponent], own.get(SH.sourceConstraint))
        path = own.get(SH.resultPath)
        if not isinstance(path, NamedNode) or path == shape.graph.value(origin.shape, SH.path):
            path = None
        result = Result(origin, own[SH.focusNode], own.get(SH.value), path)
        if origin.constraint is None:
            yield result
        elif result not in asked:
            asked.add(result)
            yield from _with_bindings(result, shape, data)


def _only(shape: Shape, focus_nodes: Sequence[Term] | None) -> rdflib.Graph:
    """A shapes graph in which only this shape has targets, so that each result is known to be its own."""
    graph = shape.graph
    components = [component for component, _ in graph.pairs(SH.parameter)]
    # pySHACL drops the language of messages and fails on a backslash in a value, so it gets none.
    left_out = {*TARGETS, SH.message, RDFS.subClassOf}
    statements = [
        (node, predicate, value)
        for node in graph.reachable([shape.node, *components])
        for predicate, values in graph.statements[node].items()
        for value in values
        if predicate not in left_out and not (predicate == RDF.type and value in (RDFS.Class, OWL.Class))
    ]
    targets = graph.targets(shape.node) if focus_nodes is None else [(SH.targetNode, node) for node in focus_nodes]
    statements += [(shape.node, kind, target) for kind, target in targets]
    shapes = rdflib.Graph(bind_namespaces="none")
    for subject, predicate, value in statements:
        shapes.add((to_rdflib(subject), to_rdflib(predicate), to_rdflib(value)))
    return shapes


def _with_bindings(result: Result, shape: Shape, data: rdflib.Graph) -> Iterator[Result]:
    """pySHACL reports only ?this, ?path and ?value. Ask again for the others, which messages quote."""
    graph, (source, _, constraint) = shape.graph, result.origin
    query = constraint and graph.text(constraint, SH.select)
    if not constraint or not query or not _selects_more(query):
        yield result
        return
    path = graph.value(source, SH.path)
    if path is not None:
        query = re.sub(r"[$?]PATH\b", str(read_path(graph, path)), query)
    prologue = "".join(f"PREFIX {name}: <{iri}>\n" for name, iri in graph.prefixes(constraint).items())
    for row in data.query(prologue + query, initBindings={"this": to_rdflib(result.focus)}).bindings:
        bound = {str(name): from_rdflib(term) for name, term in row.items() if name != rdflib.Variable("this")}
        value = bound.pop("value", result.focus if path is None else None)
        bound.pop("path", None)
        if value == result.value:
            yield result._replace(bindings=tuple(sorted(bound.items())))


def _selects_more(query: str) -> bool:
    flat = tokens(query)
    return any(token[0] in "?*" and token not in ("?this", "?value", "?path") for token in flat[: flat.index("{")])
