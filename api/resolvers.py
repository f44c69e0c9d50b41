"""The web addresses of DOIs, URNs and Handles."""

from urllib.parse import quote

_RESOLVERS = {
    "doi": "https://doi.org/",
    "urn": "https://nbn-resolving.org/",
    "hdl": "https://hdl.handle.net/",
}


def resolving_url(scheme: str, number: str) -> str:
    """Empty for a URN outside the namespace of national bibliographies, which has no known resolver."""
    if scheme == "urn" and not number.lower().startswith("urn:nbn:"):
        return ""
    return _RESOLVERS[scheme] + quote(number, safe="/:;()@,=+!*'$&")
