"""Descriptions to triples."""
