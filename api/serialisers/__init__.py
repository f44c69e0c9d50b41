"""The graph as RDF, MARC and PICA."""
