"""What a load did, and what a catalogue holds."""

import sqlite3
from collections import Counter
from dataclasses import dataclass, field, fields
from typing import Literal

LARGE_CLUSTER = 100


@dataclass(frozen=True)
class Notice:
    """Something that the user should hear of while a load runs."""

    kind: Literal["note", "warning", "rejected", "unreadable", "interrupted"]
    message: str


@dataclass
class Counts:
    """`large_clusters` names works of more than a hundred records by their first record, with their size."""

    titles: int = 0
    authorities: int = 0
    holdings: int = 0
    practices: Counter[str] = field(default_factory=Counter)
    links: int = 0
    links_resolved: int = 0
    large_clusters: dict[str, int] = field(default_factory=dict)


@dataclass
class Summary(Counts):
    """Each record `read` counts once: as title, authority, holdings, deletion, repeated, older or rejected."""

    read: int = 0
    deletions: int = 0
    repeated: int = 0
    older: int = 0
    rejected: int = 0
    unchanged: int = 0
    replaced: int = 0
    deleted: int = 0
    warnings: int = 0
    unreadable: list[str] = field(default_factory=list)

    def add(self, other: "Summary") -> None:
        for name in (each.name for each in fields(self)):
            ours, theirs = getattr(self, name), getattr(other, name)
            setattr(self, name, ours | theirs if name == "large_clusters" else ours + theirs)


def count(connection: sqlite3.Connection, counts: Counts, numbers: str = "outline") -> None:
    """Fills the counts from the records whose numbers are in the table `numbers`."""
    records = f"{numbers} AS chosen CROSS JOIN outline USING (number) CROSS JOIN record USING (number)"
    kinds: Counter[str] = Counter()
    totals = f"SELECT kind, outline.practice, count(*), sum(outline.cited), sum(outline.resolved) FROM {records}"
    for kind, practice, many, cited, resolved in connection.execute(f"{totals} GROUP BY 1, 2"):
        kinds[kind] += many
        counts.links += cited
        counts.links_resolved += resolved
        if practice:
            counts.practices[practice] += many
    counts.titles, counts.authorities, counts.holdings = kinds["title"], kinds["authority"], kinds["holdings"]
    large = f"SELECT catalogue, id, outline.cluster_size FROM {records} WHERE outline.cluster_size > ? ORDER BY 3 DESC"
    counts.large_clusters = {
        f"({catalogue}){number}": size for catalogue, number, size in connection.execute(large, (LARGE_CLUSTER,))
    }
