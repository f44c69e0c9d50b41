"""The IRIs that a catalogue mints. Each depends on ids or content alone, never on order or position."""

import re
from dataclasses import dataclass
from hashlib import blake2b
from urllib.parse import quote

from ..errors import InputError

DEFAULT_BASE = "http://localhost:8000/"

_PLAIN = re.compile(r"[A-Za-z0-9_-]+")
_BASE = re.compile(r"https?://[A-Za-z0-9.\-]+(:\d+)?(/([\w.~\-]|%[0-9A-Fa-f]{2})*)*", re.ASCII)


def segment(text: str) -> str:
    """Text as one path segment. Dots are escaped too, so that no id reads as a format suffix or as ".."."""
    return text if _PLAIN.fullmatch(text) else quote(text, safe="").replace(".", "%2E")


def digest(*parts: str) -> str:
    return blake2b("\x1f".join(parts).encode(), digest_size=5).hexdigest()


def checked_base(base: str) -> str:
    if not _BASE.fullmatch(base):
        raise InputError(f"the base {base!r} is not an http or https address such as https://example.org/data/")
    return base if base.endswith("/") else f"{base}/"


@dataclass(frozen=True)
class Iris:
    base: str = DEFAULT_BASE

    def of(self, kind: str, catalogue: str, identifier: str) -> str:
        """`kind` is record, manifestation, expression, work, item, agent or term."""
        return f"{self.base}{kind}/{segment(catalogue)}/{segment(identifier)}"
