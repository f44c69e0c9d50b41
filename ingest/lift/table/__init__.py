"""Reads and writes fields by the tables in `ontology/tables/mapping/`. docs/architecture.md gives their notation."""
