"""The media types of the formats that are served. The first of each table is the default."""

RDF_TYPES = {
    "text/turtle": "ttl",
    "application/ld+json": "jsonld",
    "application/n-triples": "nt",
    "application/rdf+xml": "rdfxml",
    "application/json": "jsonld",
    "application/xml": "rdfxml",
    "application/x-turtle": "ttl",
    "application/turtle": "ttl",
    "text/n3": "ttl",
    "text/plain": "nt",
}
TABLE_TYPES = {
    "application/sparql-results+json": "json",
    "application/sparql-results+xml": "xml",
    "text/csv": "csv",
    "text/tab-separated-values": "tsv",
    "application/json": "json",
    "application/xml": "xml",
    "text/xml": "xml",
}
MARCXML = "application/marcxml+xml"
SUFFIXES = {
    "html": "html",
    "ttl": "ttl",
    "jsonld": "jsonld",
    "nt": "nt",
    "rdf": "rdfxml",
    "marcxml": "marcxml",
}
# HTML comes last, so that it is sent only to a client that prefers it.
PAGE_OR_RDF = RDF_TYPES | {"text/html": "html", "application/xhtml+xml": "html"}


def media_type(format: str) -> str:
    types = (*RDF_TYPES.items(), *TABLE_TYPES.items(), (MARCXML, "marcxml"), ("text/html", "html"))
    return next(media for media, name in types if name == format)
