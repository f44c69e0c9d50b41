"""What a load did, and what a catalogue holds."""

import re
import sqlite3
from collections import Counter
from dataclasses import dataclass, field, fields
from typing import Literal

LARGE_CLUSTER = 100

# What differs between two warnings of one kind: quoted text, lists in brackets or after a colon, tags and numbers.
_PARTICULARS = re.compile(
    r"""(?<!\w)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*") | <[^<>]*> | \((?!--)[^()]*\d[^()]*\)\S* | (?<=unconverted:\ ).*
      | (?<![\w/+-])(?!MARC|MAB|PICA|UTF|U\+FFFD|cp\d|leader/|ISO|5426)[\w/+@-]*\d[\w/+@-]*""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Notice:
    """Something that the user should hear of while a load runs. Warnings of one kind have the same `topic`."""

    kind: Literal["note", "warning", "rejected", "unreadable", "interrupted"]
    message: str
    topic: str = field(default="", compare=False)


def topic_of(cause: str) -> str:
    """A warning's wording without its particulars."""
    return _PARTICULARS.sub("…", cause)


@dataclass
class Counts:
    """`large_clusters` names works of more than a hundred records by their first record, with their size.

    `certainties` counts the records whose reproduction is "Stated", "Inferred" or "Doubtful".
    """

    titles: int = 0
    authorities: int = 0
    holdings: int = 0
    practices: Counter[str] = field(default_factory=Counter)
    links: int = 0
    links_resolved: int = 0
    large_clusters: dict[str, int] = field(default_factory=dict)
    classifications: int = field(default=0, kw_only=True)
    certainties: Counter[str] = field(default_factory=Counter, kw_only=True)


@dataclass
class Summary(Counts):
    """Each record `read` counts once: under its kind, or as deletion, repeated, older or rejected.

    `warnings_by_kind` counts them by their topic. `may_be_incomplete`: a file showed signs of being cut off, or a
    rejected record had no id.
    """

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
    warnings_by_kind: Counter[str] = field(default_factory=Counter)
    may_be_incomplete: bool = False

    def warned(self, record: str, cause: str, topic: str = "") -> Notice:
        """Counts a warning about a record, and gives it for whoever is to be told."""
        topic = topic or topic_of(cause)
        self.warnings += 1
        self.warnings_by_kind[topic] += 1
        return Notice("warning", f"{record}: {cause}", topic)

    def add(self, other: "Summary") -> None:
        for name in (each.name for each in fields(self)):
            ours, theirs = getattr(self, name), getattr(other, name)
            setattr(self, name, ours | theirs if name in ("large_clusters", "may_be_incomplete") else ours + theirs)


def count(connection: sqlite3.Connection, counts: Counts, numbers: str = "outline") -> None:
    """Fills the counts from the records whose numbers are in the table `numbers`."""
    records = f"{numbers} AS chosen CROSS JOIN outline USING (number) CROSS JOIN record USING (number)"
    kinds: Counter[str] = Counter()
    totals = "SELECT kind, outline.practice, outline.certainty, count(*), sum(outline.cited), sum(outline.resolved)"
    for kind, practice, certainty, many, cited, resolved in connection.execute(
        f"{totals} FROM {records} GROUP BY 1, 2, 3"
    ):
        kinds[kind] += many
        counts.links += cited
        counts.links_resolved += resolved
        if practice:
            counts.practices[practice] += many
        if certainty:
            counts.certainties[certainty] += many
    counts.titles, counts.authorities, counts.holdings = kinds["title"], kinds["authority"], kinds["holdings"]
    counts.classifications = kinds["classification"]
    large = f"SELECT catalogue, id, outline.cluster_size FROM {records} WHERE outline.cluster_size > ? ORDER BY 3 DESC"
    counts.large_clusters = {
        f"({catalogue}){number}": size for catalogue, number, size in connection.execute(large, (LARGE_CLUSTER,))
    }
