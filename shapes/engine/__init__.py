"""Two ways to run shapes: compiled to SPARQL, and by pySHACL."""
