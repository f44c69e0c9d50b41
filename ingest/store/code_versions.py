"""Digests of what this program's code does, which tell when stored results have to be made anew.

A version number would have to be raised by hand, and a forgotten one leaves a wrong graph that nobody notices.
So the digests are taken from the code, without its comments, docstrings and blank lines.
"""

import re
import sqlite3
from functools import cache
from hashlib import blake2b
from pathlib import Path

from .database import setting
from .graphs import Graphs
from .seals import broken_file

_PACKAGE = Path(__file__).parents[2]
_NO_EFFECT_ON_STORED_RESULTS = ("ingest/harvest/", "ingest/sparql/", "ontology/tables/words/")
# These words are also values in the graph.
_SIGNS = "ontology/tables/words/signs.tsv"

# Python's own parser would take a third of a second of each load for this.
_STRING_OR_REMARK = re.compile(
    r'''(?:\A|(?<=:\n))[ ]*"""(?:[^"\\]+|\\.|"(?!""))*+"""(?=\n)                      # a docstring
      | (?P<string>"""(?:[^"\\]+|\\.|"(?!""))*+""" | \'\'\'(?:[^'\\]+|\\.|'(?!''))*+\'\'\'
                 | "(?:[^"\\\n]+|\\.)*+" | '(?:[^'\\\n]+|\\.)*+')
      | \#[^\n]*''',
    re.VERBOSE | re.DOTALL,
)


def mapping_digest() -> str:
    """Changes whenever the code or the tables do that lead from a stored record to the derived tables."""
    return folder_digest(_PACKAGE, "ontology", "ingest")


def readers_digest() -> str:
    """Changes whenever the code or the tables do that lead from bytes to a record."""
    return folder_digest(_PACKAGE, "ingest/formats")


@cache
def folder_digest(root: Path, *folders: str) -> str:
    digest = blake2b(digest_size=16)
    files = {path.relative_to(root).as_posix(): path for folder in folders for path in (root / folder).rglob("*.*")}
    for name, path in sorted(files.items()):
        has_effect = name == _SIGNS or not name.startswith(_NO_EFFECT_ON_STORED_RESULTS)
        if path.suffix in (".py", ".tsv", ".toml", ".sql") and has_effect:
            digest.update(_without_remarks(path.read_text(encoding="utf-8"), path.suffix).encode())
    return digest.hexdigest()


def _without_remarks(text: str, suffix: str) -> str:
    if suffix == ".py":
        text = _STRING_OR_REMARK.sub(lambda found: found["string"] or "", text)
    elif suffix == ".sql":
        text = re.sub("--.*", "", text)
    return "\n".join(line.rstrip(" ") for line in text.split("\n") if line.strip() and not line.startswith("# "))


def why_outdated(connection: sqlite3.Connection, directory: Path) -> str:
    """Why the next change has to rebuild the catalogue first, or ""."""
    graphs, generation = Graphs(directory), int(setting(connection, "generation", "0"))
    if not graphs.exists(generation):
        return "its graph is missing"
    if fault := broken_file(graphs.path(generation), setting(connection, "seal")):
        return f"its graph is damaged ({fault})"
    if setting(connection, "mapping") != mapping_digest():
        return "it was made by another version of the mapping"
    return ""
