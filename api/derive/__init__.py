"""Makes the records of reproductions from those of their originals, and gives these the link back."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import BinaryIO, get_args

from msgspec.structs import replace
from pyoxigraph import Literal, NamedNode

from ...errors import InputError, NotFoundError, RecordError
from ...ingest.formats.record import Record
from ...ingest.formats.writing import write_records
from ...ingest.lift.description import Description, Facts, Link, Title, Whole
from ...ingest.lift.lifting import lift
from ...ingest.lift.physical import carrier_of_extent
from ...ingest.lift.practice.years import is_continuing
from ...ingest.lift.record_ids import parse_id, record_id
from ...ingest.store.snapshot import RecordKey, Snapshot
from ...ingest.store.summary import Notice
from ...ontology import rda
from ...ontology.designators import DESIGNATORS
from ...ontology.words import Phrase, joined, say
from ..graph.resources import Resource, records_known_as, subjects
from ..serialisers import marc, pica
from ..serialisers.conventions.expansions import expanded
from ..serialisers.conventions.wording import edition_for
from ..serialisers.editor import RecordEditor
from ..serialisers.from_graph.entries import BODY_OF_ORIGINAL, Entry, Relation
from ..serialisers.source_lines import source_lines
from ..userfiles.constants import Constants, Kind
from ..userfiles.record_formats import PATCH, format_for
from .project import Item, mistakes_in
from .reproduction import as_reproduction, copy_of, reproduction_facts, without_own_data, year_mistakes, year_of

_MOST_NAMED = 10


@dataclass(frozen=True)
class DeriveOptions:
    """`target` is the name of the output, whose ending may choose the format."""

    constants: Constants
    kind: Kind = "electronic"
    to: str | None = None
    notify: Callable[[Notice], None] = lambda notice: None
    target: object = None

    def __post_init__(self) -> None:
        if self.kind not in get_args(Kind):
            raise InputError(f"there is no kind {self.kind!r}; choose {', '.join(get_args(Kind))}")


@dataclass
class DeriveSummary:
    """`left_behind` counts the originals by the fields, in their cataloguers' numbers, that were not taken over."""

    derived: int = 0
    originals: int = 0
    refused: int = 0
    left_behind: Counter[str] = field(default_factory=Counter)
    format: str = ""
    notices: list[Notice] = field(default_factory=list)

    def lines(self, lang: str = "en") -> list[str]:
        done = say(lang, "derive_done", self.derived, say(lang, "derive_linked", self.originals), self.refused)
        left_behind = ", ".join(sorted(self.left_behind))
        return [done, say(lang, "derive_left_behind", left_behind)] if left_behind else [done]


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
        summary.notices.append(Notice("rejected" if is_refused else "warning", message))
        options.notify(summary.notices[-1])

    made, undated = [], []
    for item, mistakes in zip(items, mistakes_in(items, [project.key_of(item) for item in items]), strict=True):
        try:
            made.append(project.derive(item, mistakes))
        except RecordError as error:
            report(None, _about(item, str(error)), True)
        else:
            undated += [] if item.year else [item]
    if not made:
        nothing = InputError(Phrase("derive_nothing"))
        nothing.add_note("\n".join(notice.message for notice in summary.notices[:_MOST_NAMED]))
        raise nothing
    if undated:
        key = "derive_year_of_constants" if options.constants.year else "derive_year_defaulted"
        named = ", ".join(item.id for item in undated[:_MOST_NAMED]) + ", …" * (len(undated) > _MOST_NAMED)
        report(None, Phrase(key, len(undated), year_of(undated[0], options.constants), named), False)
    linked = [editor.record for editor in project.originals.values()]
    format = summary.format = format_for(made[0], options.to, options.target)
    if format == PATCH:
        raise InputError(Phrase("derive_no_patch"))
    summary.left_behind = project.left_behind
    summary.derived, summary.originals = len(made), len(linked)
    write_records(made if originals else made + linked, format, out, report)
    if originals:
        write_records(linked, format, originals, report)
    return summary


def _about(item: Item, message: str) -> str:
    return (
        Phrase("derive_of_item", item.where, item.id, message)
        if item.where
        else Phrase("derive_of_id", item.id, message)
    )


