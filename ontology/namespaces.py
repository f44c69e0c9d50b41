"""The prefixes that the graph uses and that queries may use without declaring them."""

RK = "https://w3id.org/reprokat#"
GND = "https://d-nb.info/gnd/"

PREFIXES = {
    "rk": RK,
    "rdac": "http://rdaregistry.info/Elements/c/",
    "rdaw": "http://rdaregistry.info/Elements/w/",
    "rdae": "http://rdaregistry.info/Elements/e/",
    "rdam": "http://rdaregistry.info/Elements/m/",
    "rdai": "http://rdaregistry.info/Elements/i/",
    "rdaa": "http://rdaregistry.info/Elements/a/",
    "rdaco": "http://rdaregistry.info/termList/RDAContentType/",
    "rdamt": "http://rdaregistry.info/termList/RDAMediaType/",
    "rdact": "http://rdaregistry.info/termList/RDACarrierType/",
    "gnd": GND,
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dcterms": "http://purl.org/dc/terms/",
    "sh": "http://www.w3.org/ns/shacl#",
}


def expand(curie: str) -> str:
    prefix, _, name = curie.partition(":")
    return PREFIXES[prefix] + name


def compact(iri: str) -> str:
    """The prefixed name of an IRI in a known namespace, else the IRI itself."""
    for prefix, namespace in PREFIXES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri[len(namespace) :]}"
    return iri
