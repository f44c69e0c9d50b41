"""The constraints that judge each value node by itself, as SPARQL conditions that hold for a good value."""

from pyoxigraph import BlankNode, Literal, NamedNode

from ..graph import ShapesGraph
from ..terms import RDF, SH, XSD, Term, local_name
from .result import NotCompilableError
from .steps import any_of, require_regex

_RANGES = {"minInclusive": ">=", "minExclusive": ">", "maxInclusive": "<=", "maxExclusive": "<"}
_LENGTHS = {"minLength": ">=", "maxLength": "<="}
_KIND_TESTS = {"IRI": "isIRI", "BlankNode": "isBlank", "Literal": "isLiteral"}
# A cast to these types fails for an ill-formed literal, which sh:datatype must reject.
_CASTABLE = {XSD[name] for name in ("boolean", "integer", "decimal", "float", "double", "date", "time", "dateTime")}


def constant(term: Term) -> str:
    if isinstance(term, BlankNode):
        raise NotCompilableError("a blank node as a value")
    return str(term)


def value_condition(graph: ShapesGraph, shape: Term, name: str, parameter: Term, value: str) -> str | None:
    """None if sh:`name` is no such constraint. The condition may raise an error, which counts as false."""
    if name in _RANGES:
        return f"{value} {_RANGES[name]} {parameter}"
    if name in _LENGTHS:
        return f"STRLEN(STR({value})) {_LENGTHS[name]} {parameter}"
    match name:
        case "datatype":
            return _has_datatype(value, parameter)
        case "nodeKind":
            return any_of(f"{_KIND_TESTS[kind]}({value})" for kind in local_name(parameter).split("Or"))
        case "pattern":
            flags = str(graph.value(shape, SH.flags) or Literal(""))
            require_regex(str(parameter), flags)
            return f"REGEX(STR({value}), {parameter}, {flags})"
        case "languageIn":
            return any_of(f"langMatches(LANG({value}), {tag})" for tag in graph.members(parameter))
        case "in":
            return is_among(value, graph.members(parameter))
    return None


def is_among(value: str, terms: list[Term]) -> str:
    return any_of(f"sameTerm({value}, {constant(term)})" for term in terms)


def _has_datatype(value: str, datatype: Term) -> str:
    condition = f"DATATYPE({value}) = {datatype}"
    if datatype in _CASTABLE:
        return f"{condition} && isLiteral({datatype}({value}))"
    checked_by_pyshacl = isinstance(datatype, NamedNode) and datatype.value.startswith("http://www.w3.org/")
    if checked_by_pyshacl and datatype not in (XSD.string, XSD.anyURI, RDF.langString):
        raise NotCompilableError(f"the datatype {datatype}")
    return condition
