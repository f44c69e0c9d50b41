"""What the publisher says about the catalogue."""

import re
from dataclasses import dataclass
from urllib.parse import quote

from ...errors import InputError
from ...ingest.lift.addresses import web_iri

_FOR_ONE_CATALOGUE = re.compile(r"(?:([A-Za-z0-9][\w/:-]{0,15})=)?(.*)", re.DOTALL)
_EXAMPLES = {
    "licence": "https://creativecommons.org/publicdomain/zero/1.0/",
    "imprint": "https://example.org/impressum",
    "privacy": "https://example.org/datenschutz",
}


@dataclass(frozen=True)
class Dataset:
    """No licence is assumed: only the publisher can grant one. `imprint` and `privacy` are addresses of its pages.

    Each of `record_links` is the address of a record in the library's catalogue, with {id} for its id, and with
    "ISIL=" in front if it holds for that catalogue's records only.
    """

    title: str
    description: str = ""
    publisher: str = ""
    licence: str = ""
    imprint: str = ""
    privacy: str = ""
    record_links: tuple[str, ...] = ()
    # False where a server has no catalogue, and only checks what is sent to it.
    has_catalogue: bool = True

    def __post_init__(self) -> None:
        for name, example in _EXAMPLES.items():
            if (address := getattr(self, name)) and web_iri(address) != address:
                raise InputError(f"the {name} {address!r} is not an address such as {example}")
        for pattern in self._patterns().values():
            if "{id}" not in pattern or not web_iri(pattern.replace("{id}", "1")):
                example = "https://example.org/Record/{id}"
                raise InputError(f"the record link {pattern!r} is not an address such as {example}")

    def record_link(self, catalogue: str, identifier: str) -> str:
        """Empty where none is given, and for a record that has no number of its own."""
        patterns = self._patterns()
        pattern = "" if identifier.startswith("sha-") else patterns.get(catalogue, patterns.get("", ""))
        return web_iri(pattern.replace("{id}", quote(identifier, safe="")))

    def _patterns(self) -> dict[str, str]:
        return {found[1] or "": found[2] for found in map(_FOR_ONE_CATALOGUE.match, self.record_links) if found}
