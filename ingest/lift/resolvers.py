"""The web addresses of DOIs, URNs and Handles."""

import re
from urllib.parse import quote, unquote

_RESOLVERS = {
    "doi": "https://doi.org/",
    "urn": "https://nbn-resolving.org/",
    "hdl": "https://hdl.handle.net/",
}
_IN_URL = {
    "doi": re.compile(r"doi\.org/([^?#]+)", re.IGNORECASE),
    "hdl": re.compile(r"hdl\.handle\.net/([^?#]+)", re.IGNORECASE),
    "urn": re.compile(r"(urn(?::|%3A)nbn(?::|%3A)[^?#&]+)", re.IGNORECASE),
}


def resolving_url(scheme: str, number: str) -> str:
    """Empty for a URN outside the namespace of national bibliographies, which has no known resolver."""
    if scheme == "urn" and not number.lower().startswith("urn:nbn:"):
        return ""
    return _RESOLVERS[scheme] + quote(number, safe="/:;()@,=+!*'$&")


def number_in(url: str) -> dict[str, str]:
    """The identifier that a URL resolves, if any, under its scheme. Parameters and escapes are no part of it."""
    for scheme, pattern in _IN_URL.items():
        if found := pattern.search(url):
            return {scheme: unquote(found[1])}
    return {}
