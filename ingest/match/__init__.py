"""Tells whether two descriptions are of one edition. Nothing here knows of triples or of the store."""
