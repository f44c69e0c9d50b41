"""The RDF terms that the shapes, the engines and the reports share."""

from pyoxigraph import BlankNode, Literal, NamedNode

Node = NamedNode | BlankNode
Term = NamedNode | BlankNode | Literal


class Namespace:
    """`SH.path` and `SH["class"]` are terms of the namespace."""

    def __init__(self, iri: str) -> None:
        self.iri = iri

    def __getitem__(self, name: str) -> NamedNode:
        return NamedNode(self.iri + name)

    def __getattr__(self, name: str) -> NamedNode:
        term = self[name]
        setattr(self, name, term)
        return term


OWL = Namespace("http://www.w3.org/2002/07/owl#")
RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
RK = Namespace("https://w3id.org/reprokat#")
SH = Namespace("http://www.w3.org/ns/shacl#")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
TRUE = Literal(True)


def local_name(term: Term) -> str:
    return term.value.rpartition("#")[2].rpartition("/")[2]
