"""One change to a catalogue's database: records go in or out, and are then linked."""

import sqlite3
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

import msgspec

from ...errors import InputError
from ...ontology.iris import DEFAULT_BASE, Iris, checked_base
from ..formats.reading import Batch, ReadOptions, Source, Unreadable, batches
from ..graph.context import WorkRules
from ..graph.decisions import NAMES_NO_RECORD, Decisions
from .changes import Changes
from .database import create_schema, format_version, renew_derived_tables, set_setting, setting, withheld_in
from .fingerprints import fingerprints, part, unknown_parts
from .intake import REPEATS, Intake
from .link_step import Settled, relink, without_record
from .preparing import Preparer
from .summary import Notice, Summary, count
from .tables import Tables
from .workers import map_in_order

_RECORDS_PER_JOB = 200


@dataclass(frozen=True)
class LoadOptions:
    """`base`, `work_rules`, `decisions` and `withhold` stay with the catalogue.

    `force` lets an older version replace a newer.
    """

    read: ReadOptions = field(default_factory=ReadOptions)
    isil: str | None = None
    base: str | None = None
    jobs: int = 1
    force: bool = False
    work_rules: WorkRules | None = None
    notify: Callable[[Notice], None] = lambda notice: None
    progress: Callable[[int], None] | None = None
    withhold: tuple[str, ...] = ()
    decisions: Decisions | None = None


class Transaction:
    """Feed it, then `finish` it. A database that is not `lasting` gets no search words and no fingerprints."""

    def __init__(self, connection: sqlite3.Connection, options: LoadOptions, *, lasting: bool) -> None:
        self.connection, self._options, self._lasting = connection, options, lasting
        connection.execute("BEGIN IMMEDIATE")
        self.is_new = not format_version(connection)
        if self.is_new:
            create_schema(connection)
        self.is_rebuilt = False
        self._preparer = self._new_preparer()
        self.tables = Tables(connection)
        self._intake = Intake(self.tables, options.notify, keep_newer=not options.force, isil=options.isil)

    def _new_preparer(self) -> Preparer:
        base = checked_base(self._options.base or setting(self.connection, "base", DEFAULT_BASE))
        withheld = withheld_in(self.connection).widened(self._options.withhold)
        return Preparer(Iris(base), self._options.isil, self._lasting, withheld)

    @property
    def withholds_other_fields(self) -> bool:
        return self._preparer.withheld != withheld_in(self.connection)

    @property
    def summary(self) -> Summary:
        return self._intake.summary

    def read(self, sources: Iterable[Source]) -> None:
        options = self._options
        sent: deque[tuple[Batch | Unreadable, list[bytes | None]]] = deque()

        def jobs() -> Iterator[list[Batch]]:
            for batch in batches(sources, options.read, options.progress):
                known = self._known(batch) if isinstance(batch, Batch) else []
                sent.append((batch, known))
                yield list(unknown_parts(batch, known)) if isinstance(batch, Batch) else []

        for outcomes in map_in_order(self._preparer.batches, jobs(), options.jobs):
            batch, known = sent.popleft()
            if isinstance(batch, Unreadable):
                self._intake.take(batch)
                continue
            prepared = iter(outcomes)
            for index, fingerprint in enumerate(known):
                if fingerprint is None:
                    self._intake.take(next(prepared))
                elif not self._intake.take_unchanged(fingerprint):
                    self._intake.take(*self._preparer.batches([part(batch, index, 1)]))
        if self.summary.unreadable and not self.summary.read:
            raise InputError("nothing could be read: " + "; ".join(self.summary.unreadable[:3]))

    def _known(self, batch: Batch) -> list[bytes | None]:
        """For each piece its fingerprint, if a stored record has it."""
        if self.is_new:
            return [None] * len(batch.pieces)
        found = fingerprints(batch, self._options.isil)
        return [each if self.tables.with_fingerprint(each) else None for each in found]

    def rebuild(self, origin: sqlite3.Connection | None = None) -> None:
        """Lifts the kept source records again, or those of another database in their place."""
        execute, kept = (
            self.connection.execute,
            "SELECT position, fingerprint, source FROM record ORDER BY number",
        )
        if origin is None:
            execute(f"CREATE TEMP TABLE kept AS {kept}")
        execute("DELETE FROM record")
        renew_derived_tables(self.connection)
        self.is_rebuilt, self._preparer = True, self._new_preparer()
        self.tables = Tables(self.connection)
        self._intake = Intake(self.tables, self._report_rejected, keep_newer=False, clears_rejected=False)
        rows = origin.execute(kept) if origin else execute("SELECT * FROM kept")
        jobs = iter(lambda: rows.fetchmany(_RECORDS_PER_JOB), [])
        for outcomes in map_in_order(self._preparer.stored, jobs, self._options.jobs):
            for outcome in outcomes:
                self._intake.take(outcome)
        execute("DROP TABLE IF EXISTS temp.kept")

    def restart_counts(self) -> None:
        """A load that had to rebuild first reports only its own records."""
        self._intake = Intake(
            self.tables, self._options.notify, keep_newer=not self._options.force, isil=self._options.isil
        )

    def _report_rejected(self, notice: Notice) -> None:
        """The warnings were given when the records were loaded. But a new mapping may give two of them one id."""
        if notice.kind != "warning" or notice.topic == REPEATS:
            self._options.notify(notice)

    def finish(self) -> Changes | None:
        """Links the records. None if readers would see no difference."""
        connection, iris, first_number = self.connection, self._preparer.iris, self.tables.first_number
        former = Settled(
            msgspec.json.decode(setting(connection, "work_rules", "{}"), type=WorkRules),
            msgspec.json.decode(setting(connection, "decisions", "[]"), type=Decisions),
        )
        works, decisions = self._options.work_rules, self._options.decisions
        rules = Settled(former.works if works is None else works, former.decisions if decisions is None else decisions)
        from_nothing = self.is_new or self.is_rebuilt
        relink(self.tables, iris, rules, former, self._options.jobs, from_nothing, self._preparer.withheld)
        self._intake.finish()
        for own in without_record(connection, decisions or ()):
            self._options.notify(self.summary.warned(own, NAMES_NO_RECORD))
        count(connection, self.summary, "seen")
        if not (from_nothing or self.tables.has_changed or rules != former):
            return None
        catalogues = set(setting(connection, "catalogues").split("\n"))
        new = "SELECT catalogue FROM record WHERE number >= ? GROUP BY +catalogue"
        catalogues.update(name for (name,) in connection.execute(new, (first_number,)))
        set_setting(connection, "catalogues", "\n".join(sorted(catalogues)))
        set_setting(connection, "work_rules", msgspec.json.encode(rules.works).decode())
        set_setting(connection, "decisions", msgspec.json.encode(rules.decisions).decode())
        set_setting(connection, "base", iris.base)
        set_setting(connection, "withheld", " ".join(self._preparer.withheld.names))
        return Changes(connection, first_number)
