"""Makes the records of reproductions from those of their originals, and gives these the link back."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO, get_args

from msgspec.structs import replace
from pyoxigraph import Literal

from ...errors import InputError, NotFoundError, RecordError
from ...ingest.formats.record import Record
from ...ingest.formats.writing import write_records
from ...ingest.lift.description import Description, Facts, Link, Title, Whole
from ...ingest.lift.lifting import lift
from ...ingest.lift.physical import carrier_of_extent
from ...ingest.lift.record_ids import parse_id, record_id
from ...ingest.store.snapshot import RecordKey, Snapshot
from ...ingest.store.summary import Notice
from ...ontology import rda
from ...ontology.designators import DESIGNATORS
from ..graph.resources import Resource, records_known_as, subjects
from ..serialisers import marc, pica
from ..serialisers.conventions.expansions import expanded
from ..serialisers.conventions.revision import BODY_OF_ORIGINAL
from ..serialisers.conventions.wording import edition_for
from ..serialisers.conventions.years import is_serial
from ..serialisers.editor import RecordEditor, format_for
from ..serialisers.from_graph.entries import Entry, Relation
from .constants import Constants, Kind
from .project import Item
from .reproduction import as_reproduction, copy_of, reproduction_facts, without_own_data

_SCIENTIFIC = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
_LENGTH_OF_OLD_PPN = 9


@dataclass(frozen=True)
class DeriveOptions:
    constants: Constants
    kind: Kind = "electronic"
    to: str | None = None
    notify: Callable[[Notice], None] = lambda notice: None

    def __post_init__(self) -> None:
        if self.kind not in get_args(Kind):
            raise InputError(f"there is no kind {self.kind!r}; choose {', '.join(get_args(Kind))}")


@dataclass
class DeriveSummary:
    derived: int = 0
    originals: int = 0
    refused: int = 0


def derive(
    snapshot: Snapshot,
    items: Sequence[Item],
    out: BinaryIO,
    options: DeriveOptions,
    originals: BinaryIO | None = None,
) -> DeriveSummary:
    """Writes the new records and then their originals; these go to `originals` if that is given."""
    project, summary = _Project(snapshot, items, options), DeriveSummary()

    def report(record: Record | None, message: str, is_refused: bool) -> None:
        summary.refused += is_refused
        options.notify(Notice("rejected" if is_refused else "warning", message))

    made = []
    for item in items:
        try:
            made.append(project.derive(item))
        except (NotFoundError, RecordError) as error:
            report(None, f"{f'{item.where}, ' if item.where else ''}id {item.id}: {error}", True)
    if not made:
        raise InputError("no record could be derived")
    linked, format = [editor.record for editor in project.originals.values()], format_for(made[0], options.to)
    summary.derived, summary.originals = len(made), len(linked)
    write_records(made if originals else made + linked, format, out, report)
    if originals:
        write_records(linked, format, originals, report)
    return summary


class _Project:
    def __init__(self, snapshot: Snapshot, items: Sequence[Item], options: DeriveOptions) -> None:
        self.snapshot, self.options = snapshot, options
        self.originals: dict[RecordKey, RecordEditor] = {}
        self.taken: set[str] = set()
        self.new_ids = dict(self._new_ids(items))

    def _new_ids(self, items: Sequence[Item]) -> Iterator[tuple[str, str]]:
        """By the original's ids, so that a volume finds the reproduction of its whole in the same project."""
        for item in items:
            try:
                record = self._in_graph(self._find(item.id)) if item.new_id else None
            except NotFoundError:
                continue
            yield from ((known, item.new_id) for known in (record.texts("rk:knownAs") if record else ()))

    def _in_graph(self, key: RecordKey) -> Resource:
        return Resource(self.snapshot.graph, self.snapshot.record_iri(key))

    def _find(self, written: str) -> RecordKey:
        if not written or _SCIENTIFIC.fullmatch(written):
            raise NotFoundError("the id is missing, or the spreadsheet has rounded it; format the column as text")
        try:
            return self.snapshot.find(written)
        except NotFoundError:
            # A spreadsheet drops a PPN's leading zeros.
            if not written.isdecimal() or len(written) >= _LENGTH_OF_OLD_PPN:
                raise
            return self.snapshot.find(written.zfill(_LENGTH_OF_OLD_PPN))

    def derive(self, item: Item) -> Record:
        key, constants = self._find(item.id), self.options.constants
        original = self.originals.get(key) or RecordEditor(self.snapshot.source(key), Entry(self._in_graph(key)))
        self._check(original)
        own = reproduction_facts(item, constants, self.options.kind)
        names = self._unused_names(item, own, original.catalogue)
        is_online = own.carriers == ["cr"]
        designator = DESIGNATORS[rda.ELECTRONIC_REPRODUCTION_OF if is_online else rda.REPRODUCTION_OF]
        relation = Relation([designator], original.entry.own, [], [copy_of(item, constants)] if item.shelfmark else [])
        link = replace(expanded(original.entry, relation, []), wording=designator.label_de)
        record = without_own_data(original.record, item, own, constants, original.description)
        taken = lift(record, original.catalogue)
        assert isinstance(taken, Description)
        taken.identity.catalogue = original.catalogue
        new = as_reproduction(taken, own, link, item, constants, original.reading.physical.contents)
        new.body.wholes = [self._whole(whole, item, own, original.catalogue) for whole in taken.body.wholes]
        record = marc.revise(record, taken, new) if record.family == "marc" else pica.revise(record, taken, new)
        back = _link_back(original, own, item, DESIGNATORS[designator.inverse].label_de)
        original.revise(replace(original.description, links=[*original.description.links, back]))
        self.originals[key] = original
        self.taken |= names
        return record

    def _check(self, original: RecordEditor) -> None:
        description = original.description
        if original.record.family == "mab":
            raise RecordError("MAB has no fields for Option 2; convert the record to MARC or PICA first")
        if is_serial(description):
            raise RecordError("it is a serial, whose reproductions are catalogued in the ZDB")
        if original.own.form == "online" or original.follows("Option1", *BODY_OF_ORIGINAL):
            raise RecordError("it describes an online resource or a reproduction; give the id of the original")
        if self.options.kind == "vd18" and not any(n.scheme == "vd18" for n in description.body.identifiers):
            raise RecordError("the original has no VD18 number")

    def _unused_names(self, item: Item, own: Facts, catalogue: str) -> set[str]:
        """A record number names one record, and so does a URN, DOI or Handle (handbook §3.3.1)."""
        graph, number = self.snapshot.graph, record_id(catalogue, item.new_id)
        if _SCIENTIFIC.fullmatch(item.new_id) or _SCIENTIFIC.fullmatch(item.whole_id):
            raise RecordError("the spreadsheet has rounded a record number; format the column as text")
        used = {number: records_known_as(graph, number)} if number else {}
        used |= {n.value: subjects(graph, rda.IDENTIFIER, Literal(n.value)) for n in own.identifiers}
        if repeated := [name for name, users in used.items() if users or name in self.taken]:
            raise RecordError(f"{repeated[0]} already belongs to another record")
        return set(used)

    def _whole(self, whole: Whole, item: Item, own: Facts, catalogue: str) -> Whole:
        """A volume links to the reproduction's whole (§3.3.1), but to the original's serial (§3.3.3)."""
        if whole.kind == "series" and whole.ids and whole.sort_number:
            return replace(whole, sort_number=f"{whole.sort_number}.{own.year}")
        if whole.kind != "multipart" or not whole.ids:
            return whole
        number = item.whole_id or next((self.new_ids[cited] for cited in whole.ids if cited in self.new_ids), "")
        if not number:
            raise RecordError("it is a volume; give the number of the whole's reproduction as whole_id")
        return replace(whole, ids=[parse_id(number, catalogue)])


def _link_back(original: RecordEditor, own: Facts, item: Item, wording: str) -> Link:
    """Until the reproduction has a number, its description and identifiers stand for it."""
    facts = replace(own, title=Title(original.own.facts.full_title), creator=original.entry.own.creator, wholes=[])
    ids = [record_id(original.catalogue, item.new_id)] if item.new_id else []
    notes = [] if carrier_of_extent(own.extent) else [edition_for(own.carriers[0])]
    return Link(
        "",
        "other-form",
        wording,
        ids,
        facts=replace(facts, identifiers=[] if ids else own.identifiers),
        notes=notes,
    )
