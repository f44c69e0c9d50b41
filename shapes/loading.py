"""Read rules from shapes files.

How to write a rule
-------------------

    rule:repro-edition-missing a sh:NodeShape ;
        rk:ruleId "repro-edition-missing" ;
        rk:profile "k10plus" ;                     # one or more; none: always applied
        rk:source "K10plus Reproduktionen §3.2.15" ;
        rk:picaField "4022" ; rk:marcField "533" ; rk:mabField "611" ;
        sh:severity sh:Violation ;
        sh:message "…"@de, "…"@en ;
        rk:remedy "…"@de, "…"@en ;
        sh:targetClass rk:Record ;
        sh:or ( [ sh:not is:Option2 ] [ sh:path ( rk:states rk:edition ) ; sh:minCount 1 ] ) .

- Any SHACL engine takes a result's severity from the shape that holds the constraint. So sh:or, sh:not,
  sh:node and sh:sparql on the rule itself need nothing more, but a shape under sh:property must repeat the
  rule's sh:severity unless that is sh:Violation. The loader insists on this for the shipped rules. Plain
  pySHACL shows the rule's message only for constraints on the rule itself, so prefer those.
- A condition is `sh:or ( [ sh:not CONDITION ] DEMAND )`, or part of the query. A condition that several rules
  share is a named shape without a target.
- Message, remedy, source and field are taken from the nearest of: the sh:sparql constraint, the property
  shape, the rule. `{$value}`, `{$this}` and any other variable that the query selects are filled in.
- The finding's value is the value node if that is a literal or a term. Of a node that the record states it is
  the rdf:value, if any; of another record, its id. The finding's field is the rk:tag of the value node, else
  of the focus node, else the rule's field for the record's format.
- `rk:shows rk:extent` gives the focus node's rk:extent as the value, where the value node is the focus node.
- Results that agree in rule, focus node, field, value and message are one finding, of the highest severity.
  Without rk:ruleId, each result is a finding, as in SHACL.
  Several shapes may share one rk:ruleId; the one whose IRI ends in the id describes the rule.
- `rk:replaces "other-id"` drops the other rule's findings at the same focus node where this one fires.
- Declare prefixes for queries with sh:prefixes and sh:declare. SHACL forbids MINUS and VALUES (use NOT EXISTS
  and IN), and a nested SELECT must select $this.
- Compare like with like: rdflib, under pySHACL, takes `"a" > 1` for true, where SPARQL has an error.
- rdfs:subClassOf in the shapes and in the vocabulary counts for sh:class and sh:targetClass. Plain pySHACL
  sees only what the data graph says, so the shipped rules must not depend on it.

What is fast
------------

A query runs once per focus node, from top to bottom, each pattern looked up with what is bound so far.

- Begin at $this, and let each pattern share a variable with an earlier one. A pattern that does not, such as
  `?other a rk:Record`, scans the catalogue once per record.
- Reach other records through the rarest value first: `?other rk:pid ?pid . ?other rk:catalogue ?catalogue`,
  never the other way round, and never by `FILTER (?a = ?b)` or a computed string.
- Put the rarest condition first. The engine starts from the rarest statement that a faulty node must have, if
  it can see one: sh:hasValue, sh:minCount with or without sh:in, sh:qualifiedMinCount, or a triple pattern at
  the top level of the query. It sees none in FILTER, UNION, OPTIONAL or sh:class: `$this rk:practice
  rk:Option2` is much faster than the same inside FILTER EXISTS.
- pySHACL parses a query anew for each focus node, so give a query the narrowest target that there is.
- These go to pySHACL, which is a hundred times slower (`Validator.uncompiled` lists them): recursive shapes,
  own constraint components, look-around in regular expressions, SELECT *, and a FILTER, BIND or OPTIONAL
  inside `{ }` or a UNION branch that uses a variable, other than $this, bound only outside these braces.
"""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from pyoxigraph import NamedNode

