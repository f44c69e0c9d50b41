"""The web addresses of DOIs, URNs and Handles."""

from ...ingest.lift.resolvers import number_in, resolving_url

__all__ = ["number_in", "resolving_url"]
