"""One record on its way out: kept and revised where it came in the output's format, else built anew."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from msgspec.structs import replace

from ...ingest.formats.pica.dialect import dialect_of
from ...ingest.formats.record import Dialect, Record
from ...ingest.lift.description import Description, Link
from ...ingest.lift.lifting import lift
from ...ingest.lift.mab import MAPPING as MAB
from ...ingest.lift.marc import MAPPING as MARC
from ...ingest.lift.pica import MAPPING as PICA
from . import marc, pica
from .conventions import Convention
from .conventions.arranging import Warn, arranged, in_own_practice, with_expanded_links
from .conventions.types import with_types
from .graph.access_points import content_types
from .graph.descriptions import description_of
from .graph.entries import Entry
from .resolved import IsHeld, marc_without_dangling, without_dangling

_READ_TAGS = {"mab": set(MAB.readers), "marc": set(MARC.readers), "pica": set(PICA.readers)}
# Fields that belong to the system which held the record, and that nobody misses.
_ADMINISTRATIVE = ("001@", "001A", "001D", "001U", "001X", "FMT", "LDR")


@dataclass
class RecordWriter:
    """`is_held` is given where links must resolve. The counts add up over all records."""

    family: Literal["marc", "pica"]
    convention: Convention = "as-catalogued"
    dialect: Dialect | None = None
    is_held: IsHeld | None = None
    not_carried: Counter[str] = field(default_factory=Counter)
    dangling: int = 0

    def can_keep(self, source: Record) -> bool:
        if source.family != self.family:
            return False
        return self.family == "marc" or self.dialect in (None, source.dialect or dialect_of(source))

    def kept(self, source: Record, entry: Callable[[], Entry], catalogue: str, warn: Warn) -> Record:
        """The graph is asked only if the convention or the links need it."""
        if self.convention == "as-catalogued" and self.is_held is None:
            return source
        found = entry()
        if not found.relations and (self.family == "marc" or self.is_held is None):
            return self._resolved(source, catalogue)
        old = lift(source, catalogue)
        assert isinstance(old, Description)
        new = old
        if self.convention == "as-catalogued":
            new = with_expanded_links(old, found, self._would_be_empty)
        new = self._arranged(new, found, warn)
        return self._resolved((marc if self.family == "marc" else pica).revise(source, old, new), catalogue)

    def _would_be_empty(self, link: Link) -> bool:
        return not link.facts.title.text and self.is_held is not None and not all(map(self.is_held, link.ids))

    def built(self, entry: Entry, source: Record | None, warn: Warn) -> Record:
        """The source, where it may be used, gives the order of things that triples do not keep."""
        catalogue = entry.record.text("rk:catalogue")
        description = lift(source, catalogue) if source else None
        if not isinstance(description, Description):
            description = in_own_practice(description_of(entry), entry)
        if self.convention == "as-catalogued":
            description = with_expanded_links(description, entry)
        description = replace(description, dialect=self.dialect or _dialect(description))
        description = with_types(description, entry.own.facts.carriers, content_types(entry))
        description = self._arranged(description, entry, warn)
        return self._resolved((marc if self.family == "marc" else pica).build(description), catalogue)

    def _arranged(self, description: Description, entry: Entry, warn: Warn) -> Description:
        description = arranged(description, entry, self.convention, warn, in_marc=self.family == "marc")
        if self.family == "pica" and self.is_held:
            description, taken = without_dangling(description, self.is_held)
            self.dangling += taken
        return description

    def _resolved(self, record: Record, catalogue: str) -> Record:
        if self.family == "marc" and self.is_held:
            record, taken = marc_without_dangling(record, catalogue, self.is_held)
            self.dangling += taken
        return record

    def count_not_carried(self, source: Record) -> None:
        """The fields that the lifter of their format does not read."""
        read = _READ_TAGS[source.family]
        tags = {found.tag for found in source.fields if found.tag not in read}.difference(_ADMINISTRATIVE)
        self.not_carried.update(f"{source.family.upper()} {tag}" for tag in tags)


def _dialect(description: Description) -> Dialect:
    is_dnb = description.dialect == "dnb" or description.identity.catalogue in ("DE-101", "DE-600")
    return "dnb" if is_dnb else "k10plus"