from ..errors import ShapesError
from .graph import ShapesGraph
from .profiles import PROFILES
from .rule import Rule, Shape, fields_of, severity_of, texts_of
from .terms import RK, SH, Term, local_name
from .wellformed import check_wellformed

RULES_FOLDER = Path(__file__).parent / "rules"


@cache
def shipped_rules(folder: Path = RULES_FOLDER) -> tuple[Rule, ...]:
    """The rules of all profiles, in the order of their files."""
    rules = _rules(ShapesGraph(sorted(folder.glob("*.ttl"))))
    known = {rule.id for rule in rules}
    for rule in rules:
        for shape in rule.shapes:
            _check_nested_severities(shape)
            if unknown := shape.replaces - known:
                raise shape.graph.error(shape.node, RK.replaces, f"there is no rule {min(unknown)}")
    return rules


def own_rules(paths: Iterable[Path], taken: Iterable[str] = ()) -> tuple[Rule, ...]:
    """A user's rules, from Turtle files or folders of them. `taken` are the ids of the shipped rules."""
    paths = list(paths)
    files = (file for path in paths for file in (sorted(path.glob("*.ttl")) if path.is_dir() else [path]))
    rules = _rules(ShapesGraph(dict.fromkeys(files)))
    if paths and not rules:
        raise ShapesError(f"{', '.join(map(str, paths))}: no shape has a target, so nothing would be checked.")
    for rule in rules:
        if rule.id in taken:
            shape = rule.shapes[0]
            raise shape.graph.error(shape.node, RK.ruleId, f"{rule.id} is a shipped rule; choose another id")
    return rules


def _rules(graph: ShapesGraph) -> tuple[Rule, ...]:
    check_wellformed(graph)
    for node, _ in graph.pairs(RK.ruleId):
        if not graph.targets(node):
            raise graph.error(node, RK.ruleId, "the rule has no target, so it would check nothing")
    nodes = [node for node in graph.statements if graph.targets(node)]
    names = [local_name(node) for node in nodes]
    by_id: dict[str, list[Shape]] = {}
    for node, name in zip(nodes, names, strict=True):
        shape = _shape(graph, node, name if name and names.count(name) == 1 else node.value)
        by_id.setdefault(shape.rule_id, []).append(shape)
    return tuple(map(_rule, by_id.values()))


def _shape(graph: ShapesGraph, node: Term, name: str) -> Shape:
    profiles = frozenset(value.value for value in graph.values(node, RK.profile))
    if unknown := profiles.difference(PROFILES):
        raise graph.error(node, RK.profile, f"the profile {min(unknown)} is none of {', '.join(PROFILES)}")
    if not isinstance(node, NamedNode):
        file, line = graph.place(node)
        name = f"{file.name}:{line}"
    replaces = frozenset(value.value for value in graph.values(node, RK.replaces))
    return Shape(graph, node, graph.text(node, RK.ruleId) or name, severity_of(graph, node), profiles, replaces)


def _rule(shapes: list[Shape]) -> Rule:
    main = min(shapes, key=lambda shape: (local_name(shape.node) != shape.rule_id, shape.severity.rank))
    graph, node = main.graph, main.node
    return Rule(
        id=main.rule_id,
        severity=main.severity,
        profiles=tuple(name for name in PROFILES if any(name in shape.profiles for shape in shapes)),
        message=texts_of(graph, SH.message, node),
        remedy=texts_of(graph, RK.remedy, node),
        source=graph.text(node, RK.source),
        fields=fields_of(graph, node),
        shapes=(main, *(shape for shape in shapes if shape is not main)),
    )


def _check_nested_severities(shape: Shape) -> None:
    nodes = [shape.node]
    for node in nodes:
        if severity_of(shape.graph, node) != shape.severity:
            cause = f"repeat the rule's sh:severity sh:{local_name(shape.severity.iri)} here, for other engines"
            raise shape.graph.error(node, None, cause)
        nodes += [nested for nested in shape.graph.values(node, SH.property) if nested not in nodes]
