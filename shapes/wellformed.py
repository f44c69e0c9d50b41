"""Refuse shapes that are misspelt, ill-formed or unsafe, before they silently check nothing."""

import re
from collections.abc import Callable
from difflib import get_close_matches

from pyoxigraph import Literal, NamedNode

from ..errors import QueryError
from ..ingest.sparql.guard import check_query
from .engine.syntax import keywords
from .graph import ShapesGraph
from .paths import read_path
from .terms import OWL, SH, XSD, Term, local_name

NODE_KINDS = ("IRI", "BlankNode", "Literal", "BlankNodeOrIRI", "BlankNodeOrLiteral", "IRIOrLiteral")
_SEVERITIES = (SH.Violation, SH.Warning, SH.Info)


def _is_literal(value: Term, datatype: NamedNode) -> bool:
    return isinstance(value, Literal) and value.datatype == datatype


def _is_severity(value: Term) -> bool:
    return value in _SEVERITIES or (isinstance(value, NamedNode) and not value.value.startswith(SH.iri))


# What a value must be: its description, its test, and the properties that take it.
_VALUE_KINDS: list[tuple[str, Callable[[Term], bool], str]] = [
    (
        "a whole number without quotation marks",
        lambda value: _is_literal(value, XSD.integer) and value.value.isdecimal(),
        "minCount maxCount minLength maxLength qualifiedMinCount qualifiedMaxCount",
    ),
    (
        "true or false",
        lambda value: _is_literal(value, XSD.boolean),
        "closed uniqueLang deactivated optional qualifiedValueShapesDisjoint",
    ),
    (
        "an IRI",
        lambda value: isinstance(value, NamedNode),
        "class datatype equals disjoint lessThan lessThanOrEquals targetClass targetSubjectsOf targetObjectsOf",
    ),
    (
        "a literal",
        lambda value: isinstance(value, Literal),
        "minInclusive minExclusive maxInclusive maxExclusive pattern flags select ask message prefix namespace",
    ),
    (
        "an IRI or a description in square brackets",
        lambda value: not isinstance(value, Literal),
        "node property not qualifiedValueShape sparql prefixes declare parameter validator nodeValidator "
        "propertyValidator",
    ),
    ("sh:Violation, sh:Warning, sh:Info or an IRI of your own", _is_severity, "severity"),
    ("a node kind such as sh:IRI", lambda value: value in [SH[kind] for kind in NODE_KINDS], "nodeKind"),
    (
        "any term",
        lambda value: True,
        "path inversePath alternativePath zeroOrMorePath oneOrMorePath zeroOrOnePath hasValue targetNode "
        "in and or xone languageIn ignoredProperties name description order group defaultValue "
        "labelTemplate suggestedShapesGraph shapesGraph",
    ),
]
_EXPECTED = {name: (what, test) for what, test, names in _VALUE_KINDS for name in names.split()}
_LISTS = {"in", "and", "or", "xone", "languageIn", "ignoredProperties"}
_SINGLE = re.compile(
    r"(?:min|max|qualified).*|path|datatype|nodeKind|severity|select|ask|flags|in|languageIn|uniqueLang|closed"
)
_NEEDS_PATH = re.compile(r"(?:min|max)Count|lessThan.*|uniqueLang|qualifiedValueShape")
_CODE = re.compile(r"js.*|rule|target|expression|values|construct|update|entailment|returnType")


def check_wellformed(graph: ShapesGraph) -> None:
    for subject, own in graph.statements.items():
        for predicate, values in own.items():
            if predicate == OWL.imports and not all(value in graph.statements for value in values):
                raise graph.error(subject, predicate, "owl:imports is not followed; name each file with --shapes")
            if not predicate.value.startswith(SH.iri):
                continue
            name = local_name(predicate)
            try:
                _check_values(name, values)
                for value in values:
                    _check_structure(graph, subject, name, value)
            except (ValueError, QueryError) as error:
                raise graph.error(subject, predicate, f"sh:{name}: {error}") from None


def _check_values(name: str, values: list[Term]) -> None:
    if _CODE.fullmatch(name):
        raise ValueError("only SHACL Core and SHACL-SPARQL are run, no scripts and no advanced features")
    if name not in _EXPECTED:
        hint = "".join(f"; did you mean sh:{known}" for known in get_close_matches(name, _EXPECTED, n=1))
        raise ValueError(f"SHACL has no such property{hint}")
    what, test = _EXPECTED[name]
    if not all(map(test, values)):
        raise ValueError(f"{what} is expected")
    if len(values) > 1 and _SINGLE.fullmatch(name):
        raise ValueError("only one value is allowed")


def _check_structure(graph: ShapesGraph, subject: Term, name: str, value: Term) -> None:
    if _NEEDS_PATH.fullmatch(name) and graph.value(subject, SH.path) is None:
        raise ValueError("this belongs in a property shape, which has a sh:path")
    if name in _LISTS:
        members = graph.members(value)
        if name in ("and", "or", "xone"):
            _check_described(graph, members)
    elif name in ("node", "not", "qualifiedValueShape"):
        _check_described(graph, [value])
    elif name == "path":
        read_path(graph, value)
    elif name == "property" and graph.value(value, SH.path) is None:
        raise ValueError("the property shape has no sh:path")
    elif name == "sparql" and graph.value(value, SH.select) is None:
        raise ValueError("the constraint has no sh:select")
    elif name == "pattern":
        _check_pattern(value.value)
    elif name in ("select", "ask"):
        _check_sparql(value.value, name.upper(), graph.prefixes(subject))


def _check_described(graph: ShapesGraph, shapes: list[Term]) -> None:
    for shape in shapes:
        if isinstance(shape, NamedNode | Literal) and shape not in graph.statements:
            raise ValueError(f"the shape {shape} is not defined")


def _check_pattern(pattern: str) -> None:
    try:
        # Python lacks the Unicode classes of XPath, which the fast engine knows.
        re.compile(re.sub(r"\\[pP]\{[\w-]+\}", "x", pattern))
    except (re.error, RecursionError, OverflowError) as error:
        raise ValueError(f"this is no regular expression: {error}") from None


def _check_sparql(query: str, form: str, prefixes: dict[str, str]) -> None:
    check_query(re.sub(r"[$?]PATH\b", "<p:>", query), prefixes)
    words = keywords(query)
    if form not in words:
        raise ValueError(f"the query must be a {form} query")
    if forbidden := words & {"FROM", "MINUS", "VALUES"}:
        raise ValueError(f"{min(forbidden)} is not allowed in a SHACL constraint")
