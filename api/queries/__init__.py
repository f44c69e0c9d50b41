"""SPARQL queries: the shipped ones, running one, and writing its result."""
