"""A rule as users see it, and the shapes that it consists of."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from pyoxigraph import Literal, NamedNode

from .graph import ShapesGraph
from .terms import RK, SH, Term

LANGUAGES = ("de", "en")
FIELD_PROPERTIES = {"PICA": RK.picaField, "MARC": RK.marcField, "MAB": RK.mabField}
PLACEHOLDER = re.compile(r"\{[$?](\w+)\}")


class Severity(StrEnum):
    """Most severe first."""

    VIOLATION = "violation"
    WARNING = "warning"
    INFO = "info"

    @property
    def rank(self) -> int:
        return list(Severity).index(self)

    @property
    def iri(self) -> NamedNode:
        return SH[self.value.capitalize()]


@dataclass(frozen=True, eq=False)
class Shape:
    """A shape with targets. Without profiles it applies to everything."""

    graph: ShapesGraph
    node: Term
    rule_id: str
    severity: Severity
    profiles: frozenset[str]
    replaces: frozenset[str]


@dataclass(frozen=True)
class Rule:
    """`message` and `remedy` are keyed by language, `fields` by format (PICA, MARC, MAB)."""

    id: str
    severity: Severity
    profiles: tuple[str, ...]
    message: Mapping[str, str]
    remedy: Mapping[str, str]
    source: str | None
    fields: Mapping[str, str]
    shapes: tuple[Shape, ...]


def severity_of(graph: ShapesGraph, *nodes: Term) -> Severity:
    """One of a user's own counts as a violation: nothing says that it is less."""
    iri = stated_severity(graph, *nodes)
    return next((severity for severity in Severity if severity.iri == iri), Severity.VIOLATION)


def stated_severity(graph: ShapesGraph, *nodes: Term) -> Term:
    """That of the first node that states one."""
    return next((value for node in nodes for value in graph.values(node, SH.severity)), SH.Violation)


def texts_of(graph: ShapesGraph, predicate: NamedNode, *nodes: Term) -> dict[str, str]:
    """The text of the first node that has one, in each language. A missing language borrows another."""
    for node in nodes:
        texts = {
            (value.language or "").partition("-")[0]: " ".join(value.value.split())
            for value in graph.values(node, predicate)
            if isinstance(value, Literal)
        }
        if texts:
            return {
                lang: texts.get(lang) or texts.get("") or texts.get("en") or min(texts.values()) for lang in LANGUAGES
            }
    return {}


def fields_of(graph: ShapesGraph, *nodes: Term) -> dict[str, str]:
    """The field to name in each format, from the first node that names one."""
    return {
        record_format: field
        for node in reversed(nodes)
        for record_format, predicate in FIELD_PROPERTIES.items()
        if (field := graph.text(node, predicate))
    }
