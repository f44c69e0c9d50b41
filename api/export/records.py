"""One record on its way out: kept and revised where it came in the output's format, else built anew."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from msgspec.structs import replace

from ...ingest.formats.pica.dialect import dialect_of
from ...ingest.formats.record import Dialect, Field, Record
from ...ingest.lift.builders import authority_ids
from ...ingest.lift.description import Agent, Description, Link, Term, Work
from ...ingest.lift.lifting import lift
from ...ingest.lift.practice.facts import with_series_in_notes
from ...ingest.lift.record_ids import parse_id
from ...ingest.lift.related import RECORD_ID
from ...ingest.lift.table.conversions import link_number
from ..graph.resources import records_known_as
from ..serialisers import marc, pica
from ..serialisers.conventions import Convention
from ..serialisers.conventions.as_catalogued import in_own_practice, with_expanded_links, with_link_for_note
from ..serialisers.conventions.revision import Warn, arranged
from ..serialisers.conventions.types import with_types
from ..serialisers.from_graph.access_points import content_types
from ..serialisers.from_graph.descriptions import description_of
from ..serialisers.from_graph.entries import BODY_OF_ORIGINAL, Entry
from ..serialisers.from_graph.known_names import KnownNames

IsHeld = Callable[[str], bool]


@dataclass
class RecordWriter:
    """`is_held` is given where links must resolve. `dangling` counts the numbers taken out of them.

    `nameless` counts the headings that were written without a name.
    """

    family: Literal["marc", "pica"]
    convention: Convention = "as-catalogued"
    dialect: Dialect | None = None
    is_held: IsHeld | None = None
    with_inferred: bool = False
    dangling: int = 0
    nameless: int = 0

    def can_keep(self, source: Record) -> bool:
        if source.family != self.family:
            return False
        return self.family == "marc" or self.dialect in (None, source.dialect or dialect_of(source))

    def kept(
        self, source: Record, entry: Callable[[], Entry], is_tied: Callable[[], bool], catalogue: str, warn: Warn
    ) -> Record:
        """The graph is asked only if the convention or the links need it, and first whether there is a pair at all."""
        if self.convention == "as-catalogued" and self.is_held is None and not self.with_inferred:
            return source
        if (self.family == "marc" or self.is_held is None) and not is_tied():
            return self._resolved(source, catalogue)
        found, old = entry(), lift(source, catalogue)
        assert isinstance(old, Description)
        new = old
        if self.convention == "as-catalogued":
            new = with_expanded_links(old, found, self._would_be_empty)
        new = self._arranged(new, found, warn)
        return self._resolved((marc if self.family == "marc" else pica).revise(source, old, new), catalogue)

    def _would_be_empty(self, link: Link) -> bool:
        return not link.facts.title.text and self.is_held is not None and not all(map(self.is_held, link.ids))

    def built(self, entry: Entry, source: Record | None, names: KnownNames, warn: Warn) -> Record:
        """The source, where it may be used, gives the order of things that triples do not keep."""
        catalogue = entry.record.text("rk:catalogue")
        description = lift(source, catalogue) if source else None
        if not isinstance(description, Description):
            description = in_own_practice(description_of(entry), entry)
        elif self.family == "pica":
            if entry.practice in BODY_OF_ORIGINAL:
                # In 417X, the reproduction's series would be said to be the original's.
                description = with_series_in_notes(description)
            if self.convention == "as-catalogued":
                description = with_link_for_note(description, entry)
        if self.convention == "as-catalogued":
            description = with_expanded_links(description, entry)
        description = replace(description, dialect=self.dialect or _dialect(description))
        description = self._named(description, names, warn)
        description = with_types(description, entry.own.facts.carriers, content_types(entry))
        description = self._arranged(description, entry, warn)
        if self.family == "marc":
            return self._resolved(marc.build(description), catalogue)
        links = [_with_linkable_id(link, description, entry) for link in description.links]
        return pica.build(replace(description, links=links))

    def _named(self, description: Description, names: KnownNames, warn: Warn) -> Description:
        """In its own PICA catalogue a bare link is a whole heading."""
        description = names.completed(description)
        works = [description.work, *description.contained_works, *description.related_works]
        nameless: list[Agent | Term | Work] = [agent for agent in description.agents if not agent.name]
        nameless += [term for term in description.terms if not term.label]
        for entity in [*nameless, *(work for work in works if not work.title.text)]:
            ids = authority_ids(entity.gnd, entity.ids, entity.same_as)
            if ids and not (self.family == "pica" and link_number(ids, description)):
                self.nameless += 1
                warn(f"heading without a name: {ids[0]}; load its authority record")
        return description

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


def _with_linkable_id(link: Link, description: Description, entry: Entry) -> Link:
    """PICA links by one kind of number only, which the target's record may have though the link cites another."""
    owners = [owner for cited in link.ids for owner in records_known_as(entry.record.graph, cited)]
    known = owners[0].texts("rk:knownAs") if len({owner.iri for owner in owners}) == 1 else []
    is_better = not link_number(link.ids, description) and link_number(known, description)
    return replace(link, ids=known) if is_better else link


def _dialect(description: Description) -> Dialect:
    is_dnb = description.dialect == "dnb" or description.identity.catalogue in ("DE-101", "DE-600")
    return "dnb" if is_dnb else "k10plus"


# Subfields that say how a field links, but nothing about its target.
_CONTROL_CODES = frozenset("i46789")


def _is_linking(tag: str) -> bool:
    return "760" <= tag <= "787" or "800" <= tag <= "830"


def marc_without_dangling(record: Record, catalogue: str, is_held: IsHeld) -> tuple[Record, int]:
    """The record, and the number of $w taken out. A field that has nothing else to say goes too."""
    fields, taken = [], 0
    for found in record.fields:
        tag = found.first("6")[:3] if found.tag == "880" else found.tag
        if _is_linking(tag) and found.first("w"):
            kept = [(c, value) for c, value in found.subfields if c != "w" or is_held(parse_id(value, catalogue))]
            taken += len(found.subfields) - len(kept)
            if all(code in _CONTROL_CODES for code, _ in kept):
                continue
            found = Field(found.tag, found.indicators, kept)
        fields.append(found)
    return replace(record, fields=fields), taken


def without_dangling(description: Description, is_held: IsHeld) -> tuple[Description, int]:
    """For PICA, where a link without its number must be typed out."""
    links, taken = [], 0
    for link in description.links:
        ids = list(filter(is_held, link.ids))
        taken += len(link.ids) - len(ids)
        if ids == link.ids:
            links.append(link)
        elif ids or link.notes or link.facts.title.text or link.facts.imprints or link.facts.identifiers:
            links.append(replace(link, ids=ids))
    details = []
    for detail in description.details:
        parts = [part for part in detail.parts if part[0] != RECORD_ID or is_held(part[1])]
        taken += len(detail.parts) - len(parts)
        details += [replace(detail, parts=parts)] if parts == detail.parts or dict(parts).keys() - {"phrase"} else []
    return replace(description, links=links, details=details), taken
