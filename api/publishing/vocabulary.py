"""The project's vocabulary, the terms in use and the shipped rules, as they are published."""

from functools import cache

from pyoxigraph import BlankNode, Literal, NamedNode, Triple, parse

from ...ingest.store.term_labels import label_quads
from ...ontology.labels import VOCABULARY
from ...ontology.namespaces import RK
from ...ontology.relators import RELATORS
from ...ontology.terms import Term, terms_in_use
from ...shapes.loading import RULES_FOLDER
from ...shapes.terms import RDFS

_SECTIONS = ("classes", "rdam", "rdai", "rdae", "rdaw", "rdaa", "roles", "types", "rk")
_SECTION_OF = {"rdac": "classes", "rdaco": "types", "rdamt": "types", "rdact": "types"}


@cache
def ontology_triples() -> list[Triple]:
    return [quad.triple for quad in parse(path=VOCABULARY)]


def comments_in(lang: str) -> dict[str, str]:
    """For each rk: term, by its name without the prefix. One that only names fields has no German of its own."""
    comments: dict[str, str] = {}
    for triple in ontology_triples():
        if isinstance(triple.subject, NamedNode) and triple.subject.value.startswith(RK):
            name, text = triple.subject.value.removeprefix(RK), triple.object
            so_far = comments.setdefault(name, "")
            if triple.predicate == RDFS.comment and isinstance(text, Literal) and (text.language == lang or not so_far):
                comments[name] = text.value
    return comments


def label_triples() -> list[Triple]:
    return [quad.triple for quad in label_quads()]


def term_sections() -> dict[str, list[Term]]:
    """The terms in use for a reader, under the word of each section's heading."""
    roles = {relator.property for relator in RELATORS.values()}
    sections: dict[str, list[Term]] = {f"terms_{name}": [] for name in _SECTIONS}
    for term in sorted(terms_in_use().values(), key=lambda term: term.name.casefold()):
        prefix = term.curie.partition(":")[0]
        sections[f"terms_{'roles' if term.curie in roles else _SECTION_OF.get(prefix, prefix)}"].append(term)
    return sections


@cache
def shapes_triples() -> list[Triple]:
    """Blank nodes are numbered, so that the text and its ETag stay the same from run to run."""
    files = sorted(RULES_FOLDER.glob("*.ttl"))
    quads = [quad for file in files for quad in parse(path=file, rename_blank_nodes=True)]
    blank = dict.fromkeys(term for quad in quads for term in (quad.subject, quad.object) if isinstance(term, BlankNode))
    names: dict[object, BlankNode] = {node: BlankNode(f"b{number}") for number, node in enumerate(blank)}
    return [
        Triple(names.get(quad.subject, quad.subject), quad.predicate, names.get(quad.object, quad.object))
        for quad in quads
    ]
