"""What an export is asked to do, and what it did."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, fields
from typing import Literal, get_args

from ...errors import InputError
from ...ingest.formats.record import Dialect
from ...ingest.formats.registry import FORMATS
from ...ingest.store.summary import Notice
from ..graph.rdf import RDF_FORMATS
from ..serialisers.conventions import Convention
from ..userfiles.id_lists import listed_ids

Links = Literal["all", "resolved"]

RECORD_FORMATS = tuple(name for name, format in FORMATS.items() if format.writer and format.family != "mab")
EXPORT_FORMATS = (*RDF_FORMATS, *RECORD_FORMATS)


def ignore(notice: Notice) -> None:
    """The listener of those who have none. Unlike a lambda, it can be sent to another process."""


@dataclass(frozen=True)
class ExportOptions:
    """Without `ids` and `query` all records are written. `held_ids` are those that the receiving system holds;
    they count for `links="resolved"`. `to_dialect` is that of PICA output; by default each record keeps its own.

    For either list, a string is one id and a `Path` a file of ids. With `skip_unknown`, ids that name no record are
    told to `notify` and listed in the summary, and the other records are written. `with_inferred` also writes the
    links that no record states. MARC and PICA are written by up to `jobs` processes.
    """

    to: str
    convention: Convention = "as-catalogued"
    links: Links = "all"
    from_graph: bool = False
    ids: Sequence[str] | None = None
    query: str | None = None
    with_linked: bool = False
    held_ids: Collection[str] = ()
    to_dialect: Dialect | None = None
    notify: Callable[[Notice], None] = ignore
    skip_unknown: bool = False
    with_inferred: bool = False
    jobs: int = 1

    def __post_init__(self) -> None:
        for name in ("ids", "held_ids"):
            if (given := getattr(self, name)) is not None:
                object.__setattr__(self, name, listed_ids(given))
        for name, value, choices in (
            ("format", self.to, EXPORT_FORMATS),
            ("convention", self.convention, get_args(Convention)),
            ("choice of links", self.links, get_args(Links)),
            ("dialect", self.to_dialect or "dnb", get_args(Dialect)),
        ):
            if value not in choices:
                raise InputError(f"there is no {name} {value!r}; choose {', '.join(choices)}")
        if self.held_ids and self.links != "resolved":
            raise InputError("the ids that the receiving system holds count only where links must be resolved")
        if self.to in RDF_FORMATS and (self.convention != "as-catalogued" or self.links != "all"):
            raise InputError("conventions and resolved links apply to MARC and PICA, not to RDF")
        if self.to_dialect and (self.to in RDF_FORMATS or FORMATS[self.to].family != "pica"):
            raise InputError(f"{self.to} has no dialects; only PICA has")


@dataclass
class ExportSummary:
    """All zero for RDF. `not_carried` counts records by what was left behind, as in "MARC 037" or "PICA 4233 $x".

    `left_out` are the authority and holdings records, which are written only in their own format.
    """

    written: int = 0
    built: int = 0
    refused: int = 0
    left_out: int = 0
    links_taken_out: int = 0
    not_carried: Counter[str] = field(default_factory=Counter)
    unknown_ids: list[str] = field(default_factory=list)
    nameless_headings: int = 0

    def add(self, other: "ExportSummary") -> None:
        for name in (each.name for each in fields(self)):
            setattr(self, name, getattr(self, name) + getattr(other, name))
