"""RDF terms as people read them: names and labels in place of IRIs and numbers."""

from collections.abc import Collection
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from ....ingest.lift.practice.signs import sign_in
from ....ontology.labels import label
from ....ontology.namespaces import GND, compact, expand
from ....ontology.words import say, words
from ...graph.mentions import name_of
from ...graph.resources import Graph, Resource
from .site import Site

MOST_VALUES = 50
_BOOLEAN = Literal(True).datatype


@dataclass(frozen=True)
class Value:
    """`term` is the prefixed name that a label stands for."""

    text: str
    href: str = ""
    remark: str = ""
    term: str = ""


def value_of(term: object, graph: Graph, site: Site, remark: str = "") -> Value:
    if not isinstance(term, NamedNode):
        return Value(term.value if isinstance(term, Literal) else str(term or ""), remark=remark)
    iri = term.value
    if iri.startswith((site.base, GND)):
        name = name_of(Resource(graph, iri)) or compact(iri).removeprefix(site.base)
        return Value(name, site.href(iri), remark)
    if (curie := compact(iri)) != iri:
        return Value(label(curie, site.lang) or curie, remark=remark, term=curie)
    return Value(iri, site.href(iri), remark)


def values_of(resource: Resource, properties: Collection[str], site: Site, remark: str = "") -> list[Value]:
    """The first few, and a count of the rest."""
    terms = [
        (curie, triple.object)
        for curie, predicate in zip(properties, map(expand, properties), strict=True)
        for triple in resource.triples
        if triple.predicate.value == predicate
    ]
    values = [value_of(_in_language(*term, site.lang), resource.graph, site, remark) for term in terms[:MOST_VALUES]]
    return values + [Value(site.say("and_more", len(terms) - MOST_VALUES))] * (len(terms) > MOST_VALUES)


def _in_language(curie: str, term: object, lang: str) -> object:
    """The graph has reprokat's own reasons in English. A record's text stays as it is."""
    if not isinstance(term, Literal):
        return term
    if curie in ("rk:evidence", "rk:doubt"):
        return Literal(sign_in(lang, term.value))
    if curie in ("rk:clusteredBy", "rk:matchedBy") and lang != "en":
        keys = {text: key for key, text in words("en").items() if key.startswith("tied_by_")}
        parts = (words(lang).get(keys.get(part, f"list_column_{part}"), part) for part in term.value.split(", "))
        return Literal(", ".join(parts))
    return Literal(say(lang, "yes" if term == Literal(True) else "no")) if term.datatype == _BOOLEAN else term


def all_values(resource: Resource, site: Site) -> list[tuple[str, list[Value]]]:
    """Every property with its values, but for the resource's own fragments."""
    properties = dict.fromkeys(
        compact(triple.predicate.value)
        for triple in resource.triples
        if not str(triple.object).startswith(f"<{resource.iri}#")
    )
    return [(curie, values_of(resource, [curie], site)) for curie in properties]
