"""Changes a catalogue. Each change is one transaction: it happens wholly, or leaves nothing behind."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

import msgspec
from filelock import FileLock, Timeout

from ...errors import InputError, StoreError
from ...ontology.iris import DEFAULT_BASE, Iris, checked_base
from ..formats.reading import ReadOptions, Source, batches
from ..graph.context import WorkRules
from .changes import Changes
from .database import (
    create_schema,
    format_version,
    open_database,
    open_scratch,
    set_setting,
    setting,
    storage_errors,
)
from .graphs import Graphs
from .intake import Intake
from .outdated import mapping_digest
from .preparing import Outcome, Preparer
from .relinking import relink
from .snapshot import Snapshot
from .summary import Notice, Summary, count
from .workers import map_in_order

_RECORDS_PER_JOB = 200
_DERIVED = ("key", "outline", "triples", "shared_triple", "search")


@dataclass(frozen=True)
class LoadOptions:
    """`base` and `work_rules` stay with the catalogue. `force` lets an older version replace a newer one."""

    read: ReadOptions = field(default_factory=ReadOptions)
    isil: str | None = None
    base: str | None = None
    jobs: int = 1
    force: bool = False
    work_rules: WorkRules | None = None
    notify: Callable[[Notice], None] = lambda notice: None
    progress: Callable[[int], None] | None = None


class Transaction:
    """One change to a database. Feed it, then `finish` it."""

    def __init__(self, connection: sqlite3.Connection, options: LoadOptions, index_words: bool) -> None:
        self.connection, self._options = connection, options
        connection.execute("BEGIN IMMEDIATE")
        self.is_new = not format_version(connection)
        if self.is_new:
            create_schema(connection)
        self.iris = Iris(checked_base(options.base or setting(connection, "base", DEFAULT_BASE)))
        self.intake = Intake(connection, options.notify, keep_newer=not options.force)
        self.preparer = Preparer(self.iris, options.isil, index_words)
        self.is_rebuilt = False

    def read(self, sources: Iterable[Source]) -> None:
        options, summary = self._options, self.intake.summary
        self.take(
            map_in_order(self.preparer.batch, batches(sources, options.read, options.progress), options.jobs)
        )
        if summary.unreadable and not summary.read:
            raise InputError("nothing could be read: " + "; ".join(summary.unreadable[:3]))

    def take(self, outcomes: Iterable[list[Outcome]]) -> None:
        for batch in outcomes:
            for outcome in batch:
                self.intake.take(outcome)

    def rebuild(self) -> None:
        """Lifts the kept source records again."""
        execute = self.connection.execute
        execute("CREATE TEMP TABLE kept AS SELECT position, source FROM record ORDER BY number")
        for table in ("record", "sqlite_sequence", *_DERIVED):
            execute(f"DELETE FROM {table}")
        self.intake = Intake(self.connection, self._report_rejected, keep_newer=False)
        kept = execute("SELECT position, source FROM kept")
        jobs = iter(lambda: kept.fetchmany(_RECORDS_PER_JOB), [])
        self.take(map_in_order(self.preparer.stored, jobs, self._options.jobs))
        execute("DROP TABLE kept")
        self.is_rebuilt = True

    def _report_rejected(self, notice: Notice) -> None:
        """The warnings were given when the records were loaded."""
        if notice.kind != "warning":
            self._options.notify(notice)

    def finish(self) -> Changes:
        connection = self.connection
        former = msgspec.json.decode(setting(connection, "work_rules", "{}"), type=WorkRules)
        rules = self._options.work_rules or former
        relink(self.intake, self.iris, rules, former, self._options.jobs)
        count(connection, self.intake.summary, "seen")
        catalogues = set(setting(connection, "catalogues").split("\n"))
        new = "SELECT DISTINCT catalogue FROM record WHERE number >= ?"
        catalogues.update(name for (name,) in connection.execute(new, (self.intake.first_number,)))
        set_setting(connection, "catalogues", "\n".join(sorted(catalogues)))
        set_setting(connection, "work_rules", msgspec.json.encode(rules).decode())
        set_setting(connection, "base", self.iris.base)
        return Changes(connection, self.intake.first_number)


@contextmanager
def changing(directory: Path, options: LoadOptions, *, rebuild: bool = False) -> Iterator[Transaction]:
    """A transaction on the catalogue in `directory`, which is linked and published when the block ends."""
    with (
        storage_errors(directory),
        _write_lock(directory),
        closing(open_database(directory, create=True)) as db,
    ):
        graphs = Graphs(directory)
        current = int(setting(db, "generation")) if format_version(db) else 0
        graphs.clear(current)
        try:
            transaction = Transaction(db, options, index_words=True)
            base = setting(db, "base", transaction.iris.base)
            if base != transaction.iris.base and not rebuild:
                raise InputError(f"the catalogue's base is {base}; `reprokat rebuild --base` changes it")
            is_outdated = current and (
                setting(db, "mapping") != mapping_digest() or not graphs.path(current).is_dir()
            )
            if rebuild or is_outdated:
                transaction.rebuild()
            if is_outdated and not rebuild:
                transaction.intake.restart_counts(options.notify, keep_newer=not options.force)
            yield transaction
            changes = transaction.finish()
            basis = None if transaction.is_new or transaction.is_rebuilt else current
            graphs.build(current + 1, basis, changes.removed(), changes.added())
            set_setting(db, "generation", str(current + 1))
            set_setting(db, "mapping", mapping_digest())
            set_setting(db, "changed", datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"))
            db.execute("COMMIT")
            current += 1
        finally:
            graphs.clear(current)


@contextmanager
def _write_lock(directory: Path) -> Iterator[None]:
    directory.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(directory / "write.lock", timeout=0).acquire()
    except Timeout as error:
        raise StoreError(
            f"another process is changing the catalogue in {directory}; wait for it to end"
        ) from error
    with lock:
        yield


def load(directory: Path, sources: Iterable[Source], options: LoadOptions) -> Summary:
    with changing(directory, options) as transaction:
        transaction.read(sources)
    return transaction.intake.summary


def rebuild(directory: Path, options: LoadOptions) -> Summary:
    open_database(directory).close()
    with changing(directory, options, rebuild=True) as transaction:
        return transaction.intake.summary


def load_temporarily(sources: Iterable[Source], options: LoadOptions) -> tuple[Snapshot, Summary]:
    """A catalogue that is gone when its snapshot is closed."""
    with storage_errors("the folder for temporary files"):
        transaction = Transaction(open_scratch(), options, index_words=False)
        transaction.read(sources)
        transaction.finish()
        return Snapshot(transaction.connection), transaction.intake.summary