class _Project:
    def __init__(self, snapshot: Snapshot, items: Sequence[Item], options: DeriveOptions) -> None:
        self.snapshot, self.options = snapshot, options
        self.originals: dict[RecordKey, RecordEditor] = {}
        self.taken: set[str] = set()
        self.left_behind: Counter[str] = Counter()
        self.new_ids = dict(self._new_ids(items))

    def _new_ids(self, items: Sequence[Item]) -> Iterator[tuple[str, str]]:
        """By the original's ids, so that a volume finds the reproduction of its whole in the same project."""
        for item in items:
            if item.new_id and (key := self.key_of(item)):
                yield from ((known, item.new_id) for known in self._in_graph(key).texts("rk:knownAs"))

    def key_of(self, item: Item) -> RecordKey | None:
        try:
            return self.snapshot.find(item.id) if item.id else None
        except NotFoundError:
            return None

    def _in_graph(self, key: RecordKey) -> Resource:
        return Resource(self.snapshot.graph, self.snapshot.record_iri(key))

    def _original_of(self, item: Item) -> tuple[RecordKey, RecordEditor]:
        if not item.id:
            raise RecordError(Phrase("derive_id_missing"))
        try:
            key = self.snapshot.find(item.id)
        except NotFoundError as error:
            raise RecordError(Phrase("derive_not_found", str(error))) from error
        original = self.originals.get(key) or RecordEditor(self.snapshot.source(key), Entry(self._in_graph(key)))
        self._check(original)
        return key, original

    def derive(self, item: Item, mistakes: list[str]) -> Record:
        """The error of a refused item names the `mistakes` of its row beside its own."""
        constants = self.options.constants
        try:
            key, original = self._original_of(item)
        except RecordError as error:
            raise RecordError(joined([*mistakes, str(error)], "joined_by_semicolon")) from error
        year, year_of_original = year_of(item, constants), original.own.facts.year
        if mistakes := mistakes + year_mistakes(year, self.options.kind, year_of_original):
            raise RecordError(joined(mistakes, "joined_by_semicolon"))
        if int(year) == year_of_original:
            self.options.notify(Notice("warning", _about(item, Phrase("derive_year_of_original", year))))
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
        new = as_reproduction(taken, own, link, item, constants, original)
        new.body.wholes = [self._whole(whole, item, own, original.catalogue) for whole in taken.body.wholes]
        record = marc.revise(record, taken, new) if record.family == "marc" else pica.revise(record, taken, new)
        if key not in self.originals:
            self.left_behind.update(_left_behind(original.record, record))
        back = _link_back(original, own, item, DESIGNATORS[designator.inverse].label_de)
        original.revise(replace(original.description, links=[*original.description.links, back]))
        self.originals[key] = original
        self.taken |= names
        return record

    def _check(self, original: RecordEditor) -> None:
        description = original.description
        if original.record.family == "mab":
            raise RecordError(Phrase("no_option2_in_mab"))
        if is_continuing(description):
            raise RecordError(Phrase("derive_serial"))
        if original.own.form == "online" or original.follows("Option1", *BODY_OF_ORIGINAL):
            raise RecordError(Phrase("derive_no_original"))
        if self.options.kind == "vd18" and not any(n.scheme == "vd18" for n in description.body.identifiers):
            raise RecordError(Phrase("derive_no_vd18"))

    def _unused_names(self, item: Item, own: Facts, catalogue: str) -> set[str]:
        """A record number names one record, and so does a URN, DOI or Handle (handbook §3.3.1), and here a URL."""
        graph, number = self.snapshot.graph, record_id(catalogue, item.new_id)
        used = {number: records_known_as(graph, number)} if number else {}
        used |= {n.value: subjects(graph, rda.IDENTIFIER, Literal(n.value)) for n in own.identifiers}
        used |= {a.url: subjects(graph, rda.URL, NamedNode(a.url)) for a in own.addresses}
        if repeated := [name for name, users in used.items() if users or name in self.taken]:
            raise RecordError(Phrase("derive_name_taken", repeated[0]))
        return set(used)

    def _whole(self, whole: Whole, item: Item, own: Facts, catalogue: str) -> Whole:
        """A volume links to the reproduction's whole (§3.3.1), but to the original's serial (§3.3.3)."""
        if whole.kind == "series" and whole.ids and whole.sort_number:
            return replace(whole, sort_number=f"{whole.sort_number}.{own.year}")
        if whole.kind != "multipart" or not whole.ids:
            return whole
        number = item.whole_id or next((self.new_ids[cited] for cited in whole.ids if cited in self.new_ids), "")
        if not number:
            raise RecordError(Phrase("derive_volume"))
        return replace(whole, ids=[parse_id(number, catalogue)])


def _left_behind(original: Record, reproduction: Record) -> set[str]:
    """Of the original's fields, those that the reproduction has fewer of. Its copies' fields go without saying."""
    had, has = (Counter(name for name, _ in source_lines(record)) for record in (original, reproduction))
    return {name for name in had - has if original.family == "marc" or (name.isdecimal() and name >= "0500")}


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
