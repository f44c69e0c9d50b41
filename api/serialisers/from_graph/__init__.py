"""Reads records back from the graph, with one index look-up per resource."""
