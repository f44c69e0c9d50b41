"""What a catalogue holds, and whether its stores agree."""

import os
import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import RdfFormat, parse
from zstandard import ZstdError

from ...errors import StoreError
from .code_versions import why_outdated
from .codec import is_intact
from .database import FILE_NAME, damage, format_version, setting, storage_errors, withheld_in
from .snapshot import Snapshot
from .summary import Counts
from .term_labels import count_triples

_INCOMPLETE = {
    "records have no triples": "SELECT number FROM record EXCEPT SELECT number FROM triples",
    "records have no outline": "SELECT number FROM record EXCEPT SELECT number FROM outline",
    "titles are not in the search index": (
        "SELECT number FROM record WHERE kind = 'title' EXCEPT SELECT rowid FROM search"
    ),
    "titles have no keys": "SELECT number FROM record WHERE kind = 'title' EXCEPT SELECT number FROM key",
    "removed records have left something behind": (
        "SELECT number FROM triples UNION SELECT number FROM outline UNION SELECT number FROM key"
        " UNION SELECT rowid FROM search EXCEPT SELECT number FROM record"
    ),
}


@dataclass
class Status:
    """`changed` is the time of the last change in UTC. `rebuild_due` gives the reason, or is empty."""

    store: str
    format: int
    base: str
    generation: int
    changed: str
    bytes: int
    counts: Counts
    catalogues: dict[str, int]
    deleted: int
    rejected: int
    rebuild_due: str
    withheld: tuple[str, ...] = ()


def status(directory: Path) -> Status:
    with storage_errors(directory), Snapshot.open(directory) as snapshot:
        connection = snapshot.connection
        return Status(
            store=str(directory),
            format=format_version(connection),
            base=snapshot.iris.base,
            generation=snapshot.generation,
            changed=setting(connection, "changed"),
            bytes=_size(directory),
            counts=snapshot.counts(),
            catalogues=dict(connection.execute("SELECT catalogue, count(*) FROM record GROUP BY 1")),
            deleted=_rows(connection, "deleted"),
            rejected=_rows(connection, "rejected"),
            rebuild_due=why_outdated(connection, directory),
            withheld=withheld_in(connection).names,
        )


def check(directory: Path) -> list[str]:
    """Reads both stores in full. Gives what is wrong, with its remedy; nothing if they are sound and agree."""
    with storage_errors(directory), Snapshot.open(directory) as snapshot:
        if fault := damage(snapshot.connection) or _spoilt_source(snapshot.connection):
            return [f"{FILE_NAME} is damaged ({fault}); restore a backup"]
        problems = [
            f"{many} {what}"
            for what, query in _INCOMPLETE.items()
            if (many := _rows(snapshot.connection, f"({query})"))
        ]
        try:
            fault = snapshot.damage(thorough=True)
            problems += [f"the graph cannot be read ({fault})"] if fault else _differences(snapshot)
        except (StoreError, OSError, RuntimeError, SyntaxError, ZstdError) as error:
            problems.append(f"the graph cannot be read ({error.__cause__ or error})")
        return [f"{problem}; run `reprokat rebuild`" for problem in problems]


def _spoilt_source(connection: sqlite3.Connection) -> str:
    rows = connection.execute("SELECT catalogue, id, source, digest FROM record")
    spoilt = (f"({catalogue}){id}" for catalogue, id, *stored in rows if not is_intact(*stored))
    return next((f"record {name} is not what was stored" for name in spoilt), "")


def _differences(snapshot: Snapshot) -> Iterator[str]:
    graph = snapshot.graph
    found = Counter(quad in graph for text in snapshot.ntriples() for quad in parse(text, RdfFormat.N_TRIPLES))
    if found[False]:
        yield f"the graph lacks {found[False]} triples of the records"
    surplus = count_triples(graph) - found[True]
    if surplus > 0:
        yield f"the graph has {surplus} triples that come from no record"
    elif surplus < 0:
        yield f"{-surplus} triples are stated by two records at once"


def _rows(connection: sqlite3.Connection, table: str) -> int:
    return int(connection.execute(f"SELECT count(*) FROM {table}").fetchone()[0])


def _size(directory: Path) -> int:
    """Generations share files, and a load may remove some meanwhile."""
    sizes = {}
    for folder, _, names in os.walk(directory):
        for name in names:
            with suppress(FileNotFoundError):
                found = Path(folder, name).stat()
                sizes[found.st_ino] = found.st_size
    return sum(sizes.values())
