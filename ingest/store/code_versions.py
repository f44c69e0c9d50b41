"""Digests of this program's own code, which tell when stored results have to be made anew."""

import sqlite3
from functools import cache
from hashlib import blake2b
from pathlib import Path

from .database import setting
from .graphs import Graphs


def mapping_digest() -> str:
    """Changes whenever the code or the tables that make triples and search words do."""
    return _digest("ontology/**/*", "ingest/lift/**/*", "ingest/graph/**/*", "ingest/store/search.py")


def readers_digest() -> str:
    return _digest("ingest/formats/**/*")


@cache
def _digest(*patterns: str) -> str:
    root, digest = Path(__file__).parents[2], blake2b(digest_size=16)
    for pattern in patterns:
        for path in sorted(root.glob(pattern)):
            if path.suffix in (".py", ".tsv"):
                digest.update(path.read_bytes())
    return digest.hexdigest()


def why_outdated(connection: sqlite3.Connection, directory: Path) -> str:
    """Why the next change has to rebuild the catalogue first, or ""."""
    if not Graphs(directory).exists(int(setting(connection, "generation", "0"))):
        return "its graph is missing"
    if setting(connection, "mapping") != mapping_digest():
        return "it was made by another version of the mapping"
    return ""
