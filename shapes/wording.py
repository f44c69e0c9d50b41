"""What is said about the results of one constraint."""

from collections.abc import Mapping
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from .engine.result import Origin
from .graph import ShapesGraph
from .paths import read_path
from .rule import Rule, Severity, Shape, fields_of, severity_of, texts_of
from .terms import RK, SH, Term, local_name

_SHIPPED = "https://w3id.org/reprokat/rules#"
_DEFAULT_MESSAGE = {"de": "Die Bedingung {} ist nicht erfüllt.", "en": "The constraint {} is not met."}


@dataclass(frozen=True, eq=False)
class Wording:
    shape: Shape
    origin: Origin
    severity: Severity
    message: Mapping[str, str]
    remedy: Mapping[str, str]
    source: str | None
    fields: Mapping[str, str]
    shown: tuple[NamedNode, ...]

    @property
    def is_shipped(self) -> bool:
        return self.shape.node.value.startswith(_SHIPPED)


def wording_of(rule: Rule, shape: Shape, origin: Origin, configured: Severity | None) -> Wording:
    """Take each part from the nearest node that states it."""
    graph = shape.graph
    nodes = [node for node in (origin.constraint, origin.shape, shape.node, rule.shapes[0].node) if node]
    validators = graph.reachable([origin.component]) if origin.component in graph.statements else []
    return Wording(
        shape=shape,
        origin=origin,
        severity=configured or severity_of(graph, origin.shape, shape.node),
        message=texts_of(graph, SH.message, *nodes, *validators) or _default_message(graph, origin),
        remedy=texts_of(graph, RK.remedy, *nodes),
        source=next(filter(None, (graph.text(node, RK.source) for node in nodes)), None),
        fields=fields_of(graph, *nodes),
        shown=tuple(
            shown
            for shown in next(filter(None, (graph.values(node, RK.shows) for node in nodes)), ())
            if isinstance(shown, NamedNode)
        ),
    )


def _default_message(graph: ShapesGraph, origin: Origin) -> dict[str, str]:
    component = local_name(origin.component).removesuffix("ConstraintComponent")
    name = "sparql" if origin.constraint else component[:1].lower() + component[1:]
    parts = [f"sh:{name}" if origin.component.value.startswith(SH.iri) else component]
    parameter: Term | None = graph.value(origin.shape, SH[name])
    if isinstance(parameter, Literal | NamedNode):
        parts.append(parameter.value)
    if path := graph.value(origin.shape, SH.path):
        parts.append(f"(sh:path {read_path(graph, path)})")
    return {lang: text.format(" ".join(parts)) for lang, text in _DEFAULT_MESSAGE.items()}
