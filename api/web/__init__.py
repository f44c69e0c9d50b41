"""The web service: SPARQL, linked data, pages and the JSON API."""
