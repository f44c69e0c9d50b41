"""Reads the graph as resources, as views and through rdflib, and writes it as RDF."""
