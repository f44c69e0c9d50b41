"""JSON-LD whose keys are words, such as "hasTitleProper", in place of the RDA Registry's numbers."""

import json
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from typing import Any, BinaryIO

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ...ontology import rda
from ...ontology.designators import DESIGNATORS
from ...ontology.labels import label
from ...ontology.namespaces import PREFIXES, compact, expand
from ...ontology.relators import RELATORS

_TYPE, _STRING, _INTEGER, _BOOLEAN = map(expand, ("rdf:type", "xsd:string", "xsd:integer", "xsd:boolean"))


@cache
def _words() -> dict[str, str]:
    """The word for each RDA term that the graph can hold. Of two with one label, the second keeps its number."""
    curies = [value for name, value in vars(rda).items() if name.isupper()]
    curies += [curie for found in DESIGNATORS.values() for curie in (found.property, found.item_property)]
    curies += [relator.property for relator in RELATORS.values()]
    by_word: dict[str, str] = {}
    for curie in filter(None, curies):
        word = "".join(filter(str.isalnum, (label(curie) or "").title()))
        by_word.setdefault(word if curie.startswith("rdac:") else word[:1].lower() + word[1:], curie)
    return {curie: word for word, curie in by_word.items() if word}


def context() -> dict[str, str]:
    return PREFIXES | {word: curie for curie, word in _words().items()}


def write_json_ld(triples: Iterable[Triple], out: BinaryIO) -> None:
    out.write(f'{{"@context": {json.dumps(context())},\n"@graph": ['.encode())
    separator = "\n"
    for subject, group in groupby(triples, lambda triple: triple.subject):
        node: dict[str, list[Any]] = defaultdict(list)
        for triple in group:
            if triple.predicate.value == _TYPE and isinstance(triple.object, NamedNode):
                node["@type"].append(_name(triple.object.value))
            else:
                node[_name(triple.predicate.value)].append(_value(triple.object))
        entries = _value(subject) | {key: values[0] if len(values) == 1 else values for key, values in node.items()}
        out.write((separator + json.dumps(entries, ensure_ascii=False, indent=1)).encode())
        separator = ",\n"
    out.write(b"\n]}\n")


def _name(iri: str) -> str:
    curie = compact(iri)
    return _words().get(curie, curie)


def _value(term: object) -> Any:
    if isinstance(term, NamedNode):
        return {"@id": term.value}
    if not isinstance(term, Literal):
        return {"@id": str(term)} if isinstance(term, BlankNode) else str(term)
    if term.language:
        return {"@value": term.value, "@language": term.language}
    datatype = term.datatype.value
    if datatype == _STRING:
        return term.value
    if datatype == _INTEGER and term.value.isdecimal() and len(term.value) < 10:
        return int(term.value)
    if datatype == _BOOLEAN and term.value == "true":
        return True
    return {"@value": term.value, "@type": compact(datatype)}
