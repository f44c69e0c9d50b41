"""What everybody who runs a SPARQL query from outside needs."""
