"""The validation report of the W3C recommendation, in Turtle, with messages in all languages."""

from collections.abc import Iterator

from pyoxigraph import Literal, NamedNode

from ..paths import PropertyPath, read_path
from ..report import Report, finding_of
from ..rule import LANGUAGES, Severity, stated_severity
from ..spool import Row
from ..terms import RK, SH, Term
from ..wording import Wording

_PATH_FORMS = {
    "/": "( {} )",
    "|": "[ sh:alternativePath ( {} ) ]",
    "^": "[ sh:inversePath {} ]",
    "*": "[ sh:zeroOrMorePath {} ]",
    "+": "[ sh:oneOrMorePath {} ]",
    "?": "[ sh:zeroOrOnePath {} ]",
}


def turtle_report(report: Report) -> Iterator[str]:
    yield f"@prefix rk: <{RK.iri}> .\n@prefix sh: <{SH.iri}> .\n\n"
    # SHACL counts a warning or an info as not conforming, unlike the other reports.
    yield f"[] a sh:ValidationReport ;\n    sh:conforms {'false' if report.per_rule else 'true'}"
    for row, wording in report.results():
        statements = (f"        {predicate} {value}" for predicate, value in _result(row, wording) if value)
        yield " ;\n    sh:result [\n" + " ;\n".join(statements) + "\n    ]"
    yield " .\n"


def _result(row: Row, wording: Wording) -> Iterator[tuple[str, str | None]]:
    origin, graph = wording.origin, wording.shape.graph
    path = graph.value(origin.shape, SH.path)
    yield "a", "sh:ValidationResult"
    yield "sh:focusNode", row.focus_term
    yield "sh:resultPath", row.path or (None if path is None else _path(read_path(graph, path)))
    yield "sh:value", row.value_term
    yield "sh:resultSeverity", _short(_severity(wording))
    yield "sh:sourceShape", str(origin.shape)
    yield "sh:sourceConstraintComponent", _short(origin.component)
    yield "sh:sourceConstraint", None if origin.constraint is None else str(origin.constraint)
    for lang in LANGUAGES:
        finding = finding_of(row, wording, lang)
        yield "sh:resultMessage", _literal(finding.message, lang)
        yield "rk:remedy", _literal(finding.remedy, lang)
    yield "rk:ruleId", _literal(finding.rule)
    yield "rk:source", _literal(finding.source)
    yield "rk:id", _literal(finding.record)
    yield "rk:catalogue", _literal(finding.catalogue)
    yield "rk:tag", _literal(finding.field)


def _severity(wording: Wording) -> Term:
    """A user's own is given back, unless the configuration has lowered it."""
    stated = stated_severity(wording.shape.graph, wording.origin.shape, wording.shape.node)
    is_own = not stated.value.startswith(SH.iri) and wording.severity == Severity.VIOLATION
    return stated if is_own else wording.severity.iri


def _literal(text: str | None, lang: str | None = None) -> str | None:
    return None if text is None else str(Literal(text, language=lang))


def _short(term: Term) -> str:
    name = term.value.removeprefix(SH.iri)
    return f"sh:{name}" if isinstance(term, NamedNode) and name.isalpha() else str(term)


def _path(path: PropertyPath) -> str:
    return _PATH_FORMS[path.operator].format(" ".join(map(_path, path.parts))) if path.parts else path.operator
